/* The greatest −h(n) over all normals, by branch and bound. It settles the depth of a deep overlap,
 * which has several local minima, and any pair on which the quicker solvers are stuck. */
#include "pair/normal_cell.h"

enum { MAX_CELLS = 200000, MAX_DEPTH = 110, MAX_POLISHES = 24, MAX_PARALLELS = 5 };

typedef struct search {
    const convex_pair *pair;
    warm_start *start;
    separation *gap;
    bool has_witness;
    aq_vec3 held; /* the rest of the best normal's point of the difference */
    int cells, polishes;
} search;

static double enough_height(const search *state) {
    return -state->gap->lower_bound - 0.5 * state->pair->limits.tolerance;
}

static void hold_witness(search *state) {
    const aq_vec3 mirrored = vec3_negate(separation_point_b(state->gap));
    state->has_witness = true;
    state->held =
        body_is_revolved(&state->pair->a) ? mirrored : vec3_add(mirrored, state->gap->point_a);
}

static void consider(search *state, const sounding *found) {
    const double tolerance = state->pair->limits.tolerance;
    separation *const gap = state->gap;
    gap->steps++;
    if (!(-found->height > gap->lower_bound + (state->has_witness ? 0.25 * tolerance : 0))) return;
    gap->lower_bound = -found->height;
    gap->normal = found->normal;
    state->has_witness = false;
    if (!body_is_revolved(&state->pair->a) || state->polishes++ >= MAX_POLISHES) return;

    warm_start start = {.normal = found->normal};
    separation polished = *gap;
    const outcome ended = aqi_newton(state->pair, &start, &polished);
    gap->steps = polished.steps;
    if (polished.lower_bound < gap->lower_bound - 0.1 * tolerance) return;
    *gap = polished;
    *state->start = start;
    if (ended == OUTCOME_LOCAL || ended == OUTCOME_PROVEN) hold_witness(state);
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by MAX_DEPTH
static void explore(search *state, const normal_cell *cell, int depth) {
    const convex_pair *const pair = state->pair;
    const cell_floor floor = aqi_cell_floor(pair, cell, state->held, enough_height(state));
    if (floor.height >= enough_height(state)) return;
    const sounding *const *const at = cell->corners;
    const sounding lowest = aqi_sound(pair, floor.latitude, floor.heading, at[0]);
    consider(state, &lowest);
    if (floor.height >= enough_height(state)) return;
    if (++state->cells > MAX_CELLS || depth == MAX_DEPTH) {
        state->gap->flags |= AQ_PAIR_CAPPED;
        return;
    }

    sounding first, second;
    normal_cell halves[2];
    if (floor.split_latitude) {
        const planar middle = arc_middle((arc){at[0]->latitude, at[2]->latitude});
        first = aqi_sound(pair, middle, at[0]->heading, at[0]);
        second = aqi_sound(pair, middle, at[1]->heading, at[1]);
        halves[0] = (normal_cell){{at[0], at[1], &first, &second}};
        halves[1] = (normal_cell){{&first, &second, at[2], at[3]}};
    } else {
        const planar middle = arc_middle((arc){at[0]->heading, at[1]->heading});
        first = aqi_sound(pair, at[0]->latitude, middle, at[0]);
        second = aqi_sound(pair, at[2]->latitude, middle, at[2]);
        halves[0] = (normal_cell){{at[0], &first, at[2], &second}};
        halves[1] = (normal_cell){{&first, at[1], &second, at[3]}};
    }
    consider(state, first.height <= second.height ? &first : &second);
    const int lower = at[3]->height < at[0]->height;
    explore(state, &halves[lower], depth + 1);
    explore(state, &halves[1 - lower], depth + 1);
}

/* From the lower pole to the upper: the equator, and where A's section changes its formula. */
static int first_parallels(const body *solid, planar parallels[MAX_PARALLELS]) {
    const planar equator = {1, 0};
    const arc side = body_is_revolved(solid) ? aqi_side_latitudes(solid) : (arc){equator, equator};
    planar sorted[MAX_PARALLELS] = {{0, -1}, side.from, side.to, equator, {0, 1}};
    for (int i = 3; i > 1 && sorted[i - 1].z > 0; i--) {
        sorted[i] = sorted[i - 1];
        sorted[i - 1] = equator;
    }
    int count = 0;
    for (int i = 0; i < MAX_PARALLELS; i++)
        if (count == 0 || planar_cross(parallels[count - 1], sorted[i]) > 0)
            parallels[count++] = sorted[i];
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
    search state = {.pair = &unlimited, .start = start, .gap = gap};
    planar parallels[MAX_PARALLELS];
    const int count = first_parallels(&pair->a, parallels);
    sounding grid[MAX_PARALLELS][5];
    const sounding *lowest = &grid[0][0];
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < 4; k++) {
            grid[i][k] = aqi_sound(pair, parallels[i], quarter_turn(k), NULL);
            if (grid[i][k].height < lowest->height) lowest = &grid[i][k];
        }
        grid[i][4] = grid[i][0];
    }
    state.held = lowest->rest;
    if (so_far == OUTCOME_LOCAL) hold_witness(&state);
    consider(&state, lowest);
    for (int i = 0; i + 1 < count; i++) {
        for (int k = 0; k < 4; k++) {
            const normal_cell cell = {
                {&grid[i][k], &grid[i][k + 1], &grid[i + 1][k], &grid[i + 1][k + 1]}};
            explore(&state, &cell, 0);
        }
    }
    if (!state.has_witness) recover_witness(pair, gap);
}
