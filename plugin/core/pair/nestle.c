/* A body near a wall that curves less than it does. A ball that touches the wall and holds none of
 * it gives a floor: its radius, less the distance from its centre to the body's farthest point.
 * That point's foot gives the next ball, and where this comes to rest the floor is the distance. */
#include "pair/concave.h"

enum { NESTLE_STEPS = 24 };

typedef struct farthest {
    aq_vec3 point;
    double square;
} farthest;

static void keep_farther(farthest *best, aq_vec3 point, aq_vec3 from) {
    const double square = vec3_length_squared(vec3_sub(point, from));
    if (square > best->square) *best = (farthest){point, square};
}

static aq_quadric whole_surface(const aq_shape *shape) {
    const double radial = shape->profile.radial, axial = shape->profile.axial;
    aq_quadric whole = {.axis = {0, 0, 1}};
    if (shape->type == AQ_SHAPE_PARABOLOID) {
        whole.type = AQ_QUADRIC_PARABOLOID;
        whole.focal_length = profile_focal_length(&shape->profile);
    } else if (shape->type == AQ_SHAPE_HYPERBOLOID_TWO_SHEETS) {
        whole.type = AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS;
        whole.a = radial;
        whole.c = axial;
    } else {
        whole.type = radial == axial  ? AQ_QUADRIC_SPHERE
                     : radial < axial ? AQ_QUADRIC_PROLATE_SPHEROID
                                      : AQ_QUADRIC_OBLATE_SPHEROID;
        whole.radius = radial;
        whole.polar_radius = axial;
    }
    return whole;
}

/* It is a vertex, a point of a rim, or the foot of a normal. Infinitely far if it cannot tell. */
static farthest farthest_point(const body *solid, aq_vec3 from) {
    farthest best = {from, -1};
    if (!body_is_revolved(solid)) {
        aq_vec3 tip;
        for (uint32_t id = 0; body_vertex(solid, id, &tip); id = next_vertex(solid, id))
            keep_farther(&best, tip, from);
        return best;
    }
    const aq_rim bottom = solid->profile->bottom, top = solid->profile->top;
    const planar away = planar_unit_or((planar){-from.x, -from.y}, (planar){1, 0});
    keep_farther(&best, vec3(bottom.radius * away.rho, bottom.radius * away.z, bottom.z), from);
    keep_farther(&best, vec3(top.radius * away.rho, top.radius * away.z, top.z), from);
    if (solid->kind == BODY_STRAIGHT) return best;
    const aq_quadric whole = whole_surface(solid->shape);
    aq_feet feet;
    if (aq_quadric_feet(&whole, from, &feet) != AQ_OK) return (farthest){best.point, INFINITY};
    for (int i = 0; i < feet.count; i++)
        if (feet.feet[i].point.z >= bottom.z && feet.feet[i].point.z <= top.z)
            keep_farther(&best, feet.feet[i].point, from);
    return best;
}

near_point aqi_nestle(partner *wall, const aq_shape *solid, const aq_pose *pose, double enough) {
    body guest = {.margin = 0};
    body_of_shape(solid, &guest);
    aq_vec3 local = solid->centre, centre = local;
    near_point found = {-INFINITY, point_to_parent(pose, local), 0};
    double radius = 0, least = INFINITY, last_move = INFINITY;
    for (int step = 0; step < NESTLE_STEPS; step++) {
        const aq_vec3 point = point_to_parent(pose, local);
        const sample at = partner_sample_at(wall, point);
        const held_floor ball = aqi_partner_hold(wall, &at);
        found.steps++;
        if (ball.kind != HELD_BALL || at.near.distance > least + wall->limits.rounding) break;
        least = at.near.distance;
        radius = ball.length;
        centre = point_to_local(pose, ball.vector);
        found.point = point;
        found.floor = radius - vec3_distance(centre, solid->centre) - solid->reach;
        if (found.floor >= enough) return found;

        /* On a curved body, climbing costs less than the true farthest point and ends there too. */
        const aq_vec3 outward = step == 0 ? direction_to_local(pose, vec3_negate(at.near.normal))
                                          : vec3_unit_or(vec3_sub(local, centre), vec3(0, 0, 1));
        const aq_vec3 next = guest.kind == BODY_CURVED ? aqi_local_support(solid, outward)
                                                       : farthest_point(&guest, centre).point;
        const double move = vec3_distance(next, local);
        if (move <= 16 * wall->limits.tolerance || (step > 2 && move > 0.8 * last_move)) break;
        local = next;
        last_move = move;
    }
    if (radius > 0) found.floor = radius - sqrt(farthest_point(&guest, centre).square);
    return found;
}
