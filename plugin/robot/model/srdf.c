/* The pairs of links that an SRDF takes out of self-collision. */
#include "loader.h"

#include <stdlib.h>

typedef struct srdf_reader {
    aqi_xml xml;
    const aq_robot *robot;
    uint8_t *off; /* a bit for each ordered pair of links */
    aq_error strangers;
    size_t stranger_count;
} srdf_reader;

/* One SRDF often serves several builds of a robot, so a link that is not there is only told of. */
static aq_status read_link(srdf_reader *reader, const xmlNode *node, const char *attribute,
                           size_t *link) {
    const char *name;
    AQI_TRY(aqi_xml_required(&reader->xml, node, attribute, &name));
    *link = aq_robot_find_link(reader->robot, name);
    if (*link != AQ_NO_INDEX) return AQ_OK;
    aq_error quoted;
    aqi_describe(&quoted, "`%s`", name);
    if (!xmlStrstr((const xmlChar *)reader->strangers.message, (const xmlChar *)quoted.message))
        aqi_list_name(&reader->strangers, &reader->stranger_count, quoted.message);
    return AQ_OK;
}

static void set_pair(srdf_reader *reader, size_t first, size_t second, bool off) {
    if (first == AQ_NO_INDEX || second == AQ_NO_INDEX || first == second) return;
    const size_t count = reader->robot->link_count;
    const size_t bit = first < second ? first * count + second : second * count + first;
    const unsigned mask = 1U << bit % 8;
    reader->off[bit / 8] = (uint8_t)((reader->off[bit / 8] & ~mask) | (off ? mask : 0));
}

static aq_status read_pairs(srdf_reader *reader, const char *name, bool off) {
    for (const xmlNode *node = aqi_xml_first(reader->xml.root, name); node;
         node = aqi_xml_next(node, name)) {
        size_t first, second;
        AQI_TRY(read_link(reader, node, "link1", &first));
        AQI_TRY(read_link(reader, node, "link2", &second));
        set_pair(reader, first, second, off);
    }
    return AQ_OK;
}

/* In MoveIt's order: whole links off, then pairs on again, then pairs off. */
static aq_status read_rules(srdf_reader *reader) {
    static const char whole_link[] = "disable_default_collisions";
    const xmlNode *node = aqi_xml_first(reader->xml.root, "link");
    if (node)
        return AQI_XML_FAIL(&reader->xml, node, AQ_ERROR_FORMAT, "this is a URDF, not an SRDF");
    for (node = aqi_xml_first(reader->xml.root, whole_link); node;
         node = aqi_xml_next(node, whole_link)) {
        size_t link;
        AQI_TRY(read_link(reader, node, "link", &link));
        for (size_t other = 0; other < reader->robot->link_count; other++)
            set_pair(reader, link, other, true);
    }
    AQI_TRY(read_pairs(reader, "enable_collisions", false));
    return read_pairs(reader, "disable_collisions", true);
}

static aq_status list_disabled(const srdf_reader *reader, aqi_model *model) {
    aq_robot *robot = &model->robot;
    const size_t links = robot->link_count;
    size_t count = 0;
    for (size_t bit = 0; bit < links * links; bit++) count += reader->off[bit / 8] >> bit % 8 & 1;
    aq_link_pair *pairs = aqi_pool_array(&model->pool, count, sizeof *pairs);
    if (!pairs) return aqi_no_memory(reader->xml.error);
    for (size_t bit = 0; bit < links * links; bit++)
        if (reader->off[bit / 8] >> bit % 8 & 1)
            pairs[robot->disabled_count++] =
                (aq_link_pair){.first = bit / links, .second = bit % links};
    robot->disabled = pairs;
    return AQ_OK;
}

aq_status aqi_read_srdf(aqi_loader *loader) {
    const aq_robot *robot = &loader->model->robot;
    srdf_reader reader = {
        .xml = {.path = loader->options.srdf, .error = loader->xml.error},
        .robot = robot,
        .off = aqi_pool_array(&loader->scratch, robot->link_count * robot->link_count / 8 + 1, 1),
        .strangers = {.message = "The SRDF names links that the robot does not have: "}};
    if (!reader.off) return aqi_no_memory(reader.xml.error);
    aqi_bytes bytes;
    AQI_TRY(aqi_read_file(reader.xml.path, AQ_MAX_ROBOT_BYTES, &bytes, reader.xml.error));
    aq_status status = aqi_xml_open(&reader.xml, bytes.data, bytes.size);
    if (status == AQ_OK) status = read_rules(&reader);
    aqi_xml_close(&reader.xml);
    free(bytes.data);
    if (status != AQ_OK) return status;
    aqi_append(&reader.strangers, ".");
    if (reader.stranger_count) AQI_TRY(aqi_add_note(loader, reader.strangers.message));
    return list_disabled(&reader, loader->model);
}
