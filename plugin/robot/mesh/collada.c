/* DAE, by Assimp. */
#include "builder.h"

#include "vec3.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/scene.h>

/* Assimp's matrices are affine maps, which aq_pose holds as well as it does rigid ones. */
static aq_pose affine_map(const struct aiMatrix4x4 *m) {
    return (aq_pose){vec3(m->a1, m->b1, m->c1), vec3(m->a2, m->b2, m->c2),
                     vec3(m->a3, m->b3, m->c3), vec3(m->a4, m->b4, m->c4)};
}

static aq_status add_faces(aqi_builder *builder, const struct aiMesh *source, const aq_pose *map) {
    const bool mirrored = vec3_dot(vec3_cross(map->x_axis, map->y_axis), map->z_axis) < 0;
    for (unsigned i = 0; i < source->mNumFaces; i++) {
        const struct aiFace *face = &source->mFaces[i];
        for (unsigned corner = 0; corner < face->mNumIndices; corner++) {
            const unsigned index =
                face->mIndices[mirrored ? face->mNumIndices - 1 - corner : corner];
            if (index >= source->mNumVertices)
                return AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT,
                                     "a face names a vertex that is not there");
            const struct aiVector3D *vertex = &source->mVertices[index];
            AQI_TRY(aqi_add_corner(builder,
                                   point_to_parent(map, vec3(vertex->x, vertex->y, vertex->z))));
        }
        AQI_TRY(aqi_end_face(builder));
    }
    return AQ_OK;
}

static aq_status add_node(aqi_builder *builder, const struct aiScene *scene,
                          const struct aiNode *node, const aq_pose *parent) {
    const aq_pose own = affine_map(&node->mTransformation), map = pose_to_parent(parent, &own);
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        AQI_TRY(add_faces(builder, scene->mMeshes[node->mMeshes[i]], &map));
    AQI_TRY(aqi_end_part(builder));
    for (unsigned i = 0; i < node->mNumChildren; i++)
        AQI_TRY(add_node(builder, scene, node->mChildren[i], &map));
    return AQ_OK;
}

aq_status aqi_read_collada(aqi_builder *builder, aqi_bytes *text) {
    AQI_TRY(aqi_check_collada(builder->path, text, builder->error));
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    const struct aiScene *scene;
    aq_status status = AQ_OK;
    /* Assimp's C interface keeps its last error in one global. */
#pragma omp critical(aqi_assimp)
    {
        scene = aiImportFileFromMemoryWithProperties(text->data, (unsigned)text->size, 0, "dae",
                                                     settings);
        if (!scene)
            status = AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT, "not a mesh that can be read: %.200s",
                                   aiGetErrorString());
    }
    aiReleasePropertyStore(settings);
    const aq_pose identity = aq_pose_identity();
    if (scene && scene->mRootNode) status = add_node(builder, scene, scene->mRootNode, &identity);
    aiReleaseImport(scene);
    return status;
}
