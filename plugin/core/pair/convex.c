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

static outcome solve_revolved(const convex_pair *pair, overlap_need need, warm_start *start,
                              separation *gap) {
    const outcome ended = aqi_newton(pair, 1, start, gap);
    if (ended == OUTCOME_LOCAL && aqi_depth_is_least(pair, start, gap)) return OUTCOME_PROVEN;
    /* A local answer may face the far side of a thin body, so it does not even show an overlap. */
    if (ended != OUTCOME_STUCK && (ended != OUTCOME_LOCAL || need == NEED_DEPTH)) return ended;
    /* GJK is slow but sure. Where they are apart it also gives Newton a start that cannot fail. */
    simplex hull = {.corners = {difference_support(pair, gap->normal, NULL)}, .count = 1};
    const outcome checked = aqi_gjk(pair, &hull, gap);
    *start = (warm_start){.normal = gap->normal};
    if (checked == OUTCOME_BEYOND || (checked == OUTCOME_OVERLAP && need != NEED_DEPTH))
        return checked;
    separation polished = *gap;
    const outcome again = aqi_newton(pair, 0.1, start, &polished);
    gap->steps = polished.steps;
    if (again > OUTCOME_BEYOND && checked == OUTCOME_PROVEN) return checked;
    *gap = polished;
    return again == OUTCOME_LOCAL && aqi_depth_is_least(pair, start, gap) ? OUTCOME_PROVEN : again;
}

/* Along a smooth motion the normal goes on turning as it did. */
static aq_vec3 first_normal(const convex_pair *pair, const warm_start *start, bool warm) {
    if (!warm) {
        const aq_vec3 centres =
            vec3_add(pair->a.centre, point_to_parent(&pair->mirror, pair->b.centre));
        return vec3_unit_or(vec3_negate(centres), vec3(0, 0, 1));
    }
    const aq_vec3 drift = vec3(start->drift[0], start->drift[1], start->drift[2]);
    return vec3_unit(vec3_length_squared(drift) < 0.01 ? vec3_add(start->normal, drift)
                                                       : start->normal);
}

static separation ordered_distance(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b,
                                   const pair_limits *limits, overlap_need need,
                                   warm_start *start) {
    convex_pair pair;
    body_of_shape(a, &pair.a);
    body_of_shape(b, &pair.b);
    pair.limits = *limits;
    pair.limits.max_distance += pair.a.margin + pair.b.margin;
    convex_pair_place(&pair, pose_b);
    const aq_vec3 last_normal = start->normal;
    const bool warm = fabs(vec3_length_squared(last_normal) - 1) < 1e-6;
    start->normal = first_normal(&pair, start, warm);
    separation gap = {.lower_bound = -INFINITY, .normal = start->normal};

    const outcome ended = body_is_revolved(&pair.a) ? solve_revolved(&pair, need, start, &gap)
                                                    : solve_by_supports(&pair, need, start, &gap);
    if (ended == OUTCOME_BEYOND) {
        gap.flags = AQ_PAIR_BEYOND;
    } else if (need != NEED_DEPTH && ended == OUTCOME_OVERLAP) {
        gap.distance = gap.lower_bound;
        gap.flags = AQ_PAIR_ESTIMATE;
    } else if (ended != OUTCOME_PROVEN) {
        aqi_search_normals(&pair, ended, start, &gap);
    }

    const aq_vec3 drift = warm ? vec3_sub(gap.normal, last_normal) : vec3(0, 0, 0);
    start->normal = gap.normal;
    start->drift[0] = (float)drift.x;
    start->drift[1] = (float)drift.y;
    start->drift[2] = (float)drift.z;
    separation_round(&gap, pair.a.margin, pair.b.margin);
    return gap;
}

separation aqi_hull_distance(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b,
                             const pair_limits *limits, overlap_need need, warm_start *start) {
    if (axis_rank(a) >= axis_rank(b)) return ordered_distance(a, b, pose_b, limits, need, start);
    const aq_pose pose_a = aq_pose_inverse(pose_b);
    separation gap = ordered_distance(b, a, &pose_a, limits, need, start);
    separation_swap(&gap, pose_b);
    return gap;
}
