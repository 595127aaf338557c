/* The farthest point of a shape along a direction, in the shape's own frame. */
#ifndef AQ_SHAPE_SUPPORT_H
#define AQ_SHAPE_SUPPORT_H

#include "quadric/meridian.h"

#include <axiquad/shape.h>

typedef enum extreme_place { EXTREME_BOTTOM_RIM, EXTREME_TOP_RIM, EXTREME_CURVE } extreme_place;

/* On the curve, the two radii of curvature are the support function's second derivatives. */
typedef struct profile_extreme {
    planar point;
    extreme_place place;
    double parallel_radius, meridian_radius;
} profile_extreme;

static inline profile_extreme extreme_at_rim(const aq_profile *profile, bool top) {
    const aq_rim rim = top ? profile->top : profile->bottom;
    return (profile_extreme){{rim.radius, rim.z}, top ? EXTREME_TOP_RIM : EXTREME_BOTTOM_RIM, 0, 0};
}

static inline profile_extreme farther_rim(const aq_profile *profile, planar direction) {
    const planar rise = {profile->top.radius - profile->bottom.radius,
                         profile->top.z - profile->bottom.z};
    return extreme_at_rim(profile, planar_dot(rise, direction) > 0);
}

/* A pole is no rim: rounding alone can put a point of the curve past it. */
static inline profile_extreme clamped_to_rims(const aq_profile *profile, profile_extreme found) {
    if (found.point.z < profile->bottom.z && profile->bottom.radius > 0)
        return extreme_at_rim(profile, false);
    if (found.point.z > profile->top.z && profile->top.radius > 0)
        return extreme_at_rim(profile, true);
    return found;
}

/* On z²/c² + sign ρ²/a² = 1 the point with normal (σ, u) is (a² σ, sign c² u) / k, where
 * k² = c² u² + sign a² σ². */
static inline profile_extreme central_extreme(const aq_profile *profile, double sign,
                                              planar direction) {
    const double a2 = squared(profile->radial), c2 = squared(profile->axial);
    const double k2 = c2 * squared(direction.z) + sign * a2 * squared(direction.rho);
    if (!(k2 > 0)) return farther_rim(profile, direction);
    const double k = sqrt(k2), inverse_k2 = 1 / k2, inverse_k = k * inverse_k2;
    const double parallel = a2 * inverse_k;
    const planar point = {parallel * direction.rho, sign * c2 * direction.z * inverse_k};
    return clamped_to_rims(
        profile, (profile_extreme){point, EXTREME_CURVE, parallel, parallel * c2 * inverse_k2});
}

static inline profile_extreme paraboloid_extreme(const aq_profile *profile, planar direction) {
    const double subnormal = 0.5 * profile->radial * (profile->radial / profile->axial);
    if (subnormal * direction.rho >= -direction.z * profile->top.radius)
        return extreme_at_rim(profile, true);
    const double secant = -1 / direction.z, slope = direction.rho * secant;
    const planar point = {subnormal * slope, 0.5 * subnormal * slope * slope};
    const double parallel = subnormal * secant;
    return clamped_to_rims(
        profile, (profile_extreme){point, EXTREME_CURVE, parallel, parallel * secant * secant});
}

/* Of a quadric solid's convex hull, along a unit direction with ρ ≥ 0. */
static inline profile_extreme profile_support(aq_shape_type type, const aq_profile *profile,
                                              planar direction) {
    switch (type) {
    case AQ_SHAPE_SPHERE:
    case AQ_SHAPE_SPHEROID: return central_extreme(profile, 1, direction);
    case AQ_SHAPE_PARABOLOID: return paraboloid_extreme(profile, direction);
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS:
        if (direction.z * profile->top.z >= 0) return farther_rim(profile, direction);
        return central_extreme(profile, -1, direction);
    default: return farther_rim(profile, direction);
    }
}

/* The same in space. */
aq_vec3 aqi_profile_support(aq_shape_type type, const aq_profile *profile, aq_vec3 direction);

/* The index of a farthest point. A hull with edges is climbed from `start`. */
uint32_t aqi_hull_support(const aq_hull *hull, aq_vec3 direction, uint32_t start);

/* Ignores the shape's pose. `direction` is a unit vector. */
aq_vec3 aqi_local_support(const aq_shape *shape, aq_vec3 direction);

#endif
