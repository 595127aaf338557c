/* The depth of an overlap past a middle surface, as an estimate. B is moved out along a few likely
 * directions until the exact query finds it free, and that answer is drawn back along its normal.
 * So the depth carries on from the exact distance. A wedged body has no short way out, and for it
 * the outer shape is widened instead. */
#include "pair/free_place.h"
#include "pair/surface_search.h"
#include "shape/nearest.h"

enum { MAX_WAYS = 20, MAX_TRIES = 80, RETURNS = 8, HALVINGS = 3 };

typedef struct way {
    aq_vec3 direction;
    double length, blocked; /* the next to try, and the longest that has failed */
} way;

typedef struct escape {
    overlap pair;
    way ways[MAX_WAYS];
    int count;
    double buried; /* the least of how deep each side lies in the other's hull, roughly */
    double least;  /* no way out is shorter, as a point or a cap lies this deep in a convex B */
} escape;

static void add_way(escape *plan, aq_vec3 direction, double depth) {
    const double length = 1.02 * fabs(depth) + 8 * plan->pair.limits.tolerance;
    for (int i = 0; i < plan->count; i++) {
        const way *const known = &plan->ways[i];
        if (vec3_dot(known->direction, direction) > 0.999 && known->length <= length) return;
    }
    plan->ways[plan->count++] = (way){direction, length, 0};
}

static separation part_hulls(escape *plan, const aq_shape *a, const aq_shape *b,
                             overlap_need need) {
    warm_start cold = {.count = 0};
    const separation gap =
        aqi_hull_distance(a, b, plan->pair.pose_b, &plan->pair.limits, need, &cold);
    plan->pair.steps += gap.steps;
    return gap;
}

/* At the point of one side that lies deepest in the other's hull: that hull's normal, and the
 * side's own both ways. */
static void add_side_ways(escape *plan, bool of_b) {
    const aq_shape hull = aqi_core_hull(of_b ? plan->pair.a : plan->pair.b);
    const aq_shape *const side = of_b ? &plan->pair.b->shape : &plan->pair.a->shape;
    const aq_pose pose_a = aq_pose_inverse(plan->pair.pose_b);
    const surface sheet = {side, of_b ? plan->pair.pose_b : &pose_a, PART_SIDE};
    partner other = {.shape = &hull, .need = NEED_DEPTH, .limits = plan->pair.limits};
    const surface_result found = aqi_search_surface(&sheet, &other, INFINITY);
    plan->pair.steps += found.steps;

    const sample *const at = &found.best;
    aq_vec3 across = surface_normal(&sheet, at), out = at->near.normal;
    if (!of_b) {
        across = direction_to_parent(plan->pair.pose_b, across);
        out = vec3_negate(direction_to_parent(plan->pair.pose_b, out));
    }
    if (vec3_dot(across, out) < 0) across = vec3_negate(across);
    plan->buried = lesser(fabs(at->near.distance), plan->buried);
    if (!plan->pair.b->hollow) plan->least = greater(-at->near.distance, plan->least);
    add_way(plan, out, at->near.distance);
    add_way(plan, across, at->near.distance);
    add_way(plan, vec3_negate(across), at->near.distance);
}

static void add_cap_ways(escape *plan, bool of_b) {
    const aq_shape hull = aqi_core_hull(of_b ? plan->pair.a : plan->pair.b);
    for (aq_caps which = AQ_CAPS_BOTTOM; which <= AQ_CAPS_TOP; which++) {
        aq_shape disc;
        if (!aqi_core_cap(of_b ? plan->pair.b : plan->pair.a, which, &disc)) continue;
        const separation gap =
            part_hulls(plan, of_b ? &hull : &disc, of_b ? &disc : &hull, NEED_DEPTH);
        plan->pair.caps[plan->pair.cap_count++] = gap;
        if (gap.distance > plan->pair.limits.tolerance) continue;
        add_way(plan, gap.normal, gap.distance);
        if (!plan->pair.b->hollow) plan->least = greater(-gap.distance, plan->least);
    }
}

static bool is_too_shallow(const escape *plan, const separation *gap) {
    return plan->least > 8 * plan->pair.limits.tolerance && gap->distance > -0.5 * plan->least;
}

/* What is nearest at a free place may not be what blocked the way, as across a bore. */
static bool is_astray(const escape *plan, const separation *gap, way out) {
    return (gap->distance >= 0 && vec3_dot(gap->normal, out.direction) < 0.5) ||
           is_too_shallow(plan, gap);
}

/* Where the way slants to the normal, the wall's curve skews an answer taken from too far. */
static separation close_in(escape *plan, way out, separation gap) {
    for (int i = 0; i < HALVINGS && vec3_dot(gap.normal, out.direction) < 0.99; i++) {
        const double middle = 0.5 * (out.blocked + out.length);
        separation found;
        if (aqi_try_moved(&plan->pair, vec3_scale(out.direction, middle), &found)) {
            out.length = middle;
            if (found.distance < gap.distance) gap = found;
        } else {
            out.blocked = middle;
        }
    }
    return gap;
}

