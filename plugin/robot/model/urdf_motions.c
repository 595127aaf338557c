/* How each joint moves, and the variables that move it. */
#include "loader.h"

#include "vec3.h"

#include <stdio.h>
#include <string.h>

static bool has_one_value(const aq_joint *joint) {
    return joint->type == AQ_JOINT_REVOLUTE || joint->type == AQ_JOINT_CONTINUOUS ||
           joint->type == AQ_JOINT_PRISMATIC;
}

static aq_status read_type(const aqi_xml *xml, const xmlNode *node, aq_joint *joint) {
    const char *name;
    AQI_TRY(aqi_xml_required(xml, node, "type", &name));
    for (int type = AQ_JOINT_FIXED; type <= AQ_JOINT_FLOATING; type++) {
        joint->type = (aq_joint_type)type;
        if (strcmp(name, aq_joint_type_name(joint->type)) == 0) return AQ_OK;
    }
    return AQI_XML_FAIL(xml, node, AQ_ERROR_FORMAT,
                        "joint `%s` has the type `%s`; URDF has fixed, revolute, continuous, "
                        "prismatic, planar and floating",
                        joint->name, name);
}

static aq_status read_axis(const aqi_xml *xml, const xmlNode *node, aq_joint *joint) {
    joint->axis = vec3(1, 0, 0);
    const xmlNode *axis = aqi_xml_first(node, "axis");
    if (!axis || joint->type == AQ_JOINT_FIXED || joint->type == AQ_JOINT_FLOATING) return AQ_OK;
    const char *text;
    double xyz[3] = {0};
    AQI_TRY(aqi_xml_required(xml, axis, "xyz", &text));
    AQI_TRY(aqi_xml_numbers(xml, axis, "xyz", 3, AQI_LARGEST_NUMBER, xyz));
    joint->axis = vec3_unit_or(vec3(xyz[0], xyz[1], xyz[2]), vec3(0, 0, 0));
    if (vec3_max_norm(joint->axis) > 0) return AQ_OK;
    return AQI_XML_FAIL(xml, axis, AQ_ERROR_FORMAT, "the axis of %s joint `%s` is zero",
                        aq_joint_type_name(joint->type), joint->name);
}

/* `unlimited` is set for a joint that should have limits and has none that can be met. */
static aq_status read_limits(const aqi_xml *xml, const xmlNode *node, aq_joint *joint,
                             bool *unlimited) {
    joint->lower = joint->type == AQ_JOINT_FIXED ? 0 : -INFINITY;
    joint->upper = joint->type == AQ_JOINT_FIXED ? 0 : INFINITY;
    *unlimited = false;
    if (joint->type != AQ_JOINT_REVOLUTE && joint->type != AQ_JOINT_PRISMATIC) return AQ_OK;
    const xmlNode *limit = aqi_xml_first(node, "limit");
    double lower = 0, upper = 0;
    AQI_TRY(aqi_xml_numbers(xml, limit, "lower", 1, INFINITY, &lower));
    AQI_TRY(aqi_xml_numbers(xml, limit, "upper", 1, INFINITY, &upper));
    *unlimited = !limit || lower > upper || lower == INFINITY || upper == -INFINITY;
    if (*unlimited) return AQ_OK;
    joint->lower = lower;
    joint->upper = upper;
    return AQ_OK;
}

static aq_status read_mimic(aqi_loader *loader, const xmlNode *node, aq_joint *joint) {
    const aqi_xml *xml = &loader->xml;
    joint->variable = joint->mimics = AQ_NO_INDEX;
    joint->multiplier = 1;
    const xmlNode *mimic = aqi_xml_first(node, "mimic");
    if (!mimic || joint->type == AQ_JOINT_FIXED) return AQ_OK;
    const char *name;
    AQI_TRY(aqi_xml_required(xml, mimic, "joint", &name));
    AQI_TRY(aqi_xml_numbers(xml, mimic, "multiplier", 1, AQI_LARGEST_NUMBER, &joint->multiplier));
    AQI_TRY(aqi_xml_numbers(xml, mimic, "offset", 1, AQI_LARGEST_NUMBER, &joint->offset));
    joint->mimics = aq_robot_find_joint(&loader->model->robot, name);
    if (joint->mimics != AQ_NO_INDEX) return AQ_OK;
    return AQI_XML_FAIL(xml, mimic, AQ_ERROR_UNKNOWN_NAME, "there is no joint `%s` to mimic", name);
}

