/* Newton's method on the normal of a pair whose first body is revolved. See step.h for the model.
 * It ends only on a proof: a point of the difference as low as the bound, and under the normal. */
#include "pair/section.h"

enum { NEWTON_STEPS = 24, PIVOTS = 8 };

typedef struct descent {
    const convex_pair *pair;
    section a, b;
    bool b_revolved;
    vertex b_extreme; /* of a B that is not revolved, along the latest normal */
    step_model model;
} descent;

static vertex *vertex_in(facet *plane, bool on_b) { return on_b ? &plane->on_b : &plane->on_a; }

/* How far the contact lies from the axis, and how far it would if all vertices were on one side. */
typedef struct lever {
    double net, gross;
} lever;

static inline lever lever_of(const section *cut, step_model *model, bool on_b) {
    lever sum = {0, 0};
    for (int i = 0; i < model->count; i++) {
        const aq_vec3 point = vertex_in(&model->facets[i], on_b)->point;
        const double rho = vec3_dot(vec3_sub(point, cut->origin), cut->out);
        sum.net += model->facets[i].weight * rho;
        sum.gross += model->facets[i].weight * fabs(rho);
    }
    return sum;
}

static inline void find_stiffness(section *cut, step_model *model, bool on_b) {
    cut->stiffness = cut->extreme.place == EXTREME_CURVE
                         ? cut->extreme.parallel_radius
                         : lever_of(cut, model, on_b).gross / greater(cut->sine, LEAST_SINE);
}

static inline void add_curvature(const section *cut, step_model *model) {
    const tilt around = model_across(model, cut->around);
    symmetric_add(&model->curvature, cut->stiffness, around);
    symmetric_add(&model->curvature, cut->extreme.meridian_radius,
                  (tilt){-around.second, around.first});
    model->slope =
        tilt_along(model->slope, cut->stiffness * vec3_dot(model->normal, cut->around), around);
}

static bool same_vertex(const vertex *first, const vertex *second) {
    return first->id == second->id && first->id != NO_VERTEX;
}

static void merge_twins(step_model *model) {
    for (int i = model->count - 1; i > 0; i--) {
        for (int k = 0; k < i; k++) {
            facet *const kept = &model->facets[k], *const twin = &model->facets[i];
            if (!same_vertex(&kept->on_a, &twin->on_a) || !same_vertex(&kept->on_b, &twin->on_b))
                continue;
            kept->weight += twin->weight;
            *twin = model->facets[--model->count];
            break;
        }
    }
}

static void build_model(descent *state, aq_vec3 normal) {
    step_model *const model = &state->model;
    model->normal = normal;
    model->height = section_face(&state->a, normal) +
                    (state->b_revolved ? section_face(&state->b, normal)
                                       : vec3_dot(normal, state->b_extreme.point));
    for (int i = 0; i < model->count; i++) {
        section_renew(&state->a, &model->facets[i].on_a);
        if (state->b_revolved) section_renew(&state->b, &model->facets[i].on_b);
    }
    merge_twins(model);
    find_stiffness(&state->a, model, false);
    if (state->b_revolved) find_stiffness(&state->b, model, true);

    /* With the stiffest direction as an axis, the rest of the curvature survives beside it. */
    const bool b_leads = state->b_revolved && state->b.stiffness > 1e3 * state->a.stiffness;
    const aq_vec3 around = b_leads ? state->b.around : state->a.around;
    model->first = vec3_along(around, -vec3_dot(around, normal), normal);
    model->second = vec3_cross(normal, around);
    model->curvature = (symmetric){0, 0, 0};
    model->slope = (tilt){0, 0};
    add_curvature(&state->a, model);
    if (state->b_revolved) add_curvature(&state->b, model);
    for (int i = 0; i < model->count; i++) facet_measure(model, &model->facets[i]);
}

static aq_vec3 tilted(const step_model *model, tilt x) {
    return vec3_along(vec3_along(model->normal, x.first, model->first), x.second, model->second);
}

/* Solves the model, taking in each vertex that rises above it. Returns the new normal, not unit. */
static aq_vec3 take_step(descent *state, tilt *x) {
    step_model *const model = &state->model;
    for (int pivot = 0;; pivot++) {
        *x = aqi_model_solve(model);
        const aq_vec3 direction = tilted(model, *x);
        facet *const next = &model->facets[model->count];
        if (!state->b_revolved)
            state->b_extreme = mirrored_support(state->pair, direction, state->b_extreme.id);
        next->on_a = section_support(&state->a, direction);
        next->on_b = state->b_revolved ? section_support(&state->b, direction) : state->b_extreme;
        facet_measure(model, next);
        const facet *const held = &model->facets[0];
        const double rise =
            next->height - held->height + tilt_dot(tilt_along(next->across, -1, held->across), *x);
        if (pivot == PIVOTS || !(rise > 0.05 * state->pair->limits.tolerance)) return direction;
        next->weight = 0;
        model->count++;
    }
}

/* Near a cap, turns the section to where the model has put the contact. */
static inline void follow_contact(section *cut, step_model *model, bool on_b, aq_vec3 direction) {
    cut->follows_point = false;
    if (cut->extreme.place == EXTREME_CURVE || !(cut->stiffness > 0)) return;
    const lever arm = lever_of(cut, model, on_b);
    const double outward = vec3_dot(direction, cut->out);
    if (!(arm.gross > 0) || (arm.net == arm.gross && outward > 0.1)) {
        if (outward >= 0) return;
    } else {
        const double sideways = vec3_dot(direction, cut->around);
        const double radial = arm.net / arm.gross * greater(cut->sine, LEAST_SINE);
        const aq_vec3 turned = vec3_along(vec3_scale(cut->out, radial), sideways, cut->around);
        cut->out = vec3_unit_or(turned, cut->out);
        cut->follows_point = true;
        if (arm.net >= 0) return;
    }
    for (int i = 0; i < model->count; i++) { /* it has crossed the axis */
        vertex *const end = vertex_in(&model->facets[i], on_b);
        if (section_rim(cut, end->id).rho != 0) end->id ^= ID_FAR;
    }
}

