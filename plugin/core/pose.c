#include "vec3.h"

aq_pose aq_pose_identity(void) { return IDENTITY_POSE; }

aq_pose aq_pose_at(aq_vec3 position) { return (aq_pose){IDENTITY_AXES, position}; }

aq_pose aq_pose_from_rpy(aq_vec3 position, aq_vec3 rpy) {
    const double sin_roll = sin(rpy.x), cos_roll = cos(rpy.x);
    const double sin_pitch = sin(rpy.y), cos_pitch = cos(rpy.y);
    const double sin_yaw = sin(rpy.z), cos_yaw = cos(rpy.z);
    const aq_vec3 forward = {cos_yaw * cos_pitch, sin_yaw * cos_pitch, -sin_pitch};
    const aq_vec3 left = {-sin_yaw, cos_yaw, 0};
    const aq_vec3 up = {cos_yaw * sin_pitch, sin_yaw * sin_pitch, cos_pitch};
    return (aq_pose){forward, vec3_along(vec3_scale(left, cos_roll), sin_roll, up),
                     vec3_along(vec3_scale(up, cos_roll), -sin_roll, left), position};
}

aq_status aq_pose_from_quaternion(aq_vec3 position, aq_quaternion rotation, aq_pose *pose) {
    if (!pose) return AQ_ERROR_NULL_ARGUMENT;
    const aq_vec3 imaginary = {rotation.x, rotation.y, rotation.z};
    const double largest = greater(fabs(rotation.w), vec3_max_norm(imaginary));
    if (!vec3_is_finite(position) || !vec3_is_finite(imaginary) || !isfinite(rotation.w) ||
        largest == 0)
        return AQ_ERROR_BAD_POSE;

    const double w = rotation.w / largest, x = rotation.x / largest;
    const double y = rotation.y / largest, z = rotation.z / largest;
    const double twice = 2 / (w * w + x * x + y * y + z * z);
    *pose =
        (aq_pose){{1 - twice * (y * y + z * z), twice * (x * y + w * z), twice * (x * z - w * y)},
                  {twice * (x * y - w * z), 1 - twice * (x * x + z * z), twice * (y * z + w * x)},
                  {twice * (x * z + w * y), twice * (y * z - w * x), 1 - twice * (x * x + y * y)},
                  position};
    return AQ_OK;
}

aq_status aq_pose_from_axis(aq_vec3 position, aq_vec3 axis, aq_pose *pose) {
    if (!pose) return AQ_ERROR_NULL_ARGUMENT;
    if (!vec3_is_finite(position) || !vec3_is_finite(axis) || vec3_max_norm(axis) == 0)
        return AQ_ERROR_BAD_POSE;
    pose->position = position;
    pose->z_axis = vec3_unit_or(axis, axis);
    vec3_basis(pose->z_axis, &pose->x_axis, &pose->y_axis);
    return AQ_OK;
}

aq_pose aq_pose_compose(const aq_pose *outer, const aq_pose *inner) {
    return pose_to_parent(outer, inner);
}

aq_pose aq_pose_inverse(const aq_pose *pose) {
    const aq_pose parent = aq_pose_identity();
    return pose_to_local(pose, &parent);
}

aq_vec3 aq_pose_apply(const aq_pose *pose, aq_vec3 point) { return point_to_parent(pose, point); }
