/* Takes a concave pair apart into curved sides, caps and convex solids. */
#include "pair/concave.h"

#include "shape/side.h"

static double core_of(const aq_shape *shape, core *inner) {
    inner->shape = *shape;
    inner->shape.thickness = 0;
    inner->shape.reach -= 0.5 * shape->thickness;
    inner->filled = shape->thickness == 0 && shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET;
    inner->hollow = shape->thickness > 0 || inner->filled;
    inner->caps = inner->filled ? AQ_CAPS_BOTH : inner->hollow ? shape->caps : AQ_CAPS_NONE;
    if (shape->type != AQ_SHAPE_CAPSULE) return 0.5 * shape->thickness;
    inner->shape.capsule.radius = 0;
    inner->shape.reach = 0.5 * shape->capsule.height;
    return shape->capsule.radius;
}

aq_shape aqi_core_hull(const core *inner) {
    aq_shape hull = inner->shape;
    if (hull.type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET) hull.type = AQ_SHAPE_CONE;
    return hull;
}

bool aqi_core_cap(const core *inner, aq_caps which, aq_shape *disc) {
    const aq_rim rim =
        which == AQ_CAPS_TOP ? inner->shape.profile.top : inner->shape.profile.bottom;
    if (!(inner->caps & which) || rim.radius == 0) return false;
    *disc = (aq_shape){.type = AQ_SHAPE_CYLINDER,
                       .centre = {0, 0, rim.z},
                       .reach = rim.radius,
                       .profile = {0, 0, rim, rim}};
    return true;
}

void aqi_meeting_add(meeting *state, const separation *part) {
    separation *const best = &state->best;
    best->lower_bound = lesser(part->lower_bound, best->lower_bound);
    best->flags |= part->flags & AQ_PAIR_CAPPED;
    best->steps += part->steps;
    if (state->touches || !(part->distance < best->distance - state->limits.rounding)) return;
    best->distance = part->distance;
    best->normal = part->normal;
    best->point_a = part->point_a;
    state->touches = part->distance <= 0.5 * state->limits.tolerance;
}

static bool core_holds(const core *inner, aq_vec3 point, double tolerance) {
    if (!inner->hollow) return true; /* it is its own hull */
    const aq_profile *const profile = &inner->shape.profile;
    const planar image = into_meridian(point);
    if (inner->caps & AQ_CAPS_BOTTOM && image.z <= profile->bottom.z + tolerance) return true;
    if (inner->caps & AQ_CAPS_TOP && image.z >= profile->top.z - tolerance) return true;
    return aqi_side_nearest(inner->shape.type, profile, image).foot.distance <= tolerance;
}

/* The hulls give a floor, and the answer itself where their nearest points lie on the cores. */
static bool hulls_settle(const core *a, const core *b, const aq_pose *pose_b, warm_start *start,
                         meeting *state, double *floor) {
    *floor = 0;
    if (profile_encloses(&a->shape, into_meridian(point_to_parent(pose_b, b->shape.centre))))
        return false;
    const separation hulls =
        aqi_hull_distance(&a->shape, &b->shape, pose_b, &state->limits, NEED_ONLY_THE_FACT, start);
    const double tolerance = 0.25 * state->limits.tolerance;
    const bool beyond = hulls.flags & AQ_PAIR_BEYOND;
    *floor = hulls.distance;
    if (beyond || (hulls.distance > 0 && core_holds(a, hulls.point_a, tolerance) &&
                   core_holds(b, point_to_local(pose_b, separation_point_b(&hulls)), tolerance))) {
        aqi_meeting_add(state, &hulls);
        return true;
    }
    state->best.steps += hulls.steps;
    return false;
}

static void meet_solid(const core *a, const core *b, const aq_pose *pose_b, warm_start *start,
                       meeting *state) {
    double hulls = 0;
    if (hulls_settle(a, b, pose_b, start, state, &hulls)) return;
    for (aq_caps which = AQ_CAPS_BOTTOM; which <= AQ_CAPS_TOP && !state->touches; which++) {
        aq_shape disc;
        if (!aqi_core_cap(a, which, &disc)) continue;
        warm_start cold = {.count = 0};
        pair_limits limits = state->limits;
        limits.max_distance = lesser(state->best.distance, limits.max_distance);
        const separation gap =
            aqi_hull_distance(&disc, &b->shape, pose_b, &limits, NEED_ONLY_THE_FACT, &cold);
        aqi_meeting_add(state, &gap);
    }
    if (!state->touches) aqi_meet_side(&a->shape, &b->shape, pose_b, hulls, state);
}

