#include "shapes/short_form.h"

#include "number/number.h"

#include <string.h>

static const char SPACES[] = " \t\r\n";

static const char *word_end(const char *at) {
    if (!is_letter(*at)) return at;
    while (is_letter(*at) || is_digit(*at) || *at == '_') at++;
    return at;
}

bool is_short_form(const char *text) {
    text += strspn(text, SPACES);
    const char *end = word_end(text), *next = end + strspn(end, SPACES);
    const bool variables_only = text + strspn(text, "xyzXYZeE0123456789") >= end;
    if (end - text <= 2 || variables_only || span_ends_with((span){text, end}, "sqrt"))
        return false;
    return !*next || *next == ',' || (next > end && (is_letter(*next) || is_digit(*next)));
}

/* Where the value begins, if "KEY=" stands here; or NULL. */
static const char *after_key(const char *at) {
    const char *end = word_end(at), *sign = end + strspn(end, SPACES);
    return end > at && *sign == '=' ? sign + 1 + strspn(sign + 1, SPACES) : NULL;
}

/* Then the "z =" that follows is the rest of an equation, and no key. */
static bool awaits_term(span key, span so_far) {
    static const char *const operators[] = {"+", "-", "−", "*"};
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (span_ends_with(span_trimmed(so_far), operators[i])) return span_is(key, "equation");
    return false;
}

/* A value without quotes runs up to the next key, so it may have spaces after its commas. A comma
 * before that key is no part of it. */
static span take_value(span key, const char **at) {
    const char *begin = *at;
    const char *closing = *begin == '"' || *begin == '\'' ? strchr(begin + 1, *begin) : NULL;
    if (closing) {
        *at = closing + 1;
        return (span){begin + 1, closing};
    }
    while (**at &&
           !(is_space((*at)[-1]) && after_key(*at) && !awaits_term(key, (span){begin, *at})))
        ++*at;
    span value = span_trimmed((span){begin, *at});
    value.end -= **at && span_ends_with(value, ",");
    return value;
}

static json_t *text_value(span text) { return json_stringn(text.begin, span_length(text)); }

static bool take_number_into(json_t *list, span *rest) {
    double value = 0;
    return number_take(rest, &value) && json_array_append_new(list, json_real(value)) == 0;
}

/* One finite number or a list of them; NULL where the text is neither. */
static json_t *numbers_of(span text) {
    json_t *list = json_array();
    bool good = take_number_into(list, &text);
    while (good && !span_is_empty(text)) good = take_number_into(list, &text);
    json_t *value = json_array_size(list) == 1 ? json_array_get(list, 0) : list;
    value = good ? json_incref(value) : NULL;
    json_decref(list);
    return value;
}

/* A semicolon or a bracket ends a point too, so that a missing number shifts no others. */
static json_t *points_of(span text) {
    json_t *points = json_array(), *point = NULL;
    do {
        const char *begin = text.begin;
        if ((!point && json_array_append_new(points, point = json_array()) != 0) ||
            !take_number_into(point, &text)) {
            json_decref(points);
            return NULL;
        }
        const span taken = {begin, text.begin};
        if (json_array_size(point) == 3 || span_holds(taken, ';') || span_holds(taken, ']') ||
            span_holds(taken, ')'))
            point = NULL;
    } while (!span_is_empty(text));
    return points;
}

/* What is not a number stays text, for the reader of the object to refuse by name. */
static json_t *typed_value(span key, span text) {
    static const char *const text_keys[] = {"name", "equation", "mesh", "caps"};
    if (span_is_any(key, text_keys, COUNT_OF(text_keys))) return text_value(text);
    json_t *value = span_is(key, "points") ? points_of(text) : numbers_of(text);
    return value ? value : text_value(text);
}

bool short_form_parse(const char *text, document *json) {
    const place where = {json->name, 0};
    if (strlen(text) > MAX_LINE_BYTES)
        return refuse_at(json->log, where, "the short form is longer than the limit of %d MiB",
                         MAX_LINE_BYTES >> 20);
    const char *type = text + strspn(text, SPACES), *at = word_end(type);
    json->root = json_object();
    if (json_object_set_new(json->root, "type", text_value((span){type, at})) != 0)
        return refuse_memory(json->log);
    while (*(at += strspn(at, SPACES))) {
        const span key = {at, word_end(at)};
        at = after_key(at);
        if (!at)
            return refuse_at(json->log, where, "expected KEY=VALUE in the shape, not '%.40s'",
                             key.begin);
        if (json_object_getn(json->root, key.begin, span_length(key)))
            return refuse_at(json->log, where, "the shape has '%.*s' twice", QUOTED(key));
        json_t *value = typed_value(key, take_value(key, &at));
        if (json_object_setn_new(json->root, key.begin, span_length(key), value) != 0)
            return refuse_memory(json->log);
    }
    return true;
}
