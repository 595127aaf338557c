/* Newton's method on the normal of a pair whose first body is revolved. See step.h for the model.
 * It ends only on a proof: a point of the difference as low as the bound, and under the normal. */
#include "pair/section.h"
#include "pair/step_solver.h"
#include "quadric/tuning.h"

enum { NEWTON_STEPS = 24, PIVOTS = 8 };
enum { A, B };

typedef struct descent {
    const convex_pair *pair;
    section cuts[2];  /* B has none unless it is revolved */
    view world;       /* in the frame of A */
    view views[2];    /* for the vertices of each body */
    view of_b;        /* in the frame of B */
    aq_vec3 offset;   /* of B's origin: across, and along the normal */
    vertex b_extreme; /* of a B that is not revolved, along the latest normal */
    step_model model;
} descent;

/* How far the contact lies from the axis, and how far it would if all vertices were on one side. */
typedef struct lever {
    double net, gross;
} lever;

static inline lever lever_of(const step_model *model, int side) {
    lever sum = {0, 0};
    for (int i = 0; i < model->count; i++) {
        const double share = model->facets[i].weight * model->facets[i].ends[side].point.x;
        sum.net += share;
        sum.gross += fabs(share);
    }
    return sum;
}

static inline void renew_section(descent *state, int side) {
    section *const cut = &state->cuts[side];
    step_model *const model = &state->model;
    for (int i = 0; i < model->count; i++)
        model->facets[i].ends[side] = section_renew(cut, model->facets[i].ends[side].id);
    cut->stiffness = cut->extreme.place == EXTREME_CURVE
                         ? cut->extreme.parallel_radius
                         : lever_of(model, side).gross / greater(cut->sine, LEAST_SINE);
}

static inline void add_section(descent *state, int side, const view *seen) {
    const section *const cut = &state->cuts[side];
    step_model *const model = &state->model;
    const tilt around = {section_sideways(cut, seen->first), section_sideways(cut, seen->second)};
    symmetric_add(&model->curvature, cut->stiffness, around);
    symmetric_add(&model->curvature, cut->extreme.meridian_radius,
                  (tilt){-around.second, around.first});
    model->slope =
        tilt_along(model->slope, cut->stiffness * section_sideways(cut, seen->normal), around);
    state->views[side] = section_view(cut, seen);
}

static inline bool same_ends(const facet *first, const facet *second) {
    return first->ends[A].id == second->ends[A].id && first->ends[B].id == second->ends[B].id &&
           first->ends[B].id != NO_VERTEX;
}

static inline void merge_twins(step_model *model) {
    for (int i = model->count - 1; i > 0; i--) {
        for (int k = 0; k < i; k++) {
            if (!same_ends(&model->facets[k], &model->facets[i])) continue;
            model->facets[k].weight += model->facets[i].weight;
            model->facets[i] = model->facets[--model->count];
            break;
        }
    }
}

static inline double along_section(aq_vec3 direction, aq_vec3 point) {
    return direction.x * point.x + direction.z * point.z;
}

static inline double along_both(aq_vec3 in_a, aq_vec3 in_b, const facet *plane, bool b_revolved) {
    const aq_vec3 on_b = plane->ends[B].point;
    return along_section(in_a, plane->ends[A].point) +
           (b_revolved ? along_section(in_b, on_b) : vec3_dot(in_b, on_b));
}

static inline void measure(const descent *state, facet *plane, bool b_revolved) {
    const view *const a = &state->views[A], *const b = &state->views[B];
    plane->across = (tilt){state->offset.x + along_both(a->first, b->first, plane, b_revolved),
                           state->offset.y + along_both(a->second, b->second, plane, b_revolved)};
    plane->height = state->offset.z + along_both(a->normal, b->normal, plane, b_revolved);
}

static inline aq_vec3 around_of(const section *cut) { return vec3(-cut->out.z, cut->out.rho, 0); }

