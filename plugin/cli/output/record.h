/* A result as named values: one line of JSON for programs, or a line for each value for people. */
#ifndef CLI_RECORD_H
#define CLI_RECORD_H

#include "base/buffer.h"

#include <axiquad/base.h>

typedef struct record {
    buffer *out;
    bool json;
    bool first; /* nothing is in the innermost object or list yet */
    int depth;
} record;

record record_begin(buffer *out, bool json);
void record_end(record *result);

/* `key` is a plain word, or NULL within a list. In JSON, numbers read back exactly; one that is not
 * finite is null, and so are a NULL text and a vector that holds such a number. Text must be UTF-8.
 * It stays text also within an HTML script element. */
void record_number(record *result, const char *key, double value);
void record_vector(record *result, const char *key, aq_vec3 value);
void record_text(record *result, const char *key, const char *value);
void record_flag(record *result, const char *key, bool value);

/* For people, each item of a list has a line, and what is nested deeper runs on in it. */
void record_open_list(record *result, const char *key);
void record_close_list(record *result);
void record_open_object(record *result, const char *key);
void record_close_object(record *result);

#endif
