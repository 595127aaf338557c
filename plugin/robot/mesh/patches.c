/* Parts that are pieces of a surface, and no solids. */
#include "builder.h"

#include "vec3.h"

/* The same from either end, and 0 for an edge of no length. */
static uint64_t edge_hash(uint32_t a, uint32_t b) {
    if (a == b) return 0;
    return aqi_mix(aqi_mix(0, a < b ? a : b), a < b ? b : a);
}

/* Of the part whose faces begin at `*next`, which moves on to those of the next part. */
static bool is_patch(const aq_mesh *mesh, size_t vertex_end, size_t *next) {
    const aq_vec3 origin = mesh->vertices[mesh->faces[*next].corners[0]];
    uint64_t rim = 0; /* an edge that two faces share cancels */
    double volume = 0, size = 0;
    for (; *next < mesh->face_count && mesh->faces[*next].corners[0] < vertex_end; ++*next) {
        const uint32_t *corners = mesh->faces[*next].corners;
        aq_vec3 at[3];
        for (int i = 0; i < 3; i++) {
            rim ^= edge_hash(corners[i], corners[(i + 1) % 3]);
            at[i] = vec3_sub(mesh->vertices[corners[i]], origin);
            size = greater(size, vec3_max_norm(at[i]));
        }
        volume += vec3_dot(at[0], vec3_cross(at[1], at[2]));
    }
    /* A patch that is drawn from both sides has no rim, and no volume either. */
    return rim != 0 || fabs(volume) <= 1e-9 * size * size * size;
}

size_t aqi_count_patches(const aqi_mesh_parts *parts) {
    size_t count = 0;
    for (size_t i = 0, face = 0; i < parts->count; i++)
        count += is_patch(&parts->mesh, parts->vertex_ends[i], &face);
    return count;
}