static inline void build_model(descent *state, aq_vec3 normal, bool b_revolved) {
    step_model *const model = &state->model;
    const aq_pose *const mirror = &state->pair->mirror;
    const aq_vec3 normal_b = direction_to_local(mirror, normal);
    state->offset.z = vec3_dot(normal, mirror->position);
    model->height = state->offset.z + section_face(&state->cuts[A], normal) +
                    (b_revolved ? section_face(&state->cuts[B], normal_b)
                                : vec3_dot(normal_b, state->b_extreme.point));
    renew_section(state, A);
    if (b_revolved) renew_section(state, B);
    merge_twins(model);

    /* With the stiffest direction as an axis, the rest of the curvature survives beside it. */
    aq_vec3 around = around_of(&state->cuts[A]);
    if (b_revolved &&
        state->cuts[B].stiffness > 1e3 * (state->cuts[A].stiffness + state->pair->b.shape->reach))
        around = direction_to_parent(mirror, around_of(&state->cuts[B]));
    const aq_vec3 first = vec3_along(around, -vec3_dot(around, normal), normal);
    const aq_vec3 second = vec3_cross(normal, around);
    state->world = (view){normal, first, second};
    state->of_b =
        (view){normal_b, direction_to_local(mirror, first), direction_to_local(mirror, second)};
    state->offset.x = vec3_dot(first, mirror->position);
    state->offset.y = vec3_dot(second, mirror->position);
    model->curvature = (symmetric){0, 0, 0};
    model->slope = (tilt){0, 0};
    add_section(state, A, &state->world);
    if (b_revolved)
        add_section(state, B, &state->of_b);
    else
        state->views[B] = state->of_b;
    for (int i = 0; i < model->count; i++) measure(state, &model->facets[i], b_revolved);
}

static inline aq_vec3 tilted(const view *seen, tilt x) {
    return vec3_along(vec3_along(seen->normal, x.first, seen->first), x.second, seen->second);
}

/* Solves the model, taking in each vertex that rises above it. */
static inline tilt take_step(descent *state, bool b_revolved) {
    step_model *const model = &state->model;
    for (int pivot = 0;; pivot++) {
        const tilt x = model_solve(model);
        facet *const next = &model->facets[model->count];
        const aq_vec3 for_b = tilted(&state->views[B], x);
        if (!b_revolved)
            state->b_extreme = polytope_support(&state->pair->b, for_b, state->b_extreme.id);
        next->ends[A] = section_support(&state->cuts[A], tilted(&state->views[A], x));
        next->ends[B] = b_revolved ? section_support(&state->cuts[B], for_b) : state->b_extreme;
        measure(state, next, b_revolved);
        const facet *const held = &model->facets[0];
        const double rise =
            next->height - held->height + tilt_dot(tilt_along(next->across, -1, held->across), x);
        if (pivot == PIVOTS || !(rise > 0.05 * state->pair->limits.tolerance)) return x;
        next->weight = 0;
        model->count++;
    }
}

/* Near a cap, turns the section to where the model has put the contact. */
static inline void follow_contact(descent *state, int side, const view *seen, tilt x) {
    section *const cut = &state->cuts[side];
    step_model *const model = &state->model;
    cut->follows_point = false;
    if (cut->extreme.place == EXTREME_CURVE || !(cut->stiffness > 0)) return;
    const aq_vec3 direction = tilted(seen, x);
    const double outward = section_outward(cut, direction);
    if (outward > 0.1) return;
    const lever arm = lever_of(model, side);
    if (arm.gross > 0) {
        const planar turn = {arm.net / arm.gross * greater(cut->sine, LEAST_SINE),
                             section_sideways(cut, direction)};
        const planar turned = {turn.rho * cut->out.rho - turn.z * cut->out.z,
                               turn.rho * cut->out.z + turn.z * cut->out.rho};
        cut->out = planar_unit_or(turned, cut->out);
        cut->follows_point = true;
    }
    if ((arm.gross > 0 ? arm.net : outward) >= 0) return;
    for (int i = 0; i < model->count; i++) { /* it has crossed the axis */
        vertex *const end = &model->facets[i].ends[side];
        if (end->point.x != 0) end->id ^= ID_FAR;
    }
}

static inline aq_vec3 point_of_a(const descent *state, planar point) {
    const planar out = state->cuts[A].out;
    return vec3(point.rho * out.rho, point.rho * out.z, point.z);
}

static inline bool is_settled(const descent *state, separation *gap) {
    const step_model *const model = &state->model;
    tilt miss = {0, 0};
    double height = 0;
    for (int i = 0; i < model->count; i++) {
        miss = tilt_along(miss, model->facets[i].weight, model->facets[i].across);
        height += model->facets[i].weight * model->facets[i].height;
    }
    const double tolerance = state->pair->limits.tolerance, square = tilt_dot(miss, miss);
    const double allowed = height < -256 * tolerance ? 8 * tolerance : 0.5 * tolerance;
    if (!(square <= squared(allowed) && model->height - height <= 0.25 * tolerance)) return false;
    planar point = {0, 0};
    for (int i = 0; i < model->count; i++) {
        point.rho += model->facets[i].weight * model->facets[i].ends[A].point.x;
        point.z += model->facets[i].weight * model->facets[i].ends[A].point.z;
    }
    gap->point_a = point_of_a(state, point);
    gap->normal = state->world.normal;
    gap->lower_bound = -model->height;
    gap->distance = -lesser(height, model->height);
    return true;
}