/* Each cap of `capped` is a convex solid against `whole`, in whose frame it answers. */
static void meet_caps(const core *whole, const core *capped, const aq_pose *pose, meeting *state) {
    for (aq_caps which = AQ_CAPS_BOTTOM; which <= AQ_CAPS_TOP && !state->touches; which++) {
        core disc = {.hollow = false};
        warm_start cold = {.count = 0};
        if (aqi_core_cap(capped, which, &disc.shape)) meet_solid(whole, &disc, pose, &cold, state);
    }
}

static void meet_hollow(const core *a, const core *b, const aq_pose *pose_b, warm_start *start,
                        meeting *state) {
    double hulls = 0;
    if (hulls_settle(a, b, pose_b, start, state, &hulls)) return;
    meet_caps(a, b, pose_b, state);
    if (a->caps != AQ_CAPS_NONE && !state->touches) {
        core side = *b;
        side.caps = AQ_CAPS_NONE;
        const aq_pose pose_a = aq_pose_inverse(pose_b);
        separation_swap(&state->best, &pose_a);
        meet_caps(&side, a, &pose_a, state);
        separation_swap(&state->best, pose_b);
    }
    if (!state->touches) aqi_meet_sides(&a->shape, &b->shape, pose_b, state);
}

static aq_vec3 point_of(const core *inner) {
    const aq_rim rim = inner->shape.profile.top;
    return inner->hollow ? vec3(rim.radius, 0, rim.z) : inner->shape.centre;
}

meeting aqi_cores_meet(const core *a, const core *b, const aq_pose *pose_b,
                       const pair_limits *limits, warm_start *start) {
    meeting state = {*limits, {NO_PART_YET, NO_PART_YET, {0, 0, 1}, {0, 0, 0}, 0, 0}, false};
    const aq_vec3 of_b = point_to_parent(pose_b, point_of(b)), of_a = point_of(a);
    const bool b_within = a->filled && profile_encloses(&a->shape, into_meridian(of_b));
    if (b_within ||
        (b->filled && profile_encloses(&b->shape, into_meridian(point_to_local(pose_b, of_a))))) {
        state.touches = true;
        state.best.point_a = b_within ? of_b : of_a;
    } else if (b->hollow) {
        meet_hollow(a, b, pose_b, start, &state);
    } else {
        meet_solid(a, b, pose_b, start, &state);
    }
    return state;
}

separation aqi_concave_distance(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b,
                                const pair_limits *limits, overlap_need need, warm_start *start) {
    core core_a, core_b;
    const double margin_a = core_of(a, &core_a), margin_b = core_of(b, &core_b);
    pair_limits of_cores = *limits;
    of_cores.max_distance = greater(limits->max_distance + margin_a + margin_b, 0);
    meeting met = aqi_cores_meet(&core_a, &core_b, pose_b, &of_cores, start);
    const double fine = default_tolerance(a, b, limits->rounding);
    if (fine < of_cores.tolerance && (met.touches || met.best.lower_bound <= 0)) {
        of_cores.tolerance = fine; /* a loose one cannot tell whether they cross */
        met = aqi_cores_meet(&core_a, &core_b, pose_b, &of_cores, start);
    }
    if (met.touches && need == NEED_ONLY_THE_FACT) return (separation){.lower_bound = -INFINITY};
    separation gap = met.touches ? aqi_cores_escape(&core_a, &core_b, pose_b, &met) : met.best;
    if (gap.distance - gap.lower_bound <= of_cores.tolerance)
        gap.flags &= ~(uint32_t)AQ_PAIR_CAPPED;
    const double solid_margin = core_b.hollow ? 0 : margin_b;
    if (gap.flags & AQ_PAIR_ESTIMATE || gap.distance - solid_margin < -of_cores.tolerance)
        gap.flags |= AQ_PAIR_ESTIMATE;
    else if (gap.lower_bound > of_cores.max_distance)
        gap.flags |= AQ_PAIR_BEYOND;
    separation_round(&gap, margin_a, margin_b);
    return gap;
}
