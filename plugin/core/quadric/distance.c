/* The distance alone, from a point to a whole surface. It is measured to the tangent at the foot,
 * where an error in the foot counts only by its square, so a quick root will do. Whatever is out of
 * the ordinary goes to aq_quadric_nearest. */
#include "quadric/conic.h"
#include "quadric/parabola.h"

#include <axiquad/quadric.h>

/* Each of these gives NaN where it cannot vouch for the answer. */

/* (cos, sin) at s, times a positive factor. Its length is `length_term / (2 weight)`, to the
 * square of the error in s. */
typedef struct direction {
    double cos, sin, square, length_term, weight;
} direction;

static inline direction direction_at(secular equation, double s) {
    const double shifted = s + equation.k, weight = s * shifted;
    const double cos = equation.p * s, sin = equation.q * shifted, square = cos * cos + sin * sin;
    return (direction){cos, sin, square, square + weight * weight, weight};
}

/* gap / (weight sqrt(square)), in a form whose division does not wait for its root. */
static inline double over_root(double gap, double weight, double square) {
    const double divisor = weight * square;
    return divisor > 1e-280 && divisor < 1e280 ? gap / divisor * sqrt(square) : NAN;
}

static inline double ellipse_distance(double a, double b, planar query) {
    const secular equation = ellipse_equation(a, b, query);
    double s;
    if (!secular_quick_root(equation, &s)) return NAN;
    const direction at = direction_at(equation, s);
    const planar normal = {b / a * equation.p * s, at.sin};
    const double gap = at.weight * planar_dot(normal, query) - 0.5 * b * at.length_term;
    return over_root(gap, at.weight, planar_dot(normal, normal));
}

/* Positive on the side of the focus. */
static inline double hyperbola_distance(double a, double b, planar query) {
    const double ratio = b / a;
    const secular equation = {a + b * ratio, ratio * query.z, query.rho};
    double s;
    if (!secular_quick_root(equation, &s)) return NAN;
    const direction at = direction_at(equation, s);
    const double gap =
        0.5 * ratio * query.rho * at.length_term - at.weight * (at.sin * query.z + b * at.cos);
    return over_root(gap, at.weight, ratio * ratio * at.square + at.sin * at.sin);
}

static inline double parabola_distance(double focal_length, planar query) {
    const cubic equation = parabola_equation(focal_length, query);
    if (!(fabs(equation.a) + equation.b < 1e90)) return NAN;
    const double t = cubic_quick_root(equation);
    return (t * (query.rho - focal_length * t) - query.z) / sqrt(1 + t * t);
}

static inline double ordinary_distance(const aq_quadric *quadric, aq_vec3 point) {
    const aq_vec3 offset = vec3_sub(point, quadric->centre);
    const double square = vec3_length_squared(offset);
    if (!(square > 1e-260 && square < 1e260)) return NAN;
    if (quadric->type == AQ_QUADRIC_SPHERE) return sqrt(square) - quadric->radius;

    const double z = vec3_dot(offset, quadric->axis);
    const planar query = {vec3_length(vec3_along(offset, -z, quadric->axis)), fabs(z)};
    switch (quadric->type) {
    case AQ_QUADRIC_CYLINDER: return query.rho - quadric->radius;
    case AQ_QUADRIC_CONE:
        if (!(quadric->slope < 1e100)) return NAN;
        return (query.rho - quadric->slope * query.z) * (1 / sqrt(1 + squared(quadric->slope)));
    case AQ_QUADRIC_PARABOLOID:
        return parabola_distance(quadric->focal_length, (planar){query.rho, z});
    case AQ_QUADRIC_OBLATE_SPHEROID:
        return ellipse_distance(quadric->radius, quadric->polar_radius, query);
    case AQ_QUADRIC_PROLATE_SPHEROID:
        return ellipse_distance(quadric->polar_radius, quadric->radius, swapped(query));
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET: return hyperbola_distance(quadric->a, quadric->c, query);
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS:
        return -hyperbola_distance(quadric->c, quadric->a, swapped(query));
    default: return NAN;
    }
}

/* The point travels in registers. */
OUT_OF_LINE static double careful_distance(const aq_quadric *quadric, double x, double y,
                                           double z) {
    return aq_quadric_nearest(quadric, vec3(x, y, z)).distance;
}

static inline double distance_to(const aq_quadric *quadric, double x, double y, double z) {
    const double distance = ordinary_distance(quadric, vec3(x, y, z));
    return isfinite(distance) ? distance : careful_distance(quadric, x, y, z);
}

/* The same source with fused multiplications, which plain x86-64 lacks, is a fifth quicker. */
#if defined(__x86_64__) && !defined(__FMA__)
__attribute__((target("fma"), noinline)) ALL_INLINED static double
fused_distance_to(const aq_quadric *quadric, double x, double y, double z) {
    return distance_to(quadric, x, y, z);
}
#endif

ALL_INLINED double aq_quadric_distance(const aq_quadric *quadric, aq_vec3 point) {
    if (!quadric) return NAN;
#if defined(__x86_64__) && !defined(__FMA__)
    if (__builtin_cpu_supports("fma")) return fused_distance_to(quadric, point.x, point.y, point.z);
#endif
    return distance_to(quadric, point.x, point.y, point.z);
}
