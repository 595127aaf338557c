/* The places where a guest touches a concave host: with its corners, its rims or its curved
 * surface against the wall, and with its flat parts against the inside of a cap. */
#include "contact/parts.h"

enum { MAX_DESCENT_STEPS = 12 };

/* A foot has a twin across an axis or a plane of symmetry if it lies this many times farther from
 * it than the ball does. Otherwise the ball just rolls past, and a twin would trip it. */
#define STRADDLE 4

typedef struct visit {
    contact_search *search;
    const contact_body *host, *guest;
    const contact_body *wall; /* the host without its caps */
} visit;

typedef struct ball {
    aq_vec3 centre; /* in the host's own frame */
    double radius;
} ball;

static aq_vec3 deepest_on_host(const visit *at) {
    const contact_search *search = at->search;
    return at->host == &search->a ? search->deepest.point_a : search->deepest.point_b;
}

static void offer_foot(const visit *at, const ball *guest, aq_vec3 foot, double spacing) {
    const aq_vec3 away = vec3_sub(guest->centre, foot);
    const double length = vec3_length(away);
    if (length - guest->radius > at->search->threshold || length < guest->radius / 2) return;
    const aq_pose *pose = &at->host->pose;
    const aq_proximity from = {length, point_to_parent(pose, foot),
                               direction_to_parent(pose, vec3_scale(away, 1 / length))};
    aqi_contact_offer_ball(at->search, at->guest, from, guest->radius, spacing);
}

/* Offers the ring through a foot, if the ball is seated in it. */
static void offer_seat(const visit *at, const ball *guest, aq_vec3 foot) {
    const double ring = off_axis(foot);
    if (ring <= STRADDLE * off_axis(guest->centre) + 1e-3 * guest->radius) return;
    aq_vec3 point = vec3(ring, 0, foot.z);
    for (int i = 0; i < 4; i++, point = quarter_turn(point))
        offer_foot(at, guest, point, CORNER_SPACING * ring);
}

/* A flat spheroid holds a ball between its two halves, and a waist between its two flanks. */
static void offer_mirrored(const visit *at, const ball *guest, aq_vec3 foot) {
    const aq_shape *shape = at->host->shape;
    if (shape->type != AQ_SHAPE_SPHEROID && shape->type != AQ_SHAPE_HYPERBOLOID_ONE_SHEET) return;
    if (fabs(foot.z) <= STRADDLE * fabs(guest->centre.z) + 1e-3 * guest->radius) return;
    foot.z = -foot.z;
    const double off_surface = world_distance(at->host, point_to_parent(&at->host->pose, foot));
    if (fabs(off_surface) <= at->search->slack) offer_foot(at, guest, foot, 0.1 * guest->radius);
}

static void offer_ball_on_rim(const visit *at, const ball *guest, aq_rim rim) {
    const double rounding = at->host->shape->thickness / 2;
    const double reach = at->search->threshold + guest->radius + rounding;
    if (rim.radius == 0 || fabs(guest->centre.z - rim.z) > reach) return;
    const aq_vec3 core = vec3_along(vec3(0, 0, rim.z), rim.radius, radial_direction(guest->centre));
    const double length = vec3_distance(guest->centre, core);
    if (length > reach || length <= rounding) return;
    /* The rim is the nearest part only if a step from it towards the ball clears the wall. */
    const aq_vec3 away = vec3_scale(vec3_sub(guest->centre, core), 1 / length);
    const double step = 1e-3 * guest->radius;
    const aq_vec3 foot = vec3_along(core, rounding, away);
    const aq_vec3 clear = point_to_parent(&at->host->pose, vec3_along(foot, step, away));
    if (world_distance(at->host, clear) < (1 - 1e-6) * step) return;
    offer_foot(at, guest, foot, 0.1 * guest->radius);
    offer_seat(at, guest, foot);
}

/* `foot` is the wall's nearest point to the ball. */
static void offer_around(const visit *at, aq_vec3 centre, double radius, aq_vec3 foot) {
    if (radius == 0) return;
    const aq_pose *pose = &at->host->pose;
    const ball guest = {point_to_local(pose, centre), radius};
    const aq_vec3 local = point_to_local(pose, foot);
    offer_seat(at, &guest, local);
    offer_mirrored(at, &guest, local);
    offer_ball_on_rim(at, &guest, at->host->shape->profile.bottom);
    offer_ball_on_rim(at, &guest, at->host->shape->profile.top);
}

/* A corner, or the centre of a rounded end, in the guest's own frame. */
static void offer_corner(const visit *at, aq_vec3 corner, double radius) {
    const aq_vec3 centre = point_to_parent(&at->guest->pose, corner);
    const aq_proximity from = world_nearest(at->wall, centre);
    if (from.distance - radius > at->search->threshold) return;
    aqi_contact_offer_ball(at->search, at->guest, from, radius, 0.01 * at->search->size);
    offer_around(at, centre, radius, from.point);
}

/* A place that is only roughly known must not stand in for the deepest by the leeway. */
static void offer_rough(const visit *at, aq_proximity from) {
    contact_search *search = at->search;
    const double spacing = 0.15 * search->size;
    if (from.distance > search->deepest.distance + search->slack &&
        vec3_distance(from.point, deepest_on_host(at)) < spacing)
        return;
    aqi_contact_offer(search, at->guest, from, spacing);
}

