#include "points/cloud.h"

#include "number/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

bool cloud_header_line(cloud *scan, span *line) {
    if (!source_line(scan->input, line))
        return refuse_at(scan->log, source_place(scan->input), "the file ends within its header");
    return source_place(scan->input).line <= MAX_HEADER_LINES ||
           refuse_at(scan->log, source_place(scan->input),
                     "the header is longer than the limit of %d lines", MAX_HEADER_LINES);
}

bool cloud_read_count(cloud *scan, span word, uint64_t *count) {
    double value = 0;
    if (!number_read(word, '.', &value) || !(value >= 0 && value <= 0x1p53) ||
        value != floor(value))
        return refuse_at(scan->log, source_place(scan->input), "'%.*s' is not a count",
                         QUOTED(word));
    *count = (uint64_t)value;
    return true;
}

bool cloud_add_field(cloud *scan, cloud_element *element, span name, cloud_field field) {
    if (element->field_count == MAX_CLOUD_FIELDS)
        return refuse_at(scan->log, source_place(scan->input), "more fields than the limit of %d",
                         MAX_CLOUD_FIELDS);
    field.axis = span_is(name, "x") ? 0 : span_is(name, "y") ? 1 : span_is(name, "z") ? 2 : -1;
    element->fields[element->field_count++] = field;
    return true;
}

bool cloud_check_axes(cloud *scan) {
    for (int axis = 0; axis < 3; axis++) {
        size_t found = 0;
        for (size_t i = 0; i < scan->points.field_count; i++) {
            const cloud_field *field = &scan->points.fields[i];
            if (field->axis == axis) found += field->count == 1 && !field->length_type.size ? 1 : 2;
        }
        if (found != 1)
            return refuse_at(scan->log, source_place(scan->input), "the points have %s '%c'",
                             found ? "more than one" : "no field", "xyz"[axis]);
    }
    return true;
}

double scalar_value(const char *bytes, scalar_type type, cloud_encoding encoding) {
    uint64_t bits = 0;
    for (size_t i = 0; i < type.size; i++)
        bits = bits << 8 | (uint8_t)bytes[encoding == CLOUD_BIG_ENDIAN ? i : type.size - 1 - i];
    if (type.kind == SCALAR_UNSIGNED) return (double)bits;
    if (type.kind == SCALAR_SIGNED) {
        const uint64_t sign = (uint64_t)1 << ((8 * type.size - 1) & 63);
        return (double)(int64_t)((bits ^ sign) - sign);
    }
    const union {
        uint32_t bits;
        float value;
    } single = {(uint32_t)bits};
    const union {
        uint64_t bits;
        double value;
    } twice = {bits};
    return type.size == 4 ? single.value : twice.value;
}

static bool refuse_end(cloud *scan, const cloud_element *element, uint64_t index) {
    place where = source_place(scan->input);
    if (scan->encoding != CLOUD_TEXT) where.line = 0;
    return refuse_at(scan->log, where,
                     "the file ends after %" PRIu64 " of the %" PRIu64 " %s that its header gives",
                     index, element->count, element == &scan->points ? "points" : "records");
}

static bool read_binary_record(cloud *scan, const cloud_element *element, uint64_t index,
                               double point[3]) {
    for (size_t i = 0; i < element->field_count; i++) {
        const cloud_field *field = &element->fields[i];
        double count = (double)field->count;
        if (field->length_type.size) {
            const char *length = source_take(scan->input, field->length_type.size);
            if (!length) return refuse_end(scan, element, index);
            count = scalar_value(length, field->length_type, scan->encoding);
        }
        if (!(count >= 0 && count * (double)field->type.size <= MAX_LINE_BYTES))
            return refuse_at(scan->log, ((place){source_place(scan->input).file, 0}),
                             "record %" PRIu64 " has a list of %g values; the limit is %d MiB",
                             index + 1, count, MAX_LINE_BYTES >> 20);
        const char *bytes = source_take(scan->input, (size_t)count * field->type.size);
        if (!bytes) return refuse_end(scan, element, index);
        if (field->axis >= 0 && count >= 1)
            point[field->axis] = scalar_value(bytes, field->type, scan->encoding);
    }
    return true;
}

