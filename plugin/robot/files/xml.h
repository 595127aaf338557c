/* XML documents, with errors that name the file and the line. */
#ifndef AQ_ROBOT_XML_H
#define AQ_ROBOT_XML_H

#include "bytes.h"

#include <libxml/tree.h>

typedef struct aqi_xml {
    const char *path;
    aq_error *error;
    xmlDoc *document;
    const xmlNode *root;
} aqi_xml;

#define AQI_XML_FAIL(xml, node, status, ...)                                                       \
    (aqi_xml_describe((xml), (node), __VA_ARGS__), (status))

void aqi_xml_describe(const aqi_xml *xml, const xmlNode *node, const char *format, ...)
    AQI_PRINTF(3, 4);

/* Parses UTF-8, in which it blanks the comments. A mesh may be huge, and its names need no escapes.
 * `xml` comes with its path and error, and is to be closed whatever the status. */
aq_status aqi_xml_parse(aqi_xml *xml, aqi_bytes *text, bool is_mesh);

/* The same for a URDF or SRDF in any encoding, whose root must be <robot>, with no xacro. */
aq_status aqi_xml_open(aqi_xml *xml, const char *text, size_t size);
void aqi_xml_close(aqi_xml *xml);

const char *aqi_xml_name(const xmlNode *node);

/* The first child, and the next sibling, among elements of this name, or of any if it is NULL. */
const xmlNode *aqi_xml_first(const xmlNode *parent, const char *name);
const xmlNode *aqi_xml_next(const xmlNode *node, const char *name);

/* NULL if the node is, or if it lacks the attribute. */
const char *aqi_xml_attribute(const xmlNode *node, const char *name);

/* An attribute that must be there and not be empty. */
aq_status aqi_xml_required(const aqi_xml *xml, const xmlNode *node, const char *name,
                           const char **value);

/* Whether a list of names, with a space around each, holds this one. */
bool aqi_is_listed(const char *list, const char *name);

/* 0 for NULL. */
size_t aqi_word_count(const char *text);

/* Exactly `count` numbers, none above `largest` in magnitude. Without the node or the attribute,
 * the values stay as they are. */
aq_status aqi_xml_numbers(const aqi_xml *xml, const xmlNode *node, const char *name, size_t count,
                          double largest, double *values);

#endif
