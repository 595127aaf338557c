#include "clearance/scene_file.h"

#include "base/suggest.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ALLOWED_PAIRS = 10000, LABEL_SIZE = 96 };

typedef struct scene_reader {
    object top;
    const aq_robot *robot;
    scene_file *made;
    aq_scene_options options;
    aq_obstacle *obstacles;
    aq_attachment *attachments;
    aq_allowed_pair *allowed;
    const char **names; /* of the links, then of the shapes that have one */
    size_t name_count;
} scene_reader;

static size_t count_of(const object *top, const char *key) {
    return json_array_size(json_object_get(top->value, key));
}

static bool check_list(const object *top, const char *key) {
    return !object_has(top, key) || json_is_array(json_object_get(top->value, key)) ||
           refuse_key(top, key, "'%s' must be a list, in square brackets", key);
}

static bool check_top(const object *top) {
    static const char *const keys[] = {"obstacles", "attachments", "allowed_pairs", "base",
                                       "description"};
    if (!json_is_object(top->value) || object_has(top, "type"))
        return refuse_key(top, NULL, "a scene must be written as {\"obstacles\": [shape, ...]}");
    const char *description = NULL;
    if (!object_check_keys(top, keys, COUNT_OF(keys)) || !object_require(top, "obstacles") ||
        !object_text(top, "description", &description) || !check_list(top, "obstacles") ||
        !check_list(top, "attachments") || !check_list(top, "allowed_pairs"))
        return false;
    return count_of(top, "allowed_pairs") <= MAX_ALLOWED_PAIRS ||
           refuse_key(top, "allowed_pairs", "more allowed pairs than the limit of %d",
                      MAX_ALLOWED_PAIRS);
}

static object item_of(const object *top, const char *key, size_t index, const char *kind,
                      char label[LABEL_SIZE]) {
    json_t *value = json_array_get(json_object_get(top->value, key), index);
    const char *name = json_string_value(json_object_get(value, "name"));
    if (name && *name)
        snprintf(label, LABEL_SIZE, "%s %zu, '%.40s'", kind, index + 1, name);
    else
        snprintf(label, LABEL_SIZE, "%s %zu", kind, index + 1);
    return (object){top->json, value, label};
}

/* Refuses a name that is not among the first `count`. */
static bool check_name(const scene_reader *reader, const object *from, const char *key,
                       const char *name, size_t count, const char *kinds) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, reader->names[i]) == 0) return true;
    return refuse_key(from, key, "'%.60s' is no %s; the nearest is '%.60s'", name, kinds,
                      nearest_name(name, reader->names, count));
}

static const model *read_model(scene_reader *reader, const object *item, const model_rules *rules) {
    model *shape = &reader->made->models[reader->made->model_count++];
    if (!model_from_object(item, rules, shape)) return NULL;
    if (shape->name) reader->names[reader->name_count++] = shape->name;
    return shape;
}

static bool read_obstacle(scene_reader *reader, size_t index) {
    char label[LABEL_SIZE];
    const object item = item_of(&reader->top, "obstacles", index, "obstacle", label);
    if (object_has(&item, "link"))
        return refuse_key(&item, "link", "a shape on a link belongs in the list 'attachments'");
    const model *shape = read_model(reader, &item, &(model_rules){.meshes = true});
    if (!shape) return false;
    reader->obstacles[index] =
        (aq_obstacle){.name = shape->name,
                      .shape = shape->shape,
                      .mesh = shape->kind == MODEL_MESH ? &shape->mesh : NULL,
                      .mesh_pose = shape->pose};
    return true;
}

static bool read_attachment(scene_reader *reader, size_t index) {
    static const char *const keys[] = {"link"};
    char label[LABEL_SIZE];
    const object item = item_of(&reader->top, "attachments", index, "attachment", label);
    const model *shape = read_model(
        reader, &item, &(model_rules){.extra_keys = keys, .extra_key_count = COUNT_OF(keys)});
    const char *link = "";
    if (!shape || !object_require(&item, "link") || !object_text(&item, "link", &link) ||
        !check_name(reader, &item, "link", link, reader->robot->link_count, "link of the robot"))
        return false;
    reader->attachments[index] =
        (aq_attachment){.name = shape->name, .link = link, .shape = shape->shape};
    return true;
}

