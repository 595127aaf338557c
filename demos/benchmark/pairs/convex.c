/* Convex against convex: every pair of kinds, apart, overlapping and in motion. */
#include "harness/support.h"
#include "harness/task.h"
#include "pairs/bodies.h"
#include "pairs/duel.h"
#include "pairs/poses.h"
#include "sections.h"

#include <math.h>

typedef struct regime {
    const char *name, *title;
    void (*pose)(task *convex);
    double goal; /* against the faster of Bullet and FCL */
} regime;

static const regime regimes[] = {
    {"apart", "apart, cold start", pose_apart, 1},
    {"touching", "touching or slightly overlapping, cold start", pose_overlapping, 2},
    {"moving", "along a smooth motion, warm start", pose_moving, 3}};

static const column columns[] = {{"pair", "pair", COLUMN_TEXT},
                                 {"axiquad_ns", "ours", COLUMN_NUMBER},
                                 {"axiquad_p99_ns", "99%", COLUMN_NUMBER},
                                 {"axiquad_error", "error", COLUMN_ERROR},
                                 {"bullet_ns", "Bullet", COLUMN_NUMBER},
                                 {"bullet_p99_ns", "99%", COLUMN_NUMBER},
                                 {"bullet_error", "error", COLUMN_ERROR},
                                 {"fcl_ns", "FCL", COLUMN_NUMBER},
                                 {"fcl_p99_ns", "99%", COLUMN_NUMBER},
                                 {"fcl_error", "error", COLUMN_ERROR},
                                 {"coal_ns", "Coal", COLUMN_NUMBER},
                                 {"coal_p99_ns", "99%", COLUMN_NUMBER},
                                 {"coal_error", "error", COLUMN_ERROR},
                                 {"ratio", "gain on the best", COLUMN_RATIO}};

/* What the pairs of one regime add up to. */
typedef struct standings {
    json_t *table, *chart;
    duel against[LIBRARIES];
    duel against_faster; /* of Bullet and FCL, pair by pair */
    target lead, accuracy;
} standings;

static const tally *faster_of(const tally *first, const tally *second) {
    return second->count && !(tally_median(first) <= tally_median(second)) ? second : first;
}

static void score_pair(standings *so_far, const char *name, const tally results[LIBRARIES]) {
    const tally *ours = &results[AXIQUAD], *faster = faster_of(&results[BULLET], &results[FCL]);
    const tally *best = faster_of(faster, &results[COAL]);
    const double gain = tally_median(best) / tally_median(ours);
    double figures[3 * LIBRARIES + 1], *next = figures;
    for (library who = 0; who < LIBRARIES; who++) {
        *next++ = tally_median(&results[who]);
        *next++ = tally_tail(&results[who]);
        *next++ = tally_error(&results[who]);
        if (who != AXIQUAD) duel_add(&so_far->against[who], ours, &results[who]);
        chart_dot(so_far->chart, name, library_names[who], tally_median(&results[who]));
    }
    *next = gain;
    table_row(so_far->table, &name, figures);
    duel_add(&so_far->against_faster, ours, faster);
    target_consider(&so_far->lead, gain,
                    phrase("%s: %s", name, library_names[best - results]).text);
    target_consider(&so_far->accuracy, tally_strict_error(ours), name);
}

/* A quick run with no --only takes five pairs, which hold each kind once. */
static bool wanted(const report *out, const char *name, size_t first, size_t second) {
    if (out->only) return report_wants(out, name);
    return !out->quick || first + second == CONVEX_COUNT - 1;
}

static void run_pairs(report *out, const regime *how, const body *bodies, standings *so_far) {
    for (size_t first = 0; first < CONVEX_COUNT; first++) {
        for (size_t second = first; second < CONVEX_COUNT; second++) {
            const short_text name = phrase("%s-%s", bodies[first].name, bodies[second].name);
            if (!wanted(out, phrase("%s:%s", how->name, name.text).text, first, second)) continue;
            task work = task_create(&bodies[first], &bodies[second], out->quick ? 128 : 512);
            how->pose(&work);
            tally results[LIBRARIES];
            run_heat(out, &work, results);
            score_pair(so_far, name.text, results);
            tallies_release(results, LIBRARIES);
            task_release(&work);
        }
    }
}

static void measure_regime(report *out, const regime *how, const body *bodies, json_t *overall) {
    const short_text id = phrase("pairs-%s", how->name);
    const short_text title = phrase("Convex pairs %s", how->title);
    const short_text pooled = phrase("%s: median against the faster of Bullet and FCL", how->name);
    const short_text each = phrase("%s: every pair against every peer", how->name);
    const short_text exact = phrase("%s: our worst error", how->name);
    standings so_far = {.table =
                            report_table(out, id.text, phrase("%s: median ns", title.text).text,
                                         columns, COUNT_OF(columns)),
                        .chart = report_chart(out, id.text, title.text, "median ns a query"),
                        .lead = ratio_target(each.text, 1),
                        .accuracy = error_target(exact.text, 1e-9)};
    run_pairs(out, how, bodies, &so_far);

    target median = ratio_target(pooled.text, how->goal);
    median.measured = duel_ratio(&so_far.against_faster);
    report_target(out, median);
    report_target(out, so_far.lead);
    report_target(out, so_far.accuracy);
    for (library peer = BULLET; peer < LIBRARIES; peer++)
        duel_close(&so_far.against[peer], overall, how->name, library_names[peer]);
    duel_close(&so_far.against_faster, overall, how->name, "faster of Bullet and FCL");
}

void measure_pairs(report *out) {
    json_t *overall =
        duel_table(out, "pairs", "Convex pairs: ns a query, over all the pairs that the peer has",
                   "poses", "peer");
    body bodies[CONVEX_COUNT];
    for (size_t i = 0; i < CONVEX_COUNT; i++) bodies[i] = body_build(convex_bodies[i], 1);
    for (size_t i = 0; i < COUNT_OF(regimes); i++)
        measure_regime(out, &regimes[i], bodies, overall);
    for (size_t i = 0; i < CONVEX_COUNT; i++) body_release(&bodies[i]);
}
