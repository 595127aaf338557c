/* How near an answer must be, and how near it can be. */
#ifndef AQ_PAIR_LIMITS_H
#define AQ_PAIR_LIMITS_H

#include "pair/body.h"

#include <axiquad/pair.h>

#include <float.h>

/* Of the smaller shape's reach, which is about half its size. */
#define DEFAULT_TOLERANCE 4e-10

typedef struct pair_limits {
    double tolerance;    /* positive, and above `rounding` */
    double max_distance; /* may be infinite */
    double rounding;     /* the error of one coordinate at the scale of this pair */
    bool rough;          /* a search may give up early */
} pair_limits;

/* `span` is how far apart the shapes' own origins lie. */
static inline double rounding_for(const aq_shape *a, const aq_shape *b, double span) {
    return 2 * DBL_EPSILON * (bounded_extent(a) + bounded_extent(b) + span) + 1e-100;
}

/* A point has no size, and is measured a thousand times more finely than its partner. */
static inline double default_tolerance(const aq_shape *a, const aq_shape *b, double rounding) {
    const double smaller = lesser(a->reach, b->reach);
    const double size = smaller > 0 ? smaller : 1e-3 * (bounded_extent(a) + bounded_extent(b));
    return greater(DEFAULT_TOLERANCE * size, 32 * rounding);
}

static inline pair_limits limits_for(const aq_shape *a, const aq_shape *b, double span,
                                     const aq_pair_options *options) {
    const double rounding = rounding_for(a, b, span);
    const double tolerance = options && options->tolerance > 0
                                 ? greater(options->tolerance, 32 * rounding)
                                 : default_tolerance(a, b, rounding);
    const bool stops = options && options->max_distance != 0;
    return (pair_limits){tolerance, stops ? options->max_distance : INFINITY, rounding, false};
}

#endif
