#include "collada.h"

#include "xml.h"

#include <libxml/hash.h>

#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 256, MAX_NODES = 1000000, MAX_INPUTS = 32 };

typedef struct inspector {
    aqi_xml xml;
    xmlHashTable *ids;
    size_t node_count; /* with every instance written out */
} inspector;

static bool is(const xmlNode *node, const char *name) {
    return strcmp(aqi_xml_name(node), name) == 0;
}

static aq_status damaged(const inspector *file, const xmlNode *node, const char *cause) {
    return AQI_XML_FAIL(&file->xml, node, AQ_ERROR_FORMAT, "<%s> %s", aqi_xml_name(node), cause);
}

/* Anything but a count gives one that is too large for every use. */
static size_t count_of(const xmlNode *node, const char *name, size_t otherwise) {
    const char *text = aqi_xml_attribute(node, name);
    if (!text) return otherwise;
    char *end;
    const unsigned long count = strtoul(text, &end, 10);
    return end != text && count < UINT32_MAX ? count : UINT32_MAX;
}

static const char *text_of(const xmlNode *node) {
    for (node = node ? node->children : NULL; node; node = node->next)
        if (node->content && !xmlIsBlankNode(node)) return (const char *)node->content;
    return "";
}

static const xmlNode *referent(const inspector *file, const xmlNode *node, const char *name) {
    const char *url = aqi_xml_attribute(node, name);
    return url && url[0] == '#' ? xmlHashLookup(file->ids, (const xmlChar *)url + 1) : NULL;
}

/* How many items an input can be asked for. */
static size_t items_of(const inspector *file, const xmlNode *input) {
    const xmlNode *source = referent(file, input, "source");
    if (source && is(source, "vertices") && !is(input->parent, "vertices")) {
        size_t least = SIZE_MAX;
        for (input = aqi_xml_first(source, "input"); input; input = aqi_xml_next(input, "input")) {
            const size_t items = items_of(file, input);
            least = items < least ? items : least;
        }
        return least;
    }
    const xmlNode *technique = source ? aqi_xml_first(source, "technique_common") : NULL;
    const xmlNode *accessor = technique ? aqi_xml_first(technique, "accessor") : NULL;
    const xmlNode *array = referent(file, accessor, "source");
    if (!array || !is(array, "float_array")) return 0;
    const size_t count = count_of(array, "count", 0), offset = count_of(accessor, "offset", 0);
    const size_t stride = count_of(accessor, "stride", 1);
    return stride && count > offset ? (count - offset) / stride : 0;
}

static aq_status check_indices(const inspector *file, const xmlNode *list, const size_t *limits,
                               size_t width) {
    const char *text = text_of(list);
    for (size_t i = 0; *(text += strspn(text, " \t\r\n")); i++) {
        char *end;
        const long index = strtol(text, &end, 10);
        if (end == text) return damaged(file, list, "holds something that is no whole number");
        if ((size_t)(index < 0 ? 0 : index) >= limits[i % width])
            return damaged(file, list, "names a value that its <source> does not have");
        text = end;
    }
    return AQ_OK;
}

static aq_status check_faces(const inspector *file, const xmlNode *faces) {
    size_t limits[MAX_INPUTS], width = 0, lists = 0;
    memset(limits, 0xff, sizeof limits);
    for (const xmlNode *input = aqi_xml_first(faces, "input"); input;
         input = aqi_xml_next(input, "input")) {
        const size_t offset = count_of(input, "offset", 0), items = items_of(file, input);
        if (offset >= MAX_INPUTS) return damaged(file, input, "has an offset out of range");
        width = offset < width ? width : offset + 1;
        if (items < limits[offset]) limits[offset] = items;
    }
    for (const xmlNode *list = aqi_xml_first(faces, "p"); list; list = aqi_xml_next(list, "p")) {
        AQI_TRY(check_indices(file, list, limits, width ? width : 1));
        lists += *text_of(list) != '\0';
    }
    const size_t count = count_of(faces, "count", UINT32_MAX);
    const bool one_list = is(faces, "triangles") || is(faces, "polylist") || is(faces, "lines");
    if (lists != (one_list ? count > 0 : count) || count == UINT32_MAX)
        return damaged(file, faces, "has a count that does not match its <p>");
    if (is(faces, "polylist") && aqi_word_count(text_of(aqi_xml_first(faces, "vcount"))) != count)
        return damaged(file, faces, "has a count that does not match its <vcount>");
    return AQ_OK;
}

static aq_status check_instances(inspector *file, const xmlNode *node, int depth) {
    if (depth > MAX_DEPTH || ++file->node_count > MAX_NODES)
        return damaged(file, node, "holds itself, or more nodes than can be read");
    for (node = aqi_xml_first(node, NULL); node; node = aqi_xml_next(node, NULL)) {
        const xmlNode *inner = is(node, "instance_node") ? referent(file, node, "url") : node;
        if (inner && is(inner, "node")) AQI_TRY(check_instances(file, inner, depth + 1));
    }
    return AQ_OK;
}

static aq_status collect_ids(inspector *file, const xmlNode *node, int depth) {
    if (depth > MAX_DEPTH) return damaged(file, node, "lies more than 256 elements deep");
    const char *id = aqi_xml_attribute(node, "id");
    if (id &&
        (is(node, "node") || is(node, "source") || is(node, "vertices") || is(node, "float_array")))
        xmlHashUpdateEntry(file->ids, (const xmlChar *)id, (void *)node, NULL);
    if (is(node, "float_array") &&
        count_of(node, "count", UINT32_MAX) > aqi_word_count(text_of(node)))
        return damaged(file, node, "holds fewer numbers than its count");
    for (node = aqi_xml_first(node, NULL); node; node = aqi_xml_next(node, NULL))
        AQI_TRY(collect_ids(file, node, depth + 1));
    return AQ_OK;
}

static aq_status check_element(inspector *file, const xmlNode *node) {
    static const char *const faces[] = {"triangles", "polylist",  "polygons",  "lines",
                                        "trifans",   "tristrips", "linestrips"};
    if (is(node, "visual_scene")) return check_instances(file, node, 0);
    for (size_t i = 0; i < sizeof faces / sizeof *faces; i++)
        if (is(node, faces[i])) return check_faces(file, node);
    for (node = aqi_xml_first(node, NULL); node; node = aqi_xml_next(node, NULL))
        AQI_TRY(check_element(file, node));
    return AQ_OK;
}

aq_status aqi_check_collada(const char *path, aqi_bytes *text, aq_error *error) {
    inspector file = {.xml = {.path = path, .error = error}};
    aq_status status = aqi_xml_parse(&file.xml, text, true);
    file.ids = xmlHashCreate(0);
    if (!file.ids) status = aqi_no_memory(error);
    if (status == AQ_OK) status = collect_ids(&file, file.xml.root, 0);
    if (status == AQ_OK) status = check_element(&file, file.xml.root);
    xmlHashFree(file.ids, NULL);
    aqi_xml_close(&file.xml);
    return status;
}
