/* What the steps of reading a robot have in common. */
#include "loader.h"

#include "vec3.h"

#include <string.h>

enum { MAX_LISTED = 12, MAX_STRANGERS = 16 };

aq_status aqi_add_note(aqi_loader *loader, const char *text) {
    aqi_model *model = loader->model;
    const char *copy = aqi_pool_text(&model->pool, text);
    loader->notes = (const char **)aqi_pool_grow(&model->pool, (void *)loader->notes,
                                                 model->robot.note_count, sizeof(const char *));
    if (!copy || !loader->notes) return aqi_no_memory(loader->xml.error);
    loader->notes[model->robot.note_count++] = copy;
    model->robot.notes = loader->notes;
    return AQ_OK;
}

void aqi_list_name(aq_error *sentence, size_t *count, const char *name) {
    if (*count < MAX_LISTED) aqi_append(sentence, "%s%s", *count ? ", " : "", name);
    if (*count == MAX_LISTED) aqi_append(sentence, " and more");
    ++*count;
}

static aq_status note_stranger(aqi_loader *loader, const xmlNode *node, bool repeat) {
    const char *name = aqi_xml_name(node);
    for (size_t i = 0; i < loader->stranger_count; i++)
        if (strcmp(loader->strangers[i], name) == 0) return AQ_OK;
    if (loader->stranger_count == MAX_STRANGERS) return AQ_OK;
    loader->strangers = (const char **)aqi_pool_grow(&loader->scratch, (void *)loader->strangers,
                                                     loader->stranger_count, sizeof(const char *));
    if (!loader->strangers) return aqi_no_memory(loader->xml.error);
    loader->strangers[loader->stranger_count++] = name;
    aq_error note;
    aqi_describe(&note, "%s<%s> in <%s> is no part of URDF and is not read (first on line %ld).",
                 repeat ? "A second " : "", name, aqi_xml_name(node->parent), xmlGetLineNo(node));
    return aqi_add_note(loader, note.message);
}

aq_status aqi_note_strangers(aqi_loader *loader, const xmlNode *node, const char *single,
                             const char *repeated) {
    for (const xmlNode *child = aqi_xml_first(node, NULL); child;
         child = aqi_xml_next(child, NULL)) {
        const char *name = aqi_xml_name(child);
        const bool extension = (child->ns && child->ns->prefix) || strchr(name, ':');
        if (extension || aqi_is_listed(repeated, name)) continue;
        const bool known = aqi_is_listed(single, name);
        const xmlNode *stranger = known ? aqi_xml_next(child, name) : child;
        if (stranger) AQI_TRY(note_stranger(loader, stranger, known));
    }
    return AQ_OK;
}

aq_status aqi_read_origin(aqi_loader *loader, const xmlNode *node, aq_pose *pose) {
    const aqi_xml *xml = &loader->xml;
    const xmlNode *origin = aqi_xml_first(node, "origin");
    for (const xmlAttr *each = origin ? origin->properties : NULL; each; each = each->next)
        if (!each->ns && !aqi_is_listed(" xyz rpy quat_xyzw ", (const char *)each->name))
            return AQI_XML_FAIL(xml, origin, AQ_ERROR_FORMAT,
                                "<origin> takes `xyz`, and `rpy` or `quat_xyzw`, but no `%s`",
                                (const char *)each->name);
    double xyz[3] = {0}, rpy[3] = {0}, turn[4] = {0};
    AQI_TRY(aqi_xml_numbers(xml, origin, "xyz", 3, AQI_LARGEST_NUMBER, xyz));
    AQI_TRY(aqi_xml_numbers(xml, origin, "rpy", 3, AQI_LARGEST_NUMBER, rpy));
    AQI_TRY(aqi_xml_numbers(xml, origin, "quat_xyzw", 4, AQI_LARGEST_NUMBER, turn));
    *pose = aq_pose_from_rpy(vec3(xyz[0], xyz[1], xyz[2]), vec3(rpy[0], rpy[1], rpy[2]));
    if (!aqi_xml_attribute(origin, "quat_xyzw")) return AQ_OK;
    const aq_quaternion rotation = {turn[3], turn[0], turn[1], turn[2]};
    if (!aqi_xml_attribute(origin, "rpy") &&
        aq_pose_from_quaternion(pose->position, rotation, pose) == AQ_OK)
        return AQ_OK;
    return AQI_XML_FAIL(xml, origin, AQ_ERROR_BAD_POSE,
                        "`quat_xyzw` must not be zero, and cannot go with `rpy`");
}
