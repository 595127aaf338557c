/* A DAE file on its way to Assimp. */
#ifndef AQ_ROBOT_COLLADA_FILE_H
#define AQ_ROBOT_COLLADA_FILE_H

#include "files/xml.h"

#include <libxml/hash.h>

#include <stdlib.h>
#include <string.h>

typedef struct inspector {
    aqi_xml xml;
    xmlHashTable *ids;
    size_t node_count; /* with every instance written out */
} inspector;

static inline bool is(const xmlNode *node, const char *name) {
    return strcmp(aqi_xml_name(node), name) == 0;
}

static inline aq_status damaged(const inspector *file, const xmlNode *node, const char *cause) {
    return AQI_XML_FAIL(&file->xml, node, AQ_ERROR_FORMAT, "<%s> %s", aqi_xml_name(node), cause);
}

/* Anything but a count gives one that is too large for every use. */
static inline size_t count_of(const xmlNode *node, const char *name, size_t otherwise) {
    const char *text = aqi_xml_attribute(node, name);
    if (!text) return otherwise;
    char *end;
    const unsigned long count = strtoul(text, &end, 10);
    return end != text && count < UINT32_MAX ? count : UINT32_MAX;
}

static inline const char *text_of(const xmlNode *node) {
    for (node = node ? node->children : NULL; node; node = node->next)
        if (node->content && !xmlIsBlankNode(node)) return (const char *)node->content;
    return "";
}

/* Exporters give a node and its geometry the same id, so each kind of element has ids of its own.
 */
static inline const xmlNode *referent(const inspector *file, const xmlNode *node, const char *name,
                                      const char *kind) {
    const char *url = aqi_xml_attribute(node, name);
    if (!url || url[0] != '#') return NULL;
    return xmlHashLookup2(file->ids, (const xmlChar *)url + 1, (const xmlChar *)kind);
}

static inline bool has_semantic(const xmlNode *input, const char *semantic) {
    const char *own = aqi_xml_attribute(input, "semantic");
    return own && strcmp(own, semantic) == 0;
}

static inline const xmlNode *accessor_of(const xmlNode *source) {
    const xmlNode *technique = source ? aqi_xml_first(source, "technique_common") : NULL;
    return technique ? aqi_xml_first(technique, "accessor") : NULL;
}

/* A NULL node is one that could not be made. */
static inline aq_status set_attribute(const inspector *file, const xmlNode *node, const char *name,
                                      const char *value) {
    const bool set =
        node && xmlSetProp((xmlNode *)node, (const xmlChar *)name, (const xmlChar *)value);
    return set ? AQ_OK : aqi_no_memory(file->xml.error);
}

static inline void remove_node(const xmlNode *node) {
    xmlUnlinkNode((xmlNode *)node);
    xmlFreeNode((xmlNode *)node);
}

/* Rewrites or refuses the valid forms that Assimp misreads. The file holds its geometry alone, and
 * the thread's locale must be "C". */
aq_status aqi_restate_collada(const inspector *file);

#endif
