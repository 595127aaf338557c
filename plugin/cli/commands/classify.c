#include "commands/commands.h"
#include "input/document.h"
#include "output/output.h"
#include "output/record.h"
#include "shapes/surface.h"

#include <math.h>
#include <string.h>

/* A size that does not apply to the type is 0. */
static void record_size(record *result, const char *key, double size) {
    if (size > 0) record_number(result, key, size);
}

static bool print_surface(const classified *surface, bool json, messages *log) {
    const aq_quadric *quadric = &surface->quadric;
    buffer text = {0};
    record result = record_begin(&text, json);
    record_text(&result, "type", aq_quadric_type_name(quadric->type));
    if (quadric->type == AQ_QUADRIC_DEGENERATE)
        record_text(&result, "reason", aq_degeneracy_name(quadric->degeneracy));
    if (surface->real) {
        record_vector(&result, "centre", quadric->centre);
        record_vector(&result, "axis", quadric->axis);
        record_size(&result, "radius", quadric->radius);
        record_size(&result, "polar_radius", quadric->polar_radius);
        record_size(&result, "a", quadric->a);
        record_size(&result, "c", quadric->c);
        record_size(&result, "half_angle", atan(quadric->slope));
        record_size(&result, "focal_length", quadric->focal_length);
    }
    record_number(&result, "tolerance", surface->tolerance);
    if (quadric->type != AQ_QUADRIC_NOT_AXISYMMETRIC)
        record_number(&result, "adjustment", quadric->adjustment);
    record_end(&result);
    return output_print(&text, log);
}

static bool classify(const char *equation, place where, const arguments *given, messages *log) {
    double tolerance = FIND_TOLERANCE;
    if (!option_number(given, "tolerance", 0, &tolerance, log)) return false;
    classified surface;
    if (!surface_classify(equation, tolerance, &surface))
        return refuse_at(log, where, "%s", surface.remark);
    surface_note_tolerance(&surface, where, NULL, log);
    return print_surface(&surface, option_given(given, "json"), log);
}

static exit_status run(const arguments *given, messages *log) {
    const char *operand = given->operands[0];
    document input = {.log = log};
    bool good = true;
    if (strcmp(operand, "-") == 0)
        good = document_read(&input, operand, log);
    else
        text_append_as_utf8(&input.text, span_of(operand));
    good = good && classify(buffer_text(&input.text), (place){input.name, 0}, given, log);
    document_free(&input);
    return good ? EXIT_DONE : EXIT_BAD_INPUT;
}

static const option_spec OPTIONS[] = {
    {.name = "tolerance",
     .value = "T",
     .help = "how far each coefficient may move, as a share of the\n"
             "largest of its degree (default: the first of 0,\n"
             "1e-12, 1e-8 and 1e-4 that gives an axis)"},
    JSON_OPTION,
};

const command CLASSIFY_COMMAND = {
    .name = "classify",
    .summary = "name the surface of an equation, with its centre, axis and sizes",
    .usage = "EQUATION [--tolerance T] [--json]",
    .description = "Names the surface of an equation of degree 2 in x, y and z, and gives its\n"
                   "centre, axis and sizes. Write it as on paper, or give its ten coefficients in\n"
                   "the order xx yy zz xy yz xz x y z constant. - reads it from standard input.\n",
    .examples = "  axiquad classify 'x^2 + y^2 = 4z'\n"
                "  axiquad classify '(x-1)^2/4 + y² + z² = 1' --json\n"
                "  axiquad classify '1 1 -1 0 0 0 0 0 0 -1' --tolerance 0\n",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .operand_count = 1,
    .run = run,
};