/* Steps from a normal of the wall to the guest's farthest point against it, and on to the wall's
 * normal there. Within a hollow each step narrows the gap. */
static void descend(const visit *at, aq_vec3 normal) {
    for (int step = 0; step < MAX_DESCENT_STEPS; step++) {
        const aq_proximity from =
            world_nearest(at->wall, world_support(at->guest, vec3_negate(normal)));
        const double turn = vec3_length_squared(vec3_sub(from.normal, normal));
        normal = from.normal;
        if (turn < squared(0.003)) {
            offer_rough(at, from);
            return;
        }
    }
}

static void offer_curved_surface(const visit *at) {
    const aq_pose *pose = &at->host->pose;
    aq_vec3 normal =
        direction_to_local(pose, world_nearest(at->wall, world_centre(at->guest)).normal);
    /* Over the bottom of a bowl the four starts would be one. */
    if (off_axis(normal) < 0.3)
        normal = vec3_unit(vec3_along(normal, 0.3, radial_direction(normal)));
    for (int i = 0; i < 4; i++, normal = quarter_turn(normal))
        descend(at, direction_to_parent(pose, normal));
}

static void offer_quadric(const visit *at) {
    const aq_shape *shape = at->guest->shape;
    const aq_rim rims[2] = {shape->profile.bottom, shape->profile.top};
    for (int i = 0; i < 2; i++) {
        aqi_contacts_of_rim(at->search, at->guest, rims[i], at->wall);
        if (shape->type == AQ_SHAPE_CONE && rims[i].radius == 0)
            offer_corner(at, vec3(0, 0, rims[i].z), shape->thickness / 2);
    }
    if (shape->type != AQ_SHAPE_CYLINDER && shape->type != AQ_SHAPE_CONE &&
        shape->type != AQ_SHAPE_HYPERBOLOID_ONE_SHEET)
        offer_curved_surface(at);
}

static void offer_ball(const visit *at) {
    const double radius = at->guest->shape->profile.radial;
    if (at->wall != at->host) {
        offer_corner(at, vec3(0, 0, 0), radius);
        return;
    }
    offer_around(at, at->guest->pose.position, radius, deepest_on_host(at));
}

/* A hull's points may lie inside it. Those that come with edges are all corners. */
static void offer_hull(const visit *at) {
    const aq_hull *hull = &at->guest->shape->hull;
    for (size_t i = 0; i < hull->count; i++) {
        const aq_vec3 point = point_to_parent(&at->guest->pose, hull->points[i]);
        if (world_distance(at->wall, point) > at->search->threshold) continue;
        if (hull->first_edge || world_distance(at->guest, point) >= -at->search->slack)
            offer_corner(at, hull->points[i], 0);
    }
}

static void offer_against_wall(const visit *at) {
    const aq_shape *shape = at->guest->shape;
    switch (shape->type) {
    case AQ_SHAPE_BOX:
        for (int i = 0; i < 8; i++) {
            const aq_vec3 half = shape->half_size;
            offer_corner(
                at,
                vec3(i & 1 ? half.x : -half.x, i & 2 ? half.y : -half.y, i & 4 ? half.z : -half.z),
                0);
        }
        break;
    case AQ_SHAPE_CAPSULE:
        offer_corner(at, vec3(0, 0, -shape->capsule.height / 2), shape->capsule.radius);
        offer_corner(at, vec3(0, 0, shape->capsule.height / 2), shape->capsule.radius);
        break;
    case AQ_SHAPE_TRIANGLE:
        for (int i = 0; i < 3; i++) offer_corner(at, shape->corners[i], 0);
        break;
    case AQ_SHAPE_HULL: offer_hull(at); break;
    case AQ_SHAPE_CUSTOM: offer_curved_surface(at); break;
    case AQ_SHAPE_HALF_SPACE: break;
    default: (shape_is_ball(shape) ? offer_ball : offer_quadric)(at); break;
    }
}

/* `inward` is the sign of z on the cap's inner side. */
static void offer_on_cap(const visit *at, aq_rim rim, double inward) {
    if (rim.radius == 0 || at->guest->shape->type == AQ_SHAPE_HALF_SPACE) return;
    contact_patch cap, incident;
    aqi_patch_of_disc(at->host, rim, inward * at->host->shape->thickness / 2, inward, &cap);
    const aq_vec3 lowest = world_support(at->guest, vec3_negate(cap.normal));
    if (point_to_local(&cap.frame, lowest).z > at->search->threshold) return;
    aqi_patch_facing(at->guest, vec3_negate(cap.normal), &incident);
    aqi_contacts_on_face(at->search, &cap, &incident);
    aqi_contact_on_face(at->search, &cap, at->guest, lowest);
}

void aqi_contacts_in_hollow(contact_search *search, const contact_body *host,
                            const contact_body *guest) {
    const aq_shape *shape = host->shape;
    if (shape->caps == AQ_CAPS_NONE) {
        offer_against_wall(&(visit){search, host, guest, host});
        return;
    }
    aq_shape open = *shape;
    open.caps = AQ_CAPS_NONE;
    const contact_body wall = {&open, host->frame, host->pose};
    const visit at = {search, host, guest, &wall};
    if (shape->caps & AQ_CAPS_BOTTOM) offer_on_cap(&at, shape->profile.bottom, 1);
    if (shape->caps & AQ_CAPS_TOP) offer_on_cap(&at, shape->profile.top, -1);
    offer_against_wall(&at);
}
