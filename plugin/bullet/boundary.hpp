// What crosses between Bullet's types, the core's and the C interface.
#ifndef AQ_BULLET_BOUNDARY_HPP
#define AQ_BULLET_BOUNDARY_HPP

#include "vec3.h"

#include <axiquad/bullet.h>

#include <LinearMath/btTransform.h>

#include <new>

namespace aqi {

constexpr bool double_precision = sizeof(btScalar) == sizeof(double);

inline aq_vec3 to_core(const btVector3 &v) { return vec3(v.x(), v.y(), v.z()); }

// As it stands, which in float is a rotation only to 1e-7.
inline aq_pose to_core_unchanged(const btTransform &transform) {
    const btMatrix3x3 &basis = transform.getBasis();
    return {to_core(basis.getColumn(0)), to_core(basis.getColumn(1)), to_core(basis.getColumn(2)),
            to_core(transform.getOrigin())};
}

// One Newton step, for a vector that is nearly unit.
inline aq_vec3 renormalised(aq_vec3 v) { return vec3_scale(v, 1.5 - 0.5 * vec3_length_squared(v)); }

// The core's iterations converge to double precision, and only on true rotations.
inline aq_pose to_core(const btTransform &transform) {
    aq_pose pose = to_core_unchanged(transform);
    if constexpr (!double_precision) {
        pose.z_axis = renormalised(pose.z_axis);
        pose.x_axis =
            renormalised(vec3_along(pose.x_axis, -vec3_dot(pose.x_axis, pose.z_axis), pose.z_axis));
        pose.y_axis = vec3_cross(pose.z_axis, pose.x_axis);
    }
    return pose;
}

inline btScalar to_bullet(double value) { return static_cast<btScalar>(value); }

inline btVector3 to_bullet(aq_vec3 v) { return {to_bullet(v.x), to_bullet(v.y), to_bullet(v.z)}; }

inline btTransform to_bullet(const aq_pose &pose) {
    const btMatrix3x3 rows(to_bullet(pose.x_axis), to_bullet(pose.y_axis), to_bullet(pose.z_axis));
    return btTransform(rows.transpose(), to_bullet(pose.position));
}

// Bullet squares lengths, and takes BT_LARGE_FLOAT for infinity.
inline aq_status check_point(aq_vec3 point) {
    if (!vec3_is_finite(point)) return AQ_ERROR_NOT_FINITE;
    return vec3_max_norm(point) < BT_LARGE_FLOAT ? AQ_OK : AQ_ERROR_OUT_OF_RANGE;
}

// A caller's frame, by the core's rule for what is one.
inline aq_status read_frame(const aq_pose &frame, btTransform &transform) {
    aq_shape point;
    aq_make_sphere(0, &point);
    if (const aq_status status = aq_make_moved(&point, &frame, &point)) return status;
    transform = to_bullet(point.pose);
    return check_point(frame.position);
}

// Whether the Bullet that this library is bound to at run time has the precision of its headers.
bool bound_bullet_matches();

// Runs the body of a C function, which no exception may leave.
template <class Work> aq_status guarded(Work work) noexcept {
    try {
        return work();
    } catch (const std::bad_alloc &) {
        return AQ_ERROR_NO_MEMORY;
    } catch (...) {
        return AQ_ERROR_CALLBACK;
    }
}

} // namespace aqi

#endif
