/* A shape as users describe it: in a JSON object, or in an argument of the command. */
#ifndef CLI_MODEL_H
#define CLI_MODEL_H

#include "input/object.h"
#include "shapes/surface.h"

#include <axiquad/geometry.h>

typedef enum model_kind { MODEL_SHAPE, MODEL_SURFACE, MODEL_MESH } model_kind;

/* It may be moved in memory. It owns what its shape borrows. */
typedef struct model {
    model_kind kind;
    char *name;         /* or NULL */
    aq_shape shape;     /* MODEL_SHAPE, in its pose */
    aq_quadric surface; /* MODEL_SURFACE: whole and uncut, in the frame `pose` */
    aq_mesh mesh;       /* MODEL_MESH, in the frame `pose` */
    aq_pose pose;
    aq_vec3 *hull_points;
    bool owns_hull; /* one that the robot library made */
} model;

/* What the caller accepts. All zero, that is a bounded shape. */
typedef struct model_rules {
    bool surfaces; /* whole ones; without it only a sphere or a spheroid passes, as a solid */
    bool meshes;
    const char *const *extra_keys; /* which the caller reads itself */
    size_t extra_key_count;
    const double *tolerance; /* for classifying an equation, over its own; or NULL */
} model_rules;

/* Call model_free whatever these return. */
bool model_from_object(const object *from, const model_rules *rules, model *made);

/* An equation, JSON text, the path of a JSON file, "-", or the short form. `label` begins each
 * message about a text that is in no file, and may be NULL. */
bool model_from_argument(const char *argument, const char *label, const model_rules *rules,
                         model *made, messages *log);

void model_free(model *made);

/* Its type, as "cone" or "prolate_spheroid". */
const char *model_type_name(const model *made);

#endif
