#include "mesh_file.h"

#include "collada.h"
#include "vec3.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct importer {
    const char *path;
    aq_vec3 scale;
    const struct aiScene *scene;
    aqi_mesh_parts *parts;
    /* A hash table of vertex indices plus one. Formats that repeat each corner shrink sixfold. */
    uint32_t *slots;
    size_t slot_count, part_start;
    aq_error *error;
} importer;

static uint32_t welded(importer *import, aq_vec3 point) {
    aq_mesh *mesh = &import->parts->mesh;
    const double coordinates[3] = {point.x + 0.0, point.y + 0.0, point.z + 0.0};
    uint64_t hash = import->part_start;
    for (int i = 0; i < 3; i++) {
        uint64_t bits;
        memcpy(&bits, &coordinates[i], sizeof bits);
        hash = (hash ^ bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15U;
    }
    size_t slot = (hash >> 24) % import->slot_count;
    for (; import->slots[slot]; slot = (slot + 1) % import->slot_count) {
        const uint32_t index = import->slots[slot] - 1;
        const bool same = vec3_max_norm(vec3_sub(mesh->vertices[index], point)) == 0;
        if (same && index >= import->part_start) return index;
    }
    mesh->vertices[mesh->vertex_count++] = point;
    import->slots[slot] = (uint32_t)mesh->vertex_count;
    return import->slots[slot] - 1;
}

/* Assimp's matrices are affine maps, which aq_pose holds as well as it does rigid ones. */
static aq_pose affine_map(const struct aiMatrix4x4 *m) {
    return (aq_pose){vec3(m->a1, m->b1, m->c1), vec3(m->a2, m->b2, m->c2),
                     vec3(m->a3, m->b3, m->c3), vec3(m->a4, m->b4, m->c4)};
}

/* A point or a line becomes a triangle with no area. */
static aq_status add_faces(importer *import, const struct aiMesh *source, const aq_pose *map) {
    aq_mesh *mesh = &import->parts->mesh;
    const bool mirrored = vec3_dot(vec3_cross(map->x_axis, map->y_axis), map->z_axis) < 0;
    for (unsigned i = 0; i < source->mNumFaces; i++) {
        const struct aiFace *from = &source->mFaces[i];
        if (from->mNumIndices == 0) continue;
        aq_face *face = &mesh->faces[mesh->face_count++];
        for (unsigned corner = 0; corner < 3; corner++) {
            const unsigned index = from->mIndices[corner % from->mNumIndices];
            if (index >= source->mNumVertices)
                return AQI_FAIL(import->error, AQ_ERROR_FORMAT,
                                "%s: a face names a vertex that is not there", import->path);
            const struct aiVector3D *vertex = &source->mVertices[index];
            const aq_vec3 point = point_to_parent(map, vec3(vertex->x, vertex->y, vertex->z));
            if (!vec3_is_finite(point))
                return AQI_FAIL(import->error, AQ_ERROR_NOT_FINITE, "%s: a vertex is not finite",
                                import->path);
            face->corners[mirrored ? 2 - corner : corner] = welded(import, point);
        }
    }
    return AQ_OK;
}

static aq_status add_node(importer *import, const struct aiNode *node, const aq_pose *parent) {
    aqi_mesh_parts *parts = import->parts;
    const aq_pose own = affine_map(&node->mTransformation), map = pose_to_parent(parent, &own);
    import->part_start = parts->mesh.vertex_count;
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        AQI_TRY(add_faces(import, import->scene->mMeshes[node->mMeshes[i]], &map));
    if (parts->mesh.vertex_count > import->part_start) {
        parts->vertex_ends =
            aqi_pool_grow(&parts->pool, parts->vertex_ends, parts->count, sizeof(size_t));
        if (!parts->vertex_ends) return aqi_no_memory(import->error);
        parts->vertex_ends[parts->count++] = parts->mesh.vertex_count;
    }
    for (unsigned i = 0; i < node->mNumChildren; i++)
        AQI_TRY(add_node(import, node->mChildren[i], &map));
    return AQ_OK;
}

static size_t count_faces(const struct aiScene *scene, const struct aiNode *node) {
    size_t count = 0;
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        count += scene->mMeshes[node->mMeshes[i]]->mNumFaces;
    for (unsigned i = 0; i < node->mNumChildren; i++)
        count += count_faces(scene, node->mChildren[i]);
    return count;
}

static aq_status add_scene(importer *import) {
    const struct aiNode *root = import->scene->mRootNode;
    const size_t faces = root ? count_faces(import->scene, root) : 0;
    if (faces > AQ_MAX_MESH_FILE_FACES)
        return AQI_FAIL(import->error, AQ_ERROR_TOO_LARGE, "%s: %zu triangles; the limit is %zu",
                        import->path, faces, AQ_MAX_MESH_FILE_FACES);
    aq_mesh *mesh = &import->parts->mesh;
    if (faces > 0) {
        import->slot_count = 4 * faces + 1;
        import->slots = calloc(import->slot_count, sizeof *import->slots);
        mesh->vertices = calloc(3 * faces, sizeof *mesh->vertices);
        mesh->faces = calloc(faces, sizeof *mesh->faces);
        if (!import->slots || !mesh->vertices || !mesh->faces) return aqi_no_memory(import->error);
        const aq_vec3 by = import->scale;
        const aq_pose map = {vec3(by.x, 0, 0), vec3(0, by.y, 0), vec3(0, 0, by.z), vec3(0, 0, 0)};
        AQI_TRY(add_node(import, root, &map));
    }
    if (mesh->vertex_count == 0)
        return AQI_FAIL(import->error, AQ_ERROR_FORMAT, "%s: holds no triangles", import->path);
    aq_vec3 *fitted = realloc(mesh->vertices, mesh->vertex_count * sizeof *fitted);
    if (fitted) mesh->vertices = fitted;
    return AQ_OK;
}

static bool is_binary_stl(const aqi_bytes *bytes) {
    enum { HEADER = 84, FACET = 50 };
    if (bytes->size < HEADER) return false;
    const unsigned char *count = (const unsigned char *)bytes->data + HEADER - 4;
    const size_t facets =
        count[0] | (size_t)count[1] << 8 | (size_t)count[2] << 16 | (size_t)count[3] << 24;
    return bytes->size == HEADER + FACET * facets;
}

/* Assimp takes an STL text that stops early for a whole one. */
static bool is_whole_stl_text(const aqi_bytes *text) {
    return strstr(text->data + (text->size > 1024 ? text->size - 1024 : 0), "endsolid") != NULL;
}

/* Materials do not matter here. Assimp would open their files, and crashes on one that is used
 * before the first object. */
static void comment_out_materials(char *text) {
    for (; *text; text += strcspn(text, "\r\n")) {
        text += strspn(text, " \t\r\n");
        if (*text == 'm' || *text == 'u') *text = '#';
    }
}

/* Leaves the file as Assimp reads it best: binary STL as it is, and all text in UTF-8. */
static aq_status prepare(const char *path, const char *format, aqi_bytes *bytes, aq_error *error) {
    static const char placeholder[] = "version https://git-lfs";
    if (strncmp(bytes->data, placeholder, sizeof placeholder - 1) == 0)
        return AQI_FAIL(error, AQ_ERROR_FORMAT,
                        "%s: a Git LFS pointer, not the mesh; run `git lfs pull`", path);
    const bool stl = strcmp(format, "stl") == 0;
    if (stl && is_binary_stl(bytes)) return AQ_OK;
    aqi_bytes text = {0};
    const aq_status status = aqi_decode(bytes->data, bytes->size, path, &text, error);
    free(bytes->data);
    *bytes = text;
    if (stl && (status == AQ_ERROR_FORMAT || (status == AQ_OK && !is_whole_stl_text(bytes))))
        return AQI_FAIL(error, AQ_ERROR_FORMAT,
                        "%s: not a whole STL file: as binary its size does not match its count of "
                        "triangles, and as text it lacks `endsolid`",
                        path);
    if (status == AQ_OK && strcmp(format, "obj") == 0) comment_out_materials(bytes->data);
    if (status == AQ_OK && strcmp(format, "dae") == 0) return aqi_check_collada(path, bytes, error);
    return status;
}

static aq_status import_bytes(importer *import, const aqi_bytes *bytes, const char *format) {
    if (bytes->size == 0)
        return AQI_FAIL(import->error, AQ_ERROR_FORMAT, "%s: it is empty", import->path);
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aq_status status = AQ_OK;
    /* Assimp's C interface keeps its last error in one global. */
#pragma omp critical(aqi_assimp)
    {
        import->scene = aiImportFileFromMemoryWithProperties(
            bytes->data, (unsigned)bytes->size, aiProcess_Triangulate, format, settings);
        if (!import->scene)
            status = AQI_FAIL(import->error, AQ_ERROR_FORMAT, "%s: not a mesh that can be read: %s",
                              import->path, aiGetErrorString());
    }
    aiReleasePropertyStore(settings);
    if (status == AQ_OK) status = add_scene(import);
    aiReleaseImport(import->scene);
    free(import->slots);
    return status;
}

static const char *format_of(const char *path) {
    static const char *const formats[] = {"stl", "obj", "dae"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < sizeof formats / sizeof *formats; i++)
        if (strcasecmp(dot + 1, formats[i]) == 0) return formats[i];
    return NULL;
}

aq_status aqi_mesh_parts_load(const char *path, aq_vec3 scale, aqi_mesh_parts *parts,
                              aq_error *error) {
    const char *format = format_of(path);
    if (!format)
        return AQI_FAIL(error, AQ_ERROR_UNSUPPORTED,
                        "%s: a mesh must be an .stl, .obj or .dae file", path);
    if (!vec3_is_finite(scale) || scale.x == 0 || scale.y == 0 || scale.z == 0)
        return AQI_FAIL(error, AQ_ERROR_BAD_SCALE, "%s: its scale must be finite and not 0", path);
    aqi_bytes bytes;
    AQI_TRY(aqi_read_file(path, AQ_MAX_MESH_FILE_BYTES, &bytes, error));
    *parts = (aqi_mesh_parts){0};
    importer import = {.path = path, .scale = scale, .parts = parts, .error = error};
    aq_status status = prepare(path, format, &bytes, error);
    if (status == AQ_OK) status = import_bytes(&import, &bytes, format);
    free(bytes.data);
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
