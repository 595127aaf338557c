/* A look at a DAE file before Assimp's, which trusts counts, indices and references: it crashes on
 * some that are wrong, and passes over others in silence. */
#include "builder.h"
#include "collada_file.h"

#define FACES " triangles polylist polygons lines trifans tristrips linestrips "

enum { MAX_DEPTH = 256, MAX_NODES = 1000000, MAX_INPUTS = 32 };

/* Whether an element is in its place, and bears on geometry. */
static bool belongs(const xmlNode *node) {
    static const char *const children[][2] = {
        {" COLLADA ", " asset library_geometries library_nodes library_visual_scenes scene "},
        {" asset ", " unit "},
        {" library_geometries ", " asset geometry "},
        {" geometry ", " asset mesh "},
        {" mesh ", " source vertices" FACES},
        {" source ", " asset float_array technique_common "},
        {" technique_common ", " accessor "},
        {" accessor ", " param "},
        {" vertices" FACES, " input p vcount "},
        {" library_visual_scenes ", " asset visual_scene "},
        {" library_nodes visual_scene node ",
         " asset node matrix translate rotate scale lookat skew instance_geometry instance_node "},
        {" scene ", " instance_visual_scene "}};
    for (size_t i = 0; i < sizeof children / sizeof *children; i++)
        if (aqi_is_listed(children[i][0], aqi_xml_name(node->parent)))
            return aqi_is_listed(children[i][1], aqi_xml_name(node));
    return false;
}

static size_t count_children(const xmlNode *parent, const char *name) {
    size_t count = 0;
    for (const xmlNode *node = aqi_xml_first(parent, name); node; node = aqi_xml_next(node, name))
        count++;
    return count;
}

/* How many items an input can be asked for. */
static size_t items_of(const inspector *file, const xmlNode *input) {
    const xmlNode *source = referent(file, input, "source", "source");
    if (has_semantic(input, "VERTEX")) {
        /* Assimp takes the mesh's own, whatever the input names. */
        source = aqi_xml_first(input->parent->parent, "vertices");
        if (!source || is(input->parent, "vertices") || aqi_xml_next(source, "vertices")) return 0;
        size_t least = SIZE_MAX;
        for (input = aqi_xml_first(source, "input"); input; input = aqi_xml_next(input, "input")) {
            const size_t items = items_of(file, input);
            least = items < least ? items : least;
        }
        return least;
    }
    const xmlNode *accessor = accessor_of(source);
    if (!accessor || aqi_xml_next(accessor, "accessor") ||
        aqi_xml_next(accessor->parent, "technique_common"))
        return 0;
    const xmlNode *array = referent(file, accessor, "source", "float_array");
    if (!array) return 0;
    const size_t count = count_of(array, "count", 0), offset = count_of(accessor, "offset", 0);
    const size_t stride = count_of(accessor, "stride", 1);
    const bool fits = stride && count_children(accessor, "param") <= stride && count > offset;
    return fits ? (count - offset) / stride : 0;
}

/* Each corner of a face is `width` indices, of which one is its vertex's. */
typedef struct corner_layout {
    size_t limits[MAX_INPUTS], width, vertex;
} corner_layout;

static aq_status read_layout(const inspector *file, const xmlNode *faces, corner_layout *layout) {
    *layout = (corner_layout){.width = 1, .vertex = MAX_INPUTS};
    memset(layout->limits, 0xff, sizeof layout->limits);
    for (const xmlNode *input = aqi_xml_first(faces, "input"); input;
         input = aqi_xml_next(input, "input")) {
        const size_t offset = count_of(input, "offset", 0), items = items_of(file, input);
        if (offset >= MAX_INPUTS) return damaged(file, input, "has an offset out of range");
        if (offset >= layout->width) layout->width = offset + 1;
        if (items < layout->limits[offset]) layout->limits[offset] = items;
        if (has_semantic(input, "VERTEX")) layout->vertex = offset;
    }
    return AQ_OK;
}

