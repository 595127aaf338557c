/* What a scene holds besides its public fields. */
#ifndef AQ_ROBOT_WORLD_H
#define AQ_ROBOT_WORLD_H

#include "failure.h"
#include "model/model.h"
#include "shape/profile.h"
#include "tree.h"

#include <axiquad/scene.h>

/* No obstacle or attachment may reach farther from its origin, which keeps boxes within floats. */
#define AQI_FARTHEST 1e12

/* A later part that a part is measured against, and the lowest frame that carries both. */
typedef struct aqi_partner {
    uint32_t part, ancestor;
} aqi_partner;

/* A part as the search needs it, all in the frame that moves it. The part is its core grown by
 * `rounding`: a sphere's core is a point, which no turn about its centre moves. */
typedef struct aqi_body {
    aq_shape shape;
    size_t frame;
    double rounding;
    aq_vec3 centre;
    double reach;          /* of the core, from `centre` */
    aq_vec3 half_edges[3]; /* of a box about `centre` that holds the core, the longest first */
    bool convex;
    bool *allowed; /* for each obstacle, or NULL for none */
    aqi_partner *partners;
    size_t partner_count;
    /* For a part on a continuous joint: the body of a cylinder that holds it at every angle. Else
     * 0. */
    size_t drum;
} aqi_body;

/* The faces under a node lie from `low` to `high` along `normal`, which is no longer than 1. A
 * patch of a smooth wall fills little of its box, and nearly all of its slab. */
typedef struct aqi_slab {
    float normal[3], low, high;
} aqi_slab;

/* An obstacle as the search needs it. */
typedef struct aqi_fixture {
    aqi_node leaf;     /* not for a half-space */
    aqi_node *nodes;   /* of a mesh: a tree of its faces */
    aqi_slab *slabs;   /* one a node */
    aq_vec3 *vertices; /* of a mesh, in the world */
} aqi_fixture;

typedef struct aqi_world {
    aq_scene scene; /* first, so that either pointer gives the other */
    const aqi_model *model;
    aqi_body *bodies;      /* one a part, then the drums */
    bool *matters;         /* whether each variable moves any body */
    aqi_fixture *fixtures; /* one an obstacle */
    aqi_node *nodes;       /* a tree of the bounded obstacles, or NULL */
    size_t *half_spaces;
    size_t half_space_count;
    aqi_pool pool;
} aqi_world;

static inline const aqi_world *aqi_world_of(const aq_scene *scene) {
    return (const aqi_world *)scene;
}

/* The support point of a shape that a frame carries. */
static inline aq_vec3 aqi_support_in(const aq_shape *shape, const aq_pose *frame,
                                     aq_vec3 direction) {
    return point_to_parent(frame, aq_shape_support(shape, direction_to_local(frame, direction)));
}

/* The radius by which a shape is grown from its core. */
static inline double aqi_rounding(const aq_shape *shape) {
    if (shape->type == AQ_SHAPE_CAPSULE) return shape->capsule.radius;
    return shape_is_ball(shape) ? shape->profile.radial : shape->thickness / 2;
}

/* Whether two parts go by one name: those of a link do, and an attachment stands alone. */
static inline bool aqi_same_name(const aq_scene *scene, size_t first, size_t second) {
    return scene->parts[first].name == scene->parts[second].name;
}

aq_status aqi_make_body(const aqi_model *model, const aq_part *part, aqi_body *body);

bool aqi_needs_drum(const aqi_model *model, const aqi_body *body);

/* The drum keeps the part's `allowed`. */
aq_status aqi_make_drum(const aqi_model *model, const aqi_body *body, aqi_body *drum);

/* Fills in `allowed` and `partners` of every body. */
aq_status aqi_choose_pairs(aqi_world *world, const aq_scene_options *options, aq_error *error);

aq_status aqi_fix_mesh(aqi_pool *pool, const aq_obstacle *obstacle, aqi_fixture *fixture);

/* A face of a mesh obstacle, in the world. The shape may borrow `corners`. */
aq_status aqi_face_shape(const aqi_world *world, size_t obstacle, size_t face, aq_vec3 corners[3],
                         aq_shape *shape);

#endif
