/* One step of Newton's method on the normal n. For a tilt x in the plane across n, the support
 * function of the difference is modelled as
 *
 *     max over a few corners w of w·(n + x)  +  slope·x  +  ½ xᵀ C x,
 *
 * with C the sum of the bodies' radii of curvature. Corners that tie make the creases that flat
 * faces, edges and straight sides give, so these converge as fast as smooth contacts do. */
#ifndef AQ_PAIR_STEP_H
#define AQ_PAIR_STEP_H

#include "pair/convex.h"

typedef struct tilt {
    double first, second;
} tilt;

static inline double tilt_dot(tilt a, tilt b) { return a.first * b.first + a.second * b.second; }
static inline double tilt_cross(tilt a, tilt b) { return a.first * b.second - a.second * b.first; }
static inline tilt tilt_along(tilt start, double by, tilt direction) {
    return (tilt){start.first + by * direction.first, start.second + by * direction.second};
}

typedef struct symmetric {
    double first, mixed, second;
} symmetric;

static inline tilt symmetric_times(symmetric matrix, tilt x) {
    return (tilt){matrix.first * x.first + matrix.mixed * x.second,
                  matrix.mixed * x.first + matrix.second * x.second};
}

static inline double symmetric_determinant(symmetric matrix) {
    return matrix.first * matrix.second - matrix.mixed * matrix.mixed;
}

/* The lesser eigenvalue. */
static inline double symmetric_least(symmetric matrix) {
    return 0.5 * (matrix.first + matrix.second) -
           length_of(0.5 * (matrix.first - matrix.second), matrix.mixed);
}

/* −matrix⁻¹ gradient */
static inline tilt symmetric_descent(symmetric matrix, double determinant, tilt gradient) {
    const double inverse = 1 / determinant;
    return (tilt){(matrix.mixed * gradient.second - matrix.second * gradient.first) * inverse,
                  (matrix.mixed * gradient.first - matrix.first * gradient.second) * inverse};
}

/* Adds weight v vᵀ. */
static inline void symmetric_add(symmetric *matrix, double weight, tilt v) {
    matrix->first += weight * v.first * v.first;
    matrix->mixed += weight * v.first * v.second;
    matrix->second += weight * v.second * v.second;
}

/* A corner as the model sees it. */
typedef struct facet {
    tilt across;
    double height, weight;
    vertex ends[2]; /* of A and of B, each in its own frame; in a section, as (ρ, 0, z) */
} facet;

typedef struct step_model {
    symmetric curvature;
    tilt slope;
    double height; /* of the support function at the normal */
    double trust;  /* the longest tilt for which the curvature is believed */
    facet facets[4];
    int count;
} step_model;

#endif
