/* Text that grows as it is written. */
#ifndef CLI_BUFFER_H
#define CLI_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

/* Zero it to begin. Once memory runs out `failed` stays set and nothing more is added, so one check
 * at the end serves for all writes. */
typedef struct buffer {
    char *bytes;
    size_t length, capacity;
    bool failed;
} buffer;

/* Room for `count` bytes and a terminator, or NULL. The caller adds what it used to `length`. */
char *buffer_room(buffer *text, size_t count);

void buffer_append(buffer *text, const char *bytes, size_t count);
void buffer_append_text(buffer *text, const char *string);
__attribute__((format(printf, 2, 3))) void buffer_format(buffer *text, const char *format, ...);

/* The content as a string, valid until the next write. Empty after a failure. */
const char *buffer_text(buffer *text);

void buffer_free(buffer *text);

#endif
