#include "xml.h"

#include <libxml/parser.h>

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ATTRIBUTES = 256 };

static const char spaces[] = " \t\r\n";
static const char expand_first[] = "expand it first: xacro robot.xacro > robot.urdf";

void aqi_xml_describe(const aqi_xml *xml, const xmlNode *node, const char *format, ...) {
    char cause[2 * sizeof(aq_error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    aqi_describe(xml->error, "%s, line %ld: %s", xml->path, xmlGetLineNo(node), cause);
}

static bool begins(const char *text, const char *start) {
    while (*start && *text == *start) text++, start++;
    return !*start;
}

/* ROS reads declarations and comments that XML forbids: a version of 0.0, a comment before the
 * declaration, a row of hyphens. Blanking them, all but the line ends, lets those through. */
static void blank_comments(char *text) {
    while ((text = strchr(text, '<'))) {
        const bool data = begins(text, "<![CDATA["), comment = begins(text, "<!--");
        if (!data && !comment && !begins(text, "<?")) {
            text++;
            continue;
        }
        const char *closing = data ? "]]>" : comment ? "-->" : "?>";
        char *end = text + (comment ? 4 : 2);
        while (*end && !begins(end, closing)) end++;
        if (!*end) return;
        for (end += strlen(closing); text < end; text++)
            if (!data && *text != '\n') *text = ' ';
    }
}

/* False if a tag has too many attributes, as libxml2 takes the square of their number in time.
 *
 * Exporters copy names such as "<STL_BINARY>" or "nut & bolt" into a mesh as they are. A name only
 * has to match itself, so `mend` puts another character there. */
static bool scan_tags(char *text, bool mend) {
    bool in_tag = false;
    size_t attributes = 0;
    for (char quote = 0; *text && attributes <= MAX_ATTRIBUTES; text++) {
        const bool control = (unsigned char)*text < ' ' && !strchr(spaces, *text);
        if (mend && (control || *text == '&' || (quote && *text == '<'))) *text = '_';
        if (*text == '<' || (!quote && *text == '>')) {
            in_tag = *text == '<' && text[1] != '!';
            attributes = 0;
            quote = 0;
        } else if (quote) {
            if (*text == quote) quote = 0;
        } else if (in_tag && (*text == '"' || *text == '\'')) {
            quote = *text;
            attributes++;
        }
    }
    return attributes <= MAX_ATTRIBUTES;
}

/* Later errors follow from the first, which is the one to tell. */
static void keep_first_error(void *context, const xmlError *problem) {
    aq_error *first = ((const xmlParserCtxt *)context)->_private;
    if (problem->level != XML_ERR_FATAL || first->message[0]) return;
    const char *cause = problem->message ? problem->message : "";
    if (strstr(cause, "Excessive depth")) cause = "elements nest more than 256 deep";
    aqi_describe(first, ", line %d: not well-formed XML: %.*s", problem->line,
                 (int)strcspn(cause, "\n"), cause);
}

aq_status aqi_xml_parse(aqi_xml *xml, aqi_bytes *text, bool is_mesh) {
    blank_comments(text->data);
    if (!scan_tags(text->data, is_mesh))
        return AQI_FAIL(xml->error, AQ_ERROR_TOO_LARGE,
                        "%s: an element has more attributes than the limit of %d", xml->path,
                        MAX_ATTRIBUTES);
    if (memchr(text->data, 0, text->size))
        return AQI_FAIL(xml->error, AQ_ERROR_FORMAT, "%s: holds a NUL byte, so it is no XML",
                        xml->path);
    if (strstr(text->data, "<!ENTITY"))
        return AQI_FAIL(xml->error, AQ_ERROR_FORMAT, "%s: entities are not read; write them out",
                        xml->path);
    if (!text->data[strspn(text->data, spaces)])
        return AQI_FAIL(xml->error, AQ_ERROR_FORMAT, "%s: holds no XML element", xml->path);
    xmlInitParser();
    xmlParserCtxt *parser = xmlNewParserCtxt();
    if (!parser) return aqi_no_memory(xml->error);
    aq_error first = {0};
    parser->_private = &first;
    /* The handler's parameter is const only in the newer versions of libxml2. */
    parser->sax->serror = (xmlStructuredErrorFunc)keep_first_error;
    xml->document = xmlCtxtReadMemory(parser, text->data, (int)text->size, NULL, "UTF-8",
                                      XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                          XML_PARSE_BIG_LINES | (is_mesh ? XML_PARSE_HUGE : 0));
    xmlFreeParserCtxt(parser);
    xml->root = xmlDocGetRootElement(xml->document);
    if (xml->root) return AQ_OK;
    return AQI_FAIL(xml->error, AQ_ERROR_FORMAT, "%s%s", xml->path,
                    first.message[0] ? first.message : ": not well-formed XML");
}

static const xmlNode *find_xacro(const xmlNode *node) {
    const bool prefixed = node->ns && xmlStrEqual(node->ns->prefix, (const xmlChar *)"xacro");
    if (prefixed || begins(aqi_xml_name(node), "xacro:")) return node;
    for (node = aqi_xml_first(node, NULL); node; node = aqi_xml_next(node, NULL)) {
        const xmlNode *found = find_xacro(node);
        if (found) return found;
    }
    return NULL;
}

static aq_status check_document(const aqi_xml *xml) {
    const xmlDtd *definitions = xml->document->intSubset;
    if (definitions && (definitions->children || definitions->SystemID))
        return AQI_FAIL(xml->error, AQ_ERROR_FORMAT,
                        "%s: a document type definition is not read; remove it", xml->path);
    const xmlNode *macro = find_xacro(xml->root);
    /* Early xacro needed no prefix. */
    if (!macro) macro = aqi_xml_first(xml->root, "macro");
    if (!macro) macro = aqi_xml_first(xml->root, "include");
    if (macro)
        return AQI_XML_FAIL(xml, macro, AQ_ERROR_FORMAT, "this is a xacro file; %s", expand_first);
    if (strcmp(aqi_xml_name(xml->root), "robot") == 0) return AQ_OK;
    return AQI_XML_FAIL(xml, xml->root, AQ_ERROR_FORMAT,
                        "the root element is <%s>, where URDF and SRDF have <robot>",
                        aqi_xml_name(xml->root));
}

/* Some programs write out a string's terminator, or the rest of their buffer. */
static void drop_padding(aqi_bytes *text) {
    const size_t length = strlen(text->data);
    size_t end = length;
    while (end < text->size && (!text->data[end] || strchr(spaces, text->data[end]))) end++;
    if (end == text->size) text->size = length;
}

aq_status aqi_xml_open(aqi_xml *xml, const char *text, size_t size) {
    aqi_bytes decoded;
    AQI_TRY(aqi_decode(text, size, xml->path, &decoded, xml->error));
    drop_padding(&decoded);
    const aq_status status = aqi_xml_parse(xml, &decoded, false);
    free(decoded.data);
    return status == AQ_OK ? check_document(xml) : status;
}

void aqi_xml_close(aqi_xml *xml) { xmlFreeDoc(xml->document); }

const char *aqi_xml_name(const xmlNode *node) { return (const char *)node->name; }

static const xmlNode *element_from(const xmlNode *node, const char *name) {
    for (; node; node = node->next)
        if (node->type == XML_ELEMENT_NODE && (!name || strcmp(aqi_xml_name(node), name) == 0))
            break;
    return node;
}

const xmlNode *aqi_xml_first(const xmlNode *parent, const char *name) {
    return element_from(parent->children, name);
}

const xmlNode *aqi_xml_next(const xmlNode *node, const char *name) {
    return element_from(node->next, name);
}

const char *aqi_xml_attribute(const xmlNode *node, const char *name) {
    const xmlAttr *attribute = node ? xmlHasProp(node, (const xmlChar *)name) : NULL;
    if (!attribute) return NULL;
    const xmlNode *text = attribute->children;
    return text && text->content ? (const char *)text->content : "";
}

static aq_status refuse_xacro(const aqi_xml *xml, const xmlNode *node, const char *name,
                              const char *text) {
    if (!strstr(text, "${") && !strstr(text, "$(")) return AQ_OK;
    return AQI_XML_FAIL(xml, node, AQ_ERROR_FORMAT, "%s=\"%s\" is xacro; %s", name, text,
                        expand_first);
}

aq_status aqi_xml_required(const aqi_xml *xml, const xmlNode *node, const char *name,
                           const char **value) {
    const char *text = aqi_xml_attribute(node, name);
    if (!text || !*text)
        return AQI_XML_FAIL(xml, node, AQ_ERROR_FORMAT, "<%s> needs a `%s`", aqi_xml_name(node),
                            name);
    *value = text;
    return refuse_xacro(xml, node, name, text);
}

bool aqi_is_listed(const char *list, const char *name) {
    char word[40];
    return snprintf(word, sizeof word, " %s ", name) < (int)sizeof word && strstr(list, word);
}

size_t aqi_word_count(const char *text) {
    size_t count = 0;
    for (; text && *(text += strspn(text, spaces)); text += strcspn(text, spaces)) count++;
    return count;
}

static bool read_numbers(const char *text, size_t count, double *values) {
    const locale_t chosen = aqi_use_plain_locale();
    bool read = true;
    for (size_t i = 0; read && i < count; i++) {
        char *end;
        values[i] = strtod(text, &end);
        read = end != text && strchr(spaces, *end) && !isnan(values[i]);
        text = end;
    }
    aqi_restore_locale(chosen);
    return read && !text[strspn(text, spaces)];
}

aq_status aqi_xml_numbers(const aqi_xml *xml, const xmlNode *node, const char *name, size_t count,
                          double largest, double *values) {
    const char *text = aqi_xml_attribute(node, name);
    if (!text) return AQ_OK;
    AQI_TRY(refuse_xacro(xml, node, name, text));
    if (!read_numbers(text, count, values))
        return AQI_XML_FAIL(xml, node, AQ_ERROR_FORMAT, "%s=\"%s\" of <%s> must be %zu %s%s", name,
                            text, aqi_xml_name(node), count, count == 1 ? "number" : "numbers",
                            strchr(text, ',') ? ", with decimal points and no commas" : "");
    for (size_t i = 0; i < count; i++)
        if (fabs(values[i]) > largest)
            return AQI_XML_FAIL(xml, node, AQ_ERROR_OUT_OF_RANGE,
                                "%s=\"%s\" of <%s> is beyond the limit of %.0f", name, text,
                                aqi_xml_name(node), largest);
    return AQ_OK;
}