/* Assimp reads a negative index as 0. Exporters write one for a missing normal or colour. */
static aq_status check_indices(const inspector *file, const xmlNode *list,
                               const corner_layout *layout) {
    if (layout->vertex == MAX_INPUTS) return damaged(file, list->parent, "has no VERTEX input");
    const char *text = text_of(list);
    size_t i = 0;
    for (; *(text += strspn(text, " \t\r\n")); i++) {
        char *end;
        const long index = strtol(text, &end, 10);
        if (end == text) return damaged(file, list, "holds something that is no whole number");
        const size_t slot = i % layout->width;
        if ((size_t)(index < 0 && slot != layout->vertex ? 0 : index) >= layout->limits[slot])
            return damaged(file, list, "names a value that its <source> does not have");
        text = end;
    }
    if (is(list->parent, "tristrips") && i < 3 * layout->width)
        return damaged(file, list, "is too short for a strip of triangles");
    return AQ_OK;
}

static aq_status check_order(const inspector *file, const xmlNode *faces) {
    bool listed = false; /* a <p> or the <vcount> has come */
    for (const xmlNode *node = aqi_xml_first(faces, NULL); node; node = aqi_xml_next(node, NULL)) {
        if (is(node, "ph"))
            return damaged(file, faces, "has holes, which are not read; export it as triangles");
        if (listed && (is(node, "input") || is(node, "vcount")))
            return damaged(file, node, "is out of order");
        listed = listed || is(node, "p") || is(node, "vcount");
    }
    return AQ_OK;
}

static aq_status check_faces(const inspector *file, const xmlNode *faces) {
    /* Assimp takes a fan for a flat polygon. */
    if (is(faces, "trifans")) return damaged(file, faces, "is not read; export it as triangles");
    corner_layout layout;
    size_t lists = 0;
    AQI_TRY(check_order(file, faces));
    AQI_TRY(read_layout(file, faces, &layout));
    for (const xmlNode *list = aqi_xml_first(faces, "p"), *next; list; list = next) {
        next = aqi_xml_next(list, "p");
        if (!*text_of(list)) {
            remove_node(list); /* Assimp would count it */
            continue;
        }
        AQI_TRY(check_indices(file, list, &layout));
        lists++;
    }
    const size_t count = count_of(faces, "count", UINT32_MAX);
    const bool one_list = is(faces, "triangles") || is(faces, "polylist") || is(faces, "lines");
    if (lists != (one_list ? count > 0 : count) || count == UINT32_MAX)
        return damaged(file, faces, "has a count that does not match its <p>");
    if (!is(faces, "polylist")) return AQ_OK;
    const char *sizes = text_of(aqi_xml_first(faces, "vcount"));
    if (aqi_word_count(sizes) != count || (count && !strpbrk(sizes, "123456789")))
        return damaged(file, faces, "has a count that does not match its <vcount>");
    return AQ_OK;
}

/* A skinned or morphed mesh counts as it is stored. */
static aq_status check_geometry(const inspector *file, xmlNode *instance) {
    const xmlNode *geometry = referent(file, instance, "url", "geometry");
    const xmlNode *controller = referent(file, instance, "url", "controller");
    for (int i = 0; i < 2 && !geometry && controller; i++) {
        const xmlNode *skin = aqi_xml_first(controller, "skin");
        if (!skin) skin = aqi_xml_first(controller, "morph");
        geometry = referent(file, skin, "source", "geometry");
        controller = referent(file, skin, "source", "controller");
    }
    if (!geometry || !(aqi_xml_first(geometry, "mesh") || aqi_xml_first(geometry, "spline")))
        return damaged(file, instance, "names no <mesh> in this file");
    xmlChar *url =
        xmlStrncatNew((const xmlChar *)"#", (const xmlChar *)aqi_xml_attribute(geometry, "id"), -1);
    if (!url) return aqi_no_memory(file->xml.error);
    xmlNodeSetName(instance, (const xmlChar *)"instance_geometry");
    const aq_status status = set_attribute(file, instance, "url", (const char *)url);
    xmlFree(url);
    return status;
}

static aq_status check_instances(inspector *file, const xmlNode *node, int depth) {
    if (depth > MAX_DEPTH || ++file->node_count > MAX_NODES)
        return damaged(file, node, "holds itself, or more nodes than can be read");
    for (node = aqi_xml_first(node, NULL); node; node = aqi_xml_next(node, NULL)) {
        if (is(node, "instance_geometry") || is(node, "instance_controller"))
            AQI_TRY(check_geometry(file, (xmlNode *)node));
        if (!is(node, "node") && !is(node, "instance_node")) continue;
        const xmlNode *inner = is(node, "node") ? node : referent(file, node, "url", "node");
        if (!inner || !is(inner, "node"))
            return damaged(file, node, "names no one <node> in this file");
        AQI_TRY(check_instances(file, inner, depth + 1));
    }
    return AQ_OK;
}

