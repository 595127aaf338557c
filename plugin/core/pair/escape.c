/* The depth of an overlap past a middle surface, as an estimate. B is moved out along a few likely
 * directions until the exact query finds it free, and that answer is drawn back along its normal.
 * So the depth carries on from the exact distance. A wedged body has no short way out, and for it
 * the outer shape is widened instead. */
#include "pair/concave.h"
#include "pair/surface_search.h"
#include "shape/nearest.h"

enum { MAX_WAYS = 20, MAX_TRIES = 80, RETURNS = 8 };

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
    double buried; /* the least of how deep each side lies in the other's hull, roughly */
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

static separation part_hulls(escape *plan, const aq_shape *a, const aq_shape *b,
                             overlap_need need) {
    warm_start cold = {.count = 0};
    const separation gap = aqi_hull_distance(a, b, plan->pose_b, &plan->limits, need, &cold);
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
    partner other = {.shape = &hull, .need = NEED_DEPTH, .limits = plan->limits};
    const surface_result found = aqi_search_surface(&sheet, &other, INFINITY);
    plan->steps += found.steps;

    const sample *const at = &found.best;
    aq_vec3 across = surface_normal(&sheet, at), out = at->near.normal;
    if (!of_b) {
        across = direction_to_parent(plan->pose_b, across);
        out = vec3_negate(direction_to_parent(plan->pose_b, out));
    }
    if (vec3_dot(across, out) < 0) across = vec3_negate(across);
    plan->buried = lesser(fabs(at->near.distance), plan->buried);
    add_way(plan, out, at->near.distance);
    add_way(plan, across, at->near.distance);
    add_way(plan, vec3_negate(across), at->near.distance);
}

static void add_cap_ways(escape *plan, bool of_b) {
    const aq_shape hull = aqi_core_hull(of_b ? plan->a : plan->b);
    for (aq_caps which = AQ_CAPS_BOTTOM; which <= AQ_CAPS_TOP; which++) {
        aq_shape disc;
        if (!aqi_core_cap(of_b ? plan->b : plan->a, which, &disc)) continue;
        const separation gap =
            part_hulls(plan, of_b ? &hull : &disc, of_b ? &disc : &hull, NEED_DEPTH);
        if (gap.distance <= plan->limits.tolerance) add_way(plan, gap.normal, gap.distance);
    }
}

static bool is_free(escape *plan, const core *a, aq_vec3 move, double scale, separation *gap) {
    aq_pose moved = *plan->pose_b;
    moved.position = vec3_add(moved.position, move);
    pair_limits limits = plan->limits;
    limits.tolerance = greater(1e-3 * scale, limits.tolerance);
    warm_start cold = {.count = 0};
    const meeting met = aqi_cores_meet(a, plan->b, &moved, &limits, &cold);
    plan->steps += met.best.steps;
    if (met.touches) return false;
    if (met.best.flags & AQ_PAIR_CAPPED && met.best.lower_bound <= 0) {
        /* It gave up with parts unseen. To ask only whether they cross takes far fewer patches. */
        limits.max_distance = 0;
        const meeting again = aqi_cores_meet(a, plan->b, &moved, &limits, &cold);
        plan->steps += again.best.steps;
        if (again.touches) return false;
    }
    *gap = met.best;
    return true;
}

/* What the query finds with B moved, taken back along its normal to where B really is. */
static bool try_moved(escape *plan, aq_vec3 move, separation *gap) {
    const double length = vec3_length(move);
    if (!is_free(plan, plan->a, move, length, gap)) return false;
    /* They touch before the move, so a wider gap than that shows a rough search to have failed. */
    if (gap->distance > 2 * (length + plan->limits.tolerance)) return false;
    gap->distance -= vec3_dot(gap->normal, move);
    return true;
}

/* The same with A scaled about a point. */
static bool try_scaled(escape *plan, aq_vec3 about, double factor, separation *gap) {
    core scaled = *plan->a;
    scaled.shape.pose = IDENTITY_POSE;
    if (aq_make_scaled(&scaled.shape, vec3(factor, factor, factor), &scaled.shape) != AQ_OK)
        return false;
    const double size = lesser(plan->a->shape.reach, plan->b->shape.reach);
    if (!is_free(plan, &scaled, vec3_scale(about, factor - 1), fabs(factor - 1) * size, gap))
        return false;
    gap->point_a = vec3_scale(gap->point_a, 1 / factor);
    gap->distance += (factor - 1) * vec3_dot(gap->normal, vec3_sub(gap->point_a, about));
    return true;
}

