/* The distance between convex bodies that are apart, from support points alone. It ends exactly on
 * polytopes, and converges linearly on anything else. */
#include "pair/convex.h"

enum { GJK_STEPS = 200, GJK_STALLS = 4 };

outcome aqi_gjk(const convex_pair *pair, simplex *hull, separation *gap) {
    const double tolerance = pair->limits.tolerance;
    double shortest = INFINITY;
    for (int step = 0, stalls = 0; step < GJK_STEPS && stalls < GJK_STALLS; step++) {
        const aq_vec3 nearest = aqi_simplex_reduce(hull);
        const double length = vec3_length(nearest);
        if (hull->count == 4 || length <= pair->limits.rounding) return OUTCOME_OVERLAP;
        stalls += !(length < shortest);
        shortest = lesser(length, shortest);

        const aq_vec3 away = vec3_negate(nearest);
        const corner next = difference_support(pair, away, &hull->corners[hull->count - 1]);
        const double inverse = 1 / length, bound = vec3_dot(nearest, next.point) * inverse;
        const bool proven = length - bound <= 0.25 * tolerance;
        gap->steps++;
        if (bound > gap->lower_bound || proven) {
            gap->lower_bound = bound;
            gap->normal = vec3_scale(away, inverse);
        }
        if (proven || bound > pair->limits.max_distance) {
            gap->distance = greater(length, bound);
            gap->point_a = simplex_point_on_a(hull);
            return proven ? OUTCOME_PROVEN : OUTCOME_BEYOND;
        }
        hull->corners[hull->count++] = next;
    }
    aqi_simplex_reduce(hull);
    return shortest <= 0.25 * tolerance ? OUTCOME_OVERLAP : OUTCOME_STUCK;
}