/* Only an instance needs a node's id to be unique, so one that is not stands for the root. */
static aq_status add_id(inspector *file, const xmlNode *node) {
    const xmlChar *id = (const xmlChar *)aqi_xml_attribute(node, "id");
    if (!id) return AQ_OK;
    const bool taken = xmlHashLookup2(file->ids, id, node->name) != NULL;
    if (taken && !is(node, "node")) return damaged(file, node, "has the id of an earlier one");
    if (xmlHashUpdateEntry2(file->ids, id, node->name, (void *)(taken ? file->xml.root : node),
                            NULL) == 0)
        return AQ_OK;
    return aqi_no_memory(file->xml.error);
}

static aq_status collect_ids(inspector *file, const xmlNode *node, int depth) {
    if (depth > MAX_DEPTH) return damaged(file, node, "lies more than 256 elements deep");
    if (aqi_is_listed(" node geometry controller source float_array ", aqi_xml_name(node)))
        AQI_TRY(add_id(file, node));
    if (is(node, "float_array") &&
        count_of(node, "count", UINT32_MAX) > aqi_word_count(text_of(node)))
        return damaged(file, node, "holds fewer numbers than its count");
    for (node = aqi_xml_first(node, NULL); node; node = aqi_xml_next(node, NULL))
        if (belongs(node) || aqi_is_listed(" library_controllers controller ", aqi_xml_name(node)))
            AQI_TRY(collect_ids(file, node, depth + 1));
    return AQ_OK;
}

static aq_status check_element(inspector *file, const xmlNode *node) {
    if (is(node, "visual_scene")) return check_instances(file, node, 0);
    if (aqi_is_listed(FACES, aqi_xml_name(node))) return check_faces(file, node);
    for (node = aqi_xml_first(node, NULL); node; node = aqi_xml_next(node, NULL))
        if (belongs(node)) AQI_TRY(check_element(file, node));
    return AQ_OK;
}

/* Damage in materials, animations and the like then does no harm. */
static void keep_geometry(const xmlNode *parent) {
    for (const xmlNode *node = aqi_xml_first(parent, NULL), *next; node; node = next) {
        next = aqi_xml_next(node, NULL);
        if (belongs(node)) {
            /* Assimp would take a name for the id of an instance. */
            if (!is(node, "param")) xmlUnsetProp((xmlNode *)node, (const xmlChar *)"name");
            keep_geometry(node);
        } else {
            remove_node(node);
        }
    }
}

static aq_status write_out(const inspector *file, aqi_bytes *text) {
    xmlChar *written = NULL;
    int size = 0;
    xmlDocDumpMemoryEnc(file->xml.document, &written, &size, "UTF-8");
    char *copy = written ? realloc(text->data, (size_t)size + 1) : NULL;
    if (copy) *text = (aqi_bytes){memcpy(copy, written, (size_t)size + 1), (size_t)size};
    xmlFree(written);
    return copy ? AQ_OK : aqi_no_memory(file->xml.error);
}

static aq_status inspect(inspector *file, aqi_bytes *text) {
    AQI_TRY(aqi_xml_parse(&file->xml, text, true));
    const xmlNode *root = file->xml.root;
    if (!is(root, "COLLADA")) return damaged(file, root, "is the root, where DAE has <COLLADA>");
    AQI_TRY(collect_ids(file, root, 0));
    AQI_TRY(check_element(file, root));
    keep_geometry(root);
    AQI_TRY(aqi_restate_collada(file));
    return write_out(file, text);
}

aq_status aqi_check_collada(const char *path, aqi_bytes *text, aq_error *error) {
    inspector file = {.xml = {.path = path, .error = error}, .ids = xmlHashCreate(0)};
    const aq_status status = file.ids ? inspect(&file, text) : aqi_no_memory(error);
    xmlHashFree(file.ids, NULL);
    aqi_xml_close(&file.xml);
    return status;
}
