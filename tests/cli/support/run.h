/* Runs the real command, in a scratch folder. */
#ifndef TESTS_CLI_RUN_H
#define TESTS_CLI_RUN_H

#include "support/testing.h"

#include <jansson.h>
#include <sys/types.h>

/* CMocka's group set-up and tear-down: they make a scratch folder the current one, and remove it.
 */
int scratch_enter(void **state);
int scratch_leave(void **state);

void write_bytes(const char *path, const void *bytes, size_t count);
void write_text(const char *path, const char *text);

/* The caller frees it. */
char *read_text(const char *path);

/* Files and folders whose names begin so, in the current folder. */
size_t count_files(const char *prefix);

/* Valid until the next run. */
typedef struct outcome {
    int status; /* or 128 plus the signal that ended it */
    const char *out, *err;
} outcome;

/* All zero, the command reads nothing and its output is captured. */
typedef struct surroundings {
    const char *input;       /* the text of standard input */
    int in, out, err;        /* descriptors to use instead, where not 0 */
    size_t max_file_bytes;   /* where not 0 */
    size_t max_memory_bytes; /* where not 0, and no sanitizer needs more */
} surroundings;

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

pid_t command_start(surroundings around, const char *const *words);
outcome command_wait(pid_t child);

#define axiquad_in(around, ...) command_wait(command_start(around, WORDS(__VA_ARGS__)))
#define axiquad(...) axiquad_in((surroundings){0}, __VA_ARGS__)
#define axiquad_reading(text, ...) axiquad_in((surroundings){.input = (text)}, __VA_ARGS__)

/* Asserts exit status 0 and a JSON object on each line. The array is valid until the next run. */
const json_t *json_lines(outcome result);

/* The same for exactly one line. */
const json_t *json_line(outcome result);

#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)
#define assert_done(result) check_done((result), __FILE__, __LINE__)

/* Exit status 2, no output, and one line on standard error that holds each of the parts. */
#define assert_refused(result, ...) check_refused((result), WORDS(__VA_ARGS__), __FILE__, __LINE__)

void check_contains(const char *text, const char *part, const char *file, int line);
outcome check_done(outcome result, const char *file, int line);
void check_refused(outcome result, const char *const *parts, const char *file, int line);

#endif
