/* Chooses the solvers for a convex pair, from the quickest to the surest. */
#include "pair/convex.h"

static bool recall_simplex(const convex_pair *pair, const warm_start *start, simplex *hull) {
    if (start->count < 1 || start->count > 3) return false;
    hull->count = (int)start->count;
    for (int i = 0; i < hull->count; i++) {
        vertex on_a = {.id = start->id_a[i]}, on_b = {.id = start->id_b[i]};
        if (!body_vertex(&pair->a, on_a.id, &on_a.point) ||
            !body_vertex(&pair->b, on_b.id, &on_b.point))
            return false;
        on_b.point = point_to_parent(&pair->mirror, on_b.point);
        hull->corners[i] = corner_of(on_a, on_b);
    }
    return true;
}

static void remember_simplex(const simplex *hull, warm_start *start) {
    start->count = hull->count < 4 ? (uint32_t)hull->count : 0;
    for (uint32_t i = 0; i < start->count; i++) {
        start->id_a[i] = hull->corners[i].id_a;
        start->id_b[i] = hull->corners[i].id_b;
        start->weight[i] = (float)hull->weights[i];
    }
}

static outcome solve_by_supports(const convex_pair *pair, overlap_need need, warm_start *start,
                                 separation *gap) {
    simplex hull;
    if (!recall_simplex(pair, start, &hull)) {
        hull.corners[0] = difference_support(pair, start->normal, NULL);
        hull.count = 1;
    }
    outcome ended = aqi_gjk(pair, &hull, gap);
    if (ended == OUTCOME_OVERLAP && need == NEED_DEPTH) ended = aqi_epa(pair, &hull, gap);
    remember_simplex(&hull, start);
    return ended;
}

static void choose_first_normal(const convex_pair *pair, warm_start *start) {
    if (fabs(vec3_length_squared(start->normal) - 1) < 1e-6) return;
    const aq_vec3 centres =
        vec3_add(pair->a.centre, point_to_parent(&pair->mirror, pair->b.centre));
    *start = (warm_start){.normal = vec3_unit_or(vec3_negate(centres), vec3(0, 0, 1))};
}

static separation ordered_distance(const body *a, const body *b, const aq_pose *pose_b,
                                   const pair_limits *limits, overlap_need need,
                                   warm_start *start) {
    convex_pair pair = {.a = *a, .b = *b, .limits = *limits};
    pair.limits.max_distance += a->margin + b->margin;
    convex_pair_place(&pair, pose_b);
    choose_first_normal(&pair, start);
    separation gap = {.lower_bound = -INFINITY, .normal = start->normal};
    if (solve_by_supports(&pair, need, start, &gap) >= OUTCOME_OVERLAP) {
        const corner found = difference_support(&pair, gap.normal, NULL);
        gap.distance = gap.lower_bound = -vec3_dot(gap.normal, found.point);
        gap.point_a = found.on_a;
        gap.flags = AQ_PAIR_CAPPED;
    }
    start->normal = gap.normal;
    separation_round(&gap, a->margin, b->margin);
    return gap;
}

separation aqi_convex_distance(const body *a, const body *b, const aq_pose *pose_b,
                               const pair_limits *limits, overlap_need need, warm_start *start) {
    return ordered_distance(a, b, pose_b, limits, need, start);
}
