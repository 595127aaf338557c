/* Convex shapes against shells, beside Bullet on a mesh of each. */
#include "harness/support.h"
#include "harness/task.h"
#include "pairs/bodies.h"
#include "pairs/duel.h"
#include "pairs/poses.h"
#include "sections.h"

#include <math.h>

#define BODY_SCALE 0.2
#define SPHERE_GOAL 20

typedef struct standings {
    json_t *by_shell, *by_pair, *chart;
    target sphere, others, accuracy;
} standings;

/* Adds the pair's row, and its queries to `pool`. */
static void run_pair(report *out, const body *shell, const body *kind, standings *so_far,
                     duel *pool) {
    const short_text name = phrase("%s-%s", shell->name, kind->name);
    if (!report_wants(out, name.text)) return;
    body small = body_build(*kind, BODY_SCALE);
    task work = task_create(shell, &small, out->quick ? 96 : 384);
    pose_at_shell(&work);
    tally results[LIBRARIES];
    run_heat(out, &work, results);

    duel single = {0};
    duel_add(&single, &results[AXIQUAD], &results[BULLET]);
    duel_add(pool, &results[AXIQUAD], &results[BULLET]);
    const bool is_sphere = kind->type == AQ_SHAPE_SPHERE;
    target_consider(is_sphere ? &so_far->sphere : &so_far->others, duel_ratio(&single), name.text);
    target_consider(&so_far->accuracy, tally_strict_error(&results[AXIQUAD]), name.text);
    duel_close(&single, so_far->by_pair, shell->name, kind->name);

    tallies_release(results, LIBRARIES);
    task_release(&work);
    body_release(&small);
}

static void close_pool(duel *pool, standings *so_far, const char *shell, const char *bodies) {
    const short_text row = phrase("%s, %s", shell, bodies);
    chart_dot(so_far->chart, row.text, "AxiQuad", tally_median(&pool->ours));
    chart_dot(so_far->chart, row.text, "Bullet, 2,000 triangles", tally_median(&pool->theirs));
    duel_close(pool, so_far->by_shell, shell, bodies);
}

void measure_shells(report *out) {
    standings so_far = {
        .sphere = ratio_target("a sphere against Bullet's mesh: median of each pair", SPHERE_GOAL),
        .others = ratio_target("other shapes against Bullet's mesh: median of each pair", 1),
        .accuracy = error_target("our worst error", 1e-9 * BODY_SCALE)};
    so_far.by_pair = duel_table(out, "shells-by-pair",
                                "Shells, pair by pair: ns a query, beside Bullet", "shell", "body");
    so_far.by_shell = duel_table(
        out, "shells", "Shells: ns a query, beside Bullet on 2,000 triangles", "shell", "body");
    so_far.chart = report_chart(out, "shells", "A convex shape at a shell", "median ns a query");

    for (size_t i = 0; i < SHELL_COUNT; i++) {
        body shell = body_build(shell_bodies[i], 1);
        duel sphere = {0}, others = {0};
        run_pair(out, &shell, &convex_bodies[0], &so_far, &sphere);
        for (size_t kind = 1; kind < CONVEX_COUNT; kind++) {
            /* A quick run with no --only takes one other kind to each shell. */
            if (out->only || !out->quick || kind == 1 + 3 * i / 2)
                run_pair(out, &shell, &convex_bodies[kind], &so_far, &others);
        }
        close_pool(&sphere, &so_far, shell.name, "sphere");
        close_pool(&others, &so_far, shell.name, "the others");
        body_release(&shell);
    }
    report_target(out, so_far.sphere);
    report_target(out, so_far.others);
    report_target(out, so_far.accuracy);
}
