#include "shapes/schema.h"

#include <string.h>

enum { MAX_KEYS = 64 };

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

bool schema_read_type(const object *from, const model_rules *rules, model_type *type) {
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

bool schema_read_sizes(const object *from, model_type type, double sizes[MAX_OWN_KEYS]) {
    for (size_t i = 0; i < MAX_OWN_KEYS; i++) {
        sizes[i] = 0;
        if (TYPES[type].keys[i] && !object_number(from, TYPES[type].keys[i], &sizes[i]))
            return false;
    }
    return true;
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

bool schema_accepts(const object *from, aq_status status) {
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
