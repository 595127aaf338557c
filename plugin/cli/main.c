#include "base/suggest.h"
#include "base/text.h"
#include "commands/commands.h"
#include "output/output.h"

#include <axiquad/base.h>

#include <stdlib.h>
#include <string.h>

static const command *const COMMANDS[] = {
    &CLASSIFY_COMMAND,
    &DISTANCE_COMMAND,
    &PAIR_COMMAND,
#ifdef AXIQUAD_ROBOT
    &CLEARANCE_COMMAND,
#endif
};

enum { COMMAND_COUNT = sizeof COMMANDS / sizeof(const command *) };

static void print_help(void) {
    printf("Usage: axiquad COMMAND [ARGUMENT]...\n\n"
           "Exact distances to spheres, spheroids, cylinders, cones, paraboloids and\n"
           "hyperboloids, as whole surfaces, solids and hollow shells.\n\nCommands:\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        printf("  %-10s %s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
    printf("\nOptions:\n"
           "  --help     show this text; after a command, show that command's\n"
           "  --version  show the version\n\n"
           "Examples:\n"
           "  axiquad classify 'x^2 + y^2 = 4z'\n"
           "  axiquad distance 'x^2 + y^2 = 4z' --point 1,2,3 --feet\n"
           "  axiquad distance 'cone radius=1 height=2' --points scan.csv > distances.csv\n"
           "  axiquad pair 'cone radius=1 height=2' 'sphere radius=0.5 position=2,0,0'\n\n"
           "Exit status: 0 done; 1 the clearance asked for is not proven; 2 bad input, or\n"
           "output that could not be written.\n");
}

static const command *find_command(const char *name, messages *log) {
    const char *names[COMMAND_COUNT + 2] = {"--help", "--version"};
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(name, COMMANDS[i]->name) == 0) return COMMANDS[i];
        names[i + 2] = COMMANDS[i]->name;
    }
    const char *nearest = nearest_name(name, names, COUNT_OF(names));
    if (strcmp(name, "clearance") == 0)
        set_error(log, NOWHERE,
                  "this axiquad is built without AXIQUAD_ROBOT, which clearance needs");
    else if (names_are_close(name, nearest))
        set_error(log, NOWHERE, "unknown command '%.60s'; did you mean '%s'?", name, nearest);
    else
        set_error(log, NOWHERE, "unknown command '%.60s'; see 'axiquad --help'", name);
    return NULL;
}

/* `argv[0]` is the first argument. */
static exit_status dispatch(int argc, char **argv, messages *log) {
    if (argc < 1) {
        set_error(log, NOWHERE, "no command given; see 'axiquad --help' for the usage");
        return EXIT_BAD_INPUT;
    }
    if (strcmp(argv[0], "--version") == 0) {
        printf("axiquad %s\n", aq_version());
        return EXIT_DONE;
    }
    const bool help = strcmp(argv[0], "--help") == 0 || strcmp(argv[0], "-h") == 0 ||
                      strcmp(argv[0], "help") == 0;
    if (help && argc == 1) {
        print_help();
        return EXIT_DONE;
    }
    const command *chosen = find_command(argv[help], log);
    arguments given = {.help = help};
    if (!chosen || (!help && !arguments_parse(chosen, argc, argv, &given, log)))
        return EXIT_BAD_INPUT;
    if (!given.help) return chosen->run(&given, log);
    command_print_help(chosen, stdout);
    return EXIT_DONE;
}

static bool finished;

/* Where OpenMP cannot start a thread it exits with 1, which would pass for a verdict. */
static void fail_unless_finished(void) {
    if (!finished) _Exit(EXIT_BAD_INPUT);
}

int main(int argc, char **argv) {
    atexit(fail_unless_finished); /* first, so that it runs last */
    output_prepare();
    messages log = {0};
    exit_status status = dispatch(argc - 1, argv + 1, &log);
    if (!log.failed) output_close(output_open(NULL, &log), true, &log);
    if (log.failed) status = EXIT_BAD_INPUT;
    messages_print(&log, stderr);
    messages_free(&log);
    finished = true;
    return (int)status;
}
