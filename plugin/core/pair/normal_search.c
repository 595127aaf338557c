/* The greatest −h(n) over all normals, by branch and bound. It settles the depth of a deep overlap,
 * which has several local minima, and any pair on which the quicker solvers are stuck. */
#include "pair/budget.h"
#include "pair/normal_cell.h"

enum { MAX_DEPTH = 110, MAX_POLISHES = 24, MAX_PARALLELS = 5 };

typedef struct search {
    const convex_pair *pair;
    warm_start *start;
    separation *gap;
    bool has_witness, proven;
    aq_vec3 held; /* the rest of the best normal's point of the difference */
    budget work;
    int polishes;
} search;

static double enough_height(const search *state) {
    return -state->gap->lower_bound - 0.5 * state->pair->limits.tolerance - state->work.slack;
}

static void hold_witness(search *state) {
    const aq_vec3 mirrored = vec3_negate(separation_point_b(state->gap));
    state->has_witness = true;
    state->held =
        body_is_revolved(&state->pair->a) ? mirrored : vec3_add(mirrored, state->gap->point_a);
}

/* Newton's method from the best normal, in steps no longer than `trust`. */
static void polish(search *state, double trust) {
    const convex_pair *const pair = state->pair;
    separation *const gap = state->gap;
    warm_start start = {.normal = gap->normal};
    separation polished = *gap;
    const outcome ended = aqi_newton(pair, trust, &start, &polished);
    gap->steps = polished.steps;
    if (polished.lower_bound < gap->lower_bound - 0.1 * pair->limits.tolerance) return;
    *gap = polished;
    *state->start = start;
    if (ended == OUTCOME_STUCK) return;
    hold_witness(state);
    state->proven = ended == OUTCOME_PROVEN || aqi_depth_is_least(pair, &start, gap);
}

static void consider(search *state, const sounding *found, double cell_size) {
    const double margin = state->has_witness ? 0.25 * state->pair->limits.tolerance : 0;
    state->gap->steps++;
    if (state->proven || !(-found->height > state->gap->lower_bound + margin)) return;
    state->gap->lower_bound = -found->height;
    state->gap->normal = found->normal;
    state->has_witness = false;
    if (body_is_revolved(&state->pair->a) && state->polishes++ < MAX_POLISHES)
        polish(state, clamped(cell_size, 1e-4, 0.5));
}

static cell_floor floor_of(const search *state, const normal_cell *cell) {
    return aqi_cell_floor(state->pair, cell, state->held, enough_height(state));
}

