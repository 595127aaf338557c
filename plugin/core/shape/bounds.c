/* The tightest box along the axes, from the support function. */
#include "profile.h"
#include "support.h"

#include <axiquad/geometry.h>

typedef struct extent {
    double behind, ahead;
} extent;

static double profile_height(const aq_shape *shape, planar direction) {
    const planar farthest = profile_support(shape->type, &shape->profile, direction).point;
    return planar_dot(farthest, direction) + shape->thickness / 2;
}

/* How far a shape reaches from its own origin, both ways along a unit direction of its own frame.
 */
static extent extent_along(const aq_shape *shape, aq_vec3 direction) {
    if (shape->type == AQ_SHAPE_HALF_SPACE) {
        const bool square = direction.x == 0 && direction.y == 0;
        return (extent){square && direction.z < 0 ? 0 : INFINITY,
                        square && direction.z > 0 ? 0 : INFINITY};
    }
    if (shape_has_profile(shape)) {
        const planar ahead = into_meridian(direction), behind = {ahead.rho, -ahead.z};
        return (extent){profile_height(shape, behind), profile_height(shape, ahead)};
    }
    const aq_vec3 back = vec3_negate(direction);
    return (extent){vec3_dot(aqi_local_support(shape, back), back),
                    vec3_dot(aqi_local_support(shape, direction), direction)};
}

aq_bounds aq_shape_bounds(const aq_shape *shape, const aq_pose *frame) {
    if (!shape || !shape_is_made(shape)) return (aq_bounds){{NAN, NAN, NAN}, {NAN, NAN, NAN}};
    const aq_pose pose = frame ? pose_to_parent(frame, &shape->pose) : shape->pose;
    const extent x = extent_along(shape, vec3(pose.x_axis.x, pose.y_axis.x, pose.z_axis.x));
    const extent y = extent_along(shape, vec3(pose.x_axis.y, pose.y_axis.y, pose.z_axis.y));
    const extent z = extent_along(shape, vec3(pose.x_axis.z, pose.y_axis.z, pose.z_axis.z));
    return (aq_bounds){vec3_sub(pose.position, vec3(x.behind, y.behind, z.behind)),
                       vec3_add(pose.position, vec3(x.ahead, y.ahead, z.ahead))};
}
