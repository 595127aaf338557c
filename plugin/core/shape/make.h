/* What the constructors share. */
#ifndef AQ_SHAPE_MAKE_H
#define AQ_SHAPE_MAKE_H

#include "profile.h"

static inline bool length_in_range(double length) {
    return length >= AQ_MIN_LENGTH && length <= AQ_MAX_LENGTH;
}

/* `bad` is the status that names the parameter. */
static inline aq_status check_length(double length, aq_status bad) {
    if (!(length > 0) || !isfinite(length)) return bad;
    return length_in_range(length) ? AQ_OK : AQ_ERROR_OUT_OF_RANGE;
}

static inline aq_status check_length_or_zero(double length, aq_status bad) {
    return length == 0 ? AQ_OK : check_length(length, bad);
}

static inline aq_status first_error(aq_status first, aq_status second) {
    return first != AQ_OK ? first : second;
}

/* Of no type, in the identity pose. Copying it is quicker than clearing a shape. */
extern const aq_shape aqi_blank_shape;

/* Checks a draft against the limits, gives it its centre and reach, and only then writes `shape`.
 * A custom shape brings its own centre and reach. */
aq_status aqi_shape_finish(aq_shape *draft, aq_shape *shape);

#endif
