/* Mesh files, with their parts kept apart. */
#ifndef AQ_ROBOT_PARTS_H
#define AQ_ROBOT_PARTS_H

#include "failure.h"
#include "pool.h"

#include <axiquad/mesh_file.h>

/* A part is an object or group of an OBJ file, a node of a DAE file or a solid of an STL file. */
typedef struct aqi_mesh_parts {
    aq_mesh mesh;
    size_t *vertex_ends; /* each part's vertices follow those of the one before, and end here */
    size_t count;
    aqi_pool pool;
} aqi_mesh_parts;

aq_status aqi_mesh_parts_load(const char *path, aq_vec3 scale, aqi_mesh_parts *parts,
                              aq_error *error);

/* The parts that enclose nothing, being open or flat. */
size_t aqi_count_patches(const aqi_mesh_parts *parts);

void aqi_mesh_parts_destroy(aqi_mesh_parts *parts);

#endif
