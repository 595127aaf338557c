#include "base/options.h"

#include "base/suggest.h"
#include "base/text.h"
#include "number/number.h"

#include <axiquad/batch.h>

#include <getopt.h>
#include <math.h>
#include <string.h>

enum { FIRST_OPTION_CODE = 256, HELP_COLUMN = 26, MAX_THREADS = 1024 };

static bool refuse_unknown(const command *spec, const char *word, messages *log) {
    const char *names[MAX_OPTIONS + 1] = {"help"};
    for (size_t i = 0; i < spec->option_count; i++) names[i + 1] = spec->options[i].name;
    char name[64];
    const char *begin = word + strspn(word, "-");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(begin, "="), begin);
    const char *nearest = nearest_name(name, names, spec->option_count + 1);
    if (names_are_close(name, nearest))
        return refuse(log, "unknown option '%s'; did you mean --%s?", word, nearest);
    return refuse(log, "unknown option '%s'; see 'axiquad %s --help'", word, spec->name);
}

/* Takes the option at `optind`, and its value. */
static bool take_option(const command *spec, int argc, char **argv, arguments *given,
                        messages *log) {
    struct option table[MAX_OPTIONS + 1] = {{0}};
    for (size_t i = 0; i < spec->option_count; i++)
        table[i] = (struct option){spec->options[i].name,
                                   spec->options[i].value ? required_argument : no_argument, NULL,
                                   FIRST_OPTION_CODE + (int)i};
    const char *word = argv[optind];
    const int code = getopt_long(argc, argv, "+:", table, NULL);
    const int index = (code >= FIRST_OPTION_CODE ? code : optopt) - FIRST_OPTION_CODE;
    if (index < 0) return refuse_unknown(spec, word, log);

    const option_spec *option = &spec->options[index];
    /* A script that relied on an abbreviation would break when a similar option is added. */
    if (strcspn(word + 2, "=") != strlen(option->name)) return refuse_unknown(spec, word, log);
    if (code == '?') return refuse(log, "--%s takes no value", option->name);
    if (code == ':' || (option->value && (!*optarg || strncmp(optarg, "--", 2) == 0)))
        return refuse(log, "--%s needs a value, %s", option->name, option->value);
    if (option->value && !option->repeats && option_given(given, option->name))
        return refuse(log, "--%s is given twice", option->name);
    if (given->option_count == MAX_GIVEN_OPTIONS)
        return refuse(log, "more than %d options", MAX_GIVEN_OPTIONS);
    given->options[given->option_count].name = option->name;
    given->options[given->option_count++].value = option->value ? optarg : "";
    return true;
}

/* A minus and a word, as no equation is: that has a variable first, or more than letters. */
static bool is_mistyped_option(const char *word) {
    if (word[0] != '-' || !is_letter(word[1]) || strchr("xyzXYZ", word[1])) return false;
    while (is_letter(*word) || *word == '-') word++;
    return !*word || *word == '=';
}

bool arguments_parse(const command *spec, int argc, char **argv, arguments *given, messages *log) {
    *given = (arguments){0};
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
        given->help |= strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0;
    if (given->help) return true;

    size_t operand_count = 0;
    bool options_ended = false;
    for (optind = 1; optind < argc;) {
        const char *word = argv[optind];
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
            optind++;
        } else if (!options_ended && strncmp(word, "--", 2) == 0) {
            if (!take_option(spec, argc, argv, given, log)) return false;
        } else if (!options_ended && is_mistyped_option(word)) {
            return refuse_unknown(spec, word, log);
        } else if (operand_count == spec->operand_count) {
            return refuse(log, "unexpected argument '%.60s'; put quotes round one that has spaces",
                          word);
        } else {
            given->operands[operand_count++] = argv[optind++];
        }
    }
    if (operand_count == spec->operand_count) return true;
    return refuse(log, "an argument is missing; usage: axiquad %s %s", spec->name, spec->usage);
}

static void print_option(const option_spec *option, FILE *stream) {
    int column = fprintf(stream, "  --%s %s", option->name, option->value ? option->value : "");
    for (const char *line = option->help; *line; column = 0) {
        const size_t length = strcspn(line, "\n");
        fprintf(stream, "%*s%.*s\n", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "",
                (int)length, line);
        line += length + (line[length] == '\n');
    }
}

void command_print_help(const command *spec, FILE *stream) {
    fprintf(stream, "Usage: axiquad %s %s\n\n%s\nOptions:\n", spec->name, spec->usage,
            spec->description);
    for (size_t i = 0; i < spec->option_count; i++) print_option(&spec->options[i], stream);
    print_option(&(option_spec){.name = "help", .help = "show this text"}, stream);
    fprintf(stream, "\nExamples:\n%s", spec->examples);
}

const char *option_text_at(const arguments *given, const char *name, size_t index) {
    for (size_t i = 0; i < given->option_count; i++)
        if (strcmp(given->options[i].name, name) == 0 && index-- == 0)
            return given->options[i].value;
    return NULL;
}

const char *option_text(const arguments *given, const char *name) {
    return option_text_at(given, name, 0);
}

bool option_given(const arguments *given, const char *name) {
    return option_text(given, name) != NULL;
}

bool option_number(const arguments *given, const char *name, double least, double *value,
                   messages *log) {
    const char *text = option_text(given, name);
    if (!text) return true;
    double number = 0;
    if (!number_read(span_of(text), '.', &number) || !isfinite(number))
        return refuse(log, "--%s needs a finite number, not '%.60s'", name, text);
    if (number < least)
        return refuse(log, "--%s must be at least %g, not %.60s", name, least, text);
    *value = number;
    return true;
}

bool option_point(const arguments *given, const char *name, aq_vec3 *point, messages *log) {
    const char *text = option_text(given, name);
    if (!text) return true;
    double values[3];
    span rest = span_of(text);
    for (size_t i = 0; i < 3; i++) {
        if (!number_take(&rest, &values[i]) || span_is_empty(rest) != (i == 2))
            return refuse(log, "--%s needs three numbers as X,Y,Z, not '%.60s'", name, text);
        if (!isfinite(values[i]))
            return refuse(log, "--%s must be finite, and '%.60s' is not", name, text);
    }
    *point = (aq_vec3){values[0], values[1], values[2]};
    return true;
}

bool option_threads(const arguments *given, int *threads, messages *log) {
    double count = *threads;
    if (!option_number(given, "threads", 0, &count, log)) return false;
    if (count != floor(count) || count > MAX_THREADS)
        return refuse(log, "--threads needs a whole number from 0 to %d", MAX_THREADS);
    *threads = count > 0 ? (int)count : aq_batch_max_threads();
    return true;
}
