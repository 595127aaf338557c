/* Strict reading of one JSON object. A reader that finds its key absent leaves the value alone and
 * succeeds; object_require says which keys must be there. */
#ifndef CLI_OBJECT_H
#define CLI_OBJECT_H

#include "input/document.h"

#include <axiquad/pose.h>

typedef struct object {
    const document *json;
    json_t *value;
    const char *label; /* begins each message, as "obstacle 3"; may be NULL */
} object;

/* Sets an error on the line of `key`, which may be NULL. */
__attribute__((format(printf, 3, 4))) void object_error(const object *from, const char *key,
                                                        const char *format, ...);
#define refuse_key(from, key, ...) (object_error(from, key, __VA_ARGS__), false)

/* Refuses a value that is no object, or has another key than these; it suggests the nearest. */
bool object_check_keys(const object *from, const char *const *keys, size_t count);

bool object_has(const object *from, const char *key);
bool object_require(const object *from, const char *key);

bool object_number(const object *from, const char *key, double *value);
bool object_numbers(const object *from, const char *key, double *values, size_t count);
bool object_vector(const object *from, const char *key, aq_vec3 *vector);

/* The text is the document's. */
bool object_text(const object *from, const char *key, const char **text);

/* A text that is one of `words`. */
bool object_choice(const object *from, const char *key, const char *const *words, size_t count,
                   size_t *index);

#define POSE_KEYS "position", "rpy", "quaternion_wxyz", "quaternion_xyzw"

/* From POSE_KEYS; the identity where there are none. */
bool object_pose(const object *from, aq_pose *pose);

/* Whether a value is an array of exactly `count` numbers, which it then stores. */
bool read_numbers(const json_t *array, double *values, size_t count);

#endif
