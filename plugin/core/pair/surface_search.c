#include "pair/surface_search.h"

#include "pair/budget.h"

enum { ROUGH_PATCHES = 300, MAX_DEPTH = 100 };

typedef struct search {
    const surface *sheet;
    partner *other;
    double to_beat;
    surface_result found;
    held_floor held;
    bubble settled;
    bool polished;
    budget work;
    int polishes, polished_at; /* the last counts splits */
} search;

/* The floor at which a patch holds nothing of interest. */
static double enough_height(const search *state) {
    const pair_limits *const limits = &state->other->limits;
    const double best = lesser(state->found.best.near.distance, state->to_beat);
    const double tolerance =
        0.5 * limits->tolerance + (state->other->need == NEED_DEPTH ? 0.05 * fabs(best) : 0);
    return lesser(best - tolerance - state->work.slack, limits->max_distance + limits->tolerance);
}

static void note_touch(search *state) {
    state->found.touches |= state->other->need != NEED_DEPTH &&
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

/* A custom shape's nearest point takes a dozen support points. Between two samples that nearly
 * agree, one supporting plane does as well, unless it suggests a new best. */
static sample sample_between(search *state, const sample *from, const sample *to, planar section,
                             planar heading) {
    const partner *const other = state->other;
    if (other->shape->type != AQ_SHAPE_CUSTOM ||
        vec3_length_squared(vec3_sub(from->near.normal, to->near.normal)) > 1e-5)
        return take_sample(state, section, heading);
    sample at = {.section = section,
                 .heading = heading,
                 .point = surface_point(state->sheet->pose, section, heading)};
    const aq_vec3 normal = vec3_unit(vec3_add(from->near.normal, to->near.normal));
    at.near =
        above_plane(at.point, normal,
                    vec3_dot(normal, vec3_sub(at.point, aqi_local_support(other->shape, normal))));
    if (at.near.distance < state->found.best.near.distance - 0.1 * other->limits.tolerance)
        return take_sample(state, section, heading);
    state->found.steps++;
    return at;
}

/* A ring of ties about a custom shape is no wider than this. More splits are of use only if they
 * can go round it. */
static bool ring_is_affordable(const search *state) {
    const partner *const other = state->other;
    const double radius = state->found.best.near.distance + other->shape->reach;
    return other->shape->type == AQ_SHAPE_CUSTOM && radius < 3e10 * other->limits.tolerance;
}

static void polish(search *state) {
    state->found.steps += aqi_polish_sample(state->sheet, state->other, &state->found.best);
    state->held = aqi_partner_hold(state->other, &state->found.best);
    if (state->sheet->part == PART_SIDE && state->other->need != NEED_DEPTH)
        state->settled = aqi_bubble_around(state->sheet, state->other, &state->found.best);
    if (state->work.splits < USUAL_SPLITS && ring_is_affordable(state))
        state->work.allowed = CUSTOM_SURFACE_SPLITS;
    state->polished = true;
    state->polished_at = state->work.splits;
    state->polishes++;
    note_touch(state);
}

/* A patch, with its floor as it stood after so many polishes. */
typedef struct branch {
    patch piece;
    planar shoulder;
    patch_floor floor;
    int polishes;
} branch;

static void weigh(search *state, branch *part) {
    const bubble *const settled = &state->settled;
    const double enough = enough_height(state);
    if (settled->floor >= enough &&
        vec3_length_squared(vec3_sub(part->piece.corners[0]->point, settled->centre)) <
            squared(settled->radius) &&
        aqi_patch_farthest(&part->piece, settled->centre) < settled->radius)
        part->floor = (patch_floor){.height = settled->floor};
    else
        part->floor = aqi_partner_floor(state->other, &part->piece, &state->held, enough);
    part->polishes = state->polishes;
    state->found.touches |= part->floor.crosses;
}

static branch branch_of(search *state, const sample *const at[4]) {
    branch part = {.piece = {state->sheet->pose, {at[0], at[1], at[2], at[3]}, {0, 0}}};
    if (!patch_is_rim(&part.piece)) {
        part.shoulder = aqi_profile_shoulder(state->sheet->shape, at[0]->section, at[2]->section);
        part.piece.bulge =
            planar_along(part.shoulder, -0.5, planar_along(at[0]->section, 1, at[2]->section));
    }
    weigh(state, &part);
    return part;
}

static bool is_open(const search *state, const branch *part) {
    return !state->found.touches && part->floor.height < enough_height(state);
}

static bool must_split(search *state, branch *part, int depth) {
    /* Ever more rarely, so that a polish that cannot succeed costs only a share of the time. */
    const bool due = state->work.splits >= state->polished_at + state->polishes * state->polishes;
    if (is_open(state, part) && !state->polished && due) polish(state);
    if (is_open(state, part) && part->polishes != state->polishes) weigh(state, part);
    if (is_open(state, part)) {
        const pair_limits *const limits = &state->other->limits;
        budget_spend(&state->work, limits->tolerance);
        state->found.capped |= state->work.slack > 0;
        if (depth < MAX_DEPTH && !(limits->rough && state->work.splits > ROUGH_PATCHES))
            return true;
        state->found.capped = true;
    }
    state->found.floor = lesser(part->floor.height, state->found.floor);
    return false;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by MAX_DEPTH
static void explore(search *state, branch *part, int depth) {
    if (!must_split(state, part, depth)) return;
    const sample *const *const at = part->piece.corners;
    const bool rim = patch_is_rim(&part->piece), by_section = part->floor.split_section;
    const planar middle = by_section ? at[0]->heading : sector_middle(patch_headings(&part->piece));
    const sample first = by_section ? sample_between(state, at[0], at[2], part->shoulder, middle)
                                    : sample_between(state, at[0], at[1], at[0]->section, middle);
    sample other_end;
    if (!rim)
        other_end = by_section ? sample_between(state, at[1], at[3], part->shoulder, at[1]->heading)
                               : sample_between(state, at[2], at[3], at[2]->section, middle);
    const sample *const second = rim ? &first : &other_end;
    const sample *const corners[2][2][4] = {
        {{at[0], &first, at[2], second}, {&first, at[1], second, at[3]}},
        {{at[0], at[1], &first, second}, {&first, second, at[2], at[3]}}};
    branch halves[2] = {branch_of(state, corners[by_section][0]),
                        branch_of(state, corners[by_section][1])};
    const int lower = halves[1].floor.height < halves[0].floor.height;
    explore(state, &halves[lower], depth + 1);
    explore(state, &halves[1 - lower], depth + 1);
}

static void explore_grid(search *state, sample grid[][4], int rows) {
    branch parts[8];
    int count = 0;
    for (int row = 0; row < (rows > 1 ? rows - 1 : 1) && !state->found.touches; row++) {
        const int above = rows > 1 ? row + 1 : row;
        for (int turn = 0; turn < 4; turn++) {
            const sample *const at[4] = {&grid[row][turn], &grid[row][(turn + 1) % 4],
                                         &grid[above][turn], &grid[above][(turn + 1) % 4]};
            parts[count++] = branch_of(state, at);
        }
    }
    while (count > 0) {
        int lowest = 0;
        for (int i = 1; i < count; i++)
            if (parts[i].floor.height < parts[lowest].floor.height) lowest = i;
        explore(state, &parts[lowest], 0);
        parts[lowest] = parts[--count];
    }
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

surface_result aqi_search_surface(const surface *sheet, partner *other, double to_beat) {
    search state = {
        .sheet = sheet, .other = other, .to_beat = to_beat, .work = {.allowed = USUAL_SPLITS}};
    state.found.floor = state.found.best.near.distance = INFINITY;
    planar sections[3];
    const int count = first_sections(sheet, sections);

    /* With a heading towards the partner, a symmetric pose has its answer on the first grid. */
    const aq_vec3 centre = point_to_local(sheet->pose, other->shape->centre);
    planar heading = planar_unit_or((planar){centre.x, centre.y}, (planar){1, 0});
    sample grid[3][4];
    for (int turn = 0; turn < 4 && !state.found.touches; turn++) {
        for (int i = 0; i < count; i++) grid[i][turn] = take_sample(&state, sections[i], heading);
        heading = (planar){-heading.z, heading.rho};
    }
    if (!state.found.touches) state.held = aqi_partner_hold(other, &state.found.best);
    explore_grid(&state, grid, count);
    const double best = state.found.best.near.distance;
    if (!state.polished && !state.found.touches && best < to_beat &&
        best <= other->limits.max_distance)
        polish(&state);
    return state.found;
}
