#include "failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void write_from(aq_error *error, size_t start, const char *format, va_list arguments) {
    char *message = error->message;
    const size_t room = sizeof error->message - start;
    const int length = vsnprintf(message + start, room, format, arguments);
    if (length >= 0 && (size_t)length < room) return;
    /* Cut between two characters, so that the text stays UTF-8. */
    size_t end = length < 0 ? start : sizeof error->message - 1;
    while (end > start && (message[end - 1] & 0x80)) end--;
    message[end] = '\0';
}

void aqi_describe(aq_error *error, const char *format, ...) {
    if (!error) return;
    va_list arguments;
    va_start(arguments, format);
    write_from(error, 0, format, arguments);
    va_end(arguments);
}

void aqi_append(aq_error *error, const char *format, ...) {
    if (!error) return;
    va_list arguments;
    va_start(arguments, format);
    write_from(error, strlen(error->message), format, arguments);
    va_end(arguments);
}
