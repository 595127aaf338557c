/* Convex hulls with their edges. They come from Qhull, as it merges faces that lie in one plane: a
 * walk along edges could stop at a vertex left in the middle of one. */
#include "failure.h"
#include "vec3.h"

#include <axiquad/mesh_file.h>

#include <libqhull_r/qhull_ra.h>

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Keeps the vertices of Qhull's triangles, in the order met. */
static aq_status collect_faces(qhT *qh, const aq_vec3 *points, size_t count, aq_mesh *mesh) {
    uint32_t *numbers = calloc(count, sizeof *numbers); /* in the mesh, plus one */
    mesh->vertices = calloc((size_t)qh->num_vertices, sizeof *mesh->vertices);
    mesh->faces = calloc((size_t)qh->num_facets, sizeof *mesh->faces);
    const bool room = numbers && mesh->vertices && mesh->faces;
    for (const facetT *facet = qh->facet_list; room && facet->next; facet = facet->next) {
        aq_face *face = &mesh->faces[mesh->face_count++];
        for (int i = 0; i < 3; i++) {
            const int index = qh_pointid(qh, SETelemt_(facet->vertices, i, vertexT)->point);
            if (!numbers[index]) {
                mesh->vertices[mesh->vertex_count++] = points[index];
                numbers[index] = (uint32_t)mesh->vertex_count;
            }
            face->corners[facet->toporient ? 2 - i : i] = numbers[index] - 1;
        }
    }
    free(numbers);
    return room ? AQ_OK : AQ_ERROR_NO_MEMORY;
}

/* Qhull drops points that lie within rounding of its faces' planes. Beyond the sharp edge of a
 * nearly flat set that reaches far out, by the ratio of its width to its thickness. */
static bool is_nearly_flat(const qhT *qh) {
    const aq_vec3 inner = vec3(qh->interior_point[0], qh->interior_point[1], qh->interior_point[2]);
    for (const facetT *facet = qh->facet_list; facet->next; facet = facet->next) {
        const aq_vec3 normal = vec3(facet->normal[0], facet->normal[1], facet->normal[2]);
        if (!(vec3_dot(normal, inner) + facet->offset < -1e-5 * qh->MAXwidth)) return true;
    }
    return false;
}

/* AQ_ERROR_DEGENERATE where Qhull finds no hull or none to trust, as for flat sets. */
static aq_status run_qhull(const aq_vec3 *points, size_t count, aq_mesh *mesh) {
    if (count < 4 || count > INT_MAX / 4) return AQ_ERROR_DEGENERATE;
    /* Qhull would write its complaints to standard error. */
    char complaints[64], command[] = "qhull Qt Pp";
    FILE *sink = fmemopen(complaints, sizeof complaints, "w");
    if (!sink) return AQ_ERROR_NO_MEMORY;
    qhT state, *qh = &state;
    qh_zero(qh, sink);
    const int code = qh_new_qhull(qh, 3, (int)count, (coordT *)points, False, command, NULL, sink);
    aq_status status = code == qh_ERRmem ? AQ_ERROR_NO_MEMORY : AQ_ERROR_DEGENERATE;
    if (code == 0 && !is_nearly_flat(qh)) status = collect_faces(qh, points, count, mesh);
    int blocks_left, bytes_left;
    qh_freeqhull(qh, !qh_ALL);
    qh_memfreeshort(qh, &blocks_left, &bytes_left);
    fclose(sink);
    if (status != AQ_OK) aq_mesh_destroy(mesh);
    return status;
}

static int compare_keys(const void *first, const void *second) {
    const uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* Lists each side of each face from both ends, and once only. Two faces share a side, so there are
 * at most three entries a face. */
static bool list_edges(const aq_mesh *mesh, uint32_t *first_edge, uint32_t *edges) {
    const size_t count = 6 * mesh->face_count;
    uint64_t *keys = malloc(count * sizeof *keys + 1);
    if (!keys) return false;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *corners = mesh->faces[i / 6].corners;
        keys[i] = (uint64_t)corners[i % 3] << 32 | corners[(i + 1 + i % 2) % 3];
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 0, kept = 0; i < count && kept < count / 2; i++) {
        if (i > 0 && keys[i] == keys[i - 1]) continue;
        edges[kept++] = (uint32_t)keys[i];
        first_edge[(keys[i] >> 32) + 1] = (uint32_t)kept;
    }
    free(keys);
    return true;
}

/* One block holds the points and then the edges, so the shape alone is enough to free it. */
static aq_status make_shape(const aq_mesh *mesh, bool with_edges, aq_shape *shape) {
    const size_t count = mesh->vertex_count;
    const size_t indices = with_edges ? count + 1 + 3 * mesh->face_count : 0;
    aq_vec3 *points = calloc(1, count * sizeof *points + indices * sizeof(uint32_t) + 1);
    if (!points) return AQ_ERROR_NO_MEMORY;
    memcpy(points, mesh->vertices, count * sizeof *points);
    aq_status status;
    if (with_edges) {
        uint32_t *first_edge = (uint32_t *)(points + count), *edges = first_edge + count + 1;
        const aq_hull hull = {points, count, first_edge, edges};
        status = list_edges(mesh, first_edge, edges) ? aq_make_hull_with_edges(&hull, shape)
                                                     : AQ_ERROR_NO_MEMORY;
    } else {
        status = aq_make_hull(points, count, shape);
    }
    if (status == AQ_OK)
        shape->hull.points = points; /* the shape owns the block from here on */
    else
        free(points);
    return status;
}

/* A flat or nearly flat set keeps its corners, and a set on one line all its points. */
static aq_status make_without_edges(const aq_shape *plain, aq_shape *hull) {
    aq_mesh outline = {0};
    const aq_mesh all = {.vertices = (aq_vec3 *)plain->hull.points,
                         .vertex_count = plain->hull.count};
    const bool reduced = aq_mesh_create(plain, plain->reach, &outline) == AQ_OK;
    const aq_status status = make_shape(reduced ? &outline : &all, false, hull);
    aq_mesh_destroy(&outline);
    return status;
}

aq_status aq_hull_create(const aq_vec3 *points, size_t count, aq_shape *hull) {
    if (!hull) return AQ_ERROR_NULL_ARGUMENT;
    aq_shape plain;
    AQI_TRY(aq_make_hull(points, count, &plain));
    aq_mesh mesh = {0};
    aq_status status = run_qhull(points, count, &mesh);
    if (status == AQ_ERROR_DEGENERATE) return make_without_edges(&plain, hull);
    if (status == AQ_OK) status = make_shape(&mesh, true, hull);
    aq_mesh_destroy(&mesh);
    return status;
}

aq_status aq_hull_load(const char *path, aq_vec3 scale, aq_shape *hull, aq_error *error) {
    aq_mesh mesh;
    AQI_TRY(aq_mesh_load(path, scale, &mesh, error));
    const aq_status status = aq_hull_create(mesh.vertices, mesh.vertex_count, hull);
    aq_mesh_destroy(&mesh);
    if (status == AQ_OK) return AQ_OK;
    return AQI_FAIL(error, status, "%s: %s", path, aq_status_message(status));
}

void aq_hull_destroy(aq_shape *hull) {
    if (!hull || hull->type != AQ_SHAPE_HULL) return;
    free((void *)hull->hull.points);
    *hull = (aq_shape){0};
}
