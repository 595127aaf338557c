#include "clearance/report/coarsen.h"

#include "boxes.h"

#include <stdlib.h>

enum { FINEST_GRID = 4096 };

typedef struct corner {
    uint64_t cell;
    uint32_t vertex; /* in the fine mesh */
    uint32_t slot;   /* among the corners of the coarse mesh */
} corner;

static aq_bounds mesh_bounds(const aq_mesh *mesh) {
    aq_bounds box = NO_BOUNDS;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        box = bounds_joined(box, (aq_bounds){mesh->vertices[i], mesh->vertices[i]});
    return box;
}

static void assign_cells(const aq_mesh *mesh, aq_bounds box, unsigned grid, uint64_t *cells) {
    const double extent = vec3_max_norm(vec3_sub(box.high, box.low));
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const aq_vec3 at =
            vec3_scale(vec3_sub(mesh->vertices[i], box.low), grid / greater(extent, 1e-9));
        cells[i] =
            (uint64_t)(at.x + 0.5) << 32 | (uint64_t)(at.y + 0.5) << 16 | (uint64_t)(at.z + 0.5);
    }
}

/* Lists the corners of the faces that span three cells. False if there are too many. */
static bool keep_faces(const aq_mesh *mesh, const uint64_t *cells, size_t budget, corner *kept,
                       uint32_t *count) {
    *count = 0;
    for (size_t i = 0; i < mesh->face_count; i++) {
        const uint32_t *at = mesh->faces[i].corners;
        const uint64_t a = cells[at[0]], b = cells[at[1]], c = cells[at[2]];
        if (a == b || b == c || c == a) continue;
        if (*count == 3 * budget) return false;
        for (size_t k = 0; k < 3; k++, ++*count)
            kept[*count] = (corner){cells[at[k]], at[k], *count};
    }
    return true;
}

static int by_cell(const void *first, const void *second) {
    const corner *a = first, *b = second;
    if (a->cell != b->cell) return a->cell < b->cell ? -1 : 1;
    return (a->slot > b->slot) - (a->slot < b->slot);
}

/* Each cell's vertex is the mean of its corners. */
static void merge_corners(const aq_mesh *mesh, corner *kept, size_t count, aq_mesh *coarse) {
    qsort(kept, count, sizeof *kept, by_cell);
    for (size_t first = 0, end = 0; first < count; first = end) {
        aq_vec3 sum = {0, 0, 0};
        for (; end < count && kept[end].cell == kept[first].cell; end++) {
            sum = vec3_add(sum, mesh->vertices[kept[end].vertex]);
            coarse->faces[kept[end].slot / 3].corners[kept[end].slot % 3] =
                (uint32_t)coarse->vertex_count;
        }
        coarse->vertices[coarse->vertex_count++] = vec3_scale(sum, 1 / (double)(end - first));
    }
    coarse->face_count = count / 3;
}

bool mesh_coarsen(const aq_mesh *mesh, size_t budget, aq_mesh *coarse) {
    *coarse = (aq_mesh){.vertices = malloc(3 * budget * sizeof(aq_vec3)),
                        .faces = malloc(budget * sizeof(aq_face))};
    uint64_t *cells = calloc(mesh->vertex_count, sizeof *cells);
    corner *kept = malloc(3 * budget * sizeof *kept);
    const bool good = coarse->vertices && coarse->faces && cells && kept;
    if (good) {
        const aq_bounds box = mesh_bounds(mesh);
        uint32_t count = 0;
        /* A grid of 0 is one cell, and keeps no face. */
        for (unsigned grid = FINEST_GRID;; grid = grid * 4 / 5) {
            assign_cells(mesh, box, grid, cells);
            if (keep_faces(mesh, cells, budget, kept, &count)) break;
        }
        merge_corners(mesh, kept, count, coarse);
    }
    free(cells);
    free(kept);
    return good;
}
