/* The head-to-head for points: every library, outside and inside, and the paper's own figures. */
#include "configuration.h"
#include "harness/support.h"
#include "points/field.h"
#include "report/render.h"
#include "sections.h"

#include <math.h>
#include <string.h>

static const column full_columns[] = {
    {"surface", "surface", COLUMN_TEXT},          {"method", "method", COLUMN_TEXT},
    {"outside_ns", "outside: ns", COLUMN_NUMBER}, {"outside_ratio", "ratio", COLUMN_RATIO},
    {"outside_error", "error", COLUMN_ERROR},     {"inside_ns", "inside: ns", COLUMN_NUMBER},
    {"inside_ratio", "ratio", COLUMN_RATIO},      {"inside_error", "error", COLUMN_ERROR},
    {"failures", "no answer", COLUMN_COUNT}};

static const column short_columns[] = {{"surface", "surface", COLUMN_TEXT},
                                       {"one_point_ns", "one point", COLUMN_NUMBER},
                                       {"plugin_ns", "in Bullet", COLUMN_NUMBER},
                                       {"bullet_float_ns", "stock: float", COLUMN_NUMBER},
                                       {"bullet_double_ns", "double", COLUMN_NUMBER},
                                       {"ratio", "one point's gain", COLUMN_RATIO},
                                       {"axiquad_error", "error: ours", COLUMN_ERROR},
                                       {"bullet_float_error", "float", COLUMN_ERROR},
                                       {"bullet_double_error", "double", COLUMN_ERROR}};

static const column paper_columns[] = {{"surface", "surface", COLUMN_TEXT},
                                       {"paper_ns", "paper: ns", COLUMN_COUNT},
                                       {"axiquad_ns", "here: ns", COLUMN_NUMBER},
                                       {"paper_ratio", "gain on Bullet: paper", COLUMN_RATIO},
                                       {"ratio", "here", COLUMN_RATIO},
                                       {"claim", "the claim", COLUMN_TEXT}};

/* How many times slower the paper found Bullet's getClosestPoints. */
#define CLAIM_FOR_CONE 19
#define CLAIM_FOR_SPHERE 1e6

static double our_error(const field *side) {
    double worst = side->failures[PLUGIN_DOUBLE] ? INFINITY : side->of[PLUGIN_DOUBLE].error;
    for (runner who = CLASSIFYING; who <= BATCH; who++) worst = fmax(worst, side->of[who].error);
    return worst;
}

static double gain(const field *side, runner ours, runner other) {
    return side->of[other].ns / side->of[ours].ns;
}

static void add_short_row(json_t *table, const char *name, const field *outside) {
    const score *of = outside->of;
    table_row(table, &name,
              (double[]){of[ONE_POINT].ns, of[PLUGIN_DOUBLE].ns, of[BULLET_FLOAT].ns,
                         of[BULLET_DOUBLE].ns, gain(outside, ONE_POINT, BULLET_DOUBLE),
                         our_error(outside), of[BULLET_FLOAT].error, of[BULLET_DOUBLE].error});
}

static void add_full_rows(json_t *table, const char *name, const field *outside,
                          const field *inside) {
    for (runner who = 0; who < RUNNERS; who++) {
        const score out = outside->of[who], in = inside->of[who];
        if (isnan(out.ns) && isnan(in.ns)) continue;
        table_row(table, (const char *[]){name, runner_names[who]},
                  (double[]){out.ns, gain(outside, ONE_POINT, who), out.error, in.ns,
                             gain(inside, ONE_POINT, who), in.error,
                             (double)(outside->failures[who] + inside->failures[who])});
    }
}

static void add_dots(json_t *chart, const char *name, const char *where, const field *side) {
    static const runner shown[] = {BATCH,        ONE_POINT,     PLUGIN_DOUBLE, CLOSED_FORM,
                                   BULLET_FLOAT, BULLET_DOUBLE, FCL,           COAL,
                                   ERFA,         GEOGRAPHICLIB};
    for (size_t i = 0; i < COUNT_OF(shown); i++) {
        chart_dot(chart, phrase("%s, %s", name, where).text, runner_names[shown[i]],
                  side->of[shown[i]].ns);
    }
}

