/* Mesh files, and their hulls. The input's first byte tells its format: DAE begins with a bracket,
 * and STL with "solid". */
#include "scratch_file.h"
#include "vec3.h"

#include <axiquad/mesh_file.h>

static void require_within_hull(const aq_mesh *mesh) {
    aq_shape hull;
    if (aq_hull_create(mesh->vertices, mesh->vertex_count, &hull) != AQ_OK) return;
    const double rounding = 1e-9 * (hull.reach + vec3_length(hull.centre));
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const aq_vec3 out = vec3_unit_or(vec3_sub(mesh->vertices[i], hull.centre), vec3(0, 0, 1));
        require(vec3_dot(out, vec3_sub(mesh->vertices[i], aq_shape_support(&hull, out))) <=
                rounding);
    }
    aq_hull_destroy(&hull);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const int first = size ? data[0] : 0;
    const char *path = scratch_file(first == '<'   ? "input.dae"
                                    : first == 's' ? "input.stl"
                                                   : "input.obj",
                                    data, size);
    aq_mesh mesh = {0};
    aq_error error = {0};
    if (aq_mesh_load(path, vec3(1, 1, 1), &mesh, &error) == AQ_OK) {
        require(mesh.face_count > 0);
        for (size_t i = 0; i < 3 * mesh.face_count; i++)
            require(mesh.faces[i / 3].corners[i % 3] < mesh.vertex_count);
        for (size_t i = 0; i < mesh.vertex_count; i++) require(vec3_is_finite(mesh.vertices[i]));
        require_within_hull(&mesh);
    } else {
        require(strstr(error.message, path) != NULL);
    }
    aq_mesh_destroy(&mesh);
    remove(path);
    return 0;
}

/* Assimp leaks when it refuses a file. Nothing else here allocates through the C++ runtime. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): LeakSanitizer's name */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void) {
    return "leak:libstdc++\nleak:libassimp\n";
}
