#include "output/record.h"

#include "base/text.h"
#include "number/number.h"
#include "vec3.h"

#include <math.h>
#include <string.h>

enum { KEY_WIDTH = 13 };

static void put(record *result, const char *text) { buffer_append_text(result->out, text); }

static void begin_for_people(record *result, const char *key) {
    if (!result->first) put(result, result->depth < 2 ? "\n" : "  ");
    if (result->depth == 0)
        buffer_format(result->out, "%-*s ", KEY_WIDTH, key);
    else if (result->depth == 1 && !result->first)
        buffer_format(result->out, "%*s ", KEY_WIDTH, "");
    if (result->depth > 0 && key) buffer_format(result->out, "%s ", key);
}

static void begin_value(record *result, const char *key) {
    if (!result->json) {
        begin_for_people(result, key);
    } else if (key) {
        put(result, result->first ? "\"" : ", \"");
        put(result, key);
        put(result, "\": ");
    } else if (!result->first) {
        put(result, ", ");
    }
    result->first = false;
}

static void put_number(record *result, double value) {
    /* Adding 0 turns -0 into 0, which every JSON reader takes alike. */
    if (result->json)
        number_append(result->out, value + 0.0, "null");
    else if (isfinite(value))
        buffer_format(result->out, "%.12g", value + 0.0);
    else
        put(result, "none");
}

static void put_json_string(record *result, const char *text) {
    put(result, "\"");
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            buffer_format(result->out, "\\%c", *text);
        else if ((unsigned char)*text < ' ' || *text == '<')
            buffer_format(result->out, "\\u%04x", (unsigned)*text);
        else
            buffer_append(result->out, text, 1);
    }
    put(result, "\"");
}

static void put_printable(record *result, const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = buffer_room(result->out, size);
    if (!copy) return;
    memcpy(copy, text, size);
    text_make_printable(copy);
    result->out->length += size - 1;
}

record record_begin(buffer *out, bool json) {
    if (json) buffer_append_text(out, "{");
    return (record){.out = out, .json = json, .first = true};
}

void record_end(record *result) { put(result, result->json ? "}\n" : "\n"); }

void record_number(record *result, const char *key, double value) {
    begin_value(result, key);
    put_number(result, value);
}

void record_vector(record *result, const char *key, aq_vec3 value) {
    if (!vec3_is_finite(value)) {
        record_text(result, key, NULL);
        return;
    }
    begin_value(result, key);
    put(result, result->json ? "[" : "(");
    put_number(result, value.x);
    put(result, ", ");
    put_number(result, value.y);
    put(result, ", ");
    put_number(result, value.z);
    put(result, result->json ? "]" : ")");
}

void record_text(record *result, const char *key, const char *value) {
    begin_value(result, key);
    if (!value)
        put(result, result->json ? "null" : "none");
    else if (result->json)
        put_json_string(result, value);
    else
        put_printable(result, value);
}

void record_flag(record *result, const char *key, bool value) {
    static const char *const words[2][2] = {{"no", "yes"}, {"false", "true"}};
    begin_value(result, key);
    put(result, words[result->json][value]);
}

static void open_nested(record *result, const char *key, const char *bracket) {
    begin_value(result, key);
    if (result->json) put(result, bracket);
    result->first = true;
    result->depth++;
}

static void close_nested(record *result, const char *bracket) {
    if (result->json)
        put(result, bracket);
    else if (result->first)
        put(result, "none");
    result->first = false;
    result->depth--;
}

void record_open_list(record *result, const char *key) { open_nested(result, key, "["); }
void record_close_list(record *result) { close_nested(result, "]"); }
void record_open_object(record *result, const char *key) { open_nested(result, key, "{"); }
void record_close_object(record *result) { close_nested(result, "}"); }
