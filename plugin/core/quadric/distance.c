/* The distance alone, from a point to a whole surface. It is measured to the tangent at the foot,
 * where an error in the foot counts only by its square, so a quick root will do. Whatever is out of
 * the ordinary goes to aq_quadric_nearest. */
#include "quadric/conic.h"
#include "quadric/parabola.h"
#include "quadric/tuning.h"

#include <axiquad/quadric.h>

/* Each function here gives NaN where it cannot vouch for the answer. */

/* Within 4%, and long before the true root is ready: halving a double's bits halves its logarithm.
 */
static inline double rough_root(double square) {
    uint64_t bits;
    memcpy(&bits, &square, sizeof bits);
    bits = bits / 2 + (uint64_t)((1023 - 0.073) / 2 * 0x1p52);
    memcpy(&square, &bits, sizeof bits);
    return square;
}

/* A query in a conic's frame, with x along the major axis. */
typedef struct conic_query {
    double x2, y2, rough_x, rough_y;
} conic_query;

/* gap / (weight sqrt(square)), in a form whose division does not wait for its root. */
static inline double over_root(double gap, double weight, double square) {
    const double divisor = weight * square;
    return divisor > 1e-280 && divisor < 1e280 ? gap / divisor * sqrt(square) : NAN;
}

/* With the terms of secular.h, (p s, q (s + k)) is (cos, sin) times a length, which is half of
 * (cos2 + sin2 + product2) / product to the square of the error in s. */
static inline double ellipse_distance(double a, double b, conic_query query) {
    const double ratio = b / a, ratio2 = ratio * ratio, k = (a - b) * (1 + ratio);
    const secular_squares equation = {query.x2, ratio2 * query.y2, k};
    double s;
    if (!secular_quick_root(equation, (secular){query.rough_x, ratio * query.rough_y, k}, &s))
        return NAN;
    const secular_terms at = secular_terms_at(equation, s);
    const double along = ratio * query.x2 * s + ratio * query.y2 * at.shifted;
    const double gap = at.product * along - 0.5 * b * (at.cos2 + at.sin2 + at.product2);
    return over_root(gap, at.product, ratio2 * at.cos2 + at.sin2);
}

/* Positive on the side of the focus. */
static inline double hyperbola_distance(double a, double b, double x, conic_query query) {
    const double ratio = b / a, ratio2 = ratio * ratio, p = a + b * ratio;
    const secular_squares equation = {p * p, ratio2 * query.y2, x};
    double s;
    if (!secular_quick_root(equation, (secular){p, ratio * query.rough_y, query.rough_x}, &s))
        return NAN;
    const secular_terms at = secular_terms_at(equation, s);
    const double square = at.cos2 + at.sin2, along = ratio * query.y2 * at.shifted + b * p * s;
    const double gap = 0.5 * ratio * x * (square + at.product2) - at.product * along;
    return over_root(gap, at.product, ratio2 * square + at.sin2);
}

static inline double parabola_distance(double focal_length, planar query) {
    const cubic equation = parabola_equation(focal_length, query);
    if (!(fabs(equation.a) + equation.b < 1e90)) return NAN;
    const double t = cubic_quick_root(equation);
    return (t * (query.rho - focal_length * t) - query.z) / sqrt(1 + t * t);
}

/* The half angle's cosine is ready before the root of ρ² is. */
static inline double cone_distance(double slope, double rho2, double height) {
    const double square = 1 + slope * slope, cos = sqrt(square) * (1 / square);
    return cos * sqrt(rho2) - cos * slope * height;
}

static inline double ordinary_distance(const aq_quadric *quadric, aq_vec3 point) {
    const aq_vec3 offset = vec3_sub(point, quadric->centre);
    const double square = vec3_length_squared(offset);
    if (!(square > 1e-260 && square < 1e260)) return NAN;
    if (quadric->type == AQ_QUADRIC_SPHERE) return sqrt(square) - quadric->radius;

    const double z = vec3_dot(offset, quadric->axis), height = fabs(z);
    const double rho2 = vec3_length_squared(vec3_along(offset, -z, quadric->axis));
    const conic_query wide = {rho2, z * z, rough_root(rho2), height},
                      tall = {z * z, rho2, height, rough_root(rho2)};
    switch (quadric->type) {
    case AQ_QUADRIC_CYLINDER: return sqrt(rho2) - quadric->radius;
    case AQ_QUADRIC_CONE: return cone_distance(quadric->slope, rho2, height);
    case AQ_QUADRIC_PARABOLOID:
        return parabola_distance(quadric->focal_length, (planar){sqrt(rho2), z});
    case AQ_QUADRIC_OBLATE_SPHEROID:
        return ellipse_distance(quadric->radius, quadric->polar_radius, wide);
    case AQ_QUADRIC_PROLATE_SPHEROID:
        return ellipse_distance(quadric->polar_radius, quadric->radius, tall);
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET:
        return hyperbola_distance(quadric->a, quadric->c, sqrt(rho2), wide);
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS:
        return -hyperbola_distance(quadric->c, quadric->a, height, tall);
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

FUSED static double fused_distance_to(const aq_quadric *quadric, double x, double y, double z) {
    return distance_to(quadric, x, y, z);
}

ALL_INLINED OUT_OF_LINE static double plain_distance_to(const aq_quadric *quadric, double x,
                                                        double y, double z) {
    return distance_to(quadric, x, y, z);
}

double aq_quadric_distance(const aq_quadric *quadric, aq_vec3 point) {
    if (!quadric) return NAN;
    if (CAN_FUSE) return fused_distance_to(quadric, point.x, point.y, point.z);
    return plain_distance_to(quadric, point.x, point.y, point.z);
}