static bool next_text_line(cloud *scan, span *line) {
    while (source_line(scan->input, line))
        if (!span_is_empty(*line = span_trimmed(*line))) return true;
    return false;
}

static bool take_value(cloud *scan, span *line, span *word) {
    *word = span_take_word(line);
    return !span_is_empty(*word) ||
           refuse_at(scan->log, source_place(scan->input),
                     "the row is too short: it has fewer values than the header gives");
}

static bool read_text_record(cloud *scan, const cloud_element *element, uint64_t index,
                             double point[3]) {
    span line, word;
    if (!next_text_line(scan, &line)) return refuse_end(scan, element, index);
    for (size_t i = 0; i < element->field_count; i++) {
        const cloud_field *field = &element->fields[i];
        uint64_t count = field->count;
        if (field->length_type.size &&
            !(take_value(scan, &line, &word) && cloud_read_count(scan, word, &count)))
            return false;
        for (; count; count--) {
            if (!take_value(scan, &line, &word)) return false;
            if (field->axis < 0 || number_scan(word, '.', &point[field->axis]) == word.end)
                continue;
            if (!number_read(word, '.', &point[field->axis]))
                return refuse_at(scan->log, source_place(scan->input), "'%.*s' is not a number",
                                 QUOTED(word));
        }
    }
    return span_is_empty(line) ||
           refuse_at(scan->log, source_place(scan->input),
                     "the row is too long: it has more values than the header gives");
}

static bool read_record(cloud *scan, const cloud_element *element, uint64_t index,
                        double point[3]) {
    return scan->encoding == CLOUD_TEXT ? read_text_record(scan, element, index, point)
                                        : read_binary_record(scan, element, index, point);
}

bool cloud_skip_others(cloud *scan, size_t first, size_t last) {
    double unused[3];
    for (const cloud_element *element = scan->others + first; element < scan->others + last;
         element++)
        for (uint64_t index = 0; element->field_count && index < element->count; index++)
            if (!read_record(scan, element, index, unused)) return false;
    return true;
}

static bool points_come_last(const cloud *scan) {
    for (size_t i = scan->earlier_count; i < scan->other_count; i++)
        if (scan->others[i].count) return false;
    return true;
}

/* Binary records have no ends to check, so only the file's length shows a header that is wrong
 * about them. PCL 1.13 writes such a PLY file for colours of TYPE U. */
static void check_binary_end(cloud *scan) {
    if (scan->padded || !cloud_skip_others(scan, scan->earlier_count, scan->other_count)) return;
    const span rest = source_peek(scan->input, 3);
    if (!span_is_empty(rest) && !span_is(rest, "\n") && !span_is(rest, "\r\n"))
        set_error(scan->log, (place){source_place(scan->input).file, 0},
                  "it holds more data than its header describes, so the points cannot be trusted");
}

static void check_end(cloud *scan) {
    span line;
    if (scan->encoding != CLOUD_TEXT)
        check_binary_end(scan);
    else if (points_come_last(scan) && next_text_line(scan, &line))
        set_error(scan->log, source_place(scan->input),
                  "more rows than the %" PRIu64 " points that the header gives", scan->done);
}

static bool read_from_axes(cloud *scan, double point[3]) {
    for (size_t i = 0; i < scan->points.field_count; i++) {
        const cloud_field *field = &scan->points.fields[i];
        if (field->axis < 0) continue;
        char bytes[8];
        if (fread(bytes, field->type.size, 1, scan->axes[field->axis]) != 1)
            return refuse_end(scan, &scan->points, scan->done);
        point[field->axis] = scalar_value(bytes, field->type, scan->encoding);
    }
    return true;
}

bool cloud_next(cloud *scan, aq_vec3 *point) {
    if (scan->done == scan->points.count) {
        if (!scan->ended) check_end(scan);
        scan->ended = true;
        return false;
    }
    double values[3] = {0};
    if (scan->axes[0] ? !read_from_axes(scan, values)
                      : !read_record(scan, &scan->points, scan->done, values))
        return false;
    scan->done++;
    *point = (aq_vec3){values[0], values[1], values[2]};
    return true;
}

void cloud_close(cloud *scan) {
    for (size_t axis = 0; axis < 3; axis++)
        if (scan->axes[axis]) fclose(scan->axes[axis]);
}
