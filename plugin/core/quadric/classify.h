/* What the quick classification and the careful one share. */
#ifndef AQ_QUADRIC_CLASSIFY_H
#define AQ_QUADRIC_CLASSIFY_H

#include "quadric/principal.h"

#include <axiquad/quadric.h>

/* The move that rounding may have made in an equation's value at a point. */
#define VALUE_ROUNDING (4 * DBL_EPSILON)

/* A linear term this small beside the others of its dimension is what rounding leaves of zero. It
 * is wider than other roundings, as the terms that cancelled in it cannot be seen any more. */
#define SLOPE_ROUNDING 0x1p-40

/* A result below this share of its terms has lost too many digits for plain arithmetic. */
#define CANCELLATION 0x1p-10

/* Coefficients within this factor of 1 need no scaling. */
#define PLAIN_RANGE 0x1p100

/* S(p) = p·form p + 2 linear·p + constant, scaled so that products of its numbers stay in range. */
typedef struct quadratic {
    symmetric form;
    aq_vec3 linear;
    double constant;
    double largest_quadratic, largest_linear; /* among the coefficients as they are written */
} quadratic;

/* Where the gradient of S vanishes, or its part across the axis does, and S there. */
typedef struct stationary {
    aq_vec3 point;
    double value;
} stationary;

static inline quadratic quadratic_of(const aq_equation *e) {
    const aq_vec3 linear = vec3(e->x, e->y, e->z);
    return (quadratic){
        {e->xx, e->yy, e->zz, e->xy / 2, e->yz / 2, e->xz / 2},
        vec3_scale(linear, 0.5),
        e->constant,
        greater(vec3_max_norm(vec3(e->xx, e->yy, e->zz)), vec3_max_norm(vec3(e->xy, e->yz, e->xz))),
        vec3_max_norm(linear)};
}

/* `rest` is the size of the terms that are not quadratic. */
static inline bool is_plain(double largest_quadratic, double rest) {
    return largest_quadratic + rest < PLAIN_RANGE && largest_quadratic > 1 / PLAIN_RANGE &&
           (rest > 1 / PLAIN_RANGE || rest == 0);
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

/* The surface `across ρ² + along z² + value = 0`, as ρ² / radial + z² / axial = 1. */
typedef struct central {
    aq_vec3 point;
    double radial, axial;
} central;

static inline central central_of(const principal *axes, stationary centre) {
    return (central){centre.point, -centre.value / axes->across, -centre.value / axes->along};
}

/* `apex_move` is the tolerance that would take the value at the centre to zero. */
static inline aq_status set_central(aq_quadric *quadric, const principal *axes, central centre,
                                    double apex_move, double tolerance) {
    const double radial = centre.radial, axial = centre.axial;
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

/* For these two, S = base.value + 2 rise z on the axis, from its point nearest the origin. */
static inline aq_status set_cylinder(aq_quadric *quadric, const principal *axes, stationary base,
                                     double adjustment) {
    set_surface(quadric, AQ_QUADRIC_CYLINDER, base.point, axes->axis, adjustment);
    quadric->radius = sqrt(-base.value / axes->across);
    return AQ_OK;
}

static inline aq_status set_paraboloid(aq_quadric *quadric, const principal *axes, stationary base,
                                       double rise, double along_move) {
    const double focal_length = -rise / (2 * axes->across);
    set_surface(quadric, AQ_QUADRIC_PARABOLOID,
                vec3_along(base.point, -base.value / (2 * rise), axes->axis),
                vec3_scale(axes->axis, copysign(1, focal_length)), greater(axes->move, along_move));
    quadric->focal_length = fabs(focal_length);
    return AQ_OK;
}

/* For any equation whose numbers are in range: slender and flat surfaces too, and those that are
 * small for their distance from the origin. */
aq_status aqi_classify_carefully(const aq_equation *equation, double tolerance,
                                 aq_quadric *quadric);

/* For any equation at all. */
aq_status aqi_classify_scaled(const aq_equation *equation, double tolerance, aq_quadric *quadric);

#endif