/* Folds a chain of rules into one. */
static aq_status follow_mimics(aqi_loader *loader, size_t index) {
    aq_joint *joint = &loader->joints[index];
    const xmlNode *node = loader->joint_nodes[index];
    const aq_joint *leader = &loader->joints[joint->mimics];
    for (size_t steps = 0; leader->mimics != AQ_NO_INDEX; steps++) {
        if (leader == joint || steps > loader->model->robot.joint_count)
            return AQI_XML_FAIL(&loader->xml, node, AQ_ERROR_FORMAT,
                                "the mimic rules from joint `%s` form a cycle", joint->name);
        joint->offset += joint->multiplier * leader->offset;
        joint->multiplier *= leader->multiplier;
        joint->mimics = leader->mimics;
        leader = &loader->joints[joint->mimics];
    }
    if (!has_one_value(joint) || !(has_one_value(leader) || leader->type == AQ_JOINT_FIXED))
        return AQI_XML_FAIL(&loader->xml, node, AQ_ERROR_FORMAT,
                            "joint `%s` mimics `%s`, but planar and floating joints have no one "
                            "value to share",
                            joint->name, leader->name);
    if (!(fabs(joint->multiplier) <= AQI_LARGEST_NUMBER &&
          fabs(joint->offset) <= AQI_LARGEST_NUMBER))
        return AQI_XML_FAIL(&loader->xml, node, AQ_ERROR_OUT_OF_RANGE,
                            "the mimic rules from joint `%s` multiply beyond the limit of %.0f",
                            joint->name, AQI_LARGEST_NUMBER);
    joint->variable = leader->variable;
    return AQ_OK;
}

/* `suffix` is empty for a joint with one value. */
static aq_status add_variable(aqi_loader *loader, size_t index, const char *suffix, bool angular) {
    aqi_pool *pool = &loader->model->pool;
    aq_robot *robot = &loader->model->robot;
    const aq_joint *joint = &loader->joints[index];
    const size_t size = strlen(joint->name) + strlen(suffix) + 1;
    char *name = aqi_pool_array(pool, size, 1);
    aq_variable *variables =
        aqi_pool_grow(pool, (void *)robot->variables, robot->variable_count, sizeof *variables);
    if (!name || !variables) return aqi_no_memory(loader->xml.error);
    snprintf(name, size, "%s%s", joint->name, suffix);
    if (*suffix && aq_robot_find_joint(robot, name) != AQ_NO_INDEX)
        return AQI_XML_FAIL(&loader->xml, loader->joint_nodes[index], AQ_ERROR_FORMAT,
                            "the variable `%s` has the name of another joint", name);
    const bool periodic = angular && joint->type != AQ_JOINT_REVOLUTE;
    variables[robot->variable_count++] = (aq_variable){.name = name,
                                                       .joint = index,
                                                       .lower = joint->lower,
                                                       .upper = joint->upper,
                                                       .angular = angular,
                                                       .periodic = periodic};
    robot->variables = variables;
    return AQ_OK;
}

static aq_status add_variables(aqi_loader *loader, size_t index) {
    static const char *const planar[] = {"/x", "/y", "/theta", NULL};
    static const char *const floating[] = {"/x", "/y", "/z", "/roll", "/pitch", "/yaw", NULL};
    aq_joint *joint = &loader->joints[index];
    if (joint->type == AQ_JOINT_FIXED || joint->mimics != AQ_NO_INDEX) return AQ_OK;
    joint->variable = loader->model->robot.variable_count;
    if (has_one_value(joint))
        return add_variable(loader, index, "", joint->type != AQ_JOINT_PRISMATIC);
    aq_error note;
    aqi_describe(&note, "The %s joint %s has the variables ", aq_joint_type_name(joint->type),
                 joint->name);
    const char *const *suffixes = joint->type == AQ_JOINT_PLANAR ? planar : floating;
    for (size_t i = 0; suffixes[i];) {
        const bool angular = strlen(suffixes[i]) > 2;
        AQI_TRY(add_variable(loader, index, suffixes[i], angular));
        aqi_list_name(&note, &i, loader->model->robot.variables[joint->variable + i].name);
    }
    aqi_append(&note, ".");
    return aqi_add_note(loader, note.message);
}

aq_status aqi_read_motions(aqi_loader *loader) {
    const size_t count = loader->model->robot.joint_count;
    aq_error note = {.message =
                         "These joints have no limits that can be met, and count as unlimited: "};
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        const xmlNode *node = loader->joint_nodes[i];
        aq_joint *joint = &loader->joints[i];
        bool unlimited;
        AQI_TRY(read_type(&loader->xml, node, joint));
        AQI_TRY(read_axis(&loader->xml, node, joint));
        AQI_TRY(read_limits(&loader->xml, node, joint, &unlimited));
        AQI_TRY(read_mimic(loader, node, joint));
        AQI_TRY(add_variables(loader, i));
        AQI_TRY(aqi_note_strangers(loader, node, " parent child origin axis limit mimic ",
                                   " dynamics calibration safety_controller joint_properties "));
        if (unlimited) aqi_list_name(&note, &listed, joint->name);
    }
    for (size_t i = 0; i < count; i++)
        if (loader->joints[i].mimics != AQ_NO_INDEX) AQI_TRY(follow_mimics(loader, i));
    aqi_append(&note, ".");
    return listed ? aqi_add_note(loader, note.message) : AQ_OK;
}