/* From a free place. An answer that is astray sends it back the way it came. */
static separation draw_back(escape *plan, way out, separation gap) {
    const double spare = 8 * plan->pair.limits.tolerance;
    double boldness = 0.01; /* the least share of the last move that the next may be */
    for (int i = 0; i < RETURNS; i++) {
        const double agreement = vec3_dot(gap.normal, out.direction), depth = -gap.distance;
        const bool astray = is_astray(plan, &gap, out);
        if (agreement > 0.9999 && out.length <= 1.2 * greater(depth, 0) + 2 * spare) break;
        const way next =
            astray ? (way){out.direction, 0.3 * out.length + 0.7 * out.blocked, out.blocked}
                   : (way){gap.normal, greater(1.05 * depth, boldness * out.length) + spare, 0};
        separation found;
        if (aqi_try_moved(&plan->pair, vec3_scale(next.direction, next.length), &found)) {
            if (!astray && (-found.distance > out.length || is_astray(plan, &found, next))) break;
            out = next;
            gap = found;
        } else if (astray) {
            out.blocked = next.length;
        } else {
            if (boldness > 0.2 || 1.05 * depth > 0.4 * out.length) break;
            boldness = 0.4;
        }
    }
    if (is_astray(plan, &gap, out)) {
        gap.normal = out.direction;
        gap.distance = out.blocked > 0 ? -out.blocked : -out.length;
    }
    return close_in(plan, out, gap);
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

/* Doubles the shortest way as it fails, up to `limit`. Once one is free, each of the others has a
 * last try at a little less than its depth. */
static bool find_way(escape *plan, double limit, separation *best) {
    const double stride = 1e-3 * lesser(plan->pair.a->shape.reach, plan->pair.b->shape.reach);
    bool found = false;
    for (int i = 0; i < MAX_TRIES; i++) {
        way *const next = shortest_way(plan, 0.95 * limit);
        if (!next) break;
        next->length = found ? limit : lesser(next->length, limit);
        separation gap;
        if (aqi_try_moved(&plan->pair, vec3_scale(next->direction, next->length), &gap)) {
            gap = draw_back(plan, *next, gap);
            if (!found || gap.distance > best->distance) *best = gap;
            found = true;
            limit = -0.995 * best->distance;
            next->blocked = INFINITY;
        } else {
            next->blocked = next->length;
            next->length = greater(2 * next->length, stride);
        }
    }
    return found;
}

/* Widens A about B's centre, or shrinks it about its own, for a depth far less than the best. */
static void loosen(escape *plan, aq_vec3 contact, separation *best) {
    const aq_vec3 centres[2] = {point_to_parent(plan->pair.pose_b, plan->pair.b->shape.centre),
                                plan->pair.a->shape.centre};
    const double size = lesser(plan->pair.a->shape.reach, plan->pair.b->shape.reach);
    double length = 1.1 * plan->buried + 8 * plan->pair.limits.tolerance;
    for (int i = 0; i < RETURNS + RETURNS && 3 * length < -best->distance; i++) {
        for (int shrinks = 0; shrinks <= plan->pair.b->hollow; shrinks++) {
            const planar lever = into_meridian(vec3_sub(contact, centres[shrinks]));
            const double share = length / greater(lever.rho, lesser(fabs(lever.z), 0.1 * size));
            separation gap;
            if (!(share < 0.5) || !aqi_try_scaled(&plan->pair, centres[shrinks],
                                                  shrinks ? 1 - share : 1 + share, &gap))
                continue;
            if (3 * gap.distance > best->distance && gap.distance < 0.01 * length &&
                !is_too_shallow(plan, &gap))
                *best = gap;
            return;
        }
        length = greater(3 * length, 1e-4 * size);
    }
}

static void add_ways(escape *plan, aq_vec3 contact) {
    const aq_shape *const side = &plan->pair.a->shape;
    for (int of_b = 0; of_b <= plan->pair.b->hollow; of_b++) {
        add_side_ways(plan, of_b);
        add_cap_ways(plan, of_b);
    }
    const planar_foot near =
        aqi_side_nearest(side->type, &side->profile, into_meridian(contact)).foot;
    const aq_vec3 normal = out_of_meridian(&near, contact).normal;
    for (int sign = -1; sign <= 1; sign += 2) {
        add_way(plan, vec3_scale(normal, sign), near.distance);
        /* From a ring of contact each normal digs in at the far side, and only the axis leads out.
         */
        add_way(plan, vec3(0, 0, sign), 4 * plan->buried);
        if (shape_has_profile(&plan->pair.b->shape))
            add_way(plan, vec3_scale(plan->pair.pose_b->z_axis, sign), 4 * plan->buried);
    }
}

separation aqi_cores_escape(const core *a, const core *b, const aq_pose *pose_b,
                            const meeting *touch) {
    escape plan = {.pair = {.a = a, .b = b, .pose_b = pose_b, .limits = touch->limits},
                   .buried = INFINITY};
    plan.pair.limits.max_distance = INFINITY;
    plan.pair.limits.rough = true;
    plan.pair.caps_may_hide = aqi_caps_may_hide(&plan.pair);
    add_ways(&plan, touch->best.point_a);

    /* Parting the hulls always works, but takes at least the depth of B's centre in that of A. */
    const aq_shape hull_a = aqi_core_hull(a), hull_b = aqi_core_hull(b);
    const double centre =
        aqi_local_nearest(&hull_a, point_to_parent(pose_b, b->shape.centre)).distance;
    const double limit = -part_hulls(&plan, &hull_a, &hull_b, NEED_ONLY_THE_FACT).distance;
    separation best;
    const bool found = find_way(&plan, limit, &best);
    if (!found || best.distance < centre || centre > 0) {
        const separation apart = part_hulls(&plan, &hull_a, &hull_b, NEED_DEPTH);
        if (!found || apart.distance > best.distance - plan.pair.limits.tolerance) best = apart;
    }
    loosen(&plan, touch->best.point_a, &best);
    best.distance = best.lower_bound = lesser(best.distance, 0); /* they touch */
    best.flags = aqi_prove_touch(&plan.pair, &best) ? 0 : AQ_PAIR_ESTIMATE;
    best.steps = touch->best.steps + plan.pair.steps;
    return best;
}
