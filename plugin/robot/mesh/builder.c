#include "builder.h"

#include "vec3.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void aqi_mesh_describe(const aqi_builder *builder, const char *format, ...) {
    char cause[2 * sizeof(aq_error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (builder->line)
        aqi_describe(builder->error, "%s, line %zu: %s", builder->path, builder->line, cause);
    else
        aqi_describe(builder->error, "%s: %s", builder->path, cause);
}

static aq_status no_memory(const aqi_builder *builder) {
    return AQI_MESH_FAIL(builder, AQ_ERROR_NO_MEMORY, "%s", aq_status_message(AQ_ERROR_NO_MEMORY));
}

/* The slot of a point within the part at hand, or the empty one where it would go. */
static uint32_t *slot_of(const aqi_builder *builder, aq_vec3 point) {
    const double coordinates[3] = {point.x + 0.0, point.y + 0.0, point.z + 0.0};
    uint64_t hash = builder->part_start;
    for (int i = 0; i < 3; i++) {
        uint64_t bits;
        memcpy(&bits, &coordinates[i], sizeof bits);
        hash = aqi_mix(hash, bits);
    }
    for (size_t at = hash * 0x9e3779b97f4a7c15U >> 32;; at++) {
        uint32_t *slot = &builder->slots[at & (2 * builder->vertex_room - 1)];
        if (!*slot) return slot;
        const aq_vec3 known = builder->parts.mesh.vertices[*slot - 1];
        if (*slot > builder->part_start && vec3_max_norm(vec3_sub(known, point)) == 0) return slot;
    }
}

static aq_status grow_vertices(aqi_builder *builder) {
    aq_mesh *mesh = &builder->parts.mesh;
    const size_t room = builder->vertex_room ? 2 * builder->vertex_room : 64;
    aq_vec3 *vertices = realloc(mesh->vertices, room * sizeof *vertices);
    if (!vertices) return no_memory(builder);
    mesh->vertices = vertices;
    free(builder->slots);
    builder->slots = calloc(2 * room, sizeof *builder->slots);
    if (!builder->slots) return no_memory(builder);
    builder->vertex_room = room;
    for (size_t i = builder->part_start; i < mesh->vertex_count; i++)
        *slot_of(builder, vertices[i]) = (uint32_t)i + 1;
    return AQ_OK;
}

/* Equal corners share a vertex, so formats that repeat each of them shrink sixfold. */
aq_status aqi_add_corner(aqi_builder *builder, aq_vec3 point) {
    aq_mesh *mesh = &builder->parts.mesh;
    const aq_vec3 by = builder->scale;
    point = vec3(by.x * point.x, by.y * point.y, by.z * point.z);
    if (!vec3_is_finite(point))
        return AQI_MESH_FAIL(builder, AQ_ERROR_NOT_FINITE, "a vertex is not finite");
    if (vec3_max_norm(point) > AQ_MAX_LENGTH)
        return AQI_MESH_FAIL(builder, AQ_ERROR_OUT_OF_RANGE, "a vertex lies beyond the limit of %g",
                             AQ_MAX_LENGTH);
    if (builder->corner_count == AQI_MAX_CORNERS)
        return AQI_MESH_FAIL(builder, AQ_ERROR_TOO_LARGE,
                             "a face has more corners than the limit of %d", AQI_MAX_CORNERS);
    if (mesh->vertex_count == builder->vertex_room) AQI_TRY(grow_vertices(builder));
    uint32_t *slot = slot_of(builder, point);
    if (!*slot) {
        mesh->vertices[mesh->vertex_count++] = point;
        *slot = (uint32_t)mesh->vertex_count;
    }
    builder->corners[builder->corner_count++] = *slot - 1;
    return AQ_OK;
}

aq_status aqi_end_face(aqi_builder *builder) {
    aq_mesh *mesh = &builder->parts.mesh;
    size_t count = builder->corner_count;
    if (count == 0) return AQ_OK;
    builder->corner_count = 0;
    while (count < 3) builder->corners[count++] = builder->corners[0];
    const size_t total = mesh->face_count + count - 2;
    if (total > AQ_MAX_MESH_FILE_FACES)
        return AQI_MESH_FAIL(builder, AQ_ERROR_TOO_LARGE, "more triangles than the limit of %zu",
                             AQ_MAX_MESH_FILE_FACES);
    if (total > builder->face_room) {
        aq_face *faces = realloc(mesh->faces, 2 * total * sizeof *faces);
        if (!faces) return no_memory(builder);
        mesh->faces = faces;
        builder->face_room = 2 * total;
    }
    aqi_triangulate(mesh->vertices, builder->corners, count, mesh->faces + mesh->face_count);
    const aq_vec3 by = builder->scale;
    const bool mirrored = (by.x < 0) ^ (by.y < 0) ^ (by.z < 0);
    for (size_t i = mesh->face_count; mirrored && i < total; i++) {
        const uint32_t *corners = mesh->faces[i].corners;
        mesh->faces[i] = (aq_face){{corners[2], corners[1], corners[0]}};
    }
    mesh->face_count = total;
    return AQ_OK;
}

aq_status aqi_end_part(aqi_builder *builder) {
    aqi_mesh_parts *parts = &builder->parts;
    if (parts->mesh.vertex_count == builder->part_start) return AQ_OK;
    parts->vertex_ends =
        aqi_pool_grow(&parts->pool, parts->vertex_ends, parts->count, sizeof(size_t));
    if (!parts->vertex_ends) return no_memory(builder);
    builder->part_start = parts->vertex_ends[parts->count++] = parts->mesh.vertex_count;
    return AQ_OK;
}
