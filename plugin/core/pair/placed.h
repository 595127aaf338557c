/* A shape in the frame that carries it. Most often its own pose is the identity, and finding that
 * out is quicker than composing the two. */
#ifndef AQ_PAIR_PLACED_H
#define AQ_PAIR_PLACED_H

#include "quadric/range.h"
#include "quadric/tuning.h"

#include <axiquad/shape.h>

#include <string.h>

typedef struct placed {
    const aq_shape *shape;
    const aq_pose *frame; /* may be NULL */
} placed;

/* As bits, several numbers are tested at once. A negative zero then only takes the longer way. */
static inline uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline uint64_t bits_off(aq_vec3 v, aq_vec3 from) {
    return (bits_of(v.x) ^ bits_of(from.x)) | (bits_of(v.y) ^ bits_of(from.y)) |
           (bits_of(v.z) ^ bits_of(from.z));
}

static inline bool pose_is_upright(const aq_pose *pose) {
    return bits_off(pose->z_axis, IDENTITY_POSE.z_axis) == 0;
}

/* The y axis follows from the other two. */
static inline bool pose_is_unturned(const aq_pose *pose) {
    return (bits_off(pose->x_axis, IDENTITY_POSE.x_axis) |
            bits_off(pose->z_axis, IDENTITY_POSE.z_axis)) == 0;
}

static inline aq_pose carried_pose(placed it) {
    return it.frame ? pose_to_parent(it.frame, &it.shape->pose) : it.shape->pose;
}

/* A frame far from the origin rounds what it carries more coarsely. */
static inline double carrying_error(placed it) {
    return it.frame ? DBL_EPSILON * vec3_sum_norm(it.frame->position) : 0;
}

/* Where the shape's own origin lies. It adds to `error` what finding that may have rounded. */
static inline aq_vec3 carried_origin(placed it, double *error) {
    const aq_vec3 *const origin = &it.shape->pose.position;
    if (!USUALLY(it.frame)) return *origin;
    if (USUALLY(bits_off(*origin, IDENTITY_POSE.position) == 0)) return it.frame->position;
    *error += carrying_error(it);
    return point_to_parent(it.frame, *origin);
}

static inline aq_vec3 carried_axis(placed it) {
    const aq_pose *const own = &it.shape->pose;
    if (!USUALLY(it.frame)) return own->z_axis;
    if (USUALLY(pose_is_upright(own))) return it.frame->z_axis;
    return direction_to_parent(it.frame, own->z_axis);
}

/* A pose whose axes are those of the shape in the common frame. It may lie in `room`. */
static inline const aq_pose *carried_axes(placed it, aq_pose *room) {
    if (!USUALLY(it.frame)) return &it.shape->pose;
    if (USUALLY(pose_is_unturned(&it.shape->pose))) return it.frame;
    *room = carried_pose(it);
    return room;
}

typedef double duo __attribute__((vector_size(16), aligned(8), may_alias));

static inline duo frame_sum(const aq_pose *frame) {
    _Static_assert(sizeof *frame == 6 * sizeof(duo), "a pose is twelve numbers");
    if (!USUALLY(frame)) return (duo){0, 0};
    const duo *const parts = (const duo *)frame;
    return (parts[0] + parts[1] + parts[2]) + (parts[3] + parts[4] + parts[5]);
}

/* Either may be NULL. It adds two numbers at a time, and a sum that overflows also gives false. */
static inline bool frames_are_finite(const aq_pose *first, const aq_pose *second) {
    const duo sum = frame_sum(first) + frame_sum(second);
    return fabs(sum[0] + sum[1]) < INFINITY;
}

#endif
