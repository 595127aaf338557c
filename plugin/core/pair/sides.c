/* A quadric's curved side against a convex solid, or against another side.
 *
 * Within a convex side the distance to it is concave, so a solid that does not cross it is nearest
 * at one of its extreme points, or else to a rim. A waisted side, and a solid whose extreme points
 * are not known, need a search over the whole side. */
#include "pair/concave.h"
#include "pair/surface_search.h"

/* Two shapes, of which A gives the meeting its frame, each as the other sees it. */
typedef struct encounter {
    partner a, b;
    const aq_pose *pose_b;
    aq_pose pose_a;
    meeting *state;
} encounter;

static encounter encounter_of(const aq_shape *a, const aq_shape *b, bool b_hollow,
                              const aq_pose *pose_b, meeting *state) {
    return (encounter){{.shape = a, .hollow = true, .limits = state->limits},
                       {.shape = b, .hollow = b_hollow, .limits = state->limits},
                       pose_b,
                       aq_pose_inverse(pose_b),
                       state};
}

static void search_part(encounter *pair, bool of_b, surface_part part) {
    meeting *const state = pair->state;
    if (state->touches) return;
    const surface sheet = {of_b ? pair->b.shape : pair->a.shape,
                           of_b ? pair->pose_b : &pair->pose_a, part};
    const surface_result found =
        aqi_search_surface(&sheet, of_b ? &pair->a : &pair->b, state->best.distance);
    const aq_proximity near = found.best.near;
    separation gap = {
        near.distance, found.floor, near.normal, near.point, found.capped ? AQ_PAIR_CAPPED : 0,
        found.steps};
    if (!of_b) separation_swap(&gap, pair->pose_b);
    aqi_meeting_add(state, &gap);
    state->touches |= found.touches;
}

static aq_rim rim_of(const aq_shape *shape, surface_part part) {
    return part == PART_TOP_RIM ? shape->profile.top : shape->profile.bottom;
}

/* Whether a floor that cost little already rules a part out. */
static bool ruled_out(meeting *state, double floor) {
    if (floor < meeting_enough(state)) return false;
    state->best.lower_bound = lesser(floor, state->best.lower_bound);
    return true;
}

static void search_rims(encounter *pair, bool of_b) {
    const aq_shape *const own = of_b ? pair->b.shape : pair->a.shape;
    const aq_shape *const other = of_b ? pair->a.shape : pair->b.shape;
    const planar centre =
        into_meridian(point_to_parent(of_b ? &pair->pose_a : pair->pose_b, other->centre));
    double floors[2];
    for (surface_part part = PART_BOTTOM_RIM; part <= PART_TOP_RIM; part++) {
        const aq_rim rim = rim_of(own, part);
        floors[part] = length_of(centre.rho - rim.radius, centre.z - rim.z) - other->reach;
    }
    const surface_part nearer = floors[PART_TOP_RIM] < floors[PART_BOTTOM_RIM];
    for (surface_part i = PART_BOTTOM_RIM; i <= PART_TOP_RIM; i++)
        if (!ruled_out(pair->state, floors[i ^ nearer])) search_part(pair, of_b, i ^ nearer);
}

static bool lies_beside(const aq_shape *side, aq_vec3 point) {
    const planar image = into_meridian(point);
    return image.z >= side->profile.bottom.z && image.z <= side->profile.top.z &&
           image.rho >= profile_radius(side, image.z);
}

static void note_crossing(meeting *state, aq_vec3 point) {
    if (state->touches) return;
    state->touches = true;
    state->best.point_a = point;
}

/* Where the hulls overlap, a point of the solid beside the side shows that it crosses. */
static void meet_point(encounter *pair, aq_vec3 point, bool overlap, held_floor *held) {
    meeting *const state = pair->state;
    if (held->kind == HELD_BALL &&
        held->length - vec3_distance(point, held->vector) >= state->best.distance)
        return;
    if (overlap && lies_beside(pair->a.shape, point)) note_crossing(state, point);
    const sample at = partner_sample_at(&pair->a, point);
    if (at.near.distance < state->best.distance) *held = aqi_partner_hold(&pair->a, &at);
    const separation gap = {
        at.near.distance, at.near.distance, at.near.normal, at.near.point, 0, 1};
    aqi_meeting_add(state, &gap);
}

/* Away from their rims, two spheres are nearest on the line through their centres; and if they
 * cross, they do along a whole circle. */
static void meet_spheres(encounter *pair) {
    const aq_shape *const b = pair->b.shape;
    const aq_vec3 to_a = pair->pose_a.position, line = vec3_unit_or(to_a, vec3(1, 0, 0));
    const double radius = b->profile.radial, apart = vec3_length(to_a);
    const double crossing = clamped(
        (squared(radius) + squared(apart) - squared(pair->a.shape->profile.radial)) / (2 * apart),
        -radius, radius);
    aq_vec3 across, unused;
    vec3_basis(line, &across, &unused);
    const double alongs[3] = {radius, -radius, crossing};
    held_floor held = {.kind = HELD_NOTHING};
    for (int i = 0; i < 3; i++) {
        const double aside = sqrt((radius - alongs[i]) * (radius + alongs[i]));
        const aq_vec3 point = vec3_along(vec3_scale(line, alongs[i]), aside, across);
        const planar_foot foot = aqi_side_nearest(b->type, &b->profile, into_meridian(point)).foot;
        meet_point(pair, point_to_parent(pair->pose_b, out_of_meridian(&foot, point).point), false,
                   &held);
    }
}

