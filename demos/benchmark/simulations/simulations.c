/* The figures of axiquad-simulate, in both precisions. */
#include "configuration.h"
#include "harness/process.h"
#include "harness/support.h"
#include "report/render.h"
#include "sections.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const column columns[] = {{"scene", "scene", COLUMN_TEXT},
                                 {"figure", "figure", COLUMN_TEXT},
                                 {"plugin_float", "float: plugin", COLUMN_NUMBER},
                                 {"stock_float", "stock", COLUMN_NUMBER},
                                 {"plugin_double", "double: plugin", COLUMN_NUMBER},
                                 {"stock_double", "stock", COLUMN_NUMBER}};

static double number_of(const json_t *line, const char *key) {
    const json_t *value = json_object_get(line, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

/* The objects that the program prints; none if it is not built. */
static json_t *simulate(const char *program, const char *scene) {
    json_t *lines = json_array();
    if (access(program, X_OK) != 0) return lines;
    FILE *output = tmpfile();
    if (!output) fail("cannot make a scratch file: %s", strerror(errno));
    run_program((const char *[]){program, "--json", scene, NULL},
                phrase("/dev/fd/%d", fileno(output)).text);
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, output) >= 0;) {
        if (json_array_append_new(lines, json_loads(line, 0, NULL)) != 0)
            fail("%s printed no JSON: %s", program, line);
    }
    free(line);
    fclose(output);
    return lines;
}

/* A figure's row, or a target by the worse of the two precisions. */
static void fold(report *out, json_t *table, const json_t *in_float, const json_t *in_double) {
    const json_t *line = in_float ? in_float : in_double;
    const char *scene = text_of(line, "scene");
    if (json_object_get(line, "figure")) {
        table_row(table, (const char *[]){scene, text_of(line, "figure")},
                  (double[]){number_of(in_float, "plugin"), number_of(in_float, "stock"),
                             number_of(in_double, "plugin"), number_of(in_double, "stock")});
        return;
    }
    const short_text name = phrase("%s: %s", scene, text_of(line, "target"));
    target speed = ratio_target(name.text, number_of(line, "at_least"));
    if (isnan(speed.goal)) fail("%s has no goal", name.text);
    target_consider(&speed, number_of(in_float, "measured"), "float");
    target_consider(&speed, number_of(in_double, "measured"), "double");
    report_target(out, speed);
}

void measure_simulations(report *out) {
    static const char *const scenes[] = {"bowl", "peg", "cans", "cone", "egg", "funnel", "pile"};
    json_t *table = report_table(out, "simulations", "Simulations: the plugin and stock Bullet",
                                 columns, COUNT_OF(columns));
    const size_t count = out->quick && !out->only ? 1 : COUNT_OF(scenes);
    for (size_t i = 0; i < count; i++) {
        if (!report_wants(out, scenes[i])) continue;
        /* Both precisions print the same lines in the same order. */
        json_t *in_float = simulate(SIMULATE_FLOAT_PATH, scenes[i]);
        json_t *in_double = simulate(SIMULATE_DOUBLE_PATH, scenes[i]);
        for (size_t k = 0; k < json_array_size(in_float) || k < json_array_size(in_double); k++)
            fold(out, table, json_array_get(in_float, k), json_array_get(in_double, k));
        json_decref(in_float);
        json_decref(in_double);
    }
    if (!out->only && json_array_size(json_object_get(table, "rows")) == 0)
        report_target(out, ratio_target("axiquad-simulate, which is not built", 1));
}
