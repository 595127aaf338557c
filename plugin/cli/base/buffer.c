#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *buffer_room(buffer *text, size_t count) {
    if (text->failed) return NULL;
    if (text->capacity - text->length <= count) {
        const size_t capacity = 2 * (text->length + count) + 64;
        char *bytes = realloc(text->bytes, capacity);
        text->failed = !bytes;
        if (!bytes) return NULL;
        text->bytes = bytes;
        text->capacity = capacity;
    }
    return text->bytes + text->length;
}

void buffer_append(buffer *text, const char *bytes, size_t count) {
    char *room = buffer_room(text, count);
    if (!room) return;
    memcpy(room, bytes, count);
    text->length += count;
}

void buffer_append_text(buffer *text, const char *string) {
    buffer_append(text, string, strlen(string));
}

void buffer_format(buffer *text, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const int count = vsnprintf(NULL, 0, format, values);
    va_end(values);
    char *room = count < 0 ? NULL : buffer_room(text, (size_t)count);
    if (!room) return;
    va_start(values, format);
    vsnprintf(room, (size_t)count + 1, format, values);
    va_end(values);
    text->length += (size_t)count;
}

const char *buffer_text(buffer *text) {
    char *end = buffer_room(text, 0);
    if (!end) return "";
    *end = '\0';
    return text->bytes;
}

void buffer_free(buffer *text) {
    free(text->bytes);
    *text = (buffer){0};
}
