#include "commands/commands.h"
#include "output/output.h"
#include "output/record.h"
#include "shapes/model.h"

#include <axiquad/pair.h>

#include <float.h>
#include <string.h>

static const struct {
    aq_pair_flag flag;
    const char *name, *meaning;
} FLAGS[] = {
    {AQ_PAIR_BEYOND, "beyond",
     "the shapes are farther apart than --max-distance; only lower_bound is certain"},
    {AQ_PAIR_ESTIMATE, "estimate",
     "the overlap runs through a shell or into a concave solid, so its depth is an estimate"},
    {AQ_PAIR_CAPPED, "capped",
     "the search stopped short of the tolerance; lower_bound still holds"},
};

static bool print_pair(const aq_pair_result *pair, bool json, messages *log) {
    buffer text = {0};
    record result = record_begin(&text, json);
    record_number(&result, "distance", pair->distance);
    record_number(&result, "lower_bound", pair->lower_bound);
    record_vector(&result, "point_a", pair->point_a);
    record_vector(&result, "point_b", pair->point_b);
    record_vector(&result, "normal", pair->normal);
    record_open_list(&result, "flags");
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++) {
        if (!(pair->flags & FLAGS[i].flag)) continue;
        record_text(&result, NULL, FLAGS[i].name);
        add_note(log, NOWHERE, "%s", FLAGS[i].meaning);
    }
    record_close_list(&result);
    record_end(&result);
    return output_print(&text, log);
}

static bool measure(const arguments *given, model *a, model *b, messages *log) {
    aq_pair_options options = aq_pair_defaults();
    const model_rules bounded = {0};
    if (strcmp(given->operands[0], "-") == 0 && strcmp(given->operands[1], "-") == 0)
        return refuse(log, "only one of the shapes can come from standard input");
    if (!option_number(given, "tolerance", 0, &options.tolerance, log) ||
        !option_number(given, "max-distance", 0, &options.max_distance, log) ||
        !model_from_argument(given->operands[0], "the first shape", &bounded, a, log) ||
        !model_from_argument(given->operands[1], "the second shape", &bounded, b, log))
        return false;
    /* To the library, 0 is no limit at all. */
    if (option_given(given, "max-distance") && options.max_distance == 0)
        options.max_distance = DBL_MIN;
    aq_pair_result pair;
    const aq_status status = aq_pair_distance(&a->shape, &b->shape, &options, NULL, &pair);
    if (status != AQ_OK) return refuse(log, "%s", aq_status_message(status));
    return print_pair(&pair, option_given(given, "json"), log);
}

static exit_status run(const arguments *given, messages *log) {
    model a = {0}, b = {0};
    const bool good = measure(given, &a, &b, log);
    model_free(&a);
    model_free(&b);
    return good ? EXIT_DONE : EXIT_BAD_INPUT;
}

static const option_spec OPTIONS[] = {
    {.name = "tolerance",
     .value = "D",
     .help = "the most by which distance may exceed lower_bound\n"
             "(default: 1e-9 of the smaller shape's size)"},
    {.name = "max-distance", .value = "D", .help = "stop once the shapes are proven farther apart"},
    JSON_OPTION,
};

const command PAIR_COMMAND = {
    .name = "pair",
    .summary = "measure the gap or the overlap between two shapes",
    .usage = "SHAPE SHAPE [--tolerance D] [--max-distance D] [--json]",
    .description =
        "Gives the signed distance between two bounded shapes, negative in an overlap,\n"
        "with a lower bound that the true distance is never under, the nearest point of\n"
        "each, and the normal from the first to the second.\n\n" SHAPE_HELP,
    .examples = "  axiquad pair 'cone radius=1 height=2' 'box size=1,1,1 position=2,0,0'\n"
                "  axiquad pair 'cylinder radius=0.5 height=4 thickness=0.02' \\\n"
                "               'capsule radius=0.2 height=1 rpy=0.3,0,0' --json\n",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .operand_count = 2,
    .run = run,
};
