/* From an ellipse or a hyperbola to its secular equation, and from a root back to a foot. The major
 * axis lies along ρ, and the query has z ≥ 0. */
#ifndef AQ_QUADRIC_CONIC_H
#define AQ_QUADRIC_CONIC_H

#include "quadric/meridian.h"
#include "quadric/secular.h"

static inline planar swapped(planar v) { return (planar){v.z, v.rho}; }

static inline planar folded(planar v) { return (planar){v.rho, fabs(v.z)}; }

static inline planar_foot foot_swapped(planar_foot foot) {
    return (planar_foot){foot.distance, swapped(foot.point), swapped(foot.normal)};
}

static inline planar_foot foot_unfolded(planar_foot foot, planar query) {
    const double side = sign_of(query.z);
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

/* ρ²/a² + z²/b² = 1, with a ≥ b. */
static inline secular ellipse_equation(double a, double b, planar query) {
    const double ratio = b / a;
    return (secular){query.rho, ratio * query.z, (a - b) * (1 + ratio)};
}

static inline planar_foot ellipse_foot_at(double a, double b, angle root, planar query) {
    return foot_at((planar){a * root.cos, b * root.sin}, (planar){b / a * root.cos, root.sin},
                   query);
}

static inline angle nearest_root(secular equation) {
    double s;
    if (secular_quick_root(squares_of(equation), equation, &s))
        return secular_polished(equation, s);
    return aqi_secular_root(equation);
}

static inline planar_foot spheroid_foot(double radial, double axial, planar query) {
    const bool oblate = radial >= axial;
    const double a = greater(radial, axial), b = lesser(radial, axial);
    const planar turned = oblate ? folded(query) : swapped(folded(query));
    const planar_foot foot =
        ellipse_foot_at(a, b, nearest_root(ellipse_equation(a, b, turned)), turned);
    return foot_unfolded(oblate ? foot : foot_swapped(foot), query);
}

/* The branch ρ > 0 of ρ²/a² − z²/b² = 1, and the direction (a, b) of its asymptote. */
typedef struct hyperbola {
    double a, b;
    planar asymptote;
} hyperbola;

/* A hyperbola 1e100 times smaller than the query's distance cannot be told from any other with the
 * same asymptotes. Growing it to that size keeps the root's cosine from underflowing. */
static inline hyperbola hyperbola_seen_from(double a, double b, planar query) {
    const double size = greater(a, b), least = 1e-100 * greater(fabs(query.rho), query.z);
    const planar asymptote = {a / size, b / size};
    if (size < least) return (hyperbola){least * asymptote.rho, least * asymptote.z, asymptote};
    return (hyperbola){a, b, asymptote};
}

static inline secular hyperbola_equation(const hyperbola *curve, planar query) {
    return (secular){curve->a * curve->asymptote.rho + curve->b * curve->asymptote.z,
                     curve->asymptote.z * query.z, curve->asymptote.rho * query.rho};
}

/* The normal points to the side of the focus. */
static inline planar_foot hyperbola_foot_at(const hyperbola *curve, angle root, planar query) {
    const double secant = 1 / root.cos;
    return foot_at((planar){curve->a * secant, curve->b * root.sin * secant},
                   (planar){curve->asymptote.z, -curve->asymptote.rho * root.sin}, query);
}

#endif
