/* The pairs whose closed form takes a few dozen operations: a ball against a ball, a capsule, a box
 * or a cylinder, and two capsules. Each shape is a core rounded by a radius. Only cores that are
 * plainly apart are answered here; for all else these return false and write nothing. */
#ifndef AQ_PAIR_CLOSED_H
#define AQ_PAIR_CLOSED_H

#include "pair/placed.h"
#include "shape/nearest_plain.h"
#include "shape/profile.h"

#include <axiquad/pair.h>

/* The nearest points of two cores. */
typedef struct core_gap {
    aq_vec3 on_first, on_second;
    aq_vec3 between; /* their difference, without the rounding of either */
    double first_radius, second_radius;
    double error; /* what rounding can hide, besides that in proportion to the length */
} core_gap;

#define CLOSED_ROUNDING (16 * DBL_EPSILON)

static inline bool square_is_ordinary(double square) {
    return USUALLY(square > 1e-200 && square < AQ_MAX_LENGTH * AQ_MAX_LENGTH);
}

/* The unit vector along `v`, or against it. The division need not wait for the root. */
static inline aq_vec3 signed_unit(aq_vec3 v, double square, double length, bool against) {
    return vec3_scale(vec3_scale(v, (against ? -1 : 1) / square), length);
}

/* With `swapped`, the second core is A. The normal leads from A either way. */
static inline void publish_along(const core_gap *gap, double length, aq_vec3 normal, bool swapped,
                                 aq_pair_result *result) {
    const double radii = gap->first_radius + gap->second_radius;
    result->distance = length - radii;
    result->lower_bound = (1 - CLOSED_ROUNDING) * length - (radii + gap->error);
    result->point_a = swapped ? vec3_along(gap->on_second, gap->second_radius, normal)
                              : vec3_along(gap->on_first, gap->first_radius, normal);
    result->point_b = swapped ? vec3_along(gap->on_first, -gap->first_radius, normal)
                              : vec3_along(gap->on_second, -gap->second_radius, normal);
    result->normal = normal;
    result->flags = 0;
    result->steps = 1;
    memset(result->reserved, 0, sizeof result->reserved);
}

/* `square` is that of the length of `between`. */
static inline bool publish_cores(const core_gap *gap, double square, bool swapped,
                                 aq_pair_result *result) {
    if (!square_is_ordinary(square)) return false;
    const double length = sqrt(square);
    publish_along(gap, length, signed_unit(gap->between, square, length, swapped), swapped, result);
    return true;
}

/* From the origin of the first shape to that of the second. */
static inline core_gap gap_of_origins(placed first, placed second) {
    core_gap gap = {.error = CLOSED_ROUNDING * (first.shape->reach + second.shape->reach)};
    gap.on_first = carried_origin(first, &gap.error);
    gap.on_second = carried_origin(second, &gap.error);
    gap.between = vec3_sub(gap.on_second, gap.on_first);
    return gap;
}

static inline bool two_balls(placed a, placed b, aq_pair_result *result) {
    if (!USUALLY(shape_is_ball(a.shape) && shape_is_ball(b.shape))) return false;
    core_gap gap = gap_of_origins(a, b);
    gap.first_radius = a.shape->profile.radial;
    gap.second_radius = b.shape->profile.radial;
    return publish_cores(&gap, vec3_length_squared(gap.between), false, result);
}

/* `between` leads from the first core's nearest point to the ball's centre. */
static inline void end_at_ball(core_gap *gap, aq_vec3 between, placed ball) {
    gap->between = between;
    gap->on_first = vec3_sub(gap->on_second, between);
    gap->second_radius = ball.shape->profile.radial;
}

static inline bool box_and_ball(placed box, placed ball, bool swapped, aq_pair_result *result) {
    if (!USUALLY(shape_is_ball(ball.shape))) return false;
    aq_pose room;
    const aq_pose *const axes = carried_axes(box, &room);
    core_gap gap = gap_of_origins(box, ball);
    const aq_vec3 local = direction_to_local(axes, gap.between);
    const aq_vec3 outside = vec3_sub(local, box_clamp(box.shape->half_size, local));
    end_at_ball(&gap, direction_to_parent(axes, outside), ball);
    return publish_cores(&gap, vec3_length_squared(outside), swapped, result);
}

