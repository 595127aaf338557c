/* What the quick classification and the careful one share. */
#ifndef AQ_QUADRIC_CLASSIFY_H
#define AQ_QUADRIC_CLASSIFY_H

#include "quadric/principal.h"

#include <axiquad/quadric.h>

/* The move that rounding may have made in an equation's value at a point. */
#define VALUE_ROUNDING (4 * DBL_EPSILON)

/* A result below this share of its terms has lost too many digits for plain arithmetic. */
#define CANCELLATION 0x1p-10

/* S(p) = p·form p + 2 linear·p + constant, scaled so that products of its numbers stay in range. */
typedef struct quadratic {
    symmetric form;
    aq_vec3 linear;
    double constant;
    double largest_quadratic, largest_linear; /* among the coefficients as they are written */
} quadratic;

/* Where the gradient of S vanishes, and S there. */
typedef struct stationary {
    aq_vec3 point;
    double value;
} stationary;

/* Σ |vi vj| over i ≤ j: the most that moving each quadratic coefficient by 1 changes v·form v. */
static inline double monomial_sum(aq_vec3 v) {
    return (vec3_length_squared(v) + squared(vec3_sum_norm(v))) / 2;
}

/* The most that S changes at `point` for each unit of tolerance. */
static inline double sensitivity_at(const quadratic *s, aq_vec3 point) {
    return s->largest_quadratic * monomial_sum(point) + s->largest_linear * vec3_sum_norm(point) +
           fabs(s->constant);
}

/* The tolerance that takes `value` to zero; 0 where rounding alone may have made it. */
static inline double move_to_zero(double value, double sensitivity, double rounding) {
    return fabs(value) <= rounding * sensitivity ? 0 : fabs(value) / sensitivity;
}

static inline aq_status status_of(aq_quadric_type type) {
    if (type >= AQ_QUADRIC_SPHERE && type <= AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS) return AQ_OK;
    if (type == AQ_QUADRIC_NOT_AXISYMMETRIC) return AQ_ERROR_NOT_AXISYMMETRIC;
    return type == AQ_QUADRIC_DEGENERATE ? AQ_ERROR_DEGENERATE : AQ_ERROR_IMAGINARY;
}

/* Adding zero turns −0 into 0. */
static inline aq_vec3 without_negative_zeros(aq_vec3 v) { return vec3_add(v, vec3(0, 0, 0)); }

/* Starts a result with all sizes zero. */
static inline void set_surface(aq_quadric *quadric, aq_quadric_type type, aq_vec3 centre,
                               aq_vec3 axis, double adjustment) {
    quadric->type = type;
    quadric->degeneracy = AQ_DEGENERACY_NONE;
    quadric->centre = without_negative_zeros(centre);
    quadric->axis = without_negative_zeros(axis);
    quadric->radius = quadric->polar_radius = quadric->a = quadric->c = 0;
    quadric->slope = quadric->focal_length = 0;
    quadric->adjustment = adjustment;
    /* Unrolled, or compilers emit a string instruction that takes as long as all the rest. */
#pragma GCC unroll 32
    for (size_t i = 0; i < sizeof quadric->reserved / sizeof *quadric->reserved; ++i)
        quadric->reserved[i] = 0;
}

static inline aq_status set_no_surface(aq_quadric *quadric, aq_quadric_type type,
                                       double adjustment) {
    set_surface(quadric, type, vec3(0, 0, 0), vec3(0, 0, 0), adjustment);
    return status_of(type);
}

static inline aq_status set_degenerate(aq_quadric *quadric, aq_degeneracy degeneracy,
                                       double adjustment) {
    const aq_status status = set_no_surface(quadric, AQ_QUADRIC_DEGENERATE, adjustment);
    quadric->degeneracy = degeneracy;
    return status;
}

/* The surface `across ρ² + along z² + centre.value = 0`. `apex_move` is the tolerance that would
 * take that value to zero. */
static inline aq_status set_central(aq_quadric *quadric, const principal *axes, stationary centre,
                                    double apex_move, double tolerance) {
    const double radial = -centre.value / axes->across, axial = -centre.value / axes->along;
    const double move_with_apex = greater(axes->move, apex_move);
    if (axes->across * axes->along < 0) {
        if (apex_move <= tolerance) {
            set_surface(quadric, AQ_QUADRIC_CONE, centre.point, axes->axis, move_with_apex);
            quadric->slope = sqrt(-axes->along / axes->across);
            return AQ_OK;
        }
        set_surface(quadric,
                    radial > 0 ? AQ_QUADRIC_HYPERBOLOID_ONE_SHEET
                               : AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS,
                    centre.point, axes->axis, axes->move);
        quadric->a = sqrt(fabs(radial));
        quadric->c = sqrt(fabs(axial));
        return AQ_OK;
    }

    const bool is_sphere = axes->across == axes->along;
    if (radial > 0 && apex_move > 0) {
        set_surface(quadric,
                    is_sphere        ? AQ_QUADRIC_SPHERE
                    : axial > radial ? AQ_QUADRIC_PROLATE_SPHEROID
                                     : AQ_QUADRIC_OBLATE_SPHEROID,
                    centre.point, axes->axis, axes->move);
        quadric->radius = sqrt(radial);
        if (!is_sphere) quadric->polar_radius = sqrt(axial);
        return AQ_OK;
    }
    if (apex_move <= tolerance)
        return set_no_surface(quadric, AQ_QUADRIC_IMAGINARY_CONE, move_with_apex);
    return set_no_surface(quadric,
                          is_sphere ? AQ_QUADRIC_IMAGINARY_SPHERE : AQ_QUADRIC_IMAGINARY_SPHEROID,
                          axes->move);
}

/* For an axisymmetric form of any condition: surfaces with no centre, slender and flat ones, and
 * those that are small for their distance from the origin. */
aq_status aqi_classify_carefully(const quadratic *s, principal axes, double tolerance,
                                 aq_quadric *quadric);

#endif
