/* Valid forms of DAE that Assimp misreads, put into the ones that it reads. */
#include "collada_file.h"
#include "words.h"

#include "vec3.h"

#include <stdio.h>
#include <strings.h>

enum { MATRIX_NUMBERS = 16, ID_BYTES = 32 };

static xmlNode *add_child(const xmlNode *parent, const char *name) {
    return xmlNewChild((xmlNode *)parent, NULL, (const xmlChar *)name, NULL);
}

static bool read_numbers(const char *text, size_t count, double *values) {
    static const char spaces[] = " \t\r\n";
    for (size_t i = 0; i < count; i++) {
        text += strspn(text, spaces);
        const aqi_word word = {text, strcspn(text, spaces)};
        if (!aqi_word_number(word, &values[i]) || !isfinite(values[i])) return false;
        text += word.length;
    }
    return aqi_word_count(text) == 0;
}

/* Assimp knows only the file's unit, and takes one with a space before it for 1. */
static aq_status restate_unit(const inspector *file, const xmlNode *owner, double *metres) {
    const xmlNode *asset = aqi_xml_first(owner, "asset");
    const xmlNode *unit = asset ? aqi_xml_first(asset, "unit") : NULL;
    if (!unit) return AQ_OK;
    const char *text = aqi_xml_attribute(unit, "meter");
    double own = 1;
    if (text && !(read_numbers(text, 1, &own) && own > 0))
        return damaged(file, unit, "needs one positive number as its `meter`");
    if (owner != file->xml.root && own != *metres)
        return damaged(file, unit, "is not the file's; export it in one unit");
    *metres = own;
    char plain[32];
    snprintf(plain, sizeof plain, "%.9e", own);
    return set_attribute(file, unit, "meter", plain);
}

/* COLLADA binds a position's values in order, and Assimp by the names X, Y and Z. */
static aq_status restate_positions(const inspector *file, const xmlNode *accessor) {
    static const char *const axes[] = {"X", "Y", "Z"};
    size_t count = 0, in_order = 0;
    bool misplaced = false;
    for (const xmlNode *param = aqi_xml_first(accessor, "param"); param;
         param = aqi_xml_next(param, "param"), count++) {
        const char *name = aqi_xml_attribute(param, "name");
        in_order += name && in_order < 3 && strcmp(name, axes[in_order]) == 0;
        for (size_t axis = 0; name && axis < 3; axis++)
            misplaced |= axis != count && strcasecmp(name, axes[axis]) == 0;
    }
    if (in_order == 3) return AQ_OK;
    if (misplaced || count == 2 || count_of(accessor, "stride", 1) != 3)
        return damaged(file, accessor, "of positions must name X, Y and Z, in this order");
    while (aqi_xml_first(accessor, "param")) remove_node(aqi_xml_first(accessor, "param"));
    for (size_t axis = 0; axis < 3; axis++)
        AQI_TRY(set_attribute(file, add_child(accessor, "param"), "name", axes[axis]));
    return AQ_OK;
}

/* Assimp stretches a mesh that turns about an axis whose length is not 1. */
static aq_status restate_rotation(const inspector *file, const xmlNode *node, aq_vec3 axis,
                                  double degrees) {
    if (degrees != 0 && vec3_max_norm(axis) == 0) return damaged(file, node, "has no axis");
    axis = vec3_unit_or(axis, vec3(0, 0, 1));
    char text[128];
    snprintf(text, sizeof text, "%.9e %.9e %.9e %.9e", axis.x, axis.y, axis.z, degrees);
    xmlNodeSetContent((xmlNode *)node, (const xmlChar *)text);
    return AQ_OK;
}

static aq_status restate_transform(const inspector *file, const xmlNode *node) {
    /* Assimp aborts on the one, and shears the other unless its up is square to the view. */
    if (is(node, "skew") || is(node, "lookat"))
        return damaged(file, node, "is not read above geometry; export it as a <matrix>");
    const size_t count = is(node, "matrix") ? MATRIX_NUMBERS : is(node, "rotate") ? 4 : 3;
    double values[MATRIX_NUMBERS] = {0};
    if (!read_numbers(text_of(node), count, values))
        return AQI_XML_FAIL(&file->xml, node, AQ_ERROR_FORMAT, "<%s> needs %zu finite numbers",
                            aqi_xml_name(node), count);
    if (is(node, "rotate"))
        return restate_rotation(file, node, vec3(values[0], values[1], values[2]), values[3]);
    const double bent =
        fabs(values[12]) + fabs(values[13]) + fabs(values[14]) + fabs(values[15] - 1);
    if (is(node, "matrix") && bent > 1e-5)
        return damaged(file, node, "does not end in 0 0 0 1; is it written row by row?");
    return AQ_OK;
}

