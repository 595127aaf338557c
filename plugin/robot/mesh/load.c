/* From a mesh file's name to the reader of its format. */
#include "builder.h"

#include "vec3.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum mesh_format { FORMAT_STL, FORMAT_OBJ, FORMAT_DAE, FORMAT_UNKNOWN } mesh_format;

static mesh_format format_of(const char *path) {
    static const char *const endings[] = {".stl", ".obj", ".dae"};
    const char *dot = strrchr(path, '.');
    for (int i = 0; dot && i < FORMAT_UNKNOWN; i++)
        if (strcasecmp(dot, endings[i]) == 0) return (mesh_format)i;
    return FORMAT_UNKNOWN;
}

/* Replaces the bytes with UTF-8. NULs may only pad the end. */
static aq_status make_text(const aqi_builder *builder, mesh_format format, aqi_bytes *bytes) {
    aqi_bytes text = {0};
    const aq_status status =
        aqi_decode(bytes->data, bytes->size, builder->path, &text, builder->error);
    free(bytes->data);
    *bytes = text;
    if (status == AQ_ERROR_NO_MEMORY) return status;
    bytes->size = text.data ? strlen(text.data) : 0;
    if (text.data && aqi_is_zero(text.data + bytes->size, text.size - bytes->size)) return AQ_OK;
    return AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT, "%s",
                         format == FORMAT_STL
                             ? "not a whole STL file: it is no text, and as binary its size does "
                               "not match its count of triangles"
                             : "not text, as a mesh of this kind must be");
}

static aq_status read_text(aqi_builder *builder, mesh_format format, aqi_bytes *text) {
    const locale_t chosen = aqi_use_plain_locale();
    const aq_status status = format == FORMAT_DAE   ? aqi_read_collada(builder, text)
                             : format == FORMAT_STL ? aqi_read_stl_text(builder, text->data)
                                                    : aqi_read_obj(builder, text->data);
    aqi_restore_locale(chosen);
    builder->line = 0;
    return status;
}

static aq_status read_bytes(aqi_builder *builder, mesh_format format, aqi_bytes *bytes) {
    static const char placeholder[] = "version https://git-lfs";
    if (bytes->size == 0) return AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT, "it is empty");
    if (strncmp(bytes->data, placeholder, sizeof placeholder - 1) == 0)
        return AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT,
                             "a Git LFS pointer, not the mesh; run `git lfs pull`");
    if (format == FORMAT_STL && aqi_is_binary_stl(bytes)) {
        AQI_TRY(aqi_read_binary_stl(builder, bytes));
    } else {
        AQI_TRY(make_text(builder, format, bytes));
        AQI_TRY(read_text(builder, format, bytes));
    }
    if (builder->parts.mesh.face_count == 0)
        return AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT, "holds no triangles");
    return aqi_end_part(builder);
}

aq_status aqi_mesh_parts_load(const char *path, aq_vec3 scale, aqi_mesh_parts *parts,
                              aq_error *error) {
    const mesh_format format = format_of(path);
    if (format == FORMAT_UNKNOWN)
        return AQI_FAIL(error, AQ_ERROR_UNSUPPORTED,
                        "%s: a mesh must be an .stl, .obj or .dae file", path);
    if (!vec3_is_finite(scale) || scale.x == 0 || scale.y == 0 || scale.z == 0)
        return AQI_FAIL(error, AQ_ERROR_BAD_SCALE, "%s: its scale must be finite and not 0", path);
    aqi_bytes bytes;
    AQI_TRY(aqi_read_file(path, AQ_MAX_MESH_FILE_BYTES, &bytes, error));
    aqi_builder builder = {.path = path, .scale = scale, .error = error};
    const aq_status status = read_bytes(&builder, format, &bytes);
    free(bytes.data);
    free(builder.slots);
    *parts = builder.parts;
    if (status != AQ_OK) aqi_mesh_parts_destroy(parts);
    return status;
}

void aqi_mesh_parts_destroy(aqi_mesh_parts *parts) {
    aq_mesh_destroy(&parts->mesh);
    aqi_pool_free(&parts->pool);
}

aq_status aq_mesh_load(const char *path, aq_vec3 scale, aq_mesh *mesh, aq_error *error) {
    if (!path || !mesh) return aqi_plain_failure(error, AQ_ERROR_NULL_ARGUMENT);
    aqi_mesh_parts parts;
    AQI_TRY(aqi_mesh_parts_load(path, scale, &parts, error));
    *mesh = parts.mesh;
    aqi_pool_free(&parts.pool);
    return AQ_OK;
}
