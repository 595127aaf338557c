/* The depth of an overlap past a middle surface, as an estimate. B is moved out along a few likely
 * directions until the exact query finds it free, and is then drawn back along that query's normal.
 * So the depth is that of a real way out, and carries on from the exact distance. */
#include "pair/concave.h"
#include "pair/surface_search.h"

enum { MAX_WAYS = 14, MAX_TRIES = 60, RETURNS = 8 };

typedef struct way {
    aq_vec3 direction;
    double length, blocked; /* the next to try, and the longest that has failed */
} way;

typedef struct escape {
    const core *a, *b;
    const aq_pose *pose_b;
    pair_limits limits;
    way ways[MAX_WAYS];
    int count;
    uint32_t steps;
} escape;

static void add_way(escape *plan, aq_vec3 direction, double depth) {
    const double length = 1.02 * fabs(depth) + 8 * plan->limits.tolerance;
    for (int i = 0; i < plan->count; i++) {
        const way *const known = &plan->ways[i];
        if (vec3_dot(known->direction, direction) > 0.999 && known->length <= length) return;
    }
    plan->ways[plan->count++] = (way){direction, length, 0};
}

static separation solid_depth(escape *plan, const aq_shape *a, const aq_shape *b) {
    body body_a, body_b;
    body_of_shape(a, &body_a);
    body_of_shape(b, &body_b);
    warm_start cold = {.count = 0};
    pair_limits rough = plan->limits;
    rough.tolerance *= 1e5;
    const separation gap =
        aqi_convex_distance(&body_a, &body_b, plan->pose_b, &rough, NEED_DEPTH, &cold);
    plan->steps += gap.steps;
    return gap;
}

/* At the point of one side that lies deepest in the other's hull: that hull's normal, and the
 * side's own both ways. */
static void add_side_ways(escape *plan, bool of_b) {
    const aq_shape hull = aqi_core_hull(of_b ? plan->a : plan->b);
    const aq_shape *const side = of_b ? &plan->b->shape : &plan->a->shape;
    const aq_pose pose_a = aq_pose_inverse(plan->pose_b);
    const surface sheet = {side, of_b ? plan->pose_b : &pose_a, PART_SIDE};
    partner other = {.shape = &hull, .limits = plan->limits};
    const surface_result found = aqi_search_surface(&sheet, &other, (surface_goal){INFINITY, true});
    plan->steps += found.steps;

    const sample *const at = &found.best;
    const planar flat =
        rim_normal(side->type, &side->profile, (aq_rim){at->section.rho, at->section.z});
    aq_vec3 across = vec3(flat.rho * at->heading.rho, flat.rho * at->heading.z, flat.z);
    aq_vec3 out = at->near.normal;
    if (of_b)
        across = direction_to_parent(plan->pose_b, across);
    else
        out = vec3_negate(direction_to_parent(plan->pose_b, out));
    if (vec3_dot(across, out) < 0) across = vec3_negate(across);
    add_way(plan, out, at->near.distance);
    add_way(plan, across, at->near.distance);
    add_way(plan, vec3_negate(across), at->near.distance);
}

static void add_cap_ways(escape *plan, bool of_b) {
    const aq_shape hull = aqi_core_hull(of_b ? plan->a : plan->b);
    for (aq_caps which = AQ_CAPS_BOTTOM; which <= AQ_CAPS_TOP; which++) {
        aq_shape disc;
        if (!aqi_core_cap(of_b ? plan->b : plan->a, which, &disc)) continue;
        const separation gap = solid_depth(plan, of_b ? &hull : &disc, of_b ? &disc : &hull);
        if (gap.distance <= plan->limits.tolerance) add_way(plan, gap.normal, gap.distance);
    }
}

/* What the query finds with B moved, taken back along its normal to where B really is. */
static bool try_moved(escape *plan, aq_vec3 move, separation *gap) {
    aq_pose moved = *plan->pose_b;
    moved.position = vec3_add(moved.position, move);
    pair_limits limits = plan->limits;
    limits.tolerance = greater(1e-3 * vec3_length(move), limits.tolerance);
    warm_start cold = {.count = 0};
    const meeting met = aqi_cores_meet(plan->a, plan->b, &moved, &limits, &cold);
    plan->steps += met.best.steps;
    if (met.touches) return false;
    *gap = met.best;
    gap->distance -= vec3_dot(gap->normal, move);
    return true;
}

/* From a free place. What is nearest there may not be what blocked the way, as across a bore. */
static separation draw_back(escape *plan, way out, separation gap) {
    for (int i = 0; i < RETURNS && !(gap.distance <= 0); i++) {
        const double length = 0.3 * out.length + 0.7 * out.blocked;
        if (try_moved(plan, vec3_scale(out.direction, length), &gap))
            out.length = length;
        else
            out.blocked = length;
    }
    if (gap.distance > 0) {
        gap.normal = out.direction;
        gap.distance = -out.blocked;
        return gap;
    }
    for (int i = 0; i < RETURNS / 2 && vec3_dot(gap.normal, out.direction) < 0.9999; i++) {
        out.direction = gap.normal;
        separation next;
        const double length = 8 * plan->limits.tolerance - 1.05 * gap.distance;
        if (!try_moved(plan, vec3_scale(gap.normal, length), &next) || next.distance > 0 ||
            next.distance < 1.05 * gap.distance)
            break;
        gap = next;
    }
    return gap;
}

static way *shortest_way(escape *plan, double limit) {
    way *shortest = NULL;
    for (int i = 0; i < plan->count; i++) {
        way *const next = &plan->ways[i];
        if (next->blocked < limit && next->length < 2.5 * limit &&
            (!shortest || next->length < shortest->length))
            shortest = next;
    }
    return shortest;
}

separation aqi_cores_escape(const core *a, const core *b, const aq_pose *pose_b,
                            const meeting *touch) {
    escape plan = {.a = a, .b = b, .pose_b = pose_b, .limits = touch->limits};
    plan.limits.max_distance = INFINITY;
    for (int of_b = 0; of_b <= b->hollow; of_b++) {
        add_side_ways(&plan, of_b);
        add_cap_ways(&plan, of_b);
    }
    const planar_foot near =
        aqi_side_nearest(a->shape.type, &a->shape.profile, into_meridian(touch->best.point_a)).foot;
    const aq_vec3 normal = out_of_meridian(&near, touch->best.point_a).normal;
    add_way(&plan, vec3_negate(normal), near.distance);
    add_way(&plan, normal, near.distance);

    const aq_shape hull_a = aqi_core_hull(a), hull_b = aqi_core_hull(b);
    separation best = solid_depth(&plan, &hull_a, &hull_b); /* parting the hulls always works */
    const double stride = 1e-3 * lesser(a->shape.reach, b->shape.reach);
    for (int i = 0; i < MAX_TRIES; i++) {
        way *const next = shortest_way(&plan, -0.95 * best.distance);
        if (!next) break;
        next->length = lesser(next->length, -best.distance);
        separation gap;
        if (try_moved(&plan, vec3_scale(next->direction, next->length), &gap)) {
            gap = draw_back(&plan, *next, gap);
            if (gap.distance > best.distance) best = gap;
            break;
        }
        next->blocked = next->length;
        next->length = greater(2 * next->length, stride);
    }
    best.distance = best.lower_bound = lesser(best.distance, 0);
    best.flags = 0;
    best.steps = touch->best.steps + plan.steps;
    return best;
}