static bool holds_geometry(const xmlNode *node) {
    for (node = aqi_xml_first(node, NULL); node; node = aqi_xml_next(node, NULL))
        if (aqi_is_listed(" instance_geometry instance_node ", aqi_xml_name(node)) ||
            (is(node, "node") && holds_geometry(node)))
            return true;
    return false;
}

/* One that no element of the file has, after the # of a URL. */
static void write_fresh_url(const xmlNode *node, char url[ID_BYTES]) {
    snprintf(url, ID_BYTES, "#node%p", (const void *)node);
}

/* It marks the node in the field that libxml2 leaves to its user. */
static aq_status restate_instance(const inspector *file, const xmlNode *instance) {
    xmlNode *node = (xmlNode *)referent(file, instance, "url", "node");
    if (!node) return AQ_OK;
    char url[ID_BYTES];
    write_fresh_url(node, url);
    node->_private = node;
    return set_attribute(file, instance, "url", url);
}

static aq_status restate_input(const inspector *file, const xmlNode *input) {
    /* One of a meaning that Assimp does not know would lose its place in each corner's indices. */
    if (!is(input->parent, "vertices") && !has_semantic(input, "VERTEX"))
        return set_attribute(file, input, "semantic", "NORMAL");
    if (!has_semantic(input, "POSITION")) return AQ_OK;
    const xmlNode *accessor = accessor_of(referent(file, input, "source", "source"));
    return accessor ? restate_positions(file, accessor) : AQ_OK;
}

static aq_status restate(const inspector *file, const xmlNode *parent, double metres) {
    const bool is_idle = is(parent, "node") && !holds_geometry(parent); /* a camera, say */
    if (!is_idle) AQI_TRY(restate_unit(file, parent, &metres));
    for (const xmlNode *node = aqi_xml_first(parent, NULL), *next; node; node = next) {
        next = aqi_xml_next(node, NULL);
        if (is_idle && !is(node, "node"))
            remove_node(node);
        else if (aqi_is_listed(" matrix translate rotate scale lookat skew ", aqi_xml_name(node)))
            AQI_TRY(restate_transform(file, node));
        else if (is(node, "instance_node"))
            AQI_TRY(restate_instance(file, node));
        else if (is(node, "input"))
            AQI_TRY(restate_input(file, node));
        else
            AQI_TRY(restate(file, node, metres));
    }
    return AQ_OK;
}

/* Assimp finds an instanced node only at the top of a library, and takes a scene of the same id for
 * it. So each one moves there under a fresh id, and leaves an instance behind. */
static aq_status hoist_instanced(const inspector *file, const xmlNode *parent, xmlNode *library) {
    for (const xmlNode *node = aqi_xml_first(parent, NULL), *next; node && node != library;
         node = next) {
        next = aqi_xml_next(node, NULL);
        AQI_TRY(hoist_instanced(file, node, library));
        if (!node->_private) continue;
        char url[ID_BYTES];
        write_fresh_url(node, url);
        AQI_TRY(set_attribute(file, node, "id", url + 1));
        if (is(parent, "library_nodes")) continue;
        AQI_TRY(set_attribute(file, add_child(parent, "instance_node"), "url", url));
        xmlUnlinkNode((xmlNode *)node);
        xmlAddChild(library, (xmlNode *)node);
    }
    return AQ_OK;
}

aq_status aqi_restate_collada(const inspector *file) {
    AQI_TRY(restate(file, file->xml.root, 1));
    xmlNode *library = add_child(file->xml.root, "library_nodes");
    return library ? hoist_instanced(file, file->xml.root, library)
                   : aqi_no_memory(file->xml.error);
}
