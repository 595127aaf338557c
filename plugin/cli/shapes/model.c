#include "shapes/model.h"

#include "number/number.h"
#include "shapes/meshes.h"
#include "shapes/schema.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static aq_status make_sized(model_type type, const double size[MAX_OWN_KEYS], const double cut[2],
                            aq_shape *shape) {
    switch (type) {
    case TYPE_SPHERE: return aq_make_sphere(size[0], shape);
    case TYPE_SPHEROID: return aq_make_spheroid(size[0], size[1], shape);
    case TYPE_CYLINDER: return aq_make_cylinder(size[0], size[1], shape);
    case TYPE_CONE: return aq_make_cone(size[0], size[2], size[1], shape);
    case TYPE_PARABOLOID: return aq_make_paraboloid(size[0], size[1], shape);
    case TYPE_ONE_SHEET:
        return aq_make_hyperboloid_one_sheet(size[0], size[1], cut[0], cut[1], shape);
    case TYPE_TWO_SHEETS:
        return aq_make_hyperboloid_two_sheets(size[0], size[1], cut[0], cut[1], shape);
    default: return aq_make_capsule(size[0], size[1], shape);
    }
}

static bool read_sized(const object *from, model_type type, const double cut[2], aq_shape *shape) {
    double size[MAX_OWN_KEYS];
    if (!schema_read_sizes(from, type, size) ||
        !schema_accepts(from, make_sized(type, size, cut, shape)))
        return false;
    return type > TYPE_PARABOLOID || !object_has(from, "z") ||
           schema_accepts(from, aq_make_cut(shape, cut[0], cut[1], shape));
}

enum { COEFFICIENTS = 10, COEFFICIENTS_ROOM = COEFFICIENTS * NUMBER_ROOM };

/* A list of the coefficients becomes a text, in `room`. */
static bool read_equation_text(const object *from, char room[COEFFICIENTS_ROOM],
                               const char **text) {
    if (!json_is_array(json_object_get(from->value, "equation")))
        return object_text(from, "equation", text);
    double coefficients[COEFFICIENTS] = {0};
    if (!object_numbers(from, "equation", coefficients, COEFFICIENTS)) return false;
    char *at = room;
    for (size_t i = 0; i < COEFFICIENTS; i++) {
        at = number_write(at, coefficients[i]);
        *at++ = ',';
    }
    at[-1] = '\0';
    *text = room;
    return true;
}

static bool cut_surface(const object *from, const aq_quadric *surface, const double cut[2],
                        aq_shape *shape) {
    const aq_status status = aq_make_from_quadric(surface, cut[0], cut[1], shape);
    if (status == AQ_OK || status == AQ_ERROR_OUT_OF_RANGE || object_has(from, "z"))
        return schema_accepts(from, status);
    return refuse_key(from, "equation",
                      "a whole %s is unbounded; cut it, as in {\"type\": \"equation\", "
                      "\"equation\": \"...\", \"z\": [0, 1]}",
                      aq_quadric_type_name(surface->type));
}

static bool read_equation(const object *from, const model_rules *rules, const double cut[2],
                          model *made) {
    char room[COEFFICIENTS_ROOM];
    const char *text = "";
    double tolerance = FIND_TOLERANCE;
    if (!read_equation_text(from, room, &text) || !object_number(from, "tolerance", &tolerance))
        return false;
    if (tolerance < 0 && object_has(from, "tolerance"))
        return refuse_key(from, "tolerance", "'tolerance' must not be negative");
    classified surface;
    if (!surface_classify(text, rules->tolerance ? *rules->tolerance : tolerance, &surface) ||
        !surface.real)
        return refuse_key(from, "equation", "%s", surface.remark);
    surface_note_tolerance(&surface, (place){from->json->name, 0}, from->label, from->json->log);

    made->surface = surface.quadric;
    if (rules->surfaces && !object_has(from, "z") && !object_has(from, "thickness")) {
        made->kind = MODEL_SURFACE;
        return true;
    }
    if (cut_surface(from, &surface.quadric, cut, &made->shape)) return true;
    if (*surface.change) add_to_error(from->json->log, surface.change);
    return false;
}

static bool read_body(const object *from, const model_rules *rules, model_type type, model *made) {
    double cut[2] = {-INFINITY, INFINITY};
    aq_vec3 size = {0, 0, 0};
    if (!object_numbers(from, "z", cut, 2)) return false;
    if (cut[0] > cut[1])
        return refuse_key(from, "z",
                          "the cut in z is empty: 'z' is [low, high], and %g is above %g", cut[0],
                          cut[1]);
    switch (type) {
    case TYPE_EQUATION: return read_equation(from, rules, cut, made);
    case TYPE_BOX:
        return object_vector(from, "size", &size) &&
               schema_accepts(from, aq_make_box(size, &made->shape));
    case TYPE_HULL: return read_hull(from, made);
    case TYPE_MESH:
        if (rules->meshes) return read_mesh(from, made);
        return refuse_key(from, "type",
                          "a mesh can only be an obstacle in a scene; the type 'hull' takes its "
                          "convex hull");
    default: return read_sized(from, type, cut, &made->shape);
    }
}

static bool read_shell(const object *from, aq_shape *shape) {
    static const char *const names[] = {[AQ_CAPS_NONE] = "none",
                                        [AQ_CAPS_BOTTOM] = "bottom",
                                        [AQ_CAPS_TOP] = "top",
                                        [AQ_CAPS_BOTH] = "both"};
    size_t caps = AQ_CAPS_NONE;
    double thickness = 0;
    if (!object_choice(from, "caps", names, COUNT_OF(names), &caps) ||
        !object_number(from, "thickness", &thickness))
        return false;
    if (object_has(from, "thickness"))
        return schema_accepts(from, aq_make_shell(shape, thickness, (aq_caps)caps, shape));
    return caps == AQ_CAPS_NONE ||
           refuse_key(from, "caps", "'caps' is for a shell, which needs a 'thickness'");
}

bool model_from_object(const object *from, const model_rules *rules, model *made) {
    *made = (model){.kind = MODEL_SHAPE};
    model_type type = TYPE_COUNT;
    const char *name = NULL;
    if (!schema_read_type(from, rules, &type) || !object_text(from, "name", &name) ||
        !object_pose(from, &made->pose) || !read_body(from, rules, type, made) ||
        !read_shell(from, &made->shape))
        return false;
    if (name && *name) {
        made->name = strdup(name);
        if (!made->name) return refuse_memory(from->json->log);
    }
    return made->kind != MODEL_SHAPE ||
           schema_accepts(from, aq_make_moved(&made->shape, &made->pose, &made->shape));
}

void model_free(model *made) {
    release_meshes(made);
    free(made->name);
    *made = (model){.kind = MODEL_SHAPE};
}

const char *model_type_name(const model *made) {
    if (made->kind == MODEL_MESH) return "mesh";
    return made->kind == MODEL_SURFACE ? aq_quadric_type_name(made->surface.type)
                                       : aq_shape_type_name(made->shape.type);
}
