#include "profile.h"

#include <axiquad/geometry.h>

/* How far a shape reaches along a unit direction of the frame that it is posed in. */
static double extent(const aq_shape *shape, aq_vec3 direction) {
    if (shape->type == AQ_SHAPE_HALF_SPACE) {
        const aq_vec3 normal = shape->pose.z_axis;
        const bool facing =
            vec3_max_norm(vec3_cross(normal, direction)) == 0 && vec3_dot(normal, direction) > 0;
        if (!facing) return INFINITY;
    }
    return vec3_dot(aq_shape_support(shape, direction), direction);
}

aq_bounds aq_shape_bounds(const aq_shape *shape, const aq_pose *frame) {
    if (!shape || !shape_is_made(shape)) return (aq_bounds){{NAN, NAN, NAN}, {NAN, NAN, NAN}};
    const aq_pose carrier = frame ? *frame : aq_pose_identity();
    const aq_vec3 x = {carrier.x_axis.x, carrier.y_axis.x, carrier.z_axis.x};
    const aq_vec3 y = {carrier.x_axis.y, carrier.y_axis.y, carrier.z_axis.y};
    const aq_vec3 z = {carrier.x_axis.z, carrier.y_axis.z, carrier.z_axis.z};
    const aq_vec3 ahead = {extent(shape, x), extent(shape, y), extent(shape, z)};
    const aq_vec3 behind = {extent(shape, vec3_negate(x)), extent(shape, vec3_negate(y)),
                            extent(shape, vec3_negate(z))};
    return (aq_bounds){vec3_sub(carrier.position, behind), vec3_add(carrier.position, ahead)};
}
