/* The shape whose distance is searched for over a surface, in its own frame: its point query, and
 * floors under that distance on a patch. */
#ifndef AQ_PAIR_PARTNER_H
#define AQ_PAIR_PARTNER_H

#include "pair/convex.h"
#include "pair/patch.h"

typedef struct partner {
    const aq_shape *shape;
    bool hollow; /* only its curved side counts, with no sign; or else it is convex and solid */
    overlap_need need; /* inside a solid one: go on, roughly, to the deepest point, or stop */
    pair_limits limits;
    warm_start start; /* of the point queries on a hull */
} partner;

/* A floor from the best sample so far: the plane that touches a convex partner there, or the
 * ball that touches a hollow one on a side where it curves towards the sample. Often it settles the
 * whole search. */
typedef struct held_floor {
    enum { HELD_NOTHING, HELD_PLANE, HELD_BALL } kind;
    aq_vec3 vector; /* the normal, or the centre */
    double length;  /* the plane's height, or the radius */
} held_floor;

typedef struct patch_floor {
    double height;
    bool crosses;       /* the patch surely passes through a hollow partner */
    bool split_section; /* that would raise the floor more than a split of the headings */
} patch_floor;

/* Positive where a hollow partner's normal leads out of its surface, and 0 at a rim. */
static inline double sample_outwardness(const aq_shape *shape, const sample *at) {
    if (at->side.place != SIDE_BETWEEN_RIMS) return 0;
    const planar_foot *const foot = &at->side.foot;
    return planar_dot(foot->normal,
                      (planar){foot->point.rho, -profile_subnormal(shape, foot->point.z)});
}

/* A supporting plane at this distance in place of the nearest point. The floors need no more. */
static inline aq_proximity above_plane(aq_vec3 point, aq_vec3 normal, double distance) {
    return (aq_proximity){distance, vec3_along(point, -distance, normal), normal};
}

sample aqi_partner_sample(partner *other, const aq_pose *pose, planar section, planar heading);

static inline sample partner_sample_at(partner *other, aq_vec3 point) {
    const aq_pose place = {.position = point};
    return aqi_partner_sample(other, &place, (planar){0, 0}, (planar){1, 0});
}

held_floor aqi_partner_hold(const partner *other, const sample *best);

/* It stops at the first floor that reaches `enough`. */
patch_floor aqi_partner_floor(const partner *other, const patch *piece, const held_floor *held,
                              double enough);

/* The part of that for a hollow partner. */
double aqi_side_floor(const aq_shape *shape, const patch *piece, const enclosure *box,
                      double enough, bool *crosses);

#endif
