#include "shapes/model.h"

#include "number/number.h"
#include "shapes/meshes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum model_type {
    TYPE_SPHERE,
    TYPE_SPHEROID,
    TYPE_CYLINDER,
    TYPE_CONE,
    TYPE_PARABOLOID,
    TYPE_ONE_SHEET,
    TYPE_TWO_SHEETS,
    TYPE_EQUATION, /* the last of the quadrics */
    TYPE_BOX,
    TYPE_CAPSULE,
    TYPE_HULL,
    TYPE_MESH,
    TYPE_COUNT
} model_type;

enum { MAX_OWN_KEYS = 3, MAX_KEYS = 64 };

static const struct {
    const char *name;
    const char *keys[MAX_OWN_KEYS];
    size_t required; /* how many of the first keys */
} TYPES[TYPE_COUNT] = {
    [TYPE_SPHERE] = {"sphere", {"radius"}, 1},
    [TYPE_SPHEROID] = {"spheroid", {"radius", "polar_radius"}, 2},
    [TYPE_CYLINDER] = {"cylinder", {"radius", "height"}, 2},
    [TYPE_CONE] = {"cone", {"radius", "height", "top_radius"}, 2},
    [TYPE_PARABOLOID] = {"paraboloid", {"radius", "height"}, 2},
    [TYPE_ONE_SHEET] = {"hyperboloid_one_sheet", {"a", "c"}, 2},
    [TYPE_TWO_SHEETS] = {"hyperboloid_two_sheets", {"a", "c"}, 2},
    [TYPE_EQUATION] = {"equation", {"equation", "tolerance"}, 1},
    [TYPE_BOX] = {"box", {"size"}, 1},
    [TYPE_CAPSULE] = {"capsule", {"radius", "height"}, 2},
    [TYPE_HULL] = {"hull", {"points", "mesh", "scale"}, 0},
    [TYPE_MESH] = {"mesh", {"mesh", "scale"}, 1},
};

static const char *const COMMON_KEYS[] = {"type", "name", POSE_KEYS};
static const char *const QUADRIC_KEYS[] = {"z", "thickness", "caps"};

typedef struct key_list {
    const char *keys[MAX_KEYS];
    size_t count;
} key_list;

static void add_keys(key_list *list, const char *const *keys, size_t count) {
    for (size_t i = 0; i < count && keys[i]; i++) {
        size_t at = 0;
        while (at < list->count && strcmp(list->keys[at], keys[i]) != 0) at++;
        if (at == list->count && at < MAX_KEYS) list->keys[list->count++] = keys[i];
    }
}

/* With no type, any type's keys pass, so that a misspelt "type" is what gets named. */
static bool check_keys(const object *from, const model_rules *rules, model_type type) {
    key_list list = {.count = 0};
    for (model_type each = 0; each < TYPE_COUNT; each++)
        if (each == type || type == TYPE_COUNT) add_keys(&list, TYPES[each].keys, MAX_OWN_KEYS);
    if (type <= TYPE_EQUATION || type == TYPE_COUNT)
        add_keys(&list, QUADRIC_KEYS, COUNT_OF(QUADRIC_KEYS));
    add_keys(&list, COMMON_KEYS, COUNT_OF(COMMON_KEYS));
    add_keys(&list, rules->extra_keys, rules->extra_key_count);
    return object_check_keys(from, list.keys, list.count);
}

static bool check_no_quadric_keys(const object *from, model_type type) {
    for (size_t i = 0; i < COUNT_OF(QUADRIC_KEYS); i++)
        if (object_has(from, QUADRIC_KEYS[i]))
            return refuse_key(from, QUADRIC_KEYS[i], "'%s' is for quadrics, and a %s is none",
                              QUADRIC_KEYS[i], TYPES[type].name);
    return true;
}