/* The floors know a sphere best as the partner. */
static void meet_curves(encounter *pair, bool prefer_b) {
    const bool a_round = pair->a.shape->type == AQ_SHAPE_SPHERE;
    const bool b_round = pair->b.shape->type == AQ_SHAPE_SPHERE;
    if (a_round && b_round)
        meet_spheres(pair);
    else
        search_part(pair, a_round || (prefer_b && !b_round), PART_SIDE);
}

static void meet_vertices(encounter *pair, const body *solid, bool overlap) {
    held_floor held = {.kind = HELD_NOTHING};
    aq_vec3 tip;
    for (uint32_t id = 0; !pair->state->touches && body_vertex(solid, id, &tip);
         id = next_vertex(solid, id))
        meet_point(pair, point_to_parent(pair->pose_b, tip), overlap, &held);
}

static void meet_revolved(encounter *pair, const body *solid, bool overlap) {
    const aq_shape *const shape = pair->b.shape;
    double floors[2];
    for (surface_part part = PART_BOTTOM_RIM; part <= PART_TOP_RIM; part++) {
        const aq_rim rim = rim_of(shape, part);
        const aq_vec3 point = point_to_parent(pair->pose_b, vec3(rim.radius, 0, rim.z));
        if (overlap && lies_beside(pair->a.shape, point)) note_crossing(pair->state, point);
        const planar centre = into_meridian(point_to_parent(pair->pose_b, vec3(0, 0, rim.z)));
        floors[part] =
            aqi_side_nearest(pair->a.shape->type, &pair->a.shape->profile, centre).foot.distance -
            rim.radius;
    }
    const surface_part nearer = floors[PART_TOP_RIM] < floors[PART_BOTTOM_RIM];
    for (surface_part i = PART_BOTTOM_RIM; i <= PART_TOP_RIM; i++) {
        const surface_part part = i ^ nearer;
        const bool is_pole = solid->kind == BODY_CURVED && rim_of(shape, part).radius == 0;
        if (!is_pole && !ruled_out(pair->state, floors[part])) search_part(pair, true, part);
    }
    if (solid->kind == BODY_CURVED) meet_curves(pair, true);
}

/* In the plane of a rim that it does not touch, the solid lies all within the rim or all outside,
 * so one point tells which. */
static void check_rim_planes(encounter *pair) {
    const aq_vec3 up = direction_to_local(pair->pose_b, vec3(0, 0, 1));
    const aq_vec3 high = point_to_parent(pair->pose_b, aqi_local_support(pair->b.shape, up));
    const aq_vec3 low =
        point_to_parent(pair->pose_b, aqi_local_support(pair->b.shape, vec3_negate(up)));
    for (surface_part part = PART_BOTTOM_RIM; part <= PART_TOP_RIM; part++) {
        const aq_rim rim = rim_of(pair->a.shape, part);
        if (!(low.z < rim.z && rim.z < high.z)) continue;
        const aq_vec3 point =
            vec3_along(low, (rim.z - low.z) / (high.z - low.z), vec3_sub(high, low));
        if (into_meridian(point).rho > rim.radius) note_crossing(pair->state, point);
    }
}

/* Ways that are quick where they work, and that prove it when they do. */
static bool shortcut_settles(encounter *pair) {
    const aq_shape *const side = pair->a.shape, *const solid = pair->b.shape;
    meeting *const state = pair->state;
    near_point near = {.floor = -INFINITY};
    if (solid->type == AQ_SHAPE_CUSTOM && solid->reach <= 0.25 * state->limits.tolerance) {
        near.point = point_to_parent(pair->pose_b, solid->centre);
        near.floor = partner_sample_at(&pair->a, near.point).near.distance - solid->reach;
    } else if (solid->type == AQ_SHAPE_CUSTOM) {
        if (profile_is_straight(side))
            near = aqi_bore_gap(side, solid, pair->pose_b, &state->limits);
    } else if (side->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET || shape_has_profile(solid)) {
        near = aqi_nestle(&pair->a, solid, pair->pose_b, meeting_enough(state));
    }
    state->best.steps += near.steps;
    if (!(near.floor > 0)) return false;
    held_floor held = {.kind = HELD_NOTHING};
    meet_point(pair, near.point, false, &held);
    return ruled_out(state, near.floor);
}

void aqi_meet_side(const aq_shape *side, const aq_shape *solid, const aq_pose *pose, double hulls,
                   meeting *state) {
    encounter pair = encounter_of(side, solid, false, pose, state);
    if (shortcut_settles(&pair)) return;
    if (side->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET || solid->type == AQ_SHAPE_CUSTOM) {
        search_rims(&pair, false);
        search_part(&pair, false, PART_SIDE);
        return;
    }
    const bool overlap = hulls <= 0;
    body extremes = {.margin = 0};
    body_of_shape(solid, &extremes);
    if (overlap)
        check_rim_planes(&pair);
    else
        search_rims(&pair, false);
    if (body_is_revolved(&extremes))
        meet_revolved(&pair, &extremes, overlap);
    else
        meet_vertices(&pair, &extremes, overlap);
    if (overlap) search_rims(&pair, false);
    if (state->best.distance == NO_PART_YET) { /* all were ruled out, but an answer needs points */
        held_floor held = {.kind = HELD_NOTHING};
        meet_point(&pair, point_to_parent(pose, solid->centre), false, &held);
    }
}

void aqi_meet_sides(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b, meeting *state) {
    encounter pair = encounter_of(a, b, true, pose_b, state);
    search_rims(&pair, true);
    search_rims(&pair, false);
    meet_curves(&pair, b->reach <= a->reach); /* the smaller side takes fewer patches */
}
