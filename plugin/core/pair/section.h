/* A revolved body as Newton's method sees it: its section through the axis in the half-plane of the
 * contact, and the curvature across that plane. Near a cap the normal says little about that
 * half-plane, so it is a variable of its own, which follows the point of contact. */
#ifndef AQ_PAIR_SECTION_H
#define AQ_PAIR_SECTION_H

#include "pair/step.h"

/* A vertex of a section is the bottom (0) or the top rim, on this side of the axis or the far one;
 * or else a point of the curve. */
enum { ID_TOP = 1, ID_FAR = 2, ID_CURVE = 4 };

/* The least sine between a normal and the axis that a rim's curvature is divided by. */
#define LEAST_SINE 1e-9

typedef struct section {
    const body *solid;
    aq_vec3 origin, axis;
    aq_vec3 out, around; /* unit, across the axis */
    bool follows_point;  /* `out` was set by the last step, and not by the normal */
    double sine;         /* between the normal and the axis */
    profile_extreme extreme;
    double stiffness; /* the radius of curvature along `around` */
} section;

static inline aq_vec3 section_point(const section *cut, planar point) {
    return vec3_along(vec3_along(cut->origin, point.z, cut->axis), point.rho, cut->out);
}

static inline planar section_rim(const section *cut, uint32_t id) {
    const aq_rim rim = id & ID_TOP ? cut->solid->profile->top : cut->solid->profile->bottom;
    return (planar){id & ID_FAR ? -rim.radius : rim.radius, rim.z};
}

static inline uint32_t extreme_id(const profile_extreme *extreme) {
    return extreme->place == EXTREME_CURVE ? ID_CURVE : (uint32_t)extreme->place;
}

/* Turns the section to a new normal, and returns the support function there. */
static inline double section_face(section *cut, aq_vec3 normal) {
    const double along = vec3_dot(normal, cut->axis);
    const aq_vec3 across = vec3_along(normal, -along, cut->axis);
    cut->sine = vec3_length(across);
    const planar direction = {cut->sine, along};
    cut->extreme = cut->solid->kind == BODY_STRAIGHT
                       ? farther_rim(cut->solid->profile, direction)
                       : profile_support(cut->solid->type, cut->solid->profile, direction);
    if (!cut->follows_point || cut->extreme.place == EXTREME_CURVE) {
        if (cut->sine > 1e-4) {
            cut->out = vec3_scale(across, 1 / cut->sine);
        } else if (cut->sine > 1e-15) { /* rounding has left some of the axis in it */
            cut->out = vec3_unit(vec3_along(across, -vec3_dot(across, cut->axis), cut->axis));
        }
    }
    cut->around = vec3_cross(cut->axis, cut->out);
    return vec3_dot(normal, cut->origin) + planar_dot(cut->extreme.point, direction);
}

/* Moves a vertex of the last step into this section. */
static inline void section_renew(const section *cut, vertex *old) {
    if (cut->extreme.place == EXTREME_CURVE || old->id >= ID_CURVE)
        *old = (vertex){section_point(cut, cut->extreme.point), extreme_id(&cut->extreme)};
    else
        old->point = section_point(cut, section_rim(cut, old->id));
}

/* The section's farthest vertex along a tilted normal. On the curve the curvature stands for it. */
static inline vertex section_support(const section *cut, aq_vec3 direction) {
    if (cut->extreme.place == EXTREME_CURVE)
        return (vertex){section_point(cut, cut->extreme.point), ID_CURVE};
    const double outward = vec3_dot(direction, cut->out);
    planar flat = {fabs(outward), vec3_dot(direction, cut->axis)};
    profile_extreme found;
    if (cut->solid->kind == BODY_STRAIGHT) {
        found = farther_rim(cut->solid->profile, flat);
    } else {
        flat = planar_unit_or(flat, (planar){1, 0});
        found = profile_support(cut->solid->type, cut->solid->profile, flat);
    }
    const bool far = outward < 0 && found.point.rho > 0;
    const planar point = {far ? -found.point.rho : found.point.rho, found.point.z};
    return (vertex){section_point(cut, point), extreme_id(&found) | (far ? ID_FAR : 0)};
}

#endif
