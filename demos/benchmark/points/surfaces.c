/* Whole surfaces: our three ways to a distance, beside the paper's closed form. */
#include "harness/support.h"
#include "points/loops.h"
#include "sections.h"

#include <math.h>

enum { CLOSED_FORM, CLASSIFYING, ONE_POINT, BATCH, WAYS };

static const column columns[] = {{"surface", "surface", COLUMN_TEXT},
                                 {"closed_form_ns", "closed form", COLUMN_NUMBER},
                                 {"classifying_ns", "classify + one", COLUMN_NUMBER},
                                 {"one_point_ns", "one point", COLUMN_NUMBER},
                                 {"batch_ns", "batch", COLUMN_NUMBER},
                                 {"batch_ratio", "batch's gain", COLUMN_RATIO},
                                 {"closed_form_error", "error: closed form", COLUMN_ERROR},
                                 {"axiquad_error", "ours", COLUMN_ERROR}};

/* A machine with neither instruction set has no goal for its batches. */
static void report_batch_target(report *out, target line, double with_avx2, double with_avx512) {
    const aq_isa isa = aq_isa_best();
    if (isa != AQ_ISA_AVX2 && isa != AQ_ISA_AVX512) return;
    line.goal = isa == AQ_ISA_AVX2 ? with_avx2 : with_avx512;
    report_target(out, line);
}

void measure_surfaces(report *out) {
    const short_text title =
        phrase("Whole surfaces: ns a query, for 16,384 points around each; batches in %s",
               aq_isa_name(aq_isa_best()));
    json_t *table = report_table(out, "surfaces", title.text, columns, COUNT_OF(columns));
    target batch = ratio_target("batch against the closed form: spheroids, hyperboloids", 0);
    target tuned = ratio_target("the same and the paraboloid, at the higher goal", 0);
    target one = ratio_target("one point against the closed form: spheroids, hyperboloids", 2);
    target classifying =
        ratio_target("classify + one against the closed form: spheroids, hyperboloids", 1);
    target accuracy = error_target("our worst error", 1e-12);

    for (const surface *about = surfaces; about < surfaces + SURFACE_COUNT; about++) {
        if (!surface_wanted(out, about)) continue;
        const char *name = about->solid.name;
        cloud points = cloud_create(out, about, AROUND);
        loop loops[WAYS] = {[CLOSED_FORM].run = run_closed_form,
                            [CLASSIFYING].run = run_classify_and_distance,
                            [ONE_POINT].run = run_quadric_distance,
                            [BATCH].run = run_quadric_distances};
        score of[WAYS];
        loops_race(out, loops, WAYS, &points, of);
        cloud_release(&points);

        const double yardstick = of[CLOSED_FORM].ns, gain = yardstick / of[BATCH].ns;
        const double error =
            fmax(of[CLASSIFYING].error, fmax(of[ONE_POINT].error, of[BATCH].error));
        table_row(table, &name,
                  (double[]){yardstick, of[CLASSIFYING].ns, of[ONE_POINT].ns, of[BATCH].ns, gain,
                             of[CLOSED_FORM].error, error});
        target_consider(&accuracy, error, name);
        if (!surface_is_elementary(about)) target_consider(&tuned, gain, name);
        if (!surface_is_quartic(about)) continue;
        target_consider(&batch, gain, name);
        target_consider(&one, yardstick / of[ONE_POINT].ns, name);
        target_consider(&classifying, yardstick / of[CLASSIFYING].ns, name);
    }
    report_batch_target(out, batch, 12, 25);
    report_batch_target(out, tuned, 20, 40);
    report_target(out, one);
    report_target(out, classifying);
    report_target(out, accuracy);
}
