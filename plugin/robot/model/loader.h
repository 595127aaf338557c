/* The steps of reading a robot. */
#ifndef AQ_ROBOT_LOADER_H
#define AQ_ROBOT_LOADER_H

#include "files/xml.h"
#include "model.h"

/* No length, angle or factor in a URDF may be larger in magnitude. */
#define AQI_LARGEST_NUMBER 1e9

/* The hulls that one file gave at one scale. */
typedef struct aqi_known_mesh {
    const char *path;
    aq_vec3 scale;
    size_t first_hull, hull_count;
    bool in_patches; /* several of its parts are open or flat */
} aqi_known_mesh;

typedef struct aqi_loader {
    aqi_xml xml;
    aq_robot_options options;
    aqi_model *model;
    /* The robot's arrays, while they may still be written. */
    aq_link *links;
    aq_joint *joints;
    aq_part *parts;
    const char **notes;
    /* The rest goes with `scratch`. */
    const xmlNode **link_nodes, **joint_nodes;
    aqi_known_mesh *meshes;
    size_t mesh_count;
    const char **strangers; /* the names of unknown elements already told of */
    size_t stranger_count;
    aqi_pool scratch;
} aqi_loader;

aq_status aqi_add_note(aqi_loader *loader, const char *text);

/* Adds a name to a list in a sentence. `*count` names came before; a long list is cut short. */
void aqi_list_name(aq_error *sentence, size_t *count, const char *name);

/* Tells the user of children that are neither in `single` nor in `repeated`, and of each second
 * one in `single`. Both are lists of names, with a space around each. */
aq_status aqi_note_strangers(aqi_loader *loader, const xmlNode *node, const char *single,
                             const char *repeated);

/* The <origin> child of a node, or the identity. */
aq_status aqi_read_origin(aqi_loader *loader, const xmlNode *node, aq_pose *pose);

/* The links and the joints between them, as a tree. */
aq_status aqi_read_tree(aqi_loader *loader);

/* Each joint's axis, limits and mimic rule, and the variables. */
aq_status aqi_read_motions(aqi_loader *loader);

aq_status aqi_read_parts(aqi_loader *loader);

/* The file that a <mesh> names. The path lasts as long as the robot. */
aq_status aqi_find_mesh(aqi_loader *loader, const xmlNode *mesh, const char **path);

aq_status aqi_read_srdf(aqi_loader *loader);

#endif
