/* The axis and the two eigenvalues of an equation's quadratic part, from its invariants. */
#ifndef AQ_QUADRIC_PRINCIPAL_H
#define AQ_QUADRIC_PRINCIPAL_H

#include "quadric/range.h"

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

static inline symmetric symmetric_adjugate(const symmetric *m) {
    return (symmetric){m->yy * m->zz - m->yz * m->yz, m->xx * m->zz - m->xz * m->xz,
                       m->xx * m->yy - m->xy * m->xy, m->xz * m->yz - m->xy * m->zz,
                       m->xy * m->xz - m->yz * m->xx, m->xy * m->yz - m->xz * m->yy};
}

static inline double symmetric_determinant(const symmetric *m) {
    const symmetric adjugate = symmetric_adjugate(m);
    return m->xx * adjugate.xx + m->xy * adjugate.xy + m->xz * adjugate.xz;
}

static inline aq_vec3 symmetric_diagonal(const symmetric *m) { return vec3(m->xx, m->yy, m->zz); }
static inline aq_vec3 symmetric_mixed(const symmetric *m) { return vec3(m->xy, m->yz, m->xz); }

/* The form less a third of its trace. Differences come first, as they are exact near a sphere. */
static inline symmetric deviator_of(const symmetric *form) {
    const double xy = form->xx - form->yy, yz = form->yy - form->zz, zx = form->zz - form->xx;
    const double third = 1.0 / 3;
    return (symmetric){(xy - zx) * third, (yz - xy) * third, (zx - yz) * third,
                       form->xy,          form->yz,          form->xz};
}

static inline symmetric symmetric_shifted(const symmetric *m, double by) {
    return (symmetric){m->xx + by, m->yy + by, m->zz + by, m->xy, m->yz, m->xz};
}

/* How far the coefficients of `m` must move for it to be `weight` v vᵀ. With E the difference, the
 * least move that has the same effect along E is Σ Eij² / Σ |Eij|, the latter over i ≤ j. */
static inline double move_to_rank_one(const symmetric *m, double weight, aq_vec3 v,
                                      double largest) {
    const aq_vec3 w = vec3_scale(v, weight);
    const aq_vec3 diagonal = vec3(m->xx - w.x * v.x, m->yy - w.y * v.y, m->zz - w.z * v.z);
    const aq_vec3 mixed = vec3(m->xy - w.x * v.y, m->yz - w.y * v.z, m->xz - w.x * v.z);
    const double squares = vec3_length_squared(diagonal) + 2 * vec3_length_squared(mixed);
    if (squares <= squared(2 * FORM_ROUNDING * largest)) return 0;
    return squares / ((vec3_sum_norm(diagonal) + vec3_sum_norm(mixed)) * largest);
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

/* Takes an axis that is good to the square of `estimate->move` down to rounding. */
void aqi_principal_polish(const symmetric *form, double largest, principal *estimate);

/* For a form that is no sphere. With C its deviator, `along − across` has the size sqrt(3/2 Σ Cij²)
 * and the sign of det C; the form less `across` has rank one, and its largest row is the axis. */
static inline principal principal_from_invariants(const symmetric *form, double largest) {
    const symmetric deviator = deviator_of(form);
    const double size = sqrt(1.5 * vec3_length_squared(symmetric_diagonal(&deviator)) +
                             3 * vec3_length_squared(symmetric_mixed(&deviator)));
    const double sign = copysign(1, symmetric_determinant(&deviator));
    const double gap = sign * size, third = gap * (1.0 / 3);
    const symmetric m = symmetric_shifted(&deviator, third);

    const double x = sign * deviator.xx, y = sign * deviator.yy, z = sign * deviator.zz;
    const aq_vec3 row = x >= y && x >= z ? vec3(m.xx, m.xy, m.xz)
                        : y >= z         ? vec3(m.xy, m.yy, m.yz)
                                         : vec3(m.xz, m.yz, m.zz);
    /* One more product squares the error that a slight asymmetry leaves in the row. */
    const aq_vec3 direction = oriented(symmetric_times(&m, row));
    const double square = vec3_length_squared(direction), inverse = 1 / square;
    const double mean = (form->xx + form->yy + form->zz) * (1.0 / 3);
    return (principal){vec3_scale(direction, sqrt(square) * inverse), mean - third,
                       mean + 2 * third, move_to_rank_one(&m, gap * inverse, direction, largest)};
}

/* `largest` is the largest quadratic coefficient. The form is axisymmetric within `tolerance` if
 * the result's `move` is no more than that. */
static inline principal principal_of(const symmetric *form, double largest, double tolerance) {
    const double mixed = 2 * vec3_max_norm(symmetric_mixed(form));
    const double high = greater(form->xx, greater(form->yy, form->zz));
    const double low = lesser(form->xx, lesser(form->yy, form->zz));
    const double from_sphere = greater((high - low) / 2, mixed);
    /* However wide the tolerance, a sphere is made only of what is plainly an ellipsoid. */
    if (from_sphere <= clamped(tolerance, FORM_ROUNDING, 0.125) * largest) {
        const double middle = (high + low) / 2;
        return (principal){vec3(0, 0, 1), middle, middle,
                           from_sphere > FORM_ROUNDING * largest ? from_sphere / largest : 0};
    }
    if (mixed == 0) {
        if (form->xx == form->yy) return (principal){vec3(0, 0, 1), form->xx, form->zz, 0};
        if (form->yy == form->zz) return (principal){vec3(1, 0, 0), form->yy, form->xx, 0};
        if (form->xx == form->zz) return (principal){vec3(0, 1, 0), form->xx, form->yy, 0};
    }
    principal found = principal_from_invariants(form, largest);
    const bool is_rough = found.move * largest > 0x1p-10 * fabs(found.along - found.across);
    if (is_rough && found.move <= 4 * tolerance) {
        principal polished = found;
        aqi_principal_polish(form, largest, &polished);
        found = polished;
    }
    return found;
}

#endif