static bool is_settled(const descent *state, separation *gap) {
    const step_model *const model = &state->model;
    tilt miss = {0, 0};
    double height = 0;
    for (int i = 0; i < model->count; i++) {
        miss = tilt_along(miss, model->facets[i].weight, model->facets[i].across);
        height += model->facets[i].weight * model->facets[i].height;
    }
    const double tolerance = state->pair->limits.tolerance, square = tilt_dot(miss, miss);
    const double allowed = height < -64 * tolerance ? 8 * tolerance : 0.5 * tolerance;
    if (!(square <= squared(allowed) && model->height - height <= 0.25 * tolerance)) return false;
    aq_vec3 point = {0, 0, 0};
    for (int i = 0; i < model->count; i++)
        point = vec3_along(point, model->facets[i].weight, model->facets[i].on_a.point);
    gap->point_a = point;
    gap->normal = model->normal;
    gap->lower_bound = -model->height;
    gap->distance = -lesser(height, model->height);
    return true;
}

static void recall_facets(descent *state, const warm_start *start) {
    step_model *const model = &state->model;
    double total = 0;
    model->count = 0;
    for (uint32_t i = 0; i < start->count && i < 3; i++) {
        facet *const plane = &model->facets[model->count];
        plane->on_a.id = start->id_a[i];
        plane->on_b.id = start->id_b[i];
        plane->weight = start->weight[i];
        if (!(plane->weight > 0 && plane->weight <= 1)) continue;
        if (!state->b_revolved) {
            if (!body_vertex(&state->pair->b, plane->on_b.id, &plane->on_b.point)) continue;
            plane->on_b.point = point_to_parent(&state->pair->mirror, plane->on_b.point);
        }
        total += plane->weight;
        model->count++;
    }
    if (model->count > 1)
        for (int i = 0; i < model->count; i++) model->facets[i].weight /= total;
    else
        model->facets[0].weight = 1;
    if (model->count > 0) return;
    model->facets[0].on_a.id = ID_CURVE;
    model->facets[0].on_b = state->b_revolved ? (vertex){.id = ID_CURVE} : state->b_extreme;
    model->count = 1;
}

static void remember_facets(const step_model *model, warm_start *start) {
    start->normal = model->normal;
    start->count = (uint32_t)model->count;
    for (int i = 0; i < model->count; i++) {
        start->id_a[i] = model->facets[i].on_a.id;
        start->id_b[i] = model->facets[i].on_b.id;
        start->weight[i] = (float)model->facets[i].weight;
    }
}

static void begin_section(section *cut, const body *solid, const aq_pose *pose) {
    cut->solid = solid;
    cut->origin = pose->position;
    cut->axis = pose->z_axis;
    cut->out = pose->x_axis;
    cut->follows_point = false;
}

static outcome descend(descent *state, aq_vec3 normal, separation *gap) {
    step_model *const model = &state->model;
    const pair_limits *const limits = &state->pair->limits;
    double last_height = INFINITY;
    tilt x = {0, 0};
    for (int step = 0; step < NEWTON_STEPS; step++) {
        build_model(state, normal);
        gap->steps++;
        if (is_settled(state, gap)) break;
        if (-model->height > gap->lower_bound) {
            gap->lower_bound = -model->height;
            gap->normal = normal;
        }
        if (-model->height > limits->max_distance) {
            gap->distance = gap->lower_bound;
            gap->point_a = section_point(&state->a, state->a.extreme.point);
            return OUTCOME_BEYOND;
        }
        if (model->height > last_height + limits->tolerance)
            model->trust = 0.5 * lesser(model->trust, greater(sqrt(tilt_dot(x, x)), 1e-9));
        else
            model->trust = lesser(2 * model->trust, 1);
        last_height = model->height;

        const aq_vec3 direction = take_step(state, &x);
        if (tilt_dot(x, x) < 1e-16 && is_settled(state, gap)) break;
        if (step == NEWTON_STEPS - 1 || !(tilt_dot(x, x) < 1e20)) return OUTCOME_STUCK;
        follow_contact(&state->a, model, false, direction);
        if (state->b_revolved) follow_contact(&state->b, model, true, direction);
        normal = vec3_unit(direction);
    }
    if (gap->lower_bound >= -0.5 * limits->tolerance) return OUTCOME_PROVEN;
    return OUTCOME_LOCAL;
}

outcome aqi_newton(const convex_pair *pair, double trust, warm_start *start, separation *gap) {
    static const aq_pose identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
    descent state;
    state.pair = pair;
    state.b_revolved = body_is_revolved(&pair->b);
    state.model.trust = 0.5 * trust; /* the first step doubles it */
    begin_section(&state.a, &pair->a, &identity);
    if (state.b_revolved)
        begin_section(&state.b, &pair->b, &pair->mirror);
    else
        state.b_extreme = mirrored_support(pair, start->normal, start->id_b[0]);
    recall_facets(&state, start);
    const outcome ended = descend(&state, start->normal, gap);
    remember_facets(&state.model, start);
    return ended;
}
