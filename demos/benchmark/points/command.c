/* The command on a large CSV file, beside the loop that anyone would write. */
#include "configuration.h"
#include "harness/process.h"
#include "harness/support.h"
#include "sections.h"

#include <axiquad/quadric.h>

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define EQUATION "x^2 + y^2 + 4z^2 = 1"
#define ROWS 10000000

static const column columns[] = {{"digits", "numbers", COLUMN_TEXT},
                                 {"rows", "rows", COLUMN_COUNT},
                                 {"plain_seconds", "plain loop: s", COLUMN_NUMBER},
                                 {"axiquad_seconds", "axiquad: s", COLUMN_NUMBER},
                                 {"ratio", "gain", COLUMN_RATIO},
                                 {"megabytes", "peak MB", COLUMN_NUMBER}};

typedef struct outcome {
    double plain, ours, megabytes;
} outcome;

/* The file has no name, so nothing is left behind however the run ends. Formatting every row would
 * take as long as the measurement, so a block of them is repeated. */
static FILE *points_file(size_t rows, bool full_precision) {
    FILE *file = tmpfile();
    if (!file) fail("cannot make a scratch file: %s", strerror(errno));
    enum { BLOCK_ROWS = 10000, ROW_BYTES = 80 };
    char *block = allocate(BLOCK_ROWS, ROW_BYTES), *end = block;
    dice random = dice_seeded("command");
    for (int i = 0; i < BLOCK_ROWS; i++) {
        const aq_vec3 p = dice_in_cube(&random, 2);
        end += snprintf(end, ROW_BYTES, full_precision ? "%.17g,%.17g,%.17g\n" : "%.6f,%.6f,%.6f\n",
                        p.x, p.y, p.z);
    }
    fputs("x,y,z\n", file);
    for (size_t done = 0; done < rows; done += BLOCK_ROWS) fputs(block, file);
    if (fflush(file) != 0 || ferror(file)) fail("cannot write the points: %s", strerror(errno));
    free(block);
    return file;
}

static int plain_loop(void *path) {
    aq_equation equation;
    aq_quadric quadric;
    require(aq_parse_equation(EQUATION, &equation, NULL), EQUATION);
    require(aq_classify(&equation, 0, &quadric), EQUATION);
    char line[256];
    FILE *file = fopen(path, "r");
    if (!file) return 2;
    if (fgets(line, sizeof line, file)) puts("x,y,z,distance");
    while (fgets(line, sizeof line, file)) {
        char *next = line;
        aq_vec3 p;
        p.x = strtod(next, &next);
        p.y = strtod(next + 1, &next);
        p.z = strtod(next + 1, &next);
        printf("%.17g,%.17g,%.17g,%.17g\n", p.x, p.y, p.z, aq_quadric_distance(&quadric, p));
    }
    return fclose(file) == 0 ? 0 : 2;
}

static outcome add_row(json_t *table, size_t rows, bool full_precision, int rounds) {
    FILE *file = points_file(rows, full_precision);
    short_text path = phrase("/dev/fd/%d", fileno(file));
    const char *arguments[] = {COMMAND_PATH, "distance",  EQUATION, "--points",
                               path.text,    "--threads", "1",      NULL};
    outcome best = {INFINITY, INFINITY, 0};
    for (int round = 0; round < rounds; round++) {
        best.plain = fmin(best.plain, run_process(plain_loop, path.text, "/dev/null").seconds);
        const process_cost cost = run_program(arguments, "/dev/null");
        best.ours = fmin(best.ours, cost.seconds);
        best.megabytes = fmax(best.megabytes, cost.megabytes);
    }
    fclose(file);
    table_row(
        table, (const char *[]){full_precision ? "17 digits" : "6 decimals"},
        (double[]){(double)rows, best.plain, best.ours, best.plain / best.ours, best.megabytes});
    return best;
}

void measure_command(report *out) {
    json_t *table = report_table(out, "command", "axiquad distance --points, on one thread",
                                 columns, COUNT_OF(columns));
    target speed = ratio_target("against a strtod and printf loop", 3);
    target memory = {"peak memory, MB", AT_MOST, 64, NAN, COLUMN_NUMBER, ""};
    target growth = {"time a row, with ten times the rows", AT_MOST, 1.2, NAN, COLUMN_RATIO, ""};
    if (access(COMMAND_PATH, X_OK) == 0 && report_wants(out, "command")) {
        const outcome many =
            add_row(table, out->quick ? ROWS / 20 : ROWS, false, out->quick ? 1 : 2);
        target_consider(&speed, many.plain / many.ours, "6 decimals");
        memory.measured = many.megabytes;
        if (!out->quick) {
            growth.measured = many.ours / add_row(table, ROWS / 10, false, 3).ours / 10;
            const outcome precise = add_row(table, ROWS / 10, true, 3);
            target_consider(&speed, precise.plain / precise.ours, "17 digits");
        }
    }
    report_target(out, speed);
    report_target(out, memory);
    if (!out->quick) report_target(out, growth);
}