/* A shape must have a name of its own to be allowed, as its number changes with the list. */
static bool read_allowed_pair(scene_reader *reader, size_t index) {
    char label[LABEL_SIZE];
    const object item = item_of(&reader->top, "allowed_pairs", index, "allowed pair", label);
    const char *names[2] = {json_string_value(json_array_get(item.value, 0)),
                            json_string_value(json_array_get(item.value, 1))};
    if (json_array_size(item.value) != 2 || !names[0] || !names[1])
        return refuse_key(&item, NULL,
                          "expected two names, as in \"allowed_pairs\": [[\"base\", \"table\"]]");
    for (size_t i = 0; i < 2; i++)
        if (!check_name(reader, &item, NULL, names[i], reader->name_count,
                        "link, and no name given to an obstacle or an attachment"))
            return false;
    reader->allowed[index] = (aq_allowed_pair){.first = names[0], .second = names[1]};
    return true;
}

static bool read_base(scene_reader *reader) {
    static const char *const keys[] = {POSE_KEYS};
    const object base = {reader->top.json, json_object_get(reader->top.value, "base"), "base"};
    return !base.value || (object_check_keys(&base, keys, COUNT_OF(keys)) &&
                           object_pose(&base, &reader->options.base));
}

static bool read_contents(scene_reader *reader, messages *log) {
    if (!check_top(&reader->top) || !read_base(reader)) return false;
    aq_scene_options *options = &reader->options;
    const size_t obstacles = options->obstacle_count = count_of(&reader->top, "obstacles");
    const size_t attachments = options->attachment_count = count_of(&reader->top, "attachments");
    const size_t pairs = options->allowed_count = count_of(&reader->top, "allowed_pairs");
    const size_t links = reader->robot->link_count;
    options->obstacles = reader->obstacles = calloc(obstacles + 1, sizeof(aq_obstacle));
    options->attachments = reader->attachments = calloc(attachments + 1, sizeof(aq_attachment));
    options->allowed = reader->allowed = calloc(pairs + 1, sizeof(aq_allowed_pair));
    reader->made->models = calloc(obstacles + attachments + 1, sizeof(model));
    reader->names = calloc(links + obstacles + attachments, sizeof(const char *));
    if (!reader->obstacles || !reader->attachments || !reader->allowed || !reader->made->models ||
        !reader->names)
        return refuse_memory(log);

    for (size_t i = 0; i < links; i++) reader->names[i] = reader->robot->links[i].name;
    reader->name_count = links;
    for (size_t i = 0; i < obstacles; i++)
        if (!read_obstacle(reader, i)) return false;
    for (size_t i = 0; i < attachments; i++)
        if (!read_attachment(reader, i)) return false;
    for (size_t i = 0; i < pairs; i++)
        if (!read_allowed_pair(reader, i)) return false;
    return true;
}

bool scene_file_read(const document *json, const aq_robot *robot, bool self_collision,
                     scene_file *made, messages *log) {
    scene_reader reader = {.top = {json, json ? json->root : NULL, NULL},
                           .robot = robot,
                           .made = made,
                           .options = aq_scene_defaults()};
    reader.options.self_collision = self_collision;
    aq_error error;
    const bool good = (!json || read_contents(&reader, log)) &&
                      (aq_scene_create(robot, &reader.options, &made->scene, &error) == AQ_OK ||
                       refuse_at(log, ((place){json ? json->name : NULL, 0}), "%s", error.message));
    free(reader.obstacles);
    free(reader.attachments);
    free(reader.allowed);
    free(reader.names);
    return good;
}

void scene_file_free(scene_file *made) {
    aq_scene_destroy(made->scene);
    for (size_t i = 0; i < made->model_count; i++) model_free(&made->models[i]);
    free(made->models);
    *made = (scene_file){0};
}