static bool read_type(const object *from, const model_rules *rules, model_type *type) {
    const char *names[TYPE_COUNT];
    for (size_t i = 0; i < TYPE_COUNT; i++) names[i] = TYPES[i].name;
    size_t index = TYPE_COUNT;
    if (!object_choice(from, "type", names, TYPE_COUNT, &index)) return false;
    if (index == TYPE_COUNT && object_has(from, "obstacles"))
        return refuse_key(from, NULL, "this is a scene, and one shape is needed");
    *type = (model_type)index;
    if (*type > TYPE_EQUATION && *type < TYPE_COUNT && !check_no_quadric_keys(from, *type))
        return false;
    if (!check_keys(from, rules, *type) || !object_require(from, "type") || index == TYPE_COUNT)
        return false;
    for (size_t i = 0; i < TYPES[index].required; i++)
        if (!object_require(from, TYPES[index].keys[i])) return false;
    return (*type != TYPE_ONE_SHEET && *type != TYPE_TWO_SHEETS) || object_has(from, "z") ||
           refuse_key(from, NULL,
                      "the key 'z' is missing: a hyperboloid is unbounded without a cut");
}

static const char *key_at_fault(aq_status status) {
    switch (status) {
    case AQ_ERROR_BAD_RADIUS: return "radius";
    case AQ_ERROR_BAD_POLAR_RADIUS: return "polar_radius";
    case AQ_ERROR_BAD_TOP_RADIUS: return "top_radius";
    case AQ_ERROR_BAD_HEIGHT: return "height";
    case AQ_ERROR_BAD_SEMI_AXIS_A: return "a";
    case AQ_ERROR_BAD_SEMI_AXIS_C: return "c";
    case AQ_ERROR_BAD_SIZE: return "size";
    case AQ_ERROR_BAD_THICKNESS: return "thickness";
    case AQ_ERROR_BAD_CAPS: return "caps";
    case AQ_ERROR_BAD_POSE: return "position";
    case AQ_ERROR_EMPTY_CUT:
    case AQ_ERROR_CUT_IN_TWO: return "z";
    default: return NULL;
    }
}

bool model_accepts(const object *from, aq_status status) {
    if (status == AQ_OK) return true;
    const char *key = key_at_fault(status), *cause = aq_status_message(status);
    const json_t *value = key ? json_object_get(from->value, key) : NULL;
    if (json_is_number(value))
        return refuse_key(from, key, "%s, not %g", cause, json_number_value(value));
    if (status == AQ_ERROR_OUT_OF_RANGE)
        return refuse_key(from, key, "%s; lengths lie between %g and %g", cause, AQ_MIN_LENGTH,
                          AQ_MAX_LENGTH);
    return refuse_key(from, key, "%s", cause);
}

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
    double size[MAX_OWN_KEYS] = {0};
    for (size_t i = 0; i < MAX_OWN_KEYS && TYPES[type].keys[i]; i++)
        if (!object_number(from, TYPES[type].keys[i], &size[i])) return false;
    if (!model_accepts(from, make_sized(type, size, cut, shape))) return false;
    return type > TYPE_PARABOLOID || !object_has(from, "z") ||
           model_accepts(from, aq_make_cut(shape, cut[0], cut[1], shape));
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
    const aq_status status = aq_make_from_quadric(&surface.quadric, cut[0], cut[1], &made->shape);
    if (status == AQ_OK || status == AQ_ERROR_OUT_OF_RANGE || object_has(from, "z"))
        return model_accepts(from, status);
    return refuse_key(from, "equation",
                      "a whole %s is unbounded; cut it, as in {\"type\": \"equation\", "
                      "\"equation\": \"...\", \"z\": [0, 1]}",
                      aq_quadric_type_name(surface.quadric.type));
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
               model_accepts(from, aq_make_box(size, &made->shape));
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
        return model_accepts(from, aq_make_shell(shape, thickness, (aq_caps)caps, shape));
    return caps == AQ_CAPS_NONE ||
           refuse_key(from, "caps", "'caps' is for a shell, which needs a 'thickness'");
}

bool model_from_object(const object *from, const model_rules *rules, model *made) {
    *made = (model){.kind = MODEL_SHAPE};
    model_type type = TYPE_COUNT;
    const char *name = NULL;
    if (!read_type(from, rules, &type) || !object_text(from, "name", &name) ||
        !object_pose(from, &made->pose) || !read_body(from, rules, type, made) ||
        !read_shell(from, &made->shape))
        return false;
    if (name && *name) {
        made->name = strdup(name);
        if (!made->name) return refuse_memory(from->json->log);
    }
    return made->kind != MODEL_SHAPE ||
           model_accepts(from, aq_make_moved(&made->shape, &made->pose, &made->shape));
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
