/* The collision geometry of the links. */
#include "loader.h"

#include "mesh/parts.h"
#include "vec3.h"

#include <string.h>

/* Published files hold boxes and cylinders of size 0. They get this one, to be shapes at all. */
static const double least_size = 1e-9;

typedef struct collision {
    size_t link;
    aq_pose origin;
    const xmlNode *shape;
} collision;

static aq_status refuse_too_many(const aqi_loader *loader, const collision *element) {
    return AQI_XML_FAIL(&loader->xml, element->shape, AQ_ERROR_TOO_LARGE,
                        "more than the limit of %zu collision parts", AQ_MAX_PARTS);
}

static aq_status add_part(aqi_loader *loader, const collision *element, const aq_shape *shape,
                          const char *mesh_file) {
    aq_robot *robot = &loader->model->robot;
    if (robot->part_count == AQ_MAX_PARTS) return refuse_too_many(loader, element);
    robot->parts = loader->parts =
        aqi_pool_grow(&loader->model->pool, loader->parts, robot->part_count, sizeof(aq_part));
    if (!loader->parts) return aqi_no_memory(loader->xml.error);
    aq_part *part = &loader->parts[robot->part_count++];
    *part = (aq_part){
        .name = robot->links[element->link].name, .link = element->link, .mesh_file = mesh_file};
    const aq_status status = aq_make_moved(shape, &element->origin, &part->shape);
    if (status == AQ_OK) return AQ_OK;
    return AQI_XML_FAIL(&loader->xml, element->shape, status, "%s", aq_status_message(status));
}

static aq_status add_hulls(aqi_model *model, const aqi_mesh_parts *parts) {
    for (size_t i = 0, start = 0; i < parts->count; start = parts->vertex_ends[i++]) {
        aq_shape *hulls =
            aqi_pool_grow(&model->pool, model->hulls, model->hull_count, sizeof *hulls);
        if (!hulls) return AQ_ERROR_NO_MEMORY;
        model->hulls = hulls;
        AQI_TRY(aq_hull_create(parts->mesh.vertices + start, parts->vertex_ends[i] - start,
                               &hulls[model->hull_count]));
        model->hull_count++;
    }
    return AQ_OK;
}

/* Fills in the hulls of `mesh`. Legs and fingers share their files, and each is read once. */
static aq_status load_hulls(aqi_loader *loader, const collision *element, aqi_known_mesh *mesh) {
    for (size_t i = 0; i < loader->mesh_count; i++) {
        const aqi_known_mesh *known = &loader->meshes[i];
        if (vec3_distance(known->scale, mesh->scale) > 0 || strcmp(known->path, mesh->path) != 0)
            continue;
        *mesh = *known;
        return AQ_OK;
    }
    aqi_mesh_parts parts;
    aq_error cause;
    aq_status status = aqi_mesh_parts_load(mesh->path, mesh->scale, &parts, &cause);
    if (status != AQ_OK)
        return AQI_XML_FAIL(&loader->xml, element->shape, status, "%s", cause.message);
    mesh->first_hull = loader->model->hull_count;
    mesh->hull_count = parts.count;
    mesh->in_patches = parts.count > 1 && aqi_count_patches(&parts) > 1;
    if (parts.count <= AQ_MAX_PARTS) status = add_hulls(loader->model, &parts);
    aqi_mesh_parts_destroy(&parts);
    if (mesh->hull_count > AQ_MAX_PARTS) return refuse_too_many(loader, element);
    if (status != AQ_OK)
        return AQI_XML_FAIL(&loader->xml, element->shape, status, "%s: %s", mesh->path,
                            aq_status_message(status));
    loader->meshes =
        aqi_pool_grow(&loader->scratch, loader->meshes, loader->mesh_count, sizeof *mesh);
    if (!loader->meshes) return aqi_no_memory(loader->xml.error);
    loader->meshes[loader->mesh_count++] = *mesh;
    return AQ_OK;
}

static aq_status read_mesh(aqi_loader *loader, const collision *element) {
    const size_t count = aqi_word_count(aqi_xml_attribute(element->shape, "scale")) == 1 ? 1 : 3;
    double by[3] = {1, 1, 1};
    AQI_TRY(aqi_xml_numbers(&loader->xml, element->shape, "scale", count, AQI_LARGEST_NUMBER, by));
    aqi_known_mesh mesh = {.scale = vec3(by[0], by[1 % count], by[2 % count])};
    AQI_TRY(aqi_find_mesh(loader, element->shape, &mesh.path));
    AQI_TRY(load_hulls(loader, element, &mesh));
    for (size_t i = 0; i < mesh.hull_count; i++)
        AQI_TRY(add_part(loader, element, &loader->model->hulls[mesh.first_hull + i], mesh.path));
    return AQ_OK;
}