/* What is nearest at a free place may not be what blocked the way, as across a bore. */
static bool is_astray(const separation *gap, way out) {
    return gap->distance >= 0 && vec3_dot(gap->normal, out.direction) < 0.5;
}

/* From a free place. An answer that is astray sends it back the way it came. */
static separation draw_back(escape *plan, way out, separation gap) {
    const double spare = 8 * plan->limits.tolerance;
    double boldness = 0.01; /* the least share of the last move that the next may be */
    for (int i = 0; i < RETURNS; i++) {
        const double agreement = vec3_dot(gap.normal, out.direction), depth = -gap.distance;
        const bool astray = is_astray(&gap, out);
        if (agreement > 0.9999 && out.length <= 1.2 * greater(depth, 0) + 2 * spare) break;
        const way next =
            astray ? (way){out.direction, 0.3 * out.length + 0.7 * out.blocked, out.blocked}
                   : (way){gap.normal, greater(1.05 * depth, boldness * out.length) + spare, 0};
        separation found;
        if (try_moved(plan, vec3_scale(next.direction, next.length), &found)) {
            if (!astray && (-found.distance > out.length || is_astray(&found, next))) break;
            out = next;
            gap = found;
        } else if (astray) {
            out.blocked = next.length;
        } else {
            if (boldness > 0.2 || 1.05 * depth > 0.4 * out.length) break;
            boldness = 0.4;
        }
    }
    if (is_astray(&gap, out)) {
        gap.normal = out.direction;
        /* A depth of 0 would pass for exact. */
        gap.distance = out.blocked > 0 ? -out.blocked : -out.length;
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

/* Doubles the shortest way as it fails, up to `limit`. Once one is free, each of the others has a
 * last try at a little less than its depth. */
static bool find_way(escape *plan, double limit, separation *best) {
    const double stride = 1e-3 * lesser(plan->a->shape.reach, plan->b->shape.reach);
    bool found = false;
    for (int i = 0; i < MAX_TRIES; i++) {
        way *const next = shortest_way(plan, 0.95 * limit);
        if (!next) break;
        next->length = found ? limit : lesser(next->length, limit);
        separation gap;
        if (try_moved(plan, vec3_scale(next->direction, next->length), &gap)) {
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
    const aq_vec3 centres[2] = {point_to_parent(plan->pose_b, plan->b->shape.centre),
                                plan->a->shape.centre};
    const double size = lesser(plan->a->shape.reach, plan->b->shape.reach);
    double length = 1.1 * plan->buried + 8 * plan->limits.tolerance;
    for (int i = 0; i < RETURNS + RETURNS && 3 * length < -best->distance; i++) {
        for (int shrinks = 0; shrinks <= plan->b->hollow; shrinks++) {
            const planar lever = into_meridian(vec3_sub(contact, centres[shrinks]));
            const double share = length / greater(lever.rho, lesser(fabs(lever.z), 0.1 * size));
            separation gap;
            if (!(share < 0.5) ||
                !try_scaled(plan, centres[shrinks], shrinks ? 1 - share : 1 + share, &gap))
                continue;
            if (3 * gap.distance > best->distance && gap.distance < 0.01 * length) *best = gap;
            return;
        }
        length = greater(3 * length, 1e-4 * size);
    }
}

static void add_ways(escape *plan, aq_vec3 contact) {
    const aq_shape *const side = &plan->a->shape;
    for (int of_b = 0; of_b <= plan->b->hollow; of_b++) {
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
        if (shape_has_profile(&plan->b->shape))
            add_way(plan, vec3_scale(plan->pose_b->z_axis, sign), 4 * plan->buried);
    }
}

separation aqi_cores_escape(const core *a, const core *b, const aq_pose *pose_b,
                            const meeting *touch) {
    escape plan = {.a = a, .b = b, .pose_b = pose_b, .limits = touch->limits, .buried = INFINITY};
    plan.limits.max_distance = INFINITY;
    plan.limits.rough = true;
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
        if (!found || apart.distance > best.distance - plan.limits.tolerance) best = apart;
    }
    loosen(&plan, touch->best.point_a, &best);
    /* They touch, so a gap is an error of the estimate, which must not pass for an exact 0. */
    best.flags = best.distance > plan.limits.tolerance ? AQ_PAIR_ESTIMATE : 0;
    best.distance = best.lower_bound = lesser(best.distance, 0);
    best.steps = touch->best.steps + plan.steps;
    return best;
}
