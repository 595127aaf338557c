#include "shape/support.h"

#include <axiquad/geometry.h>

aq_vec3 aqi_profile_support(aq_shape_type type, const aq_profile *profile, aq_vec3 direction) {
    const planar unit = {sqrt(squared(direction.x) + squared(direction.y)), direction.z};
    const planar point = profile_support(type, profile, unit).point;
    const double stretch = unit.rho > 1e-140 ? point.rho / unit.rho : 0;
    return vec3(direction.x * stretch, direction.y * stretch, point.z);
}

static uint32_t climb(const aq_hull *hull, aq_vec3 direction, uint32_t start) {
    uint32_t best = start;
    double height = vec3_dot(hull->points[best], direction);
    for (uint32_t from = UINT32_MAX; from != best;) { /* the height rises, so this ends */
        from = best;
        for (uint32_t edge = hull->first_edge[from]; edge < hull->first_edge[from + 1]; edge++) {
            const uint32_t next = hull->edges[edge];
            const double next_height = vec3_dot(hull->points[next], direction);
            best = next_height > height ? next : best;
            height = greater(next_height, height);
        }
    }
    return best;
}

uint32_t aqi_hull_support(const aq_hull *hull, aq_vec3 direction, uint32_t start) {
    if (hull->first_edge) return climb(hull, direction, start < hull->count ? start : 0);
    uint32_t best = 0;
    double height = vec3_dot(hull->points[0], direction);
    for (uint32_t i = 1; i < hull->count; i++) {
        const double next_height = vec3_dot(hull->points[i], direction);
        best = next_height > height ? i : best;
        height = greater(next_height, height);
    }
    return best;
}

/* Along the axis a whole end is farthest, but an open end has no centre: its rim stands in. */
static aq_vec3 shell_support(const aq_shape *shape, aq_vec3 direction) {
    aq_vec3 middle = aqi_profile_support(shape->type, &shape->profile, direction);
    const bool top = direction.z > 0;
    if (middle.x == 0 && middle.y == 0 && !(shape->caps & (top ? AQ_CAPS_TOP : AQ_CAPS_BOTTOM)))
        middle.x = top ? shape->profile.top.radius : shape->profile.bottom.radius;
    return vec3_along(middle, 0.5 * shape->thickness, direction);
}

aq_vec3 aqi_local_support(const aq_shape *shape, aq_vec3 direction) {
    switch (shape->type) {
    case AQ_SHAPE_NONE:
    case AQ_SHAPE_HALF_SPACE: return vec3(0, 0, 0);
    case AQ_SHAPE_BOX: {
        const aq_vec3 half = shape->half_size;
        return vec3(copysign(half.x, direction.x), copysign(half.y, direction.y),
                    copysign(half.z, direction.z));
    }
    case AQ_SHAPE_CAPSULE:
        return vec3_along(vec3(0, 0, copysign(0.5 * shape->capsule.height, direction.z)),
                          shape->capsule.radius, direction);
    case AQ_SHAPE_HULL: return shape->hull.points[aqi_hull_support(&shape->hull, direction, 0)];
    case AQ_SHAPE_TRIANGLE: {
        const aq_hull corners = {shape->corners, 3, NULL, NULL};
        return shape->corners[aqi_hull_support(&corners, direction, 0)];
    }
    case AQ_SHAPE_CUSTOM: return shape->custom.support(shape->custom.context, direction);
    default:
        if (shape->thickness > 0) return shell_support(shape, direction);
        return aqi_profile_support(shape->type, &shape->profile, direction);
    }
}

aq_vec3 aq_shape_support(const aq_shape *shape, aq_vec3 direction) {
    if (!shape || !vec3_is_finite(direction)) return vec3(NAN, NAN, NAN);
    const aq_vec3 unit = vec3_unit_or(direction, shape->pose.z_axis);
    const aq_vec3 local = aqi_local_support(shape, direction_to_local(&shape->pose, unit));
    return point_to_parent(&shape->pose, local);
}
