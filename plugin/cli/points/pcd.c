/* The header of a file of the Point Cloud Library, and its compressed form. */
#include "points/cloud.h"
#include "points/lzf.h"

#include <errno.h>
#include <string.h>

#define NOT_GIVEN UINT64_MAX

typedef enum field_trait { TRAIT_SIZE, TRAIT_TYPE, TRAIT_COUNT } field_trait;

typedef struct pcd_header {
    uint64_t width, height, points;
    bool has_trait[3];
} pcd_header;

bool is_pcd(span start) {
    if (span_starts_with(start, "# .PCD")) return true;
    /* Without that customary comment, it takes these two to tell it from a table under a title. */
    bool has_fields = false;
    for (span word; !span_is_empty(word = span_take_word(&start));) {
        if (span_length(word) == 6 && memcmp(word.begin, "FIELDS", 6) == 0) has_fields = true;
        if (span_length(word) == 4 && memcmp(word.begin, "SIZE", 4) == 0 && has_fields) return true;
    }
    return false;
}

static bool read_fields(cloud *scan, span rest) {
    const cloud_field field = {.type = {SCALAR_FLOAT, 4}, .count = 1};
    for (span name; !span_is_empty(name = span_take_word(&rest));)
        if (!cloud_add_field(scan, &scan->points, name, field)) return false;
    return true;
}

static bool read_trait(cloud *scan, span word, field_trait trait, cloud_field *field) {
    uint64_t number = 0;
    if (trait == TRAIT_TYPE) {
        field->type.kind = span_is(word, "I")   ? SCALAR_SIGNED
                           : span_is(word, "U") ? SCALAR_UNSIGNED
                                                : SCALAR_FLOAT;
        if (field->type.kind != SCALAR_FLOAT || span_is(word, "F")) return true;
    } else if (!cloud_read_count(scan, word, &number)) {
        return false;
    } else if (trait == TRAIT_COUNT && number <= MAX_LINE_BYTES / 8) {
        field->count = (size_t)number;
        return true;
    } else if (trait == TRAIT_SIZE && (number == 1 || number == 2 || number == 4 || number == 8)) {
        field->type.size = (size_t)number;
        return true;
    }
    static const char *const allowed[] = {"a SIZE is 1, 2, 4 or 8", "a TYPE is I, U or F",
                                          "a COUNT is at most 131072"};
    return refuse_at(scan->log, source_place(scan->input), "%s, not '%.*s'", allowed[trait],
                     QUOTED(word));
}

static bool read_traits(cloud *scan, pcd_header *header, span rest, field_trait trait) {
    header->has_trait[trait] = true;
    size_t count = 0;
    for (span word; !span_is_empty(word = span_take_word(&rest)); count++)
        if (count < scan->points.field_count &&
            !read_trait(scan, word, trait, &scan->points.fields[count]))
            return false;
    return count == scan->points.field_count ||
           refuse_at(scan->log, source_place(scan->input), "%zu value%s for %zu FIELDS", count,
                     plural(count), scan->points.field_count);
}

static bool read_entry(cloud *scan, pcd_header *header, span keyword, span rest) {
    if (span_is(keyword, "FIELDS") || span_is(keyword, "COLUMNS")) return read_fields(scan, rest);
    if (span_is(keyword, "SIZE")) return read_traits(scan, header, rest, TRAIT_SIZE);
    if (span_is(keyword, "TYPE")) return read_traits(scan, header, rest, TRAIT_TYPE);
    if (span_is(keyword, "COUNT")) return read_traits(scan, header, rest, TRAIT_COUNT);
    if (span_is(keyword, "WIDTH")) return cloud_read_count(scan, rest, &header->width);
    if (span_is(keyword, "HEIGHT")) return cloud_read_count(scan, rest, &header->height);
    if (span_is(keyword, "POINTS")) return cloud_read_count(scan, rest, &header->points);
    if (span_is(keyword, "VERSION") || span_is(keyword, "VIEWPOINT")) return true;
    return span_is_empty(keyword) || *keyword.begin == '#' ||
           refuse_at(scan->log, source_place(scan->input), "'%.*s' has no place in a PCD header",
                     QUOTED(keyword));
}

