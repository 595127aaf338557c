/* The nearest point of a box, a capsule or a triangle, in its own frame. */
#ifndef AQ_SHAPE_NEAREST_PLAIN_H
#define AQ_SHAPE_NEAREST_PLAIN_H

#include "vec3.h"

#include <axiquad/shape.h>

/* `fallback` is the normal where the two points coincide. */
static inline aq_proximity towards(aq_vec3 nearest, aq_vec3 query, aq_vec3 fallback) {
    const aq_vec3 offset = vec3_sub(query, nearest), normal = vec3_unit_or(offset, fallback);
    const double square = vec3_length_squared(offset);
    return (aq_proximity){square > 1e-280 && square < 1e280 ? sqrt(square)
                                                            : vec3_dot(offset, normal),
                          nearest, normal};
}

static inline aq_vec3 box_clamp(aq_vec3 half, aq_vec3 query) {
    return vec3(clamped(query.x, -half.x, half.x), clamped(query.y, -half.y, half.y),
                clamped(query.z, -half.z, half.z));
}

static inline aq_proximity box_nearest(aq_vec3 half, aq_vec3 query) {
    const aq_vec3 out =
        vec3(fabs(query.x) - half.x, fabs(query.y) - half.y, fabs(query.z) - half.z);
    const double most = greater(out.x, greater(out.y, out.z));
    aq_vec3 point = box_clamp(half, query);
    aq_vec3 normal = vec3(0, 0, 0);
    if (most > 0) return towards(point, query, normal);
    if (most == out.z) {
        normal.z = query.z < 0 ? -1 : 1;
        point.z = normal.z * half.z;
    } else if (most == out.y) {
        normal.y = query.y < 0 ? -1 : 1;
        point.y = normal.y * half.y;
    } else {
        normal.x = query.x < 0 ? -1 : 1;
        point.x = normal.x * half.x;
    }
    return (aq_proximity){most, point, normal};
}

static inline aq_proximity capsule_nearest(aq_capsule capsule, aq_vec3 query) {
    const double half = 0.5 * capsule.height;
    const aq_proximity core =
        towards(vec3(0, 0, clamped(query.z, -half, half)), query, vec3(1, 0, 0));
    return (aq_proximity){core.distance - capsule.radius,
                          vec3_along(core.point, capsule.radius, core.normal), core.normal};
}

static inline aq_vec3 nearest_on_segment(aq_vec3 start, aq_vec3 end, aq_vec3 query) {
    const aq_vec3 edge = vec3_sub(end, start), direction = vec3_unit_or(edge, vec3(1, 0, 0));
    const double along = vec3_dot(vec3_sub(query, start), direction);
    if (along >= vec3_dot(edge, direction)) return end;
    return vec3_along(start, greater(along, 0), direction);
}

/* Built on the longest edge and square to it, so that it suits a sliver or a segment too. */
static inline aq_vec3 triangle_normal(const aq_vec3 corners[3]) {
    int base = 0;
    double longest = 0;
    for (int i = 0; i < 3; i++) {
        const double length = vec3_max_norm(vec3_sub(corners[(i + 1) % 3], corners[i]));
        if (length > longest) {
            longest = length;
            base = i;
        }
    }
    const aq_vec3 edge = vec3_sub(corners[(base + 1) % 3], corners[base]);
    const aq_vec3 apex = vec3_sub(corners[(base + 2) % 3], corners[base]);
    aq_vec3 first, second;
    vec3_basis(vec3_unit_or(edge, vec3(1, 0, 0)), &first, &second);
    const aq_vec3 normal =
        vec3_along(vec3_scale(second, vec3_dot(apex, first)), -vec3_dot(apex, second), first);
    return vec3_unit_or(normal, first);
}

static inline aq_proximity triangle_nearest(const aq_vec3 corners[3], aq_vec3 query) {
    const aq_vec3 normal = triangle_normal(corners);
    aq_proximity best = {INFINITY, corners[0], normal};
    bool over_face = true;
    for (int i = 0; i < 3; i++) {
        const aq_vec3 start = corners[i], end = corners[(i + 1) % 3];
        const aq_vec3 point = nearest_on_segment(start, end, query);
        const aq_proximity edge = towards(point, query, normal);
        if (edge.distance < best.distance) best = edge;
        const aq_vec3 offset = vec3_sub(query, start), side = vec3_sub(end, start);
        over_face &= vec3_dot(vec3_cross(normal, side), offset) > 0;
        /* Past the tip of a sliver, rounding alone can put the query within all three edges. */
        over_face &= vec3_dot(side, offset) > 0 ||
                     vec3_dot(vec3_sub(corners[(i + 2) % 3], start), offset) > 0;
    }
    if (!over_face) return best;
    const double height = vec3_dot(vec3_sub(query, corners[0]), normal);
    return (aq_proximity){fabs(height), vec3_along(query, -height, normal),
                          height < 0 ? vec3_negate(normal) : normal};
}

#endif
