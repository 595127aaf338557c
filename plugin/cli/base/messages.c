#include "base/messages.h"

#include "base/text.h"

#include <stdarg.h>
#include <string.h>

enum { MAX_FILE_NAME = 1024 };

static const char PREFIX[] = "axiquad: ";

__attribute__((format(printf, 4, 0))) static void compose(char *text, size_t size, place where,
                                                          const char *format, va_list values) {
    int used = 0;
    if (where.file && where.line)
        used = snprintf(text, size, "%.*s, line %zu: ", MAX_FILE_NAME, where.file, where.line);
    else if (where.file)
        used = snprintf(text, size, "%.*s: ", MAX_FILE_NAME, where.file);
    vsnprintf(text + used, size - (size_t)used, format, values);
    text_make_printable(text);
}

void set_error(messages *log, place where, const char *format, ...) {
    if (log->failed) return;
    log->failed = true;
    va_list values;
    va_start(values, format);
    compose(log->error, sizeof log->error, where, format, values);
    va_end(values);
}

void add_to_error(messages *log, const char *aside) {
    const size_t used = strlen(log->error);
    snprintf(log->error + used, sizeof log->error - used, " (%s)", aside);
}

void set_memory_error(messages *log) { set_error(log, NOWHERE, "out of memory"); }

void add_note(messages *log, place where, const char *format, ...) {
    char text[sizeof log->error];
    va_list values;
    va_start(values, format);
    compose(text, sizeof text, where, format, values);
    va_end(values);
    buffer_format(&log->notes, "%s%s\n", PREFIX, text);
}

bool messages_next_note(const messages *log, size_t *position, char note[MAX_MESSAGE_BYTES]) {
    if (log->notes.failed || *position >= log->notes.length) return false;
    const char *text = log->notes.bytes + *position + strlen(PREFIX);
    const size_t length = strcspn(text, "\n");
    snprintf(note, MAX_MESSAGE_BYTES, "%.*s", (int)length, text);
    *position += strlen(PREFIX) + length + 1;
    return true;
}

void messages_print(messages *log, FILE *stream) {
    if (log->failed)
        fprintf(stream, "%serror: %s\n", PREFIX, log->error);
    else
        fputs(buffer_text(&log->notes), stream);
}

void messages_free(messages *log) { buffer_free(&log->notes); }
