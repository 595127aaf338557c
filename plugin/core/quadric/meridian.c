#include "quadric/meridian.h"

#include "quadric/conic.h"
#include "quadric/parabola.h"
#include "quadric/tuning.h"

bool aqi_oblate_second_foot(double radial, double axial, planar query, planar_foot *foot) {
    angle root;
    if (!aqi_secular_second_root(ellipse_equation(radial, axial, folded(query)), &root))
        return false;
    *foot = foot_unfolded(ellipse_foot_at(radial, axial, root, folded(query)), query);
    return true;
}

static inline planar_foot hyperbola_foot(double a, double b, planar query) {
    const hyperbola curve = hyperbola_seen_from(a, b, query);
    const secular equation = hyperbola_equation(&curve, query);
    if (equation.k >= 0) return hyperbola_foot_at(&curve, nearest_root(equation), query);
    /* From behind the centre k is negative: the same equation with sine and cosine exchanged. */
    const angle root = nearest_root((secular){equation.q, equation.p, -equation.k});
    return hyperbola_foot_at(&curve, (angle){root.sin, root.cos}, query);
}

static inline planar_foot one_sheet_foot(double radial, double axial, planar query) {
    return foot_unfolded(hyperbola_foot(radial, axial, folded(query)), query);
}

bool aqi_one_sheet_second_foot(double radial, double axial, planar query, planar_foot *foot) {
    const hyperbola curve = hyperbola_seen_from(radial, axial, folded(query));
    angle root;
    if (!aqi_secular_second_root(hyperbola_equation(&curve, folded(query)), &root)) return false;
    *foot = foot_unfolded(hyperbola_foot_at(&curve, root, folded(query)), query);
    return true;
}

static inline planar_foot upper_sheet_foot(double radial, double axial, planar query) {
    const planar_foot foot = foot_swapped(hyperbola_foot(axial, radial, swapped(query)));
    return (planar_foot){-foot.distance, foot.point, {-foot.normal.rho, -foot.normal.z}};
}

static inline planar_foot paraboloid_foot(double focal_length, planar query) {
    const double f = greater(focal_length, 1e-90 * greater(query.rho, fabs(query.z)));
    const cubic equation = parabola_equation(f, query);
    double t = cubic_quick_root(equation);
    t = cubic_polished(equation, t);
    return foot_at((planar){2 * f * t, f * t * t}, (planar){t, -1}, query);
}

FUSED static planar_foot fused_spheroid_foot(double radial, double axial, planar query) {
    return spheroid_foot(radial, axial, query);
}

ALL_INLINED planar_foot aqi_spheroid_foot(double radial, double axial, planar query) {
    if (CAN_FUSE) return fused_spheroid_foot(radial, axial, query);
    return spheroid_foot(radial, axial, query);
}

FUSED static planar_foot fused_paraboloid_foot(double focal_length, planar query) {
    return paraboloid_foot(focal_length, query);
}

ALL_INLINED planar_foot aqi_paraboloid_foot(double focal_length, planar query) {
    if (CAN_FUSE) return fused_paraboloid_foot(focal_length, query);
    return paraboloid_foot(focal_length, query);
}

FUSED static planar_foot fused_one_sheet_foot(double radial, double axial, planar query) {
    return one_sheet_foot(radial, axial, query);
}

ALL_INLINED planar_foot aqi_one_sheet_foot(double radial, double axial, planar query) {
    if (CAN_FUSE) return fused_one_sheet_foot(radial, axial, query);
    return one_sheet_foot(radial, axial, query);
}

FUSED static planar_foot fused_upper_sheet_foot(double radial, double axial, planar query) {
    return upper_sheet_foot(radial, axial, query);
}

ALL_INLINED planar_foot aqi_upper_sheet_foot(double radial, double axial, planar query) {
    if (CAN_FUSE) return fused_upper_sheet_foot(radial, axial, query);
    return upper_sheet_foot(radial, axial, query);
}
