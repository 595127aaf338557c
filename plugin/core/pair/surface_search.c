#include "pair/surface_search.h"

enum { MAX_PATCHES = 400000, ROUGH_PATCHES = 150, MAX_DEPTH = 100, MAX_POLISHES = 6 };

typedef struct search {
    const surface *sheet;
    partner *other;
    surface_goal goal;
    surface_result found;
    held_floor held;
    bool polished;
    int patches, polishes;
} search;

/* The floor at which a patch holds nothing of interest. */
static double enough_height(const search *state) {
    const pair_limits *const limits = &state->other->limits;
    const double best = lesser(state->found.best.near.distance, state->goal.to_beat);
    const double tolerance =
        0.5 * limits->tolerance + (state->goal.deepest ? 0.05 * fabs(best) : 0);
    return lesser(best - tolerance, limits->max_distance + limits->tolerance);
}

static void note_touch(search *state) {
    state->found.touches |= !state->goal.deepest &&
                            state->found.best.near.distance <= 0.5 * state->other->limits.tolerance;
}

static sample take_sample(search *state, planar section, planar heading) {
    const sample at = aqi_partner_sample(state->other, state->sheet->pose, section, heading);
    state->found.steps++;
    if (at.near.distance < state->found.best.near.distance - state->other->limits.rounding) {
        state->found.best = at;
        state->polished = false;
        note_touch(state);
    }
    return at;
}

static void polish(search *state) {
    state->found.steps += aqi_polish_sample(state->sheet, state->other, &state->found.best);
    state->held = aqi_partner_hold(state->other, &state->found.best);
    state->polished = true;
    state->polishes++;
    note_touch(state);
}

/* Whether the patch needs no more work; or else how to split it. */
static bool closes(search *state, const patch *piece, int depth, bool *split_section) {
    patch_floor floor = aqi_partner_floor(state->other, piece, &state->held, enough_height(state));
    const bool open = floor.height < enough_height(state) && !floor.crosses;
    if (open && !state->polished && state->polishes < MAX_POLISHES) {
        polish(state);
        floor = aqi_partner_floor(state->other, piece, &state->held, enough_height(state));
    }
    state->found.touches |= floor.crosses;
    *split_section = floor.split_section;
    if (floor.height < enough_height(state) && !state->found.touches) {
        const int most = state->goal.deepest ? ROUGH_PATCHES : MAX_PATCHES;
        if (++state->patches <= most && depth < MAX_DEPTH) return false;
        state->found.capped = true;
    }
    state->found.floor = lesser(floor.height, state->found.floor);
    return true;
}

static double lowest_corner(const sample *const at[4]) {
    return lesser(lesser(at[0]->near.distance, at[1]->near.distance),
                  lesser(at[2]->near.distance, at[3]->near.distance));
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by MAX_DEPTH
static void explore(search *state, const sample *const at[4], int depth) {
    if (state->found.touches) return;
    const aq_shape *const shape = state->sheet->shape;
    patch piece = {state->sheet->pose, {at[0], at[1], at[2], at[3]}, {0, 0}, 0};
    const bool rim = patch_is_rim(&piece);
    planar shoulder = at[0]->section;
    if (!rim) {
        shoulder = aqi_profile_shoulder(shape, at[0]->section, at[2]->section);
        piece.bulge = planar_along(shoulder, -0.5, planar_along(at[0]->section, 1, at[2]->section));
        piece.sphere_radius = shape->type == AQ_SHAPE_SPHERE ? shape->profile.radial : 0;
    }
    bool split_section = false;
    if (closes(state, &piece, depth, &split_section)) return;

    const planar middle = split_section ? at[0]->heading : arc_middle(patch_headings(&piece));
    const sample first = take_sample(state, split_section ? shoulder : at[0]->section, middle);
    sample other_end;
    if (!rim)
        other_end = split_section ? take_sample(state, shoulder, at[1]->heading)
                                  : take_sample(state, at[2]->section, middle);
    const sample *const second = rim ? &first : &other_end;
    const sample *const halves[2][2][4] = {
        {{at[0], &first, at[2], second}, {&first, at[1], second, at[3]}},
        {{at[0], at[1], &first, second}, {&first, second, at[2], at[3]}}};
    const int lower =
        lowest_corner(halves[split_section][1]) < lowest_corner(halves[split_section][0]);
    explore(state, halves[split_section][lower], depth + 1);
    explore(state, halves[split_section][1 - lower], depth + 1);
}

static int first_sections(const surface *sheet, planar sections[3]) {
    const aq_profile *const profile = &sheet->shape->profile;
    int count = 0;
    if (sheet->part != PART_TOP_RIM)
        sections[count++] = (planar){profile->bottom.radius, profile->bottom.z};
    if (sheet->part == PART_SIDE && !profile_is_straight(sheet->shape) && profile->bottom.z < 0 &&
        profile->top.z > 0)
        sections[count++] = (planar){profile->radial, 0};
    if (sheet->part != PART_BOTTOM_RIM)
        sections[count++] = (planar){profile->top.radius, profile->top.z};
    return count;
}

surface_result aqi_search_surface(const surface *sheet, partner *other, surface_goal goal) {
    search state = {.sheet = sheet, .other = other, .goal = goal};
    state.found.floor = state.found.best.near.distance = INFINITY;
    planar sections[3];
    const int count = first_sections(sheet, sections), last_band = count > 1 ? count - 2 : 0;

    /* With a heading towards the partner, a symmetric pose has its answer on the first grid. */
    const aq_vec3 centre = point_to_local(sheet->pose, other->shape->centre);
    planar heading = planar_unit_or((planar){centre.x, centre.y}, (planar){1, 0});
    sample grid[3][4];
    int best_turn = 0, best_band = 0;
    for (int turn = 0; turn < 4 && !state.found.touches; turn++) {
        for (int i = 0; i < count; i++) {
            grid[i][turn] = take_sample(&state, sections[i], heading);
            if (grid[i][turn].near.distance > state.found.best.near.distance) continue;
            best_turn = turn;
            best_band = i < last_band ? i : last_band;
        }
        heading = (planar){-heading.z, heading.rho};
    }
    for (int i = 0; i < 4 * (last_band + 1); i++) {
        const int band = (best_band + i / 4) % (last_band + 1), above = count > 1 ? band + 1 : band;
        const int turn = (best_turn + 3 + i) % 4, next = (turn + 1) % 4;
        const sample *const at[4] = {&grid[band][turn], &grid[band][next], &grid[above][turn],
                                     &grid[above][next]};
        explore(&state, at, 0);
    }
    const double best = state.found.best.near.distance;
    if (!state.polished && !state.found.touches && best < goal.to_beat &&
        best <= other->limits.max_distance)
        polish(&state);
    return state.found;
}
