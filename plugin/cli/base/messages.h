/* What a command has to say on standard error: one error, or else any number of notes.
 * Nothing is printed until the command ends, so a refusal stands alone. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include "base/buffer.h"

#include <stdio.h>

/* `file` may be NULL, and `line`, which counts from 1, may be 0. */
typedef struct place {
    const char *file;
    size_t line;
} place;

#define NOWHERE ((place){NULL, 0})

enum { MAX_MESSAGE_BYTES = 4096 };

/* Zero it to begin. */
typedef struct messages {
    bool failed;
    char error[MAX_MESSAGE_BYTES];
    buffer notes;
} messages;

/* Keeps the first error only, which is the cause of any others. Control characters and broken UTF-8
 * in the text are replaced, so it may quote a user's file. */
__attribute__((format(printf, 3, 4))) void set_error(messages *log, place where, const char *format,
                                                     ...);

/* For a note that explains the error, since notes are not printed with one. */
void add_to_error(messages *log, const char *aside);

void set_memory_error(messages *log);

/* For `return refuse(...)` in a function that returns whether it succeeded. */
#define refuse(log, ...) (set_error(log, NOWHERE, __VA_ARGS__), false)
#define refuse_at(log, where, ...) (set_error(log, where, __VA_ARGS__), false)
#define refuse_memory(log) (set_memory_error(log), false)

__attribute__((format(printf, 3, 4))) void add_note(messages *log, place where, const char *format,
                                                    ...);

/* Copies the note at `*position`, which starts at 0, and moves on. False after the last. */
bool messages_next_note(const messages *log, size_t *position, char note[MAX_MESSAGE_BYTES]);

/* The error if there is one, and otherwise the notes. */
void messages_print(messages *log, FILE *stream);

void messages_free(messages *log);

/* The ending of a noun that is counted: "" or "s". */
static inline const char *plural(size_t count) { return count == 1 ? "" : "s"; }

#endif
