#include "shapes/meshes.h"

#include "shapes/schema.h"

#include <stdlib.h>

#ifdef AXIQUAD_ROBOT
#include <axiquad/mesh_file.h>

/* Below this many points a plain search is as quick as a walk along edges. */
enum { MANY_POINTS = 64 };

static bool load_file(const object *from, const char *path, aq_vec3 scale, model *made) {
    aq_error error;
    const aq_status status = made->kind == MODEL_MESH
                                 ? aq_mesh_load(path, scale, &made->mesh, &error)
                                 : aq_hull_load(path, scale, &made->shape, &error);
    made->owns_hull = status == AQ_OK && made->kind != MODEL_MESH;
    return status == AQ_OK || refuse_key(from, "mesh", "%s", error.message);
}

static void add_edges(model *made, size_t count) {
    made->owns_hull =
        count >= MANY_POINTS && aq_hull_create(made->hull_points, count, &made->shape) == AQ_OK;
}

static void release_hull(model *made) {
    if (made->owns_hull) aq_hull_destroy(&made->shape);
    if (made->kind == MODEL_MESH) aq_mesh_destroy(&made->mesh);
}
#else
static bool load_file(const object *from, const char *path, aq_vec3 scale, model *made) {
    (void)scale, (void)made;
    return refuse_key(from, "mesh", "cannot read %s: this axiquad is built without AXIQUAD_ROBOT",
                      path);
}

static void add_edges(model *made, size_t count) { (void)made, (void)count; }
static void release_hull(model *made) { (void)made; }
#endif

static bool read_scale(const object *from, aq_vec3 *scale) {
    *scale = (aq_vec3){1, 1, 1};
    if (json_is_array(json_object_get(from->value, "scale"))) {
        if (!object_vector(from, "scale", scale)) return false;
    } else {
        if (!object_number(from, "scale", &scale->x)) return false;
        scale->y = scale->z = scale->x;
    }
    return (scale->x != 0 && scale->y != 0 && scale->z != 0) ||
           refuse_key(from, "scale", "'scale' must not be zero");
}

static bool read_file(const object *from, model *made) {
    const char *path = "";
    aq_vec3 scale;
    if (!read_scale(from, &scale)) return false;
    if (!object_text(from, "mesh", &path)) return false;
    if (!*path) return refuse_key(from, "mesh", "'mesh' must name a file");

    buffer resolved = {0};
    document_resolve(from->json, path, &resolved);
    const bool loaded = load_file(from, buffer_text(&resolved), scale, made);
    buffer_free(&resolved);
    return loaded;
}

static bool read_points(const object *from, model *made) {
    json_t *list = json_object_get(from->value, "points");
    const size_t count = json_array_size(list);
    if (!count)
        return refuse_key(from, "points", "'points' must be a list of one or more [x, y, z]");
    aq_vec3 scale;
    if (!read_scale(from, &scale)) return false;
    made->hull_points = malloc(count * sizeof *made->hull_points);
    if (!made->hull_points) return refuse_memory(from->json->log);
    for (size_t i = 0; i < count; i++) {
        const object point = {from->json, json_array_get(list, i), from->label};
        double values[3];
        if (!read_numbers(point.value, values, 3))
            return refuse_key(json_is_array(point.value) ? &point : from, "points",
                              "point %zu of 'points' must be three finite numbers, [x, y, z]",
                              i + 1);
        made->hull_points[i] =
            (aq_vec3){scale.x * values[0], scale.y * values[1], scale.z * values[2]};
    }
    if (!schema_accepts(from, aq_make_hull(made->hull_points, count, &made->shape))) return false;
    add_edges(made, count);
    return true;
}

bool read_hull(const object *from, model *made) {
    if (object_has(from, "points") == object_has(from, "mesh"))
        return refuse_key(from, "mesh", "a hull takes either 'points' or 'mesh'");
    return object_has(from, "mesh") ? read_file(from, made) : read_points(from, made);
}

bool read_mesh(const object *from, model *made) {
    made->kind = MODEL_MESH;
    return read_file(from, made);
}

void release_meshes(model *made) {
    release_hull(made);
    free(made->hull_points);
}
