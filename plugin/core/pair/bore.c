/* How far a convex solid stays inside an endless cylinder or cone, from its support function alone:
 * the least gap to the tangent planes, which are a family of one angle. */
#include "pair/concave.h"
#include "pair/sector.h"

enum { MAX_SOUNDINGS = 2000000, MAX_DEPTH = 40 };

typedef struct bore {
    const aq_shape *solid;
    const aq_pose *pose;
    planar normal; /* of the side */
    double level;  /* the height on the axis from which the solid is measured */
    double wall;   /* the distance from there to the side */
    double tolerance, max_distance;
    near_point found;
    double least; /* the gap at `found.point` */
} bore;

/* How far the solid reaches along the side's normal at this heading. */
static double reach_at(bore *state, planar heading) {
    const aq_vec3 normal =
        vec3(state->normal.rho * heading.rho, state->normal.rho * heading.z, state->normal.z);
    const aq_vec3 point = point_to_parent(
        state->pose, aqi_local_support(state->solid, direction_to_local(state->pose, normal)));
    const double reach = vec3_dot(normal, point) - state->normal.z * state->level;
    state->found.steps++;
    if (state->wall - reach < state->least) {
        state->least = state->wall - reach;
        state->found.point = point;
    }
    return reach;
}

/* A normal between two others is a sum of them, less a little of the axis, and the support function
 * is convex. So the solid stays behind the point where the two tangent planes meet. */
static double floor_between(const bore *state, sector range, double first, double second) {
    const planar middle = sector_middle(range);
    const double cosine = planar_dot(middle, range.from), sine = planar_cross(middle, range.to);
    const planar meet = {0.5 * (first + second) / cosine, 0.5 * (second - first) / sine};
    const double most =
        -sector_lowest((sector){{cosine, -sine}, {cosine, sine}}, (planar){-meet.rho, -meet.z});
    return state->wall - most - (1 / cosine - 1) * fabs(state->normal.z) * state->solid->reach;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by MAX_DEPTH
static void explore(bore *state, sector range, double first, double second, int depth) {
    const double floor = floor_between(state, range, first, second);
    if (floor >= lesser(state->least - state->tolerance, state->max_distance) ||
        state->least <= 0 || depth == MAX_DEPTH || state->found.steps > MAX_SOUNDINGS) {
        state->found.floor = lesser(floor, state->found.floor);
        return;
    }
    const planar middle = sector_middle(range);
    const double between = reach_at(state, middle);
    const bool first_leads = first > second;
    for (int half = 0; half < 2; half++) {
        if ((half == 0) == first_leads)
            explore(state, (sector){range.from, middle}, first, between, depth + 1);
        else
            explore(state, (sector){middle, range.to}, between, second, depth + 1);
    }
}

near_point aqi_bore_gap(const aq_shape *side, const aq_shape *solid, const aq_pose *pose,
                        const pair_limits *limits) {
    const aq_rim bottom = side->profile.bottom;
    bore state = {.solid = solid,
                  .pose = pose,
                  .normal = rim_normal(side, bottom),
                  .level = point_to_parent(pose, solid->centre).z,
                  .tolerance = 0.25 * limits->tolerance,
                  .max_distance = limits->max_distance + limits->tolerance,
                  .found = {.floor = INFINITY},
                  .least = INFINITY};
    state.wall = planar_dot(state.normal, (planar){bottom.radius, bottom.z - state.level});
    double reaches[4];
    for (int i = 0; i < 4; i++) reaches[i] = reach_at(&state, quarter_turn(i));
    for (int i = 0; i < 4; i++)
        explore(&state, (sector){quarter_turn(i), quarter_turn(i + 1)}, reaches[i],
                reaches[(i + 1) % 4], 0);
    return state.found;
}
