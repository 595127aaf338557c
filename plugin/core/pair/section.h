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

/* The normal and the two directions of tilt, as one body sees them. */
typedef struct view {
    aq_vec3 normal, first, second;
} view;

typedef struct section {
    const body *solid;
    planar out;         /* its direction from the axis, as (x, y) */
    bool follows_point; /* `out` was set by the last step, and not by the normal */
    double sine;        /* between the normal and the axis */
    profile_extreme extreme;
    double stiffness; /* the radius of curvature across the section */
} section;

static inline double section_outward(const section *cut, aq_vec3 v) {
    return cut->out.rho * v.x + cut->out.z * v.y;
}

static inline double section_sideways(const section *cut, aq_vec3 v) {
    return cut->out.rho * v.y - cut->out.z * v.x;
}

/* In it a vertex of the section is measured as any other point is. */
static inline view section_view(const section *cut, const view *seen) {
    return (view){{section_outward(cut, seen->normal), 0, seen->normal.z},
                  {section_outward(cut, seen->first), 0, seen->first.z},
                  {section_outward(cut, seen->second), 0, seen->second.z}};
}

static inline vertex section_rim(const section *cut, uint32_t id) {
    const aq_rim rim = id & ID_TOP ? cut->solid->profile->top : cut->solid->profile->bottom;
    return (vertex){{id & ID_FAR ? -rim.radius : rim.radius, 0, rim.z}, id};
}

static inline vertex extreme_vertex(const profile_extreme *extreme) {
    return (vertex){{extreme->point.rho, 0, extreme->point.z},
                    extreme->place == EXTREME_CURVE ? ID_CURVE : (uint32_t)extreme->place};
}

/* Turns the section to a new normal, and returns the support function there. */
static inline double section_face(section *cut, aq_vec3 normal) {
    const double square = squared(normal.x) + squared(normal.y), inverse = 1 / square;
    cut->sine = sqrt(square);
    const planar direction = {cut->sine, normal.z};
    cut->extreme = body_section_support(cut->solid, direction);
    if ((!cut->follows_point || cut->extreme.place == EXTREME_CURVE) && square > 1e-200)
        cut->out = (planar){normal.x * inverse * cut->sine, normal.y * inverse * cut->sine};
    return planar_dot(cut->extreme.point, direction);
}

/* Moves a vertex of the last step into this section. */
static inline vertex section_renew(const section *cut, uint32_t id) {
    if (cut->extreme.place == EXTREME_CURVE || id >= ID_CURVE) return extreme_vertex(&cut->extreme);
    return section_rim(cut, id);
}

/* The farthest vertex along a tilted normal. On the curve the curvature stands for it. */
static inline vertex section_support(const section *cut, aq_vec3 direction) {
    if (cut->extreme.place == EXTREME_CURVE) return extreme_vertex(&cut->extreme);
    planar flat = {fabs(direction.x), direction.z};
    if (cut->solid->kind == BODY_CURVED) flat = planar_unit_or(flat, (planar){1, 0});
    const profile_extreme extreme = body_section_support(cut->solid, flat);
    vertex found = extreme_vertex(&extreme);
    if (direction.x < 0 && found.point.x > 0) {
        found.point.x = -found.point.x;
        found.id |= ID_FAR;
    }
    return found;
}

#endif
