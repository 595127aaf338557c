#include "polytope.h"

#include "vec3.h"

#include <stdlib.h>

/* A round at least halves the error of a sound support function, so these are enough. */
enum { MAX_ROUNDS = 64 };

/* Thinner than this share of its reach, a custom shape counts as flat. */
#define FLATNESS 1e-12

static aq_status box_mesh(aq_vec3 half, aq_mesh *mesh) {
    static const aq_face faces[12] = {{{0, 2, 3}}, {{0, 3, 1}}, {{4, 5, 7}}, {{4, 7, 6}},
                                      {{0, 1, 5}}, {{0, 5, 4}}, {{2, 6, 7}}, {{2, 7, 3}},
                                      {{0, 4, 6}}, {{0, 6, 2}}, {{1, 3, 7}}, {{1, 7, 5}}};
    const aq_status status = aqi_mesh_allocate(8, 12, mesh);
    if (status != AQ_OK) return status;
    for (int i = 0; i < 8; i++)
        mesh->vertices[i] =
            vec3(i & 1 ? half.x : -half.x, i & 2 ? half.y : -half.y, i & 4 ? half.z : -half.z);
    for (int i = 0; i < 12; i++) mesh->faces[i] = faces[i];
    return AQ_OK;
}

static aq_vec3 support_of(const aq_shape *shape, aq_vec3 direction) {
    return shape->custom.support(shape->custom.context, direction);
}

static bool is_within_reach(const aq_shape *shape, aq_vec3 point) {
    return vec3_distance(point, shape->centre) <= 2 * shape->reach;
}

/* The hull of a few support points, which has a volume if the shape has. */
static aq_status first_mesh(const aq_shape *shape, aq_mesh *mesh) {
    aq_vec3 points[14];
    size_t count = 0;
    for (int i = 0; i < 8; i++)
        points[count++] =
            support_of(shape, vec3_unit(vec3(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1)));
    /* Along the widest spread so far, then across it, then across both. */
    aq_vec3 spreads[3], direction = {1, 0, 0};
    for (int i = 0; i < 3; i++) {
        points[count++] = support_of(shape, direction);
        points[count++] = support_of(shape, vec3_negate(direction));
        spreads[i] = vec3_unit_or(vec3_sub(points[count - 2], points[count - 1]), direction);
        aq_vec3 across, unused;
        vec3_basis(spreads[0], &across, &unused);
        direction = i == 0 ? across : vec3_unit_or(vec3_cross(spreads[0], spreads[i]), across);
    }
    for (size_t i = 0; i < count; i++)
        if (!is_within_reach(shape, points[i])) return AQ_ERROR_BAD_SHAPE;
    return aqi_hull_mesh(points, count, mesh);
}

/* Lists the mesh's vertices and the support point of every face that falls short, and sets the
 * mesh's error. If no face falls short by more than a share of its distance from an inner point,
 * the shape fits in the mesh enlarged by that share about that point. */
static aq_status find_shortfalls(const aq_shape *shape, double max_error, aq_mesh *mesh,
                                 aq_vec3 *points, size_t *count) {
    aq_vec3 middle = {0, 0, 0};
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        points[i] = mesh->vertices[i];
        middle = vec3_along(middle, 1 / (double)mesh->vertex_count, points[i]);
    }
    double radius = 0;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        radius = greater(radius, vec3_distance(points[i], middle));
    *count = mesh->vertex_count;
    for (size_t i = 0; i < mesh->face_count; i++) {
        const uint32_t *corners = mesh->faces[i].corners;
        const aq_vec3 corner = points[corners[0]];
        const aq_vec3 area =
            vec3_cross(vec3_sub(points[corners[1]], corner), vec3_sub(points[corners[2]], corner));
        /* Rounding leaves slivers between support points that are one corner or on one edge. */
        if (vec3_length(area) <= FLATNESS * squared(radius)) continue;
        const aq_vec3 normal = vec3_unit(area), farthest = support_of(shape, normal);
        if (!is_within_reach(shape, farthest)) return AQ_ERROR_BAD_SHAPE;
        const double depth = vec3_dot(vec3_sub(corner, middle), normal);
        if (depth <= FLATNESS * radius) return AQ_ERROR_DEGENERATE;
        const double error = radius * vec3_dot(vec3_sub(farthest, corner), normal) / depth;
        mesh->error = greater(mesh->error, error);
        if (error > max_error) points[(*count)++] = farthest;
    }
    return AQ_OK;
}

/* Replaces the mesh with a closer one, unless it is close enough. */
static aq_status refine(const aq_shape *shape, double max_error, aq_mesh *mesh, bool *done) {
    aq_vec3 *points = calloc(mesh->vertex_count + mesh->face_count, sizeof *points);
    if (!points) return AQ_ERROR_NO_MEMORY;
    size_t count = 0;
    aq_status status = find_shortfalls(shape, max_error, mesh, points, &count);
    *done = count == mesh->vertex_count;
    if (status == AQ_OK && !*done) {
        aq_mesh_destroy(mesh);
        status =
            2 * count > AQ_MAX_MESH_FACES ? AQ_ERROR_TOO_LARGE : aqi_hull_mesh(points, count, mesh);
    }
    free(points);
    return status;
}

static aq_status custom_mesh(const aq_shape *shape, double max_error, aq_mesh *mesh) {
    aq_mesh built = {0};
    aq_status status = first_mesh(shape, &built);
    bool done = false;
    for (int round = 0; status == AQ_OK && !done; round++)
        status = round < MAX_ROUNDS ? refine(shape, max_error, &built, &done) : AQ_ERROR_TOO_LARGE;
    if (status == AQ_OK)
        *mesh = built;
    else
        aq_mesh_destroy(&built);
    return status;
}

aq_status aqi_polytope_mesh(const aq_shape *shape, double max_error, aq_mesh *mesh) {
    switch (shape->type) {
    case AQ_SHAPE_BOX: return box_mesh(shape->half_size, mesh);
    case AQ_SHAPE_HULL: return aqi_hull_mesh(shape->hull.points, shape->hull.count, mesh);
    case AQ_SHAPE_TRIANGLE: return aqi_hull_mesh(shape->corners, 3, mesh);
    case AQ_SHAPE_CUSTOM: return custom_mesh(shape, max_error, mesh);
    default: return AQ_ERROR_UNBOUNDED;
    }
}
