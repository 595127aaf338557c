/* From ten coefficients to a surface: checks, scaling, and the quick way for a well-conditioned
 * surface with a centre. */
#include "quadric/classify.h"

#include <limits.h>

/* Coefficients within this factor of 1 need no scaling. */
#define PLAIN_RANGE 0x1p100

/* Lengths within this factor of 1 leave the queries room to work. */
#define LENGTH_RANGE 1e150

static inline quadratic quadratic_of(const aq_equation *e) {
    const aq_vec3 linear = vec3(e->x, e->y, e->z);
    return (quadratic){
        {e->xx, e->yy, e->zz, e->xy / 2, e->yz / 2, e->xz / 2},
        vec3_scale(linear, 0.5),
        e->constant,
        greater(vec3_max_norm(vec3(e->xx, e->yy, e->zz)), vec3_max_norm(vec3(e->xy, e->yz, e->xz))),
        vec3_max_norm(linear)};
}

/* By Cramer's rule, which does not wait for the axis. The value is that of the equation as given,
 * so making the form symmetric about this point cannot make a real surface imaginary. */
static inline stationary centre_of(const quadratic *s, double determinant) {
    const symmetric *form = &s->form;
    const symmetric adjugate = symmetric_adjugate(form);
    const aq_vec3 point =
        vec3_max_norm(symmetric_mixed(form)) == 0
            ? vec3(-s->linear.x / form->xx, -s->linear.y / form->yy, -s->linear.z / form->zz)
            : vec3_scale(symmetric_times(&adjugate, s->linear), -1 / determinant);
    const aq_vec3 factor = vec3_along(symmetric_times(form, point), 2, s->linear);
    return (stationary){point, vec3_dot(point, factor) + s->constant};
}

static inline aq_status classify_in_range(const aq_equation *equation, double tolerance,
                                          aq_quadric *quadric) {
    const quadratic s = quadratic_of(equation);
    const double largest = s.largest_quadratic;
    const principal axes = principal_of(&s.form, largest, tolerance);
    if (axes.move > tolerance) return set_no_surface(quadric, AQ_QUADRIC_NOT_AXISYMMETRIC, 0);

    const double determinant = symmetric_determinant(&s.form);
    if (fabs(determinant) > CANCELLATION * largest * largest * largest &&
        lesser(fabs(axes.across), fabs(axes.along)) > 4 * tolerance * largest) {
        const stationary centre = centre_of(&s, determinant);
        const double apex_move =
            move_to_zero(centre.value, sensitivity_at(&s, centre.point), VALUE_ROUNDING);
        const bool is_cone = axes.across * axes.along < 0 && apex_move <= tolerance;
        if (is_cone || apex_move > CANCELLATION)
            return set_central(quadric, &axes, centre, apex_move, tolerance);
    }
    /* A copy, so that the quick way can keep its own in registers. */
    const quadratic copy = quadratic_of(equation);
    return aqi_classify_carefully(&copy, axes, tolerance, quadric);
}

static bool is_finite(const aq_equation *e) {
    return vec3_is_finite(vec3(e->xx, e->yy, e->zz)) && vec3_is_finite(vec3(e->xy, e->yz, e->xz)) &&
           vec3_is_finite(vec3(e->x, e->y, e->z)) && isfinite(e->constant);
}

/* Returns false if a length that is not zero leaves the range. */
static bool scale_length(double *length, int exponent) {
    if (*length == 0) return true;
    *length = ldexp(*length, exponent);
    return *length >= 1 / LENGTH_RANGE && *length <= LENGTH_RANGE;
}

/* Multiplies the equation and the unit of length by powers of two, which is exact. */
__attribute__((noinline, flatten)) static aq_status
classify_scaled(const aq_equation *e, double tolerance, aq_quadric *quadric) {
    if (!is_finite(e)) return AQ_ERROR_NOT_FINITE;
    const quadratic s = quadratic_of(e);
    if (s.largest_quadratic == 0)
        return set_degenerate(quadric, AQ_DEGENERACY_NO_QUADRATIC_TERM, 0);

    const int second = -ilogb(s.largest_quadratic);
    int unit = s.constant == 0 ? INT_MIN : (ilogb(s.constant) + second) / 2;
    if (s.largest_linear > 0 && ilogb(s.largest_linear) + second > unit)
        unit = ilogb(s.largest_linear) + second;
    if (unit == INT_MIN) unit = 0;
    const int first = second - unit;
    const aq_equation scaled = {ldexp(e->xx, second), ldexp(e->yy, second),
                                ldexp(e->zz, second), ldexp(e->xy, second),
                                ldexp(e->yz, second), ldexp(e->xz, second),
                                ldexp(e->x, first),   ldexp(e->y, first),
                                ldexp(e->z, first),   ldexp(e->constant, first - unit)};

    aq_quadric found;
    const aq_status status = classify_in_range(&scaled, tolerance, &found);
    found.centre =
        vec3(ldexp(found.centre.x, unit), ldexp(found.centre.y, unit), ldexp(found.centre.z, unit));
    if (!(vec3_max_norm(found.centre) <= LENGTH_RANGE && scale_length(&found.radius, unit) &&
          scale_length(&found.polar_radius, unit) && scale_length(&found.a, unit) &&
          scale_length(&found.c, unit) && scale_length(&found.focal_length, unit)))
        return AQ_ERROR_OUT_OF_RANGE;
    *quadric = found;
    return status;
}

__attribute__((flatten)) aq_status aq_classify(const aq_equation *equation, double tolerance,
                                               aq_quadric *quadric) {
    if (!equation || !quadric) return AQ_ERROR_NULL_ARGUMENT;
    if (!(tolerance >= 0 && tolerance < 1)) return AQ_ERROR_BAD_TOLERANCE;

    /* Sums, since they keep a NaN. */
    const aq_equation *e = equation;
    const double second =
        vec3_sum_norm(vec3(e->xx, e->yy, e->zz)) + vec3_sum_norm(vec3(e->xy, e->yz, e->xz));
    const double rest = vec3_sum_norm(vec3(e->x, e->y, e->z)) + fabs(e->constant);
    if (second + rest < PLAIN_RANGE && second > 1 / PLAIN_RANGE &&
        (rest > 1 / PLAIN_RANGE || rest == 0))
        return classify_in_range(equation, tolerance, quadric);
    return classify_scaled(equation, tolerance, quadric);
}
