#include "input/object.h"

#include "base/suggest.h"

#include <stdarg.h>
#include <string.h>

void object_error(const object *from, const char *key, const char *format, ...) {
    char cause[sizeof from->json->log->error];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    set_error(from->json->log, document_place(from->json, from->value, key), "%s%s%s",
              from->label ? from->label : "", from->label ? ": " : "", cause);
}

static size_t index_of(const char *word, const char *const *words, size_t count) {
    size_t index = 0;
    while (index < count && strcmp(word, words[index]) != 0) index++;
    return index;
}

static bool refuse_unknown(const object *from, const char *key, const char *what, const char *word,
                           const char *const *words, size_t count) {
    const char *nearest = nearest_name(word, words, count);
    if (names_are_close(word, nearest))
        return refuse_key(from, key, "unknown %s '%.60s'; did you mean '%s'?", what, word, nearest);
    buffer known = {0};
    append_names(&known, words, count);
    object_error(from, key, "unknown %s '%.60s'; the nearest is '%s', of: %s", what, word, nearest,
                 buffer_text(&known));
    buffer_free(&known);
    return false;
}

bool object_check_keys(const object *from, const char *const *keys, size_t count) {
    if (!json_is_object(from->value))
        return refuse_key(from, NULL, "expected a JSON object, in braces");
    const char *key;
    json_t *member;
    json_object_foreach(from->value, key, member) {
        if (index_of(key, keys, count) == count)
            return refuse_unknown(from, key, "key", key, keys, count);
    }
    return true;
}

bool object_has(const object *from, const char *key) {
    return json_object_get(from->value, key) != NULL;
}

bool object_require(const object *from, const char *key) {
    return object_has(from, key) || refuse_key(from, NULL, "the key '%s' is missing", key);
}

static bool refuse_value(const object *from, const char *key, const char *expected) {
    char shown[64] = "";
    const size_t flags = JSON_ENCODE_ANY | JSON_REAL_PRECISION(12);
    const size_t length = json_dumpb(json_object_get(from->value, key), shown, 60, flags);
    return refuse_key(from, key, "'%s' must be %s, not %s%s", key, expected, shown,
                      length > 60 ? "..." : "");
}

bool object_number(const object *from, const char *key, double *value) {
    const json_t *member = json_object_get(from->value, key);
    if (member && !json_is_number(member)) return refuse_value(from, key, "a finite number");
    if (member) *value = json_number_value(member);
    return true;
}

bool read_numbers(const json_t *array, double *values, size_t count) {
    if (json_array_size(array) != count) return false;
    for (size_t i = 0; i < count; i++) {
        if (!json_is_number(json_array_get(array, i))) return false;
        values[i] = json_number_value(json_array_get(array, i));
    }
    return true;
}

bool object_numbers(const object *from, const char *key, double *values, size_t count) {
    const json_t *member = json_object_get(from->value, key);
    if (!member || read_numbers(member, values, count)) return true;
    char expected[64];
    snprintf(expected, sizeof expected, "a list of %zu finite numbers", count);
    return refuse_value(from, key, expected);
}

bool object_vector(const object *from, const char *key, aq_vec3 *vector) {
    double values[3] = {vector->x, vector->y, vector->z};
    if (!object_numbers(from, key, values, 3)) return false;
    *vector = (aq_vec3){values[0], values[1], values[2]};
    return true;
}

bool object_text(const object *from, const char *key, const char **text) {
    const json_t *member = json_object_get(from->value, key);
    if (member && !json_is_string(member)) return refuse_value(from, key, "a text in quotes");
    if (member) *text = json_string_value(member);
    return true;
}

bool object_choice(const object *from, const char *key, const char *const *words, size_t count,
                   size_t *index) {
    const char *word = NULL;
    if (!object_text(from, key, &word)) return false;
    if (!word) return true;
    const size_t found = index_of(word, words, count);
    if (found == count) return refuse_unknown(from, key, key, word, words, count);
    *index = found;
    return true;
}

static bool read_quaternion(const object *from, const char *key, aq_pose *pose) {
    double q[4] = {0};
    if (!object_numbers(from, key, q, 4)) return false;
    const aq_quaternion rotation = strcmp(key, "quaternion_wxyz") == 0
                                       ? (aq_quaternion){q[0], q[1], q[2], q[3]}
                                       : (aq_quaternion){q[3], q[0], q[1], q[2]};
    return aq_pose_from_quaternion(pose->position, rotation, pose) == AQ_OK ||
           refuse_key(from, key, "'%s' is zero, which is no rotation", key);
}

bool object_pose(const object *from, aq_pose *pose) {
    static const char *const keys[] = {POSE_KEYS};
    const char *rotation = NULL;
    for (size_t i = 1; i < COUNT_OF(keys); i++) {
        if (!object_has(from, keys[i])) continue;
        if (rotation)
            return refuse_key(from, keys[i], "'%s' and '%s' both give the rotation; keep one",
                              rotation, keys[i]);
        rotation = keys[i];
    }
    aq_vec3 position = {0, 0, 0}, rpy = {0, 0, 0};
    if (!object_vector(from, "position", &position) || !object_vector(from, "rpy", &rpy))
        return false;
    *pose = aq_pose_from_rpy(position, rpy);
    return !rotation || strcmp(rotation, "rpy") == 0 || read_quaternion(from, rotation, pose);
}
