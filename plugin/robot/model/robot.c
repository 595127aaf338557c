#include "loader.h"

#include <axiquad/mesh_file.h>

#include <stdlib.h>
#include <string.h>

aq_robot_options aq_robot_defaults(void) { return (aq_robot_options){0}; }

static aq_status read_robot(aqi_loader *loader, const char *text, size_t size) {
    aqi_model *model = loader->model;
    AQI_TRY(aqi_xml_open(&loader->xml, text, size));
    const char *name = aqi_xml_attribute(loader->xml.root, "name");
    model->robot.name = aqi_pool_text(&model->pool, name ? name : "");
    if (!model->robot.name) return aqi_no_memory(loader->xml.error);
    AQI_TRY(aqi_note_strangers(loader, loader->xml.root, "",
                               " link joint material transmission gazebo ros2_control sensor "));
    AQI_TRY(aqi_read_tree(loader));
    AQI_TRY(aqi_read_motions(loader));
    AQI_TRY(aqi_read_parts(loader));
    if (aqi_build_frames(model) != AQ_OK) return aqi_no_memory(loader->xml.error);
    return loader->options.srdf ? aqi_read_srdf(loader) : AQ_OK;
}

aq_status aq_robot_parse(const char *text, size_t size, const char *path,
                         const aq_robot_options *options, aq_robot **robot, aq_error *error) {
    aqi_loader loader = {.xml = {.path = path, .error = error},
                         .options = options ? *options : aq_robot_defaults()};
    if (!text || !path || !robot ||
        (loader.options.package_path_count && !loader.options.package_paths))
        return aqi_plain_failure(error, AQ_ERROR_NULL_ARGUMENT);
    AQI_TRY(AQI_CHECK_RESERVED(&loader.options, error));
    if (size > AQ_MAX_ROBOT_BYTES)
        return AQI_FAIL(error, AQ_ERROR_TOO_LARGE, "%s: larger than the limit of %zu MiB", path,
                        AQ_MAX_ROBOT_BYTES >> 20);
    aqi_pool pool = {0};
    loader.model = aqi_pool_array(&pool, 1, sizeof *loader.model);
    if (!loader.model) return aqi_no_memory(error);
    loader.model->pool = pool;
    const aq_status status = read_robot(&loader, text, size);
    aqi_xml_close(&loader.xml);
    aqi_pool_free(&loader.scratch);
    if (status == AQ_OK)
        *robot = &loader.model->robot;
    else
        aq_robot_destroy(&loader.model->robot);
    return status;
}

aq_status aq_robot_load(const char *path, const aq_robot_options *options, aq_robot **robot,
                        aq_error *error) {
    if (!path) return aqi_plain_failure(error, AQ_ERROR_NULL_ARGUMENT);
    aqi_bytes bytes;
    AQI_TRY(aqi_read_file(path, AQ_MAX_ROBOT_BYTES, &bytes, error));
    const aq_status status = aq_robot_parse(bytes.data, bytes.size, path, options, robot, error);
    free(bytes.data);
    return status;
}

void aq_robot_destroy(aq_robot *robot) {
    if (!robot) return;
    aqi_model *model = (aqi_model *)robot;
    for (size_t i = 0; i < model->hull_count; i++) aq_hull_destroy(&model->hulls[i]);
    aqi_pool_free(&model->pool);
}

size_t aq_robot_find_link(const aq_robot *robot, const char *name) {
    for (size_t i = 0; robot && name && i < robot->link_count; i++)
        if (strcmp(robot->links[i].name, name) == 0) return i;
    return AQ_NO_INDEX;
}

size_t aq_robot_find_joint(const aq_robot *robot, const char *name) {
    for (size_t i = 0; robot && name && i < robot->joint_count; i++)
        if (strcmp(robot->joints[i].name, name) == 0) return i;
    return AQ_NO_INDEX;
}

size_t aq_robot_find_variable(const aq_robot *robot, const char *name) {
    for (size_t i = 0; robot && name && i < robot->variable_count; i++)
        if (strcmp(robot->variables[i].name, name) == 0) return i;
    return AQ_NO_INDEX;
}

const char *aq_joint_type_name(aq_joint_type type) {
    static const char *const names[] = {"fixed",     "revolute", "continuous",
                                        "prismatic", "planar",   "floating"};
    return (size_t)type < sizeof names / sizeof *names ? names[type] : "unknown";
}
