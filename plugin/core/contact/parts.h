/* How a manifold is made: the pair query gives the deepest contact, several searches offer further
 * candidates, and the four that hold the shapes best are kept. All of it is in the world's frame.
 */
#ifndef AQ_CONTACT_PARTS_H
#define AQ_CONTACT_PARTS_H

#include "contact/spread.h"
#include "shape/profile.h"

#include <axiquad/geometry.h>

enum { MAX_CANDIDATES = 32, MAX_PATCH_CORNERS = 16 };

/* Of the extent of a patch or a rim: points of it that lie nearer are one. */
#define CORNER_SPACING 0.02

typedef struct contact_body {
    const aq_shape *shape;
    const aq_pose *frame; /* that carries the shape; never NULL */
    aq_pose pose;         /* of the shape's own frame */
} contact_body;

typedef struct contact_search {
    contact_body a, b;
    aq_contact deepest;
    bool concave;     /* either shape is */
    bool estimated;   /* the overlap is past a shell's middle surface */
    double threshold; /* the widest gap that is a contact */
    double size;      /* the reach of the smaller shape */
    double slack;     /* gaps that differ by less are equal */
    double leeway;    /* by which points fixed in a body may miss the deepest and stand in for it */
    size_t wanted;    /* the most contacts to keep */
    int count;
    candidate candidates[MAX_CANDIDATES + 1]; /* the last is kept for the deepest */
} contact_search;

typedef enum patch_kind {
    PATCH_NONE, /* curved in every direction */
    PATCH_EDGE,
    PATCH_SIDE, /* a straight line on a cylinder, a cone or a capsule */
    PATCH_RING, /* the crown of a shell's open rim */
    PATCH_DISC,
    PATCH_POLYGON,
    PATCH_PLANE
} patch_kind;

/* The flat or straight part of a surface that best faces some direction. */
typedef struct contact_patch {
    patch_kind kind;
    const contact_body *body;
    aq_pose frame;  /* a flat patch lies in its z = 0; a side turns about its z */
    aq_vec3 normal; /* out of the body */
    double radius;  /* of a circle; for the others, roughly half their extent */
    int count;
    aq_vec3 corners[MAX_PATCH_CORNERS]; /* in `frame`, anticlockwise */
    aq_vec3 outward[MAX_PATCH_CORNERS]; /* across the edge from each corner to the next */
} contact_patch;

static inline aq_contact contact_of(double gap, aq_vec3 on_a, aq_vec3 on_b, aq_vec3 normal) {
    return (aq_contact){.distance = gap, .point_a = on_a, .point_b = on_b, .normal = normal};
}

/* A whole solid sphere or spheroid. */
static inline bool is_ovoid(const aq_shape *shape) {
    return (shape->type == AQ_SHAPE_SPHERE || shape->type == AQ_SHAPE_SPHEROID) &&
           shape->thickness == 0 && profile_is_closed(shape);
}

static inline double off_axis(aq_vec3 local) { return sqrt(squared(local.x) + squared(local.y)); }

/* The unit vector away from the z axis; x on the axis itself. */
static inline aq_vec3 radial_direction(aq_vec3 local) {
    return vec3_unit_or(vec3(local.x, local.y, 0), vec3(1, 0, 0));
}

static inline aq_vec3 quarter_turn(aq_vec3 local) { return vec3(-local.y, local.x, local.z); }

static inline aq_vec3 world_centre(const contact_body *body) {
    return point_to_parent(&body->pose, body->shape->centre);
}

static inline aq_proximity world_nearest(const contact_body *body, aq_vec3 point) {
    aq_proximity nearest = aq_shape_nearest(body->shape, point_to_local(body->frame, point));
    nearest.point = point_to_parent(body->frame, nearest.point);
    nearest.normal = direction_to_parent(body->frame, nearest.normal);
    return nearest;
}

static inline double world_distance(const contact_body *body, aq_vec3 point) {
    return aq_shape_distance(body->shape, point_to_local(body->frame, point));
}

static inline aq_vec3 world_support(const contact_body *body, aq_vec3 direction) {
    const aq_vec3 local = direction_to_local(body->frame, direction);
    return point_to_parent(body->frame, aq_shape_support(body->shape, local));
}

/* choice.c */

/* Offers the contact between the point `from.point + from.distance * from.normal` of `owner`, which
 * is the search's `a` or `b`, and `from.point` of the other body. */
void aqi_contact_offer(contact_search *search, const contact_body *owner, aq_proximity from,
                       double spacing);

/* The same where `from` measures the centre of a ball that rounds a part of `owner`. */
void aqi_contact_offer_ball(contact_search *search, const contact_body *owner, aq_proximity from,
                            double radius, double spacing);

void aqi_contact_choose(contact_search *search, aq_manifold *manifold);

/* patch.c and facet.c */

void aqi_patch_facing(const contact_body *body, aq_vec3 direction, contact_patch *patch);

/* The disc of `rim`, moved by `lift` along z and facing the way of `side`, which is 1 or -1. */
void aqi_patch_of_disc(const contact_body *body, aq_rim rim, double lift, double side,
                       contact_patch *patch);

/* A face of the hull of `points`. They and `direction` are in the body's own frame. */
void aqi_patch_of_points(const contact_body *body, const aq_vec3 *points, size_t count,
                         aq_vec3 direction, contact_patch *patch);

/* clip.c */

/* Offers the corners of the region where `incident` lies over the flat patch `face`. */
void aqi_contacts_on_face(contact_search *search, const contact_patch *face,
                          const contact_patch *incident);

/* Offers one point of `owner`, if it lies over `face`. */
void aqi_contact_on_face(contact_search *search, const contact_patch *face,
                         const contact_body *owner, aq_vec3 point);

/* Offers the contacts of the two patches that meet at the deepest contact. */
void aqi_contacts_of_patches(contact_search *search);

/* rim.c */

/* Offers the places where a rim of `owner` comes nearest to `other`. */
void aqi_contacts_of_rim(contact_search *search, const contact_body *owner, aq_rim rim,
                         const contact_body *other);

/* hollow.c */

/* Offers the contacts of `guest`, of any shape, with the wall and the caps of a concave `host`. */
void aqi_contacts_in_hollow(contact_search *search, const contact_body *host,
                            const contact_body *guest);

#endif
