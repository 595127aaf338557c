#include "shape/side.h"

#include "quadric/tuning.h"
#include "shape/profile.h"

#include <float.h>

static planar rim_point(aq_rim rim) { return (planar){rim.radius, rim.z}; }

static planar_foot line_foot(const aq_profile *profile, planar query) {
    const planar bottom = rim_point(profile->bottom);
    const planar up = planar_unit_or(planar_sub(rim_point(profile->top), bottom), (planar){0, 1});
    const planar normal = {up.z, -up.rho}, offset = planar_sub(query, bottom);
    const double along = planar_dot(offset, up);
    return (planar_foot){
        planar_dot(offset, normal), {bottom.rho + along * up.rho, bottom.z + along * up.z}, normal};
}

/* The nearest foot on the curve of which the side is a part, signed and with the outward normal. */
static planar_foot uncut_foot(aq_shape_type type, const aq_profile *profile, planar query) {
    const double radial = profile->radial, axial = profile->axial;
    switch (type) {
    case AQ_SHAPE_SPHERE: return aqi_circle_foot(radial, query);
    case AQ_SHAPE_SPHEROID: return aqi_spheroid_foot(radial, axial, query);
    case AQ_SHAPE_PARABOLOID: return aqi_paraboloid_foot(profile_focal_length(profile), query);
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: return aqi_one_sheet_foot(radial, axial, query);
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS:
        return sheet_foot(radial, axial, sign_of(profile->top.z), query);
    default: return line_foot(profile, query);
    }
}

static bool second_foot(aq_shape_type type, const aq_profile *profile, planar query,
                        planar_foot *foot) {
    if (type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET)
        return aqi_one_sheet_second_foot(profile->radial, profile->axial, query, foot);
    return type == AQ_SHAPE_SPHEROID && profile->radial > profile->axial &&
           aqi_oblate_second_foot(profile->radial, profile->axial, query, foot);
}

/* Positive where the foot lies farther up the curve than the rim. Where the curve is nearly level,
 * rounding hides that in the heights, and the tangent tells. */
static double rise_over_rim(const planar_foot *foot, aq_rim rim) {
    const planar offset = planar_sub(foot->point, rim_point(rim));
    if (fabs(offset.z) > 1e-9 * fabs(rim.z)) return offset.z;
    return planar_dot(offset, (planar){-foot->normal.z, foot->normal.rho});
}

static bool is_between_rims(const planar_foot *foot, const aq_profile *profile) {
    return rise_over_rim(foot, profile->bottom) >= 0 && rise_over_rim(foot, profile->top) <= 0;
}

/* `fallback` is the normal for a query so near that its direction is only rounding. */
static planar_foot foot_on_point(planar point, planar query, planar fallback) {
    const planar offset = planar_sub(query, point);
    const double distance = length_of(offset.rho, offset.z);
    if (distance <= 4 * DBL_EPSILON * (point.rho + fabs(point.z)) + DBL_MIN)
        return (planar_foot){distance, point, fallback};
    return (planar_foot){distance, point, {offset.rho / distance, offset.z / distance}};
}

/* Compares through the difference of the squares, which still tells from very far away. */
static bool is_nearer(planar first, planar second, planar query) {
    const planar middle = {0.5 * (first.rho + second.rho), 0.5 * (first.z + second.z)};
    return planar_dot(planar_sub(first, second), planar_sub(query, middle)) > 0;
}

static planar_foot facing_query(planar_foot foot) {
    const double side = sign_of(foot.distance);
    return (planar_foot){
        fabs(foot.distance), foot.point, {side * foot.normal.rho, side * foot.normal.z}};
}

ALL_INLINED side_foot aqi_side_nearest(aq_shape_type type, const aq_profile *profile,
                                       planar query) {
    const planar_foot first = uncut_foot(type, profile, query);
    if (is_between_rims(&first, profile))
        return (side_foot){facing_query(first), SIDE_BETWEEN_RIMS};

    const bool top = is_nearer(rim_point(profile->top), rim_point(profile->bottom), query);
    const planar rim = rim_point(top ? profile->top : profile->bottom);
    planar_foot second;
    if (second_foot(type, profile, query, &second) && is_between_rims(&second, profile) &&
        is_nearer(second.point, rim, query))
        return (side_foot){facing_query(second), SIDE_BETWEEN_RIMS};
    return (side_foot){foot_on_point(rim, query, first.normal),
                       top ? SIDE_TOP_RIM : SIDE_BOTTOM_RIM};
}

/* On the plane of a cap; `outward` is 1 for the top and −1 for the bottom. */
static planar_foot cap_foot(aq_rim rim, double outward, planar query) {
    return (planar_foot){outward * (query.z - rim.z), {query.rho, rim.z}, {0, outward}};
}

static planar_foot nearer_of_cap(planar_foot best, aq_rim rim, double outward, planar query) {
    if (query.rho < rim.radius && fabs(query.z - rim.z) <= best.distance)
        return facing_query(cap_foot(rim, outward, query));
    return best;
}

static planar_foot shell_nearest(const aq_shape *shape, planar query) {
    const aq_profile *profile = &shape->profile;
    planar_foot best = aqi_side_nearest(shape->type, profile, query).foot;
    if (shape->caps & AQ_CAPS_BOTTOM) best = nearer_of_cap(best, profile->bottom, -1, query);
    if (shape->caps & AQ_CAPS_TOP) best = nearer_of_cap(best, profile->top, 1, query);
    const double half = 0.5 * shape->thickness;
    return (planar_foot){
        best.distance - half,
        {best.point.rho + half * best.normal.rho, best.point.z + half * best.normal.z},
        best.normal};
}

/* A solid is what the uncut surface and two half-spaces have in common. */
static planar_foot solid_nearest(aq_shape_type type, const aq_profile *profile, planar query) {
    const bool upper = query.z - profile->bottom.z > profile->top.z - query.z;
    const aq_rim end = upper ? profile->top : profile->bottom;
    const planar_foot cap = cap_foot(end, upper ? 1 : -1, query);
    if (cap.distance >= 0 && query.rho <= end.radius) return cap;

    const planar_foot first = uncut_foot(type, profile, query);
    const double rounding = 4 * DBL_EPSILON * fabs(end.z);
    /* Beside the sharp edge of a thin slice, only rounding puts a query inside. */
    const double depth = -greater(first.distance, cap.distance);
    if (depth >= 0 && (depth > rounding || query.rho <= end.radius))
        return cap.distance > first.distance && end.radius > 0 ? cap : first;
    /* Past a cap and within the surface, only rounding puts the foot between the rims. */
    const bool past_cap = cap.distance > 2 * rounding && first.distance < 0;
    if (!past_cap && is_between_rims(&first, profile)) return first;

    const bool top = is_nearer(rim_point(profile->top), rim_point(profile->bottom), query);
    const planar rim = rim_point(top ? profile->top : profile->bottom);
    planar_foot second;
    if (type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET && second_foot(type, profile, query, &second) &&
        is_between_rims(&second, profile) && is_nearer(second.point, rim, query))
        return second;
    /* Beside a blunt edge, only rounding brings a query over the cap this far. */
    const planar_foot over = cap_foot(top ? profile->top : profile->bottom, top ? 1 : -1, query);
    if (query.rho < rim.rho && over.distance >= -2 * rounding) return over;
    return foot_on_point(rim, query, (planar){0, top ? 1 : -1});
}

ALL_INLINED planar_foot aqi_profile_nearest(const aq_shape *shape, planar query) {
    if (shape->thickness > 0) return shell_nearest(shape, query);
    return solid_nearest(shape->type, &shape->profile, query);
}
