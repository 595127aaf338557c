/* Spheres and capsules against each other, in closed form and in any common frame. */
#ifndef AQ_PAIR_ROUND_H
#define AQ_PAIR_ROUND_H

#include "pair/separation.h"

/* The points within `radius` of a segment. */
typedef struct rod {
    aq_vec3 centre, axis;
    double half_length, radius;
} rod;

/* Where along the first the two lines are nearest. Cross products keep that right when they are
 * nearly parallel; then any place will do, and the middle of the overlap is the steadiest. */
static inline double nearest_along(const rod *first, const rod *second, aq_vec3 offset) {
    const aq_vec3 across = vec3_cross(first->axis, second->axis);
    const double square = vec3_length_squared(across);
    if (square > 1e-30) return vec3_dot(vec3_cross(offset, second->axis), across) / square;
    const double middle = vec3_dot(offset, first->axis);
    return 0.5 * (greater(middle - second->half_length, -first->half_length) +
                  lesser(middle + second->half_length, first->half_length));
}

/* False where the segments come so near that rounding hides the normal. */
static inline bool rods_distance(const rod *a, const rod *b, double tolerance, separation *gap) {
    const aq_vec3 offset = vec3_sub(b->centre, a->centre);
    const double length_a = a->half_length, length_b = b->half_length;
    aq_vec3 between = offset, on_a = a->centre;
    if (length_a + length_b > 0) {
        const double cosine = vec3_dot(a->axis, b->axis);
        double along_a = 0;
        if (length_a > 0 && length_b > 0)
            along_a = clamped(nearest_along(a, b, offset), -length_a, length_a);
        const double along_b = length_b > 0 ? clamped(along_a * cosine - vec3_dot(offset, b->axis),
                                                      -length_b, length_b)
                                            : 0;
        along_a = clamped(along_b * cosine + vec3_dot(offset, a->axis), -length_a, length_a);
        between = vec3_along(vec3_along(offset, along_b, b->axis), -along_a, a->axis);
        on_a = vec3_along(on_a, along_a, a->axis);
    }
    const double square = vec3_length_squared(between), distance = sqrt(square);
    const aq_vec3 normal = vec3_scale(between, distance * (1 / square));
    double bound = distance;
    if (length_a + length_b > 0)
        bound = vec3_dot(normal, offset) - length_a * fabs(vec3_dot(normal, a->axis)) -
                length_b * fabs(vec3_dot(normal, b->axis));
    *gap = (separation){distance, bound, normal, on_a, 0, 1};
    separation_round(gap, a->radius, b->radius);
    return square > 1e-200 && distance - bound <= tolerance;
}

#endif