static bool is_open(const search *state, const cell_floor *floor) {
    return !state->proven && floor->height < enough_height(state);
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by MAX_DEPTH
static void explore(search *state, const normal_cell *cell, const cell_floor *floor, int depth) {
    if (!is_open(state, floor)) return;
    const convex_pair *const pair = state->pair;
    const sounding *const *const at = cell->corners;
    const double size = vec3_sum_norm(vec3_sub(at[0]->normal, at[3]->normal));
    const sounding lowest = aqi_sound(pair, floor->latitude, floor->heading, at[0]);
    consider(state, &lowest, size);
    if (!is_open(state, floor)) return;
    budget_spend(&state->work, pair->limits.tolerance);
    if (state->work.slack > 0 || depth == MAX_DEPTH) state->gap->flags |= AQ_PAIR_CAPPED;
    if (depth == MAX_DEPTH) return;

    sounding first, second;
    normal_cell halves[2];
    if (floor->split_latitude) {
        const planar middle = sector_middle((sector){at[0]->latitude, at[2]->latitude});
        first = aqi_sound(pair, middle, at[0]->heading, at[0]);
        second = aqi_sound(pair, middle, at[1]->heading, at[1]);
        halves[0] = (normal_cell){{at[0], at[1], &first, &second}};
        halves[1] = (normal_cell){{&first, &second, at[2], at[3]}};
    } else {
        const planar middle = sector_middle((sector){at[0]->heading, at[1]->heading});
        first = aqi_sound(pair, at[0]->latitude, middle, at[0]);
        second = aqi_sound(pair, at[2]->latitude, middle, at[2]);
        halves[0] = (normal_cell){{at[0], &first, at[2], &second}};
        halves[1] = (normal_cell){{&first, at[1], &second, at[3]}};
    }
    consider(state, first.height <= second.height ? &first : &second, size);
    const cell_floor floors[2] = {floor_of(state, &halves[0]), floor_of(state, &halves[1])};
    const int lower = floors[1].height < floors[0].height;
    explore(state, &halves[lower], &floors[lower], depth + 1);
    explore(state, &halves[1 - lower], &floors[1 - lower], depth + 1);
}

static void explore_grid(search *state, sounding grid[][5], int parallels) {
    normal_cell cells[4 * (MAX_PARALLELS - 1)];
    cell_floor floors[4 * (MAX_PARALLELS - 1)];
    int count = 0;
    for (int i = 0; i + 1 < parallels && !state->proven; i++) {
        for (int k = 0; k < 4; k++) {
            cells[count] =
                (normal_cell){{&grid[i][k], &grid[i][k + 1], &grid[i + 1][k], &grid[i + 1][k + 1]}};
            floors[count] = floor_of(state, &cells[count]);
            count += is_open(state, &floors[count]);
        }
    }
    while (count > 0) {
        int lowest = 0;
        for (int i = 1; i < count; i++)
            if (floors[i].height < floors[lowest].height) lowest = i;
        explore(state, &cells[lowest], &floors[lowest], 0);
        cells[lowest] = cells[--count];
        floors[lowest] = floors[count];
    }
}

/* From the lower pole to the upper: the equator, and where A's section changes its formula. */
static int first_parallels(const body *solid, planar parallels[MAX_PARALLELS]) {
    const planar equator = {1, 0};
    const sector side =
        body_is_revolved(solid) ? aqi_side_latitudes(solid) : (sector){equator, equator};
    planar sorted[MAX_PARALLELS] = {{0, -1}, side.from, side.to, equator, {0, 1}};
    for (int i = 3; i > 1 && sorted[i - 1].z > 0; i--) {
        sorted[i] = sorted[i - 1];
        sorted[i - 1] = equator;
    }
    int count = 1;
    parallels[0] = sorted[0];
    for (int i = 1; i < MAX_PARALLELS; i++)
        if (planar_cross(parallels[count - 1], sorted[i]) > 0) parallels[count++] = sorted[i];
    return count;
}

/* Moved out along the best normal, the bodies touch, and GJK finds where. */
static void recover_witness(const convex_pair *pair, separation *gap) {
    convex_pair touching = *pair;
    touching.mirror.position = vec3_along(pair->mirror.position, gap->lower_bound, gap->normal);
    touching.limits.max_distance = INFINITY;
    simplex hull = {.corners = {difference_support(&touching, gap->normal, NULL)}, .count = 1};
    separation contact = {.lower_bound = -INFINITY};
    aqi_gjk(&touching, &hull, &contact);
    gap->point_a = simplex_point_on_a(&hull);
    gap->distance = gap->lower_bound + 0.5 * pair->limits.tolerance;
    gap->steps += contact.steps;
}

void aqi_search_normals(const convex_pair *pair, outcome so_far, warm_start *start,
                        separation *gap) {
    convex_pair unlimited = *pair;
    unlimited.limits.max_distance = INFINITY;
    const bool custom = pair->a.kind == BODY_CUSTOM || pair->b.kind == BODY_CUSTOM;
    search state = {.pair = &unlimited,
                    .start = start,
                    .gap = gap,
                    .work = {.allowed = custom ? CUSTOM_NORMAL_SPLITS : USUAL_SPLITS}};
    planar parallels[MAX_PARALLELS];
    const int count = first_parallels(&pair->a, parallels);
    sounding grid[MAX_PARALLELS][5];
    sounding lowest = {.height = INFINITY};
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < 4; k++) {
            grid[i][k] = aqi_sound(pair, parallels[i], quarter_turn(k), NULL);
            if (grid[i][k].height < lowest.height) lowest = grid[i][k];
        }
        grid[i][4] = grid[i][0];
    }
    state.held = lowest.rest;
    if (so_far == OUTCOME_LOCAL) hold_witness(&state);
    consider(&state, &lowest, 1);
    explore_grid(&state, grid, count);
    if (!state.has_witness && body_is_revolved(&pair->a)) polish(&state, 1e-4);
    if (!state.has_witness) recover_witness(pair, gap);
}
