/* Vector and frame arithmetic, shared by every part of the product. */
#ifndef AQ_VEC3_H
#define AQ_VEC3_H

#include <axiquad/pose.h>

#include <math.h>

#define AQ_PI 3.14159265358979323846

/* Unlike fmin and fmax these compile to one instruction; a NaN in `a` gives `b`. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }
static inline double clamped(double value, double low, double high) {
    return lesser(greater(value, low), high);
}
static inline double squared(double value) { return value * value; }

static inline aq_vec3 vec3(double x, double y, double z) {
    const aq_vec3 v = {x, y, z};
    return v;
}
static inline aq_vec3 vec3_add(aq_vec3 a, aq_vec3 b) {
    return vec3(a.x + b.x, a.y + b.y, a.z + b.z);
}
static inline aq_vec3 vec3_sub(aq_vec3 a, aq_vec3 b) {
    return vec3(a.x - b.x, a.y - b.y, a.z - b.z);
}
static inline aq_vec3 vec3_negate(aq_vec3 v) { return vec3(-v.x, -v.y, -v.z); }
static inline aq_vec3 vec3_scale(aq_vec3 v, double by) {
    return vec3(v.x * by, v.y * by, v.z * by);
}

/* start + by * direction */
static inline aq_vec3 vec3_along(aq_vec3 start, double by, aq_vec3 direction) {
    return vec3_add(start, vec3_scale(direction, by));
}
static inline double vec3_dot(aq_vec3 a, aq_vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline aq_vec3 vec3_cross(aq_vec3 a, aq_vec3 b) {
    return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}
static inline double vec3_length_squared(aq_vec3 v) { return vec3_dot(v, v); }
static inline double vec3_length(aq_vec3 v) { return sqrt(vec3_dot(v, v)); }
static inline double vec3_distance(aq_vec3 a, aq_vec3 b) { return vec3_length(vec3_sub(a, b)); }
static inline double vec3_max_norm(aq_vec3 v) {
    return greater(fabs(v.x), greater(fabs(v.y), fabs(v.z)));
}
static inline bool vec3_is_finite(aq_vec3 v) {
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

/* For a vector whose squared length neither vanishes nor overflows. */
static inline aq_vec3 vec3_unit(aq_vec3 v) { return vec3_scale(v, 1 / vec3_length(v)); }

/* For any finite vector; zero gives `fallback`. */
static inline aq_vec3 vec3_unit_or(aq_vec3 v, aq_vec3 fallback) {
    const double square = vec3_length_squared(v);
    if (square > 1e-280 && square < 1e280) return vec3_scale(v, 1 / sqrt(square));
    const double largest = vec3_max_norm(v);
    if (!(largest > 0)) return fallback;
    return vec3_unit(vec3(v.x / largest, v.y / largest, v.z / largest));
}

/* Completes a unit vector to a right-handed frame (first, second, unit). After Duff et al.,
 * "Building an Orthonormal Basis, Revisited", 2017. */
static inline void vec3_basis(aq_vec3 unit, aq_vec3 *first, aq_vec3 *second) {
    const double sign = copysign(1.0, unit.z);
    const double share = -1 / (sign + unit.z);
    const double mixed = unit.x * unit.y * share;
    *first = vec3(1 + sign * unit.x * unit.x * share, sign * mixed, -sign * unit.x);
    *second = vec3(mixed, sign + unit.y * unit.y * share, -unit.y);
}

/* The macro is for constant initialisers, in which C takes no variable. */
#define IDENTITY_AXES                                                                              \
    {1, 0, 0}, {0, 1, 0}, { 0, 0, 1 }
static const aq_pose IDENTITY_POSE = {IDENTITY_AXES, {0, 0, 0}};

static inline aq_vec3 direction_to_parent(const aq_pose *pose, aq_vec3 v) {
    return vec3_along(vec3_along(vec3_scale(pose->x_axis, v.x), v.y, pose->y_axis), v.z,
                      pose->z_axis);
}
static inline aq_vec3 direction_to_local(const aq_pose *pose, aq_vec3 v) {
    return vec3(vec3_dot(pose->x_axis, v), vec3_dot(pose->y_axis, v), vec3_dot(pose->z_axis, v));
}
static inline aq_vec3 point_to_parent(const aq_pose *pose, aq_vec3 point) {
    return vec3_add(pose->position, direction_to_parent(pose, point));
}
static inline aq_vec3 point_to_local(const aq_pose *pose, aq_vec3 point) {
    return direction_to_local(pose, vec3_sub(point, pose->position));
}
static inline aq_pose pose_to_parent(const aq_pose *pose, const aq_pose *inner) {
    const aq_pose outer = {
        direction_to_parent(pose, inner->x_axis), direction_to_parent(pose, inner->y_axis),
        direction_to_parent(pose, inner->z_axis), point_to_parent(pose, inner->position)};
    return outer;
}
static inline aq_pose pose_to_local(const aq_pose *pose, const aq_pose *outer) {
    const aq_pose inner = {
        direction_to_local(pose, outer->x_axis), direction_to_local(pose, outer->y_axis),
        direction_to_local(pose, outer->z_axis), point_to_local(pose, outer->position)};
    return inner;
}

#endif