static inline void recall_facets(descent *state, const warm_start *start, bool b_revolved) {
    step_model *const model = &state->model;
    double total = 0;
    model->count = 0;
    for (uint32_t i = 0; i < start->count && i < 3; i++) {
        facet *const plane = &model->facets[model->count];
        plane->ends[A].id = start->id_a[i];
        plane->ends[B].id = start->id_b[i];
        plane->weight = start->weight[i];
        if (!(plane->weight > 0 && plane->weight <= 1) ||
            !(b_revolved || body_vertex(&state->pair->b, start->id_b[i], &plane->ends[B].point)))
            continue;
        total += plane->weight;
        model->count++;
    }
    for (int i = 0; i < model->count; i++) model->facets[i].weight /= total;
    if (model->count > 0) return;
    model->facets[0].weight = 1;
    model->facets[0].ends[A].id = ID_CURVE;
    model->facets[0].ends[B] = b_revolved ? (vertex){.id = ID_CURVE} : state->b_extreme;
    model->count = 1;
}

static inline void remember_facets(const descent *state, warm_start *start) {
    const step_model *const model = &state->model;
    start->normal = state->world.normal;
    start->count = (uint32_t)model->count;
    for (int i = 0; i < model->count; i++) {
        start->id_a[i] = model->facets[i].ends[A].id;
        start->id_b[i] = model->facets[i].ends[B].id;
        start->weight[i] = (float)model->facets[i].weight;
    }
}

static inline outcome descend(descent *state, aq_vec3 normal, bool b_revolved, separation *gap) {
    step_model *const model = &state->model;
    const pair_limits *const limits = &state->pair->limits;
    double last_height = INFINITY;
    tilt x = {0, 0};
    for (int step = 0;; step++) {
        build_model(state, normal, b_revolved);
        gap->steps++;
        if (is_settled(state, gap)) break;
        if (-model->height > gap->lower_bound) {
            gap->lower_bound = -model->height;
            gap->normal = normal;
        }
        if (-model->height > limits->max_distance) {
            const facet *const any = &model->facets[0]; /* whose length is a distance attained */
            gap->distance = sqrt(tilt_dot(any->across, any->across) + squared(any->height));
            gap->point_a = point_of_a(state, (planar){any->ends[A].point.x, any->ends[A].point.z});
            return OUTCOME_BEYOND;
        }
        if (model->height > last_height + limits->tolerance)
            model->trust = 0.5 * lesser(model->trust, greater(sqrt(tilt_dot(x, x)), 1e-9));
        else if (step > 0)
            model->trust = lesser(2 * model->trust, 1);
        last_height = model->height;

        x = take_step(state, b_revolved);
        if (tilt_dot(x, x) < 1e-16 && is_settled(state, gap)) break;
        if (step == NEWTON_STEPS || !(tilt_dot(x, x) < 1e20)) return OUTCOME_STUCK;
        follow_contact(state, A, &state->world, x);
        if (b_revolved) follow_contact(state, B, &state->of_b, x);
        normal = vec3_unit(tilted(&state->world, x));
    }
    return gap->lower_bound >= -0.5 * limits->tolerance ? OUTCOME_PROVEN : OUTCOME_LOCAL;
}

static inline outcome newton(const convex_pair *pair, bool b_revolved, double trust,
                             warm_start *start, separation *gap) {
    descent state;
    state.pair = pair;
    state.model.trust = trust;
    for (int side = A; side <= B; side++) {
        state.cuts[side].solid = side == A ? &pair->a : &pair->b;
        state.cuts[side].out = (planar){1, 0};
        state.cuts[side].follows_point = false;
    }
    if (!b_revolved)
        state.b_extreme = polytope_support(
            &pair->b, direction_to_local(&pair->mirror, start->normal), start->id_b[0]);
    recall_facets(&state, start, b_revolved);
    const outcome ended = descend(&state, start->normal, b_revolved, gap);
    remember_facets(&state, start);
    return ended;
}

/* One copy for each kind of B. */
FUSED static outcome fused_newton(const convex_pair *pair, double trust, warm_start *start,
                                  separation *gap) {
    return body_is_revolved(&pair->b) ? newton(pair, true, trust, start, gap)
                                      : newton(pair, false, trust, start, gap);
}

outcome aqi_newton(const convex_pair *pair, double trust, warm_start *start, separation *gap) {
    if (CAN_FUSE) return fused_newton(pair, trust, start, gap);
    return newton(pair, body_is_revolved(&pair->b), trust, start, gap);
}
