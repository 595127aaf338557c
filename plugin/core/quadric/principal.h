/* The axis and the two eigenvalues of an equation's quadratic part. */
#ifndef AQ_QUADRIC_PRINCIPAL_H
#define AQ_QUADRIC_PRINCIPAL_H

#include "quadric/range.h"

#include <axiquad/quadric.h>

/* What turning a surface in double precision does to its quadratic coefficients, as a share of the
 * largest. */
#define FORM_ROUNDING (32 * DBL_EPSILON)

/* A symmetric matrix. Off the diagonal its entries are half the equation's coefficients. */
typedef struct symmetric {
    double xx, yy, zz, xy, yz, xz;
} symmetric;

typedef struct principal {
    aq_vec3 axis;
    double across, along; /* the repeated eigenvalue and the single one; equal for a sphere */
    double move;          /* how far the coefficients are from having them, as a tolerance */
} principal;

static inline aq_vec3 symmetric_times(const symmetric *m, aq_vec3 v) {
    return vec3(m->xx * v.x + m->xy * v.y + m->xz * v.z, m->xy * v.x + m->yy * v.y + m->yz * v.z,
                m->xz * v.x + m->yz * v.y + m->zz * v.z);
}

static inline aq_vec3 symmetric_diagonal(const symmetric *m) { return vec3(m->xx, m->yy, m->zz); }
static inline aq_vec3 symmetric_mixed(const symmetric *m) { return vec3(m->xy, m->yz, m->xz); }

/* The tolerance that removes a residual E, where `unit` is the largest coefficient in E's measure.
 * The least move that has the same effect along E is `squares` = Σ Eij² over `sizes` = Σ |Eij|, the
 * latter for i ≤ j. */
static inline double move_to_remove(double squares, double sizes, double unit) {
    return squares <= squared(2 * FORM_ROUNDING * unit) ? 0 : squares / (sizes * fabs(unit));
}

/* Turns `v` so that its largest component is positive; of two equal to rounding, the first. */
static inline aq_vec3 oriented(aq_vec3 v) {
    const double most = vec3_max_norm(v), nearly = most * (1 - FORM_ROUNDING);
    if (fabs(v.x) >= nearly)
        return vec3_scale(vec3(copysign(most, v.x), v.y, v.z), copysign(1, v.x));
    if (fabs(v.y) >= nearly)
        return vec3_scale(vec3(v.x, copysign(most, v.y), v.z), copysign(1, v.y));
    return vec3_scale(v, copysign(1, v.z));
}

/* For any form that is no sphere: the nearest axisymmetric one, to rounding. */
principal aqi_nearest_principal(const symmetric *form, double largest);

/* Spheres, and forms whose axis is a coordinate axis, which then come out exactly. `largest` is the
 * largest quadratic coefficient. False for any other form. */
static inline bool find_plain_principal(const aq_equation *e, double largest, double tolerance,
                                        principal *found) {
    const double mixed = vec3_max_norm(vec3(e->xy, e->yz, e->xz));
    const double high = greater(e->xx, greater(e->yy, e->zz));
    const double low = lesser(e->xx, lesser(e->yy, e->zz));
    const double from_sphere = greater((high - low) / 2, mixed), middle = (high + low) / 2;
    /* However wide the tolerance, a sphere is made only of what is plainly an ellipsoid. */
    if (from_sphere <= clamped(tolerance, FORM_ROUNDING, 0.125) * largest)
        *found = (principal){vec3(0, 0, 1), middle, middle,
                             from_sphere > FORM_ROUNDING * largest ? from_sphere / largest : 0};
    else if (mixed == 0 && e->xx == e->yy)
        *found = (principal){vec3(0, 0, 1), e->xx, e->zz, 0};
    else if (mixed == 0 && e->yy == e->zz)
        *found = (principal){vec3(1, 0, 0), e->yy, e->xx, 0};
    else if (mixed == 0 && e->xx == e->zz)
        *found = (principal){vec3(0, 1, 0), e->xx, e->yy, 0};
    else
        return false;
    return true;
}

#endif
