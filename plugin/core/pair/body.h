/* A convex shape as the solvers see it: a core, rounded by a margin. */
#ifndef AQ_PAIR_BODY_H
#define AQ_PAIR_BODY_H

#include "quadric/range.h"
#include "shape/profile.h"
#include "shape/support.h"

typedef enum body_kind {
    BODY_SEGMENT, /* the core of a capsule or a sphere */
    BODY_BOX,
    BODY_HULL, /* or a triangle */
    BODY_CUSTOM,
    BODY_STRAIGHT, /* the hull of two rims */
    BODY_CURVED
} body_kind;

typedef struct body {
    body_kind kind;
    aq_shape_type type;
    const aq_shape *shape;
    double margin;
    aq_vec3 centre;
    union {
        aq_vec3 half_size; /* a segment has only z */
        aq_hull hull;
        aq_custom custom;
        const aq_profile *profile;
    };
} body;

/* The id of a point that is no vertex, and so cannot be called up again. */
#define NO_VERTEX UINT32_MAX

typedef struct vertex {
    aq_vec3 point;
    uint32_t id;
} vertex;

static inline bool shape_has_point_query(const aq_shape *shape) {
    return shape->type != AQ_SHAPE_HULL && shape->type != AQ_SHAPE_CUSTOM;
}

/* The solvers turn about the axis of the shape that ranks higher. A cut sphere ranks low, since it
 * can tie with another body all round that one's axis. */
static inline int axis_rank(const aq_shape *shape) {
    if (shape_is_ball(shape)) return 0;
    if (!shape_has_profile(shape)) return 1;
    return shape->type == AQ_SHAPE_SPHERE ? 2 : 3;
}

/* No point of the shape lies farther from its own origin; but 0 for a half-space. */
static inline double bounded_extent(const aq_shape *shape) {
    return shape->type == AQ_SHAPE_HALF_SPACE ? 0 : shape->reach + vec3_sum_norm(shape->centre);
}

/* Whether a point of the half-plane lies strictly within a quadric's solid. */
static inline bool profile_encloses(const aq_shape *shape, planar point) {
    return point.z > shape->profile.bottom.z && point.z < shape->profile.top.z &&
           point.rho < profile_radius(shape, point.z);
}

static inline bool body_is_revolved(const body *solid) { return solid->kind >= BODY_STRAIGHT; }

/* The convex hull of a bounded solid, which must outlive it. */
static inline void body_of_shape(const aq_shape *shape, body *solid) {
    solid->type = shape->type;
    solid->centre = shape->centre;
    solid->shape = shape;
    solid->margin = 0;
    switch (shape->type) {
    case AQ_SHAPE_BOX:
        solid->kind = BODY_BOX;
        solid->half_size = shape->half_size;
        return;
    case AQ_SHAPE_CAPSULE:
        solid->kind = BODY_SEGMENT;
        solid->half_size = vec3(0, 0, 0.5 * shape->capsule.height);
        solid->margin = shape->capsule.radius;
        return;
    case AQ_SHAPE_HULL:
        solid->kind = BODY_HULL;
        solid->hull = shape->hull;
        return;
    case AQ_SHAPE_TRIANGLE:
        solid->kind = BODY_HULL;
        solid->hull = (aq_hull){shape->corners, 3, NULL, NULL};
        return;
    case AQ_SHAPE_CUSTOM:
        solid->kind = BODY_CUSTOM;
        solid->custom = shape->custom;
        return;
    default: break;
    }
    if (shape->type == AQ_SHAPE_SPHERE && profile_is_closed(shape)) {
        solid->kind = BODY_SEGMENT;
        solid->half_size = vec3(0, 0, 0);
        solid->margin = shape->profile.radial;
        return;
    }
    const bool straight =
        profile_is_straight(shape) || shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET;
    solid->kind = straight ? BODY_STRAIGHT : BODY_CURVED;
    solid->profile = &shape->profile;
}

/* Of the largest ball that rolls freely inside a curved body's uncut surface. */
static inline double rolling_radius(const body *solid) {
    const double radial = solid->profile->radial, axial = solid->profile->axial;
    if (solid->type == AQ_SHAPE_PARABOLOID) return 0.5 * radial * (radial / axial);
    const double at_pole = radial * (radial / axial);
    if (solid->type == AQ_SHAPE_HYPERBOLOID_TWO_SHEETS) return at_pole;
    return lesser(at_pole, axial * (axial / radial));
}

/* Of a revolved body, along a unit direction with ρ ≥ 0. */
static inline profile_extreme body_section_support(const body *solid, planar direction) {
    return solid->kind == BODY_STRAIGHT ? farther_rim(solid->profile, direction)
                                        : profile_support(solid->type, solid->profile, direction);
}

/* A bit of `id` for each coordinate that is negative. */
static inline aq_vec3 box_corner(aq_vec3 half, uint32_t id) {
    static const double signs[2] = {1, -1};
    return vec3(half.x * signs[id & 1U], half.y * signs[id >> 1U & 1U],
                half.z * signs[id >> 2U & 1U]);
}

/* Of a body that is not revolved, in its frame, along a direction of any length. A climb starts at
 * `hint`. */
static inline vertex polytope_support(const body *solid, aq_vec3 direction, uint32_t hint) {
    if (solid->kind <= BODY_BOX) {
        const aq_vec3 half = solid->half_size;
        const uint32_t across = (signbit(direction.x) ? 1U : 0) | (signbit(direction.y) ? 2U : 0);
        return (vertex){{copysign(half.x, direction.x), copysign(half.y, direction.y),
                         copysign(half.z, direction.z)},
                        (solid->kind == BODY_BOX ? across : 0) | (signbit(direction.z) ? 4U : 0)};
    }
    if (solid->kind == BODY_CUSTOM)
        return (vertex){solid->custom.support(solid->custom.context, vec3_unit(direction)),
                        NO_VERTEX};
    const uint32_t id = aqi_hull_support(&solid->hull, direction, hint);
    return (vertex){solid->hull.points[id], id};
}

static inline vertex body_support(const body *solid, aq_vec3 direction, uint32_t hint) {
    if (!body_is_revolved(solid)) return polytope_support(solid, direction, hint);
    return (vertex){aqi_profile_support(solid->type, solid->profile, vec3_unit(direction)),
                    NO_VERTEX};
}

/* Counting from 0, until body_vertex fails, gives each vertex once. */
static inline uint32_t next_vertex(const body *solid, uint32_t id) {
    return id + (solid->kind == BODY_SEGMENT ? 4 : 1);
}

/* Calls up a vertex that an earlier query used. False if this body has no such vertex. */
static inline bool body_vertex(const body *solid, uint32_t id, aq_vec3 *point) {
    if (solid->kind <= BODY_BOX && id < 8) {
        *point = box_corner(solid->half_size, id);
        return true;
    }
    if (solid->kind != BODY_HULL || id >= solid->hull.count) return false;
    *point = solid->hull.points[id];
    return true;
}

#endif
