#include "quadric/meridian.h"

#include "quadric/secular.h"

/* The conics are solved with their major axis along ρ and the query folded to z ≥ 0. */
static planar swapped(planar v) { return (planar){v.z, v.rho}; }
static planar folded(planar v) { return (planar){v.rho, fabs(v.z)}; }

static planar_foot foot_swapped(planar_foot foot) {
    return (planar_foot){foot.distance, swapped(foot.point), swapped(foot.normal)};
}

static planar_foot foot_unfolded(planar_foot foot, planar query) {
    const double side = query.z < 0 ? -1 : 1;
    foot.point.z *= side;
    foot.normal.z *= side;
    return foot;
}

/* Measured along the normal, the distance is stationary: a foot that is slightly off costs only the
 * square of its error. */
static inline planar_foot foot_at(planar point, planar outward, planar query) {
    const planar normal = planar_unit_or(outward, (planar){1, 0});
    return (planar_foot){planar_dot(planar_sub(query, point), normal), point, normal};
}

planar_foot aqi_circle_foot(double radius, planar query) {
    const planar normal = planar_unit_or(query, (planar){0, 1});
    return (planar_foot){
        length_of(query.rho, query.z) - radius, {radius * normal.rho, radius * normal.z}, normal};
}

/* ρ²/a² + z²/b² = 1, with a ≥ b. */
static secular ellipse_equation(double a, double b, planar query) {
    const double ratio = b / a;
    return (secular){query.rho, ratio * query.z, (a - b) * (1 + ratio)};
}

static planar_foot ellipse_foot_at(double a, double b, angle root, planar query) {
    return foot_at((planar){a * root.cos, b * root.sin}, (planar){b / a * root.cos, root.sin},
                   query);
}

static planar_foot ellipse_foot(double a, double b, planar query) {
    return ellipse_foot_at(a, b, aqi_secular_root(ellipse_equation(a, b, query)), query);
}

planar_foot aqi_spheroid_foot(double radial, double axial, planar query) {
    if (radial >= axial) return foot_unfolded(ellipse_foot(radial, axial, folded(query)), query);
    return foot_unfolded(foot_swapped(ellipse_foot(axial, radial, swapped(folded(query)))), query);
}

bool aqi_oblate_second_foot(double radial, double axial, planar query, planar_foot *foot) {
    angle root;
    if (!aqi_secular_second_root(ellipse_equation(radial, axial, folded(query)), &root))
        return false;
    *foot = foot_unfolded(ellipse_foot_at(radial, axial, root, folded(query)), query);
    return true;
}

/* The branch ρ > 0 of ρ²/a² − z²/b² = 1, and the direction (a, b) of its asymptote. */
typedef struct hyperbola {
    double a, b;
    planar asymptote;
} hyperbola;

/* A hyperbola 1e100 times smaller than the query's distance cannot be told from any other with the
 * same asymptotes. Growing it to that size keeps the root's cosine from underflowing. */
static hyperbola hyperbola_seen_from(double a, double b, planar query) {
    const double size = greater(a, b), least = 1e-100 * greater(fabs(query.rho), query.z);
    const planar asymptote = {a / size, b / size};
    if (size < least) return (hyperbola){least * asymptote.rho, least * asymptote.z, asymptote};
    return (hyperbola){a, b, asymptote};
}

static secular hyperbola_equation(const hyperbola *curve, planar query) {
    return (secular){curve->a * curve->asymptote.rho + curve->b * curve->asymptote.z,
                     curve->asymptote.z * query.z, curve->asymptote.rho * query.rho};
}

/* The normal points to the side of the focus. */
static planar_foot hyperbola_foot_at(const hyperbola *curve, angle root, planar query) {
    const double secant = 1 / root.cos;
    return foot_at((planar){curve->a * secant, curve->b * root.sin * secant},
                   (planar){curve->asymptote.z, -curve->asymptote.rho * root.sin}, query);
}

static planar_foot hyperbola_foot(double a, double b, planar query) {
    const hyperbola curve = hyperbola_seen_from(a, b, query);
    const secular equation = hyperbola_equation(&curve, query);
    if (equation.k >= 0) return hyperbola_foot_at(&curve, aqi_secular_root(equation), query);
    /* From behind the centre k is negative: the same equation with sine and cosine exchanged. */
    const angle root = aqi_secular_root((secular){equation.q, equation.p, -equation.k});
    return hyperbola_foot_at(&curve, (angle){root.sin, root.cos}, query);
}

planar_foot aqi_one_sheet_foot(double radial, double axial, planar query) {
    return foot_unfolded(hyperbola_foot(radial, axial, folded(query)), query);
}

bool aqi_one_sheet_second_foot(double radial, double axial, planar query, planar_foot *foot) {
    const hyperbola curve = hyperbola_seen_from(radial, axial, folded(query));
    angle root;
    if (!aqi_secular_second_root(hyperbola_equation(&curve, folded(query)), &root)) return false;
    *foot = foot_unfolded(hyperbola_foot_at(&curve, root, folded(query)), query);
    return true;
}

planar_foot aqi_upper_sheet_foot(double radial, double axial, planar query) {
    const planar_foot foot = foot_swapped(hyperbola_foot(axial, radial, swapped(query)));
    return (planar_foot){-foot.distance, foot.point, {-foot.normal.rho, -foot.normal.z}};
}

/* The largest root of t³ + a t = b, for b ≥ 0, by Newton's method from above. */
static double cubic_root(double a, double b) {
    if (b < 1e-200) return a > 0 ? b / a : sqrt(-a);
    const double alone = cbrt(b);
    double t = a > 0 ? lesser(alone, b / a) : sqrt(alone * alone - a);
    for (int count = 0; count < 16; count++) {
        const double next = (2 * t * t * t + b) / (3 * t * t + a);
        const bool last = t - next <= 1e-8 * t;
        t = next;
        if (last) break;
    }
    return t;
}

/* With t the slope dz/dρ at the foot, f t³ + (2f − z) t = ρ. */
planar_foot aqi_paraboloid_foot(double focal_length, planar query) {
    const double f = greater(focal_length, 1e-150 * greater(query.rho, fabs(query.z)));
    const double t = cubic_root(2 - query.z / f, query.rho / f);
    return foot_at((planar){2 * f * t, f * t * t}, (planar){t, -1}, query);
}