static aq_status read_sizes(const aqi_xml *xml, const xmlNode *node, const char *name, size_t count,
                            double *sizes) {
    const char *text;
    AQI_TRY(aqi_xml_required(xml, node, name, &text));
    AQI_TRY(aqi_xml_numbers(xml, node, name, count, AQI_LARGEST_NUMBER, sizes));
    for (size_t i = 0; i < count; i++) {
        if (sizes[i] < 0)
            return AQI_XML_FAIL(xml, node, AQ_ERROR_BAD_SIZE, "%s=\"%s\" of <%s> is negative", name,
                                text, aqi_xml_name(node));
        sizes[i] = greater(sizes[i], least_size);
    }
    return AQ_OK;
}

static aq_status read_primitive(const aqi_xml *xml, const xmlNode *node, aq_shape *shape) {
    const char *kind = aqi_xml_name(node);
    const bool cylinder = strcmp(kind, "cylinder") == 0;
    double sizes[3] = {0};
    aq_status status;
    if (strcmp(kind, "box") == 0) {
        AQI_TRY(read_sizes(xml, node, "size", 3, sizes));
        status = aq_make_box(vec3(sizes[0], sizes[1], sizes[2]), shape);
    } else if (strcmp(kind, "sphere") == 0) {
        AQI_TRY(read_sizes(xml, node, "radius", 1, sizes));
        status = aq_make_sphere(sizes[0], shape);
    } else if (cylinder || strcmp(kind, "capsule") == 0 || strcmp(kind, "drake:capsule") == 0) {
        AQI_TRY(read_sizes(xml, node, "radius", 1, &sizes[0]));
        AQI_TRY(read_sizes(xml, node, "length", 1, &sizes[1]));
        status = (cylinder ? aq_make_cylinder : aq_make_capsule)(sizes[0], sizes[1], shape);
    } else {
        return AQI_XML_FAIL(xml, node, AQ_ERROR_UNSUPPORTED,
                            "<%s> is no collision geometry; there are sphere, cylinder, box, "
                            "capsule and mesh",
                            kind);
    }
    return status == AQ_OK ? AQ_OK
                           : AQI_XML_FAIL(xml, node, status, "%s", aq_status_message(status));
}

static aq_status read_collision(aqi_loader *loader, size_t link, const xmlNode *node) {
    const xmlNode *geometry = aqi_xml_first(node, "geometry");
    collision element = {.link = link, .shape = geometry ? aqi_xml_first(geometry, NULL) : NULL};
    if (!element.shape || aqi_xml_next(element.shape, NULL) || aqi_xml_next(geometry, "geometry"))
        return AQI_XML_FAIL(&loader->xml, node, AQ_ERROR_FORMAT,
                            "a <collision> of link `%s` must hold one <geometry> with one shape",
                            loader->links[link].name);
    AQI_TRY(aqi_note_strangers(loader, node, " origin geometry ", " material "));
    AQI_TRY(aqi_read_origin(loader, node, &element.origin));
    if (strcmp(aqi_xml_name(element.shape), "mesh") == 0) return read_mesh(loader, &element);
    aq_shape shape;
    AQI_TRY(read_primitive(&loader->xml, element.shape, &shape));
    return add_part(loader, &element, &shape, NULL);
}

/* The hulls of a box's six sides leave it hollow. */
static aq_status note_patches(aqi_loader *loader) {
    aq_error note = {.message =
                         "These collision meshes have several open or flat parts, so a body wholly "
                         "within them may count as clear; save each solid as one part: "};
    size_t count = 0;
    for (size_t i = 0; i < loader->mesh_count; i++) {
        const char *path = loader->meshes[i].path, *slash = strrchr(path, '/');
        if (loader->meshes[i].in_patches) aqi_list_name(&note, &count, slash ? slash + 1 : path);
    }
    aqi_append(&note, ".");
    return count ? aqi_add_note(loader, note.message) : AQ_OK;
}

aq_status aqi_read_parts(aqi_loader *loader) {
    const aq_robot *robot = &loader->model->robot;
    aq_error bare = {
        .message = "These links are drawn but have no collision geometry, and are not checked: "};
    size_t bare_count = 0;
    for (size_t link = 0; link < robot->link_count; link++) {
        const xmlNode *node = loader->link_nodes[link], *each = aqi_xml_first(node, "collision");
        AQI_TRY(aqi_note_strangers(loader, node, "", " collision visual inertial contact "));
        if (!each && aqi_xml_first(node, "visual"))
            aqi_list_name(&bare, &bare_count, robot->links[link].name);
        for (; each; each = aqi_xml_next(each, "collision"))
            AQI_TRY(read_collision(loader, link, each));
    }
    aqi_append(&bare, ".");
    if (bare_count) AQI_TRY(aqi_add_note(loader, bare.message));
    if (!loader->mesh_count) return AQ_OK;
    AQI_TRY(aqi_add_note(loader, "Each part of a collision mesh counts as its convex hull."));
    return note_patches(loader);
}