static bool check_header(cloud *scan, const pcd_header *header) {
    const place where = source_place(scan->input);
    const double grid = (double)header->width * (double)header->height;
    if (header->width == NOT_GIVEN && header->points == NOT_GIVEN)
        return refuse_at(scan->log, where, "the header gives neither POINTS nor WIDTH");
    if (header->width != NOT_GIVEN &&
        (grid > 0x1p53 || (header->points != NOT_GIVEN && grid != (double)header->points)))
        return refuse_at(scan->log, where, "WIDTH times HEIGHT is %.0f, and that is not POINTS",
                         grid);
    scan->points.count = header->points == NOT_GIVEN ? (uint64_t)grid : header->points;

    if (scan->encoding != CLOUD_TEXT &&
        !(header->has_trait[TRAIT_SIZE] && header->has_trait[TRAIT_TYPE]))
        return refuse_at(scan->log, where, "binary data needs a SIZE and a TYPE in the header");
    for (size_t i = 0; i < scan->points.field_count; i++) {
        const cloud_field *field = &scan->points.fields[i];
        if (field->axis >= 0 && field->type.kind == SCALAR_FLOAT && field->type.size < 4)
            return refuse_at(scan->log, where, "a coordinate of TYPE F must have SIZE 4 or 8");
    }
    return cloud_check_axes(scan);
}

static bool refuse_temporary(cloud *scan) {
    return refuse(scan->log, "cannot unpack the points into a temporary file: %s", strerror(errno));
}

static bool refuse_damaged(cloud *scan) {
    return refuse_at(scan->log, ((place){source_place(scan->input).file, 0}),
                     "the compressed points are damaged, or cut short");
}

static bool unpack_field(cloud *scan, lzf_stream *packed, const cloud_field *field) {
    FILE *file = NULL;
    if (field->axis >= 0) {
        file = scan->axes[field->axis] = tmpfile();
        if (!file) return refuse_temporary(scan);
    }
    char block[4096];
    for (uint64_t left = scan->points.count * field->count * field->type.size; left;) {
        const size_t count = left < sizeof block ? (size_t)left : sizeof block;
        if (!lzf_read(packed, block, count)) return refuse_damaged(scan);
        if (file && fwrite(block, 1, count, file) != count) return refuse_temporary(scan);
        left -= count;
    }
    return !file || (fflush(file) == 0 && fseek(file, 0, SEEK_SET) == 0) || refuse_temporary(scan);
}

/* All of one field comes before any of the next, so the coordinates wait on the disk. */
static bool unpack(cloud *scan) {
    if (!scan->points.count) return true;
    const char *sizes = source_take(scan->input, 8);
    if (!sizes) return refuse_damaged(scan);
    const scalar_type size_type = {SCALAR_UNSIGNED, 4};
    double record_size = 0;
    for (size_t i = 0; i < scan->points.field_count; i++)
        record_size += (double)(scan->points.fields[i].count * scan->points.fields[i].type.size);
    if (scalar_value(sizes + 4, size_type, CLOUD_LITTLE_ENDIAN) !=
        record_size * (double)scan->points.count)
        return refuse_damaged(scan);

    lzf_stream packed = {.input = scan->input};
    for (size_t i = 0; i < scan->points.field_count; i++)
        if (!unpack_field(scan, &packed, &scan->points.fields[i])) return false;
    return true;
}

bool pcd_open(cloud *scan) {
    pcd_header header = {.width = NOT_GIVEN, .height = 1, .points = NOT_GIVEN};
    span line;
    for (;;) {
        if (!cloud_header_line(scan, &line)) return false;
        const span keyword = span_take_word(&line);
        if (span_is(keyword, "DATA")) break;
        if (!read_entry(scan, &header, keyword, line)) return false;
    }
    const span form = span_take_word(&line);
    const bool compressed = span_is(form, "binary_compressed");
    if (!compressed && !span_is(form, "binary") && !span_is(form, "ascii"))
        return refuse_at(scan->log, source_place(scan->input),
                         "DATA is ascii, binary or binary_compressed, not '%.*s'", QUOTED(form));
    scan->encoding = span_is(form, "ascii") ? CLOUD_TEXT : CLOUD_LITTLE_ENDIAN;
    scan->padded = true;
    return check_header(scan, &header) && (!compressed || unpack(scan));
}
