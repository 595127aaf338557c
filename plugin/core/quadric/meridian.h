/* The nearest point of a whole surface, in the half-plane through its axis: ρ ≥ 0 runs across the
 * axis and z along it. Sizes are positive; sizes and coordinates lie under 1e300. */
#ifndef AQ_QUADRIC_MERIDIAN_H
#define AQ_QUADRIC_MERIDIAN_H

#include "vec3.h"

/* A point or a direction of the half-plane. */
typedef struct planar {
    double rho, z;
} planar;

/* `query = point + distance * normal`. */
typedef struct planar_foot {
    double distance;
    planar point, normal;
} planar_foot;

static inline planar planar_sub(planar a, planar b) {
    const planar difference = {a.rho - b.rho, a.z - b.z};
    return difference;
}
static inline double planar_dot(planar a, planar b) { return a.rho * b.rho + a.z * b.z; }

/* −1 or 1, without a branch that nothing could predict. Either zero gives 1. */
static inline double sign_of(double value) { return copysign(1, value + 0.0); }

/* hypot, which is slow, only where the squares leave the range of a double. */
static inline double length_of(double x, double y) {
    const double square = x * x + y * y;
    return square > 1e-280 && square < 1e280 ? sqrt(square) : hypot(x, y);
}

/* For any finite vector; zero gives `fallback`. */
static inline planar planar_unit_or(planar v, planar fallback) {
    const double square = planar_dot(v, v);
    if (square > 1e-280 && square < 1e280) {
        /* The division need not wait for the root. */
        const double inverse = 1 / square, length = sqrt(square);
        const planar unit = {v.rho * inverse * length, v.z * inverse * length};
        return unit;
    }
    const aq_vec3 unit = vec3_unit_or(vec3(v.rho, 0, v.z), vec3(fallback.rho, 0, fallback.z));
    const planar result = {unit.x, unit.z};
    return result;
}

/* A point given in a frame whose z is the axis. */
static inline planar into_meridian(aq_vec3 local) {
    const planar point = {length_of(local.x, local.y), local.z};
    return point;
}

/* Turns an answer back about the frame's z, to the half-plane of `local` (from the axis, towards
 * x), and gives it as the frame's parent sees it. */
static inline aq_proximity out_of_meridian_in(const aq_pose *frame, planar_foot foot,
                                              aq_vec3 local) {
    const planar across = {local.x, local.y}, towards_x = {1, 0};
    const planar unit = planar_unit_or(across, towards_x);
    const aq_vec3 out = vec3_along(vec3_scale(frame->x_axis, unit.rho), unit.z, frame->y_axis);
    const aq_vec3 on_axis = vec3_along(frame->position, foot.point.z, frame->z_axis);
    const aq_proximity result = {
        foot.distance, vec3_along(on_axis, foot.point.rho, out),
        vec3_along(vec3_scale(frame->z_axis, foot.normal.z), foot.normal.rho, out)};
    return result;
}

/* The same, left in the frame. */
static inline aq_proximity out_of_meridian(const planar_foot *foot, aq_vec3 local) {
    const planar across = {local.x, local.y}, towards_x = {1, 0};
    const planar unit = planar_unit_or(across, towards_x);
    const aq_proximity result = {
        foot->distance, vec3(unit.rho * foot->point.rho, unit.z * foot->point.rho, foot->point.z),
        vec3(unit.rho * foot->normal.rho, unit.z * foot->normal.rho, foot->normal.z)};
    return result;
}

/* The nearest foot. Its normal points out of the surface and its distance is negative inside.
 * `radial` and `axial` are the semi-axes, as in aq_profile. */
static inline planar_foot aqi_circle_foot(double radius, planar query) {
    const double length = length_of(query.rho, query.z);
    const planar normal = planar_unit_or(query, (planar){0, 1});
    const planar_foot foot = {length - radius, {radius * normal.rho, radius * normal.z}, normal};
    return foot;
}
planar_foot aqi_spheroid_foot(double radial, double axial, planar query);
planar_foot aqi_paraboloid_foot(double focal_length, planar query);
planar_foot aqi_one_sheet_foot(double radial, double axial, planar query);

/* On the sheet with z > 0, wherever the query lies. */
planar_foot aqi_upper_sheet_foot(double radial, double axial, planar query);

/* On these two surfaces alone the distance can have a second local minimum in the half-plane. It
 * lies across z = 0 from the nearest foot. False where there is none. */
bool aqi_oblate_second_foot(double radial, double axial, planar query, planar_foot *foot);
bool aqi_one_sheet_second_foot(double radial, double axial, planar query, planar_foot *foot);

/* On the sheet at positive z for a `side` of 1, and on the other for −1. */
static inline planar_foot sheet_foot(double radial, double axial, double side, planar query) {
    const planar seen = {query.rho, side * query.z};
    planar_foot foot = aqi_upper_sheet_foot(radial, axial, seen);
    foot.point.z *= side;
    foot.normal.z *= side;
    return foot;
}

#endif
