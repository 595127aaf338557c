/* What the reader of each format fills in: polygons, part after part. */
#ifndef AQ_ROBOT_BUILDER_H
#define AQ_ROBOT_BUILDER_H

#include "files/bytes.h"
#include "parts.h"

/* Of one face. */
enum { AQI_MAX_CORNERS = 10000 };

typedef struct aqi_builder {
    const char *path;
    size_t line; /* for messages; 0 where there is none */
    aq_error *error;
    aq_vec3 scale;
    aqi_mesh_parts parts;
    size_t vertex_room, face_room, part_start;
    /* A hash table of vertex indices plus one, with two slots for each of `vertex_room`. */
    uint32_t *slots;
    /* The face at hand. */
    size_t corner_count;
    uint32_t corners[AQI_MAX_CORNERS];
} aqi_builder;

#define AQI_MESH_FAIL(builder, status, ...) (aqi_mesh_describe((builder), __VA_ARGS__), (status))

void aqi_mesh_describe(const aqi_builder *builder, const char *format, ...) AQI_PRINTF(2, 3);

/* One step of a hash. */
static inline uint64_t aqi_mix(uint64_t hash, uint64_t bits) {
    hash = (hash ^ bits) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 32;
}

/* The point is as the file has it, before the scale. */
aq_status aqi_add_corner(aqi_builder *builder, aq_vec3 point);

/* Makes triangles of the corners so far, if any. A point or a line becomes one with no area. */
aq_status aqi_end_face(aqi_builder *builder);

aq_status aqi_end_part(aqi_builder *builder);

/* Writes `count - 2` triangles that cover a polygon, convex or not. It changes `corners`. */
void aqi_triangulate(const aq_vec3 *vertices, uint32_t *corners, size_t count, aq_face *faces);

/* The readers. Text is in UTF-8, with no NUL in it. */
bool aqi_is_binary_stl(const aqi_bytes *bytes);
aq_status aqi_read_binary_stl(aqi_builder *builder, const aqi_bytes *bytes);
aq_status aqi_read_stl_text(aqi_builder *builder, const char *text);
aq_status aqi_read_obj(aqi_builder *builder, const char *text);
aq_status aqi_read_collada(aqi_builder *builder, aqi_bytes *text);

/* Replaces a DAE file with its geometry alone, once that is found to be whole. */
aq_status aqi_check_collada(const char *path, aqi_bytes *text, aq_error *error);

#endif
