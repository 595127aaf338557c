/* Links, and the joints that make one tree of them. */
#include "loader.h"

#include <string.h>

static aq_status list_elements(aqi_loader *loader, const char *name, const xmlNode ***nodes,
                               size_t *count) {
    *count = 0;
    *nodes = (const xmlNode **)aqi_pool_array(&loader->scratch, AQ_MAX_LINKS, sizeof(xmlNode *));
    if (!*nodes) return aqi_no_memory(loader->xml.error);
    for (const xmlNode *node = aqi_xml_first(loader->xml.root, name); node;
         node = aqi_xml_next(node, name)) {
        if (*count == AQ_MAX_LINKS)
            return AQI_XML_FAIL(&loader->xml, node, AQ_ERROR_TOO_LARGE,
                                "more than the limit of %zu %ss", AQ_MAX_LINKS, name);
        (*nodes)[(*count)++] = node;
    }
    return AQ_OK;
}

/* The name of the element `nodes[index]`, which `find` must not know yet. */
static aq_status read_new_name(aqi_loader *loader, const xmlNode **nodes, size_t index,
                               size_t (*find)(const aq_robot *, const char *), const char **name) {
    const xmlNode *node = nodes[index];
    const char *text;
    AQI_TRY(aqi_xml_required(&loader->xml, node, "name", &text));
    const size_t earlier = find(&loader->model->robot, text);
    if (earlier != AQ_NO_INDEX)
        return AQI_XML_FAIL(&loader->xml, node, AQ_ERROR_FORMAT,
                            "%s `%s` is defined on line %ld already", aqi_xml_name(node), text,
                            xmlGetLineNo(nodes[earlier]));
    *name = aqi_pool_text(&loader->model->pool, text);
    return *name ? AQ_OK : aqi_no_memory(loader->xml.error);
}

static aq_status read_links(aqi_loader *loader) {
    aq_robot *robot = &loader->model->robot;
    size_t count;
    AQI_TRY(list_elements(loader, "link", &loader->link_nodes, &count));
    if (count == 0)
        return AQI_XML_FAIL(&loader->xml, loader->xml.root, AQ_ERROR_FORMAT,
                            "<robot> has no <link>, so this is no URDF");
    robot->links = loader->links = aqi_pool_array(&loader->scratch, count, sizeof(aq_link));
    if (!loader->links) return aqi_no_memory(loader->xml.error);
    for (size_t i = 0; i < count; robot->link_count = ++i) {
        aq_link *link = &loader->links[i];
        link->parent = link->joint = AQ_NO_INDEX;
        AQI_TRY(read_new_name(loader, loader->link_nodes, i, aq_robot_find_link, &link->name));
    }
    return AQ_OK;
}

static aq_status read_end(aqi_loader *loader, const xmlNode *joint, const char *end, size_t *link) {
    const xmlNode *node = aqi_xml_first(joint, end);
    if (!node)
        return AQI_XML_FAIL(&loader->xml, joint, AQ_ERROR_FORMAT, "<joint> needs a <%s>", end);
    const char *name;
    AQI_TRY(aqi_xml_required(&loader->xml, node, "link", &name));
    *link = aq_robot_find_link(&loader->model->robot, name);
    if (*link != AQ_NO_INDEX) return AQ_OK;
    return AQI_XML_FAIL(&loader->xml, node, AQ_ERROR_UNKNOWN_NAME, "there is no link `%s`", name);
}

static aq_status read_joints(aqi_loader *loader) {
    aq_robot *robot = &loader->model->robot;
    size_t count;
    AQI_TRY(list_elements(loader, "joint", &loader->joint_nodes, &count));
    robot->joints = loader->joints = aqi_pool_array(&loader->model->pool, count, sizeof(aq_joint));
    if (!loader->joints) return aqi_no_memory(loader->xml.error);
    for (size_t i = 0; i < count; robot->joint_count = ++i) {
        const xmlNode *node = loader->joint_nodes[i];
        aq_joint *joint = &loader->joints[i];
        AQI_TRY(read_new_name(loader, loader->joint_nodes, i, aq_robot_find_joint, &joint->name));
        AQI_TRY(read_end(loader, node, "parent", &joint->parent));
        AQI_TRY(read_end(loader, node, "child", &joint->child));
        AQI_TRY(aqi_read_origin(loader, node, &joint->origin));
        aq_link *child = &loader->links[joint->child];
        if (child->joint != AQ_NO_INDEX)
            return AQI_XML_FAIL(&loader->xml, node, AQ_ERROR_FORMAT,
                                "link `%s` is the child of both `%s` and `%s`; a URDF has no loops",
                                child->name, loader->joints[child->joint].name, joint->name);
        child->parent = joint->parent;
        child->joint = i;
    }
    return AQ_OK;
}

static aq_status check_one_tree(const aqi_loader *loader) {
    const aq_link *links = loader->links, *root = NULL;
    const size_t count = loader->model->robot.link_count;
    for (size_t i = 0; i < count; i++) {
        size_t above = i;
        for (size_t steps = 0; above != AQ_NO_INDEX && steps < count; steps++)
            above = links[above].parent;
        if (above != AQ_NO_INDEX)
            return AQI_XML_FAIL(&loader->xml, loader->joint_nodes[links[above].joint],
                                AQ_ERROR_FORMAT, "the joints form a cycle through link `%s`",
                                links[above].name);
        if (links[i].parent != AQ_NO_INDEX) continue;
        if (root)
            return AQI_XML_FAIL(&loader->xml, loader->link_nodes[i], AQ_ERROR_FORMAT,
                                "no joint leads to link `%s` or to `%s`; a robot has one root",
                                links[i].name, root->name);
        root = &links[i];
    }
    return AQ_OK;
}

/* Keeps the file's order, but that each link comes after its parent. */
static aq_status order_links(aqi_loader *loader) {
    aq_robot *robot = &loader->model->robot;
    const size_t count = robot->link_count;
    const aq_link *unordered = loader->links;
    aq_link *links = aqi_pool_array(&loader->model->pool, count, sizeof *links);
    const xmlNode **nodes =
        (const xmlNode **)aqi_pool_array(&loader->scratch, count, sizeof(xmlNode *));
    size_t *places = aqi_pool_array(&loader->scratch, count, sizeof *places);
    if (!links || !nodes || !places) return aqi_no_memory(loader->xml.error);
    memset(places, 0xff, count * sizeof *places);
    for (size_t placed = 0; placed < count;)
        for (size_t i = 0; i < count; i++) {
            const size_t parent = unordered[i].parent;
            const bool waits = parent != AQ_NO_INDEX && places[parent] == AQ_NO_INDEX;
            if (waits || places[i] != AQ_NO_INDEX) continue;
            links[placed] = unordered[i];
            nodes[placed] = loader->link_nodes[i];
            if (parent != AQ_NO_INDEX) {
                aq_joint *joint = &loader->joints[unordered[i].joint];
                joint->parent = links[placed].parent = places[parent];
                joint->child = placed;
            }
            places[i] = placed++;
        }
    robot->links = loader->links = links;
    loader->link_nodes = nodes;
    return AQ_OK;
}

aq_status aqi_read_tree(aqi_loader *loader) {
    AQI_TRY(read_links(loader));
    AQI_TRY(read_joints(loader));
    AQI_TRY(check_one_tree(loader));
    return order_links(loader);
}
