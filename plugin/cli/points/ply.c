/* The header of a PLY file, as in G. Turk, "The PLY Polygon File Format", 1994. */
#include "points/cloud.h"

typedef struct ply_header {
    cloud_element *current; /* the one that a property belongs to */
    bool has_format, has_vertices;
} ply_header;

bool is_ply(span start) {
    return span_is(span_take_word(&start), "ply") && !span_is_empty(start) &&
           (span_starts_with(span_trimmed(start), "format") || *start.begin != ' ');
}

static bool read_type(cloud *scan, span word, scalar_type *type) {
    static const struct {
        const char *names[2];
        scalar_type type;
    } types[] = {
        {{"char", "int8"}, {SCALAR_SIGNED, 1}},    {{"uchar", "uint8"}, {SCALAR_UNSIGNED, 1}},
        {{"short", "int16"}, {SCALAR_SIGNED, 2}},  {{"ushort", "uint16"}, {SCALAR_UNSIGNED, 2}},
        {{"int", "int32"}, {SCALAR_SIGNED, 4}},    {{"uint", "uint32"}, {SCALAR_UNSIGNED, 4}},
        {{"int64", "int64"}, {SCALAR_SIGNED, 8}},  {{"uint64", "uint64"}, {SCALAR_UNSIGNED, 8}},
        {{"float", "float32"}, {SCALAR_FLOAT, 4}}, {{"double", "float64"}, {SCALAR_FLOAT, 8}}};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        *type = types[i].type;
        if (span_is_any(word, types[i].names, 2)) return true;
    }
    return refuse_at(scan->log, source_place(scan->input), "'%.*s' is not a type of PLY",
                     QUOTED(word));
}

static bool read_format(cloud *scan, ply_header *header, span rest) {
    const span word = span_take_word(&rest);
    header->has_format = true;
    if (span_is(word, "ascii"))
        scan->encoding = CLOUD_TEXT;
    else if (span_is(word, "binary_little_endian"))
        scan->encoding = CLOUD_LITTLE_ENDIAN;
    else if (span_is(word, "binary_big_endian"))
        scan->encoding = CLOUD_BIG_ENDIAN;
    else
        return refuse_at(scan->log, source_place(scan->input), "'%.*s' is not a format of PLY",
                         QUOTED(word));
    return true;
}

static bool read_element(cloud *scan, ply_header *header, span rest) {
    const span name = span_take_word(&rest);
    if (!header->has_vertices && span_is(name, "vertex")) {
        header->current = &scan->points;
        header->has_vertices = true;
        scan->earlier_count = scan->other_count;
    } else if (scan->other_count < MAX_OTHER_ELEMENTS) {
        header->current = &scan->others[scan->other_count++];
    } else {
        return refuse_at(scan->log, source_place(scan->input),
                         "more elements beside the vertices than the limit of %d",
                         MAX_OTHER_ELEMENTS);
    }
    return cloud_read_count(scan, span_take_word(&rest), &header->current->count);
}

static bool read_property(cloud *scan, ply_header *header, span rest) {
    if (!header->current)
        return refuse_at(scan->log, source_place(scan->input), "a property before any element");
    cloud_field field = {.count = 1};
    span word = span_take_word(&rest);
    if (span_is(word, "list")) {
        if (!read_type(scan, span_take_word(&rest), &field.length_type)) return false;
        word = span_take_word(&rest);
    }
    return read_type(scan, word, &field.type) &&
           cloud_add_field(scan, header->current, span_take_word(&rest), field);
}

static bool read_header(cloud *scan, ply_header *header) {
    static const char *const remarks[] = {"ply", "obj_info", ""};
    for (span line; cloud_header_line(scan, &line);) {
        const span keyword = span_take_word(&line);
        bool good = true;
        if (span_is(keyword, "end_header")) return true;
        if (span_is(keyword, "format"))
            good = read_format(scan, header, line);
        else if (span_is(keyword, "element"))
            good = read_element(scan, header, line);
        else if (span_is(keyword, "property"))
            good = read_property(scan, header, line);
        else if (!span_starts_with(keyword, "comment") &&
                 !span_is_any(keyword, remarks, COUNT_OF(remarks)))
            good = refuse_at(scan->log, source_place(scan->input),
                             "'%.*s' has no place in a PLY header", QUOTED(keyword));
        if (!good) break;
    }
    return false;
}

bool ply_open(cloud *scan) {
    ply_header header = {0};
    if (!read_header(scan, &header)) return false;
    if (!header.has_format || !header.has_vertices)
        return refuse_at(scan->log, source_place(scan->input), "the header has no '%s' line",
                         header.has_format ? "element vertex" : "format");
    return cloud_check_axes(scan) && cloud_skip_others(scan, 0, scan->earlier_count);
}
