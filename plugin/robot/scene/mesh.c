/* Meshes as obstacles. */
#include "world.h"

#include <float.h>
#include <stdlib.h>

static aq_status face_leaves(const aq_mesh *mesh, const aq_vec3 *vertices, aqi_node *leaves) {
    for (size_t i = 0; i < mesh->face_count; i++) {
        aq_bounds box = NO_BOUNDS;
        for (int corner = 0; corner < 3; corner++) {
            if (mesh->faces[i].corners[corner] >= mesh->vertex_count) return AQ_ERROR_BAD_POINTS;
            const aq_vec3 point = vertices[mesh->faces[i].corners[corner]];
            if (!vec3_is_finite(point)) return AQ_ERROR_NOT_FINITE;
            if (vec3_max_norm(point) > AQI_FARTHEST) return AQ_ERROR_OUT_OF_RANGE;
            box = bounds_joined(box, (aq_bounds){point, point});
        }
        leaves[i] = aqi_leaf(box, i);
    }
    return AQ_OK;
}

/* `*next` walks through the leaves. Returns the sum of the faces' areas, as vectors on one side. */
static aq_vec3 fit_slabs(const aq_face *faces, aqi_fixture *fixture, size_t index,
                         const aqi_node **next) {
    const aqi_node *node = &fixture->nodes[index], *first = *next;
    const aq_vec3 *at = fixture->vertices;
    aq_vec3 area;
    if (node->children) {
        area = fit_slabs(faces, fixture, node->children, next);
        const aq_vec3 other = fit_slabs(faces, fixture, node->children + 1, next);
        area = vec3_along(area, copysign(1, vec3_dot(area, other)), other);
    } else {
        const uint32_t *corners = faces[(*next)++->item].corners;
        area = vec3_cross(vec3_sub(at[corners[1]], at[corners[0]]),
                          vec3_sub(at[corners[2]], at[corners[0]]));
    }
    const aq_vec3 unit = vec3_scale(vec3_unit_or(area, vec3(0, 0, 1)), 1 - 2 * FLT_EPSILON);
    aqi_slab *slab = &fixture->slabs[index];
    *slab = (aqi_slab){.normal = {(float)unit.x, (float)unit.y, (float)unit.z}};
    const aq_vec3 normal = vec3(slab->normal[0], slab->normal[1], slab->normal[2]);
    double low = INFINITY, high = -INFINITY;
    for (const aqi_node *leaf = first; leaf < *next; leaf++)
        for (int corner = 0; corner < 3; corner++) {
            const double height = vec3_dot(normal, at[faces[leaf->item].corners[corner]]);
            low = lesser(low, height);
            high = greater(high, height);
        }
    slab->low = aqi_round(low, -INFINITY);
    slab->high = aqi_round(high, INFINITY);
    return area;
}

aq_status aqi_fix_mesh(aqi_pool *pool, const aq_obstacle *obstacle, aqi_fixture *fixture) {
    const aq_mesh *mesh = obstacle->mesh;
    if (!mesh->vertices || !mesh->faces || mesh->face_count == 0) return AQ_ERROR_BAD_POINTS;
    if (mesh->face_count > AQ_MAX_MESH_FILE_FACES) return AQ_ERROR_TOO_LARGE;

    fixture->vertices = aqi_pool_array(pool, mesh->vertex_count, sizeof(aq_vec3));
    fixture->nodes = aqi_pool_array(pool, aqi_tree_size(mesh->face_count), sizeof(aqi_node));
    fixture->slabs = aqi_pool_array(pool, aqi_tree_size(mesh->face_count), sizeof(aqi_slab));
    if (!fixture->vertices || !fixture->nodes || !fixture->slabs) return AQ_ERROR_NO_MEMORY;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        fixture->vertices[i] = point_to_parent(&obstacle->mesh_pose, mesh->vertices[i]);
    aqi_node *leaves = malloc(mesh->face_count * sizeof *leaves);
    const aq_status status =
        leaves ? face_leaves(mesh, fixture->vertices, leaves) : AQ_ERROR_NO_MEMORY;
    if (status == AQ_OK) {
        aqi_build_tree(leaves, mesh->face_count, fixture->nodes);
        const aqi_node *next = leaves;
        fit_slabs(mesh->faces, fixture, 0, &next);
    }
    free(leaves);
    return status;
}

aq_status aqi_face_shape(const aqi_world *world, size_t obstacle, size_t face, aq_vec3 corners[3],
                         aq_shape *shape) {
    const aq_face *indices = &world->scene.obstacles[obstacle].mesh->faces[face];
    for (int i = 0; i < 3; i++)
        corners[i] = world->fixtures[obstacle].vertices[indices->corners[i]];
    if (aq_make_triangle(corners[0], corners[1], corners[2], shape) == AQ_OK) return AQ_OK;
    return aq_make_hull(corners, 3, shape); /* it has no area */
}
