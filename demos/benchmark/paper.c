/* axiquad-paper: the eight examples of Patra, Kolte and Bandyopadhyay, beside our answers. */
#include "configuration.h"
#include "harness/support.h"

#include <axiquad/quadric.h>

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* The paper prints its equations to four decimals, which moves its distances by up to 5e-4. */
#define EQUATION_TOLERANCE 1e-4
#define DISTANCE_TOLERANCE 5e-4

static bool reproduce(json_t *example) {
    const char *kind, *text;
    aq_vec3 point;
    double published;
    json_error_t fault;
    if (json_unpack_ex(example, &fault, 0, "{ss ss s[FFF] s[F]}", "type", &kind, "equation", &text,
                       "point", &point.x, &point.y, &point.z, "feet", &published) != 0)
        fail("an example is malformed: %s", fault.text);

    aq_equation equation;
    aq_quadric quadric = {0};
    require(aq_parse_equation(text, &equation, NULL), text);
    const bool real = aq_classify(&equation, EQUATION_TOLERANCE, &quadric) == AQ_OK;
    const double proximity = real ? fabs(aq_quadric_distance(&quadric, point)) : NAN;
    const char *found = aq_quadric_type_name(quadric.type);

    printf("  %-22s  %9.4f  %9.4f", found, proximity, published);
    const bool same_kind = strcmp(found, kind) == 0;
    const bool agrees = same_kind && fabs(proximity - published) <= DISTANCE_TOLERANCE;
    if (!same_kind) printf("  MISMATCH: the paper has %s", kind);
    if (same_kind && !agrees) printf("  MISMATCH");
    putchar('\n');
    return agrees;
}

int main(int argc, char **argv) {
    if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
        puts("Usage: axiquad-paper [EXAMPLES.json]\n"
             "Classifies and measures the paper's examples. Exits with 1 if one disagrees.");
        return strcmp(argv[1], "--help") == 0 ? 0 : 2;
    }
    const char *path = argc == 2 ? argv[1] : PAPER_EXAMPLES;
    json_error_t fault;
    json_t *examples = json_load_file(path, 0, &fault);
    if (!examples) fail("%s: %s", path, fault.text);
    const size_t count = json_array_size(examples);
    if (count == 0) fail("%s holds no examples", path);

    printf("The examples of Patra, Kolte and Bandyopadhyay\n\n  %-22s  %9s  %9s\n", "kind",
           "proximity", "paper");
    size_t agreed = 0;
    for (size_t i = 0; i < count; i++) agreed += reproduce(json_array_get(examples, i));
    printf("\n%zu of %zu agree within %g; the paper rounds its equations to four decimals.\n",
           agreed, count, DISTANCE_TOLERANCE);
    json_decref(examples);
    return agreed == count ? 0 : 1;
}
