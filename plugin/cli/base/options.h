/* A command, described by a table from which both its parser and its help are made. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/messages.h"

#include <axiquad/base.h>

typedef enum exit_status { EXIT_DONE = 0, EXIT_NOT_PROVEN = 1, EXIT_BAD_INPUT = 2 } exit_status;

enum { MAX_OPTIONS = 32, MAX_GIVEN_OPTIONS = 256, MAX_OPERANDS = 2 };

typedef struct option_spec {
    const char *name;  /* without its dashes */
    const char *value; /* what the help calls its value; NULL for a flag */
    const char *help;  /* lines of up to 54 characters */
    bool repeats;
} option_spec;

typedef struct arguments arguments;

typedef struct command {
    const char *name;
    const char *summary; /* one line */
    const char *usage;   /* what follows "axiquad NAME " */
    const char *description, *examples;
    const option_spec *options; /* every command also has --help */
    size_t option_count, operand_count;
    /* Sets an error exactly when it returns EXIT_BAD_INPUT. The caller prints the messages, and
     * checks that standard output was written. */
    exit_status (*run)(const arguments *given, messages *log);
} command;

struct arguments {
    bool help;
    const char *operands[MAX_OPERANDS];
    struct {
        const char *name, *value;
    } options[MAX_GIVEN_OPTIONS];
    size_t option_count;
};

/* `argv[0]` is the command's name. Only -h and words that begin with two dashes are options, so an
 * operand or a value may begin with a minus. */
bool arguments_parse(const command *spec, int argc, char **argv, arguments *given, messages *log);

void command_print_help(const command *spec, FILE *stream);

bool option_given(const arguments *given, const char *name);

/* NULL where the option is absent. The second counts through one that repeats. */
const char *option_text(const arguments *given, const char *name);
const char *option_text_at(const arguments *given, const char *name, size_t index);

/* These leave the value alone where the option is absent. A number must be finite; `least` may be
 * -INFINITY. */
bool option_number(const arguments *given, const char *name, double least, double *value,
                   messages *log);
bool option_point(const arguments *given, const char *name, aq_vec3 *point, messages *log);

/* --threads, with 0 turned into the number of processors that this process may use. */
bool option_threads(const arguments *given, int *threads, messages *log);

#endif