/* Only a rim takes a second root. */
static inline bool cylinder_and_ball(placed cylinder, placed ball, bool swapped,
                                     aq_pair_result *result) {
    if (!USUALLY(shape_is_ball(ball.shape) && cylinder.shape->thickness <= 0)) return false;
    const aq_profile *const profile = &cylinder.shape->profile;
    aq_pose room;
    const aq_pose *const axes = carried_axes(cylinder, &room);
    core_gap gap = gap_of_origins(cylinder, ball);
    gap.error += CLOSED_ROUNDING * fabs(cylinder.shape->centre.z);
    const aq_vec3 local = direction_to_local(axes, gap.between);
    const double square = squared(local.x) + squared(local.y), radius = profile->top.radius;
    const double up = local.z - clamped(local.z, profile->bottom.z, profile->top.z);
    if (square <= squared(radius)) {
        end_at_ball(&gap, vec3_scale(axes->z_axis, up), ball);
        return publish_cores(&gap, squared(up), swapped, result);
    }
    if (!square_is_ordinary(square)) return false;
    const double rho = sqrt(square), out = rho - radius;
    const aq_vec3 radial = vec3_along(vec3_scale(axes->x_axis, local.x), local.y, axes->y_axis);
    const aq_vec3 normal = signed_unit(radial, square, rho, swapped);
    const aq_vec3 beside = vec3_scale(normal, swapped ? -out : out);
    if (up == 0) {
        end_at_ball(&gap, beside, ball);
        publish_along(&gap, out, normal, swapped, result);
        return true;
    }
    end_at_ball(&gap, vec3_along(beside, up, axes->z_axis), ball);
    return publish_cores(&gap, squared(out) + squared(up), swapped, result);
}

typedef struct segment {
    aq_vec3 axis;
    double half_length;
} segment;

static inline segment segment_of(placed capsule) {
    return (segment){carried_axis(capsule), 0.5 * capsule.shape->capsule.height};
}

static inline double on_segment(segment line, double along) {
    return clamped(along, -line.half_length, line.half_length);
}

/* How far a segment reaches along `direction` past its point at `along`. That is nothing at the
 * nearest point, unless the cores come so near that rounding hides the normal. */
static inline double overhang(segment line, double along, aq_vec3 direction) {
    const double lean = vec3_dot(direction, line.axis);
    return line.half_length * fabs(lean) - along * lean;
}

/* With `excess` the overhang along `between`. */
static inline bool publish_capsules(core_gap *gap, double excess, bool swapped,
                                    aq_pair_result *result) {
    const double square = vec3_length_squared(gap->between), allowed = 3 * gap->error;
    gap->error += allowed;
    return USUALLY(squared(excess) <= squared(allowed) * square) &&
           publish_cores(gap, square, swapped, result);
}

static inline bool capsule_and_ball(placed capsule, placed ball, bool swapped,
                                    aq_pair_result *result) {
    if (!USUALLY(shape_is_ball(ball.shape))) return false;
    const segment line = segment_of(capsule);
    core_gap gap = gap_of_origins(capsule, ball);
    const double along = on_segment(line, vec3_dot(gap.between, line.axis));
    end_at_ball(&gap, vec3_along(gap.between, -along, line.axis), ball);
    gap.first_radius = capsule.shape->capsule.radius;
    return publish_capsules(&gap, overhang(line, along, gap.between), swapped, result);
}

/* Where along the first the two lines are nearest. Cross products keep that right when they are
 * nearly parallel; then any place will do, and the middle of the overlap is the steadiest. */
static inline double nearest_along(segment first, segment second, aq_vec3 offset) {
    const aq_vec3 across = vec3_cross(first.axis, second.axis);
    const double square = vec3_length_squared(across);
    if (USUALLY(square > 1e-30)) return vec3_dot(vec3_cross(offset, second.axis), across) / square;
    const double middle = vec3_dot(offset, first.axis);
    return 0.5 * (greater(middle - second.half_length, -first.half_length) +
                  lesser(middle + second.half_length, first.half_length));
}

static inline bool two_capsules(placed a, placed b, aq_pair_result *result) {
    const segment first = segment_of(a), second = segment_of(b);
    core_gap gap = gap_of_origins(a, b);
    const aq_vec3 offset = gap.between;
    const double cosine = vec3_dot(first.axis, second.axis);
    const double guess = on_segment(first, nearest_along(first, second, offset));
    const double along_b = on_segment(second, guess * cosine - vec3_dot(offset, second.axis));
    const double along_a = on_segment(first, along_b * cosine + vec3_dot(offset, first.axis));
    gap.between = vec3_along(vec3_along(offset, along_b, second.axis), -along_a, first.axis);
    gap.on_second = vec3_along(gap.on_second, along_b, second.axis);
    gap.on_first = vec3_sub(gap.on_second, gap.between);
    gap.first_radius = a.shape->capsule.radius;
    gap.second_radius = b.shape->capsule.radius;
    const double excess =
        overhang(first, along_a, gap.between) + overhang(second, -along_b, gap.between);
    return publish_capsules(&gap, excess, false, result);
}

#endif