static double paper_ns(aq_quadric_type kind) {
    json_t *examples = json_load_file(PAPER_EXAMPLES, 0, NULL), *example;
    double ns = NAN;
    size_t index;
    json_array_foreach(examples, index, example) {
        if (strcmp(text_of(example, "type"), aq_quadric_type_name(kind)) == 0)
            ns = json_number_value(json_object_get(example, "paper_ns"));
    }
    json_decref(examples);
    return ns;
}

static void add_paper_row(json_t *table, const surface *about, const field *outside) {
    const double claim = about->kind == AQ_QUADRIC_CONE     ? CLAIM_FOR_CONE
                         : about->kind == AQ_QUADRIC_SPHERE ? CLAIM_FOR_SPHERE
                                                            : NAN;
    const double found = gain(outside, CLASSIFYING, BULLET_DOUBLE);
    const char *verdict = found >= claim ? "reproduces" : found < claim ? "does not reproduce" : "";
    table_row(table, (const char *[]){about->solid.name, verdict},
              (double[]){paper_ns(about->kind), outside->of[CLASSIFYING].ns, claim, found});
}

static void report_cone_targets(report *out, const field *outside) {
    target claim =
        ratio_target("cone: classify + one point against Bullet, double", CLAIM_FOR_CONE);
    target in_float = ratio_target("cone: contactPairTest against btConeShapeZ, float", 4);
    target in_double = ratio_target("cone: contactPairTest against btConeShapeZ, double", 4);
    claim.measured = gain(outside, CLASSIFYING, BULLET_DOUBLE);
    in_float.measured = gain(outside, PLUGIN_FLOAT, PAIR_TEST_FLOAT);
    in_double.measured = gain(outside, PLUGIN_DOUBLE, PAIR_TEST_DOUBLE);
    report_target(out, claim);
    report_target(out, in_float);
    report_target(out, in_double);
}

/* The peers give a nearest point too, so they are held against our query that does. */
static void consider_peers(target *lead, const char *name, const char *where, const field *side) {
    for (runner peer = BULLET_FLOAT; peer < RUNNERS; peer++) {
        target_consider(lead, gain(side, SOLID_NEAREST, peer),
                        phrase("%s, %s: %s", name, where, runner_names[peer]).text);
    }
}

static json_t *main_table(report *out) {
    if (out->quick)
        return report_table(out, "points-short", "Beside Bullet: ns a query, for points outside",
                            short_columns, COUNT_OF(short_columns));
    return report_table(
        out, "points",
        "One point: ns a query, its ratio to ours for one point, and the worst error", full_columns,
        COUNT_OF(full_columns));
}

void measure_points(report *out) {
    json_t *table = main_table(out);
    json_t *paper = report_table(out, "paper", "Classify and measure: the paper's figures and ours",
                                 paper_columns, COUNT_OF(paper_columns));
    json_t *chart = report_chart(out, "points", "Distance from a point", "ns a query");
    target lead = ratio_target("a solid's nearest point against every peer", 1);
    target accuracy = error_target("our worst error", 1e-12);

    for (const surface *about = surfaces; about < surfaces + SURFACE_COUNT; about++) {
        if (!surface_wanted(out, about)) continue;
        const char *name = about->solid.name;
        const field outside = race_field(out, about, OUTSIDE);
        add_dots(chart, name, "outside", &outside);
        target_consider(&accuracy, our_error(&outside), name);
        if (about->kind == AQ_QUADRIC_CONE) report_cone_targets(out, &outside);
        if (out->quick) {
            add_short_row(table, name, &outside);
            continue;
        }
        const field inside = race_field(out, about, INSIDE);
        add_dots(chart, name, "inside", &inside);
        target_consider(&accuracy, our_error(&inside), name);
        add_full_rows(table, name, &outside, &inside);
        if (!about->extra) add_paper_row(paper, about, &outside);
        consider_peers(&lead, name, "outside", &outside);
        consider_peers(&lead, name, "inside", &inside);
    }
    if (!out->quick) report_target(out, lead);
    report_target(out, accuracy);
}
