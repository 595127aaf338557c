/* Batches: each instruction set, the limit, finite shapes, and threads. */
#include "harness/process.h"
#include "harness/support.h"
#include "points/loops.h"
#include "sections.h"
#include "truth/profile.h"

#include <stdlib.h>
#include <sys/mman.h>

#define SHELL_THICKNESS 0.05

/* The instruction sets come last, so that those which the processor lacks can be left off. */
enum { PLAIN_LIMIT, LIMIT, WHOLE, NORMALS, SOLID, SHELL, PORTABLE, AVX2, AVX512, WAYS };

static const column columns[] = {{"surface", "surface", COLUMN_TEXT},
                                 {"limit_ns", "limit", COLUMN_NUMBER},
                                 {"portable_ns", "portable", COLUMN_NUMBER},
                                 {"avx2_ns", "AVX2", COLUMN_NUMBER},
                                 {"avx512_ns", "AVX-512", COLUMN_NUMBER},
                                 {"proximities_ns", "with normals", COLUMN_NUMBER},
                                 {"solid_ns", "solid", COLUMN_NUMBER},
                                 {"shell_ns", "shell", COLUMN_NUMBER},
                                 {"axiquad_error", "worst error", COLUMN_ERROR}};

static const column thread_columns[] = {{"points", "points", COLUMN_COUNT},
                                        {"one_ns", "one thread", COLUMN_NUMBER},
                                        {"two_ns", "two threads", COLUMN_NUMBER},
                                        {"ratio", "gain", COLUMN_RATIO}};

static double *truths_of(const body *finite, const cloud *over) {
    double *truths = allocate(over->count, sizeof *truths);
    for (size_t i = 0; i < over->count; i++)
        truths[i] = (double)body_distance(finite, uncarried(&over->pose, widen(over->points[i])));
    return truths;
}

static void race_ways(const report *out, const surface *about, score of[WAYS]) {
    cloud points = cloud_create(out, about, AROUND);
    body shell = about->solid;
    shell.thickness = SHELL_THICKNESS;
    shell = body_build(shell, 1);
    require(aq_make_moved(&shell.shape, &points.pose, &shell.shape), shell.name);
    double *to_solid = truths_of(&points.solid, &points), *to_shell = truths_of(&shell, &points);

    loop loops[WAYS] = {
        [PLAIN_LIMIT] = {.run = run_limit, .isa = AQ_ISA_PORTABLE},
        [LIMIT] = {.run = run_limit, .isa = aq_isa_best()},
        [WHOLE] = {.run = run_quadric_distances},
        [NORMALS] = {.run = run_quadric_proximities},
        [SOLID] = {.run = run_shape_distances, .truths = to_solid},
        [SHELL] = {.run = run_shape_distances, .shape = &shell.shape, .truths = to_shell},
        [PORTABLE] = {.run = run_quadric_distances, .isa = AQ_ISA_PORTABLE},
        [AVX2] = {.run = run_quadric_distances, .isa = AQ_ISA_AVX2},
        [AVX512] = {.run = run_quadric_distances, .isa = AQ_ISA_AVX512}};
    size_t available = WAYS;
    while (!aq_isa_available(loops[available - 1].isa)) of[--available] = (score){NAN, NAN};
    loops_race(out, loops, available, &points, of);

    free(to_solid);
    free(to_shell);
    body_release(&shell);
    cloud_release(&points);
}

typedef struct threaded_batch {
    const aq_quadric *quadric;
    const aq_vec3 *points;
    size_t count;
    double *distances;
    int threads;
} threaded_batch;

static void run_threaded(void *context) {
    const threaded_batch *batch = context;
    aq_batch_options options = aq_batch_defaults();
    options.threads = batch->threads;
    require(aq_quadric_distances(batch->quadric, batch->points, batch->count, batch->distances,
                                 &options),
            "a batch");
}

static int race_two(void *contenders) {
    race(contenders, 2, 40);
    return 0;
}

/* In a child, as a process that has started OpenMP's threads cannot safely fork. */
static void add_thread_row(json_t *table, const cloud *from, size_t count) {
    aq_vec3 *points = allocate(count, sizeof *points);
    double *distances = allocate(count, sizeof *distances);
    for (size_t i = 0; i < count; i++) points[i] = from->points[i % from->count];
    threaded_batch batches[2];
    contender *timed = share_memory(2 * sizeof *timed);
    for (int i = 0; i < 2; i++) {
        batches[i] = (threaded_batch){&from->quadric, points, count, distances, i + 1};
        timed[i] = (contender){run_threaded, &batches[i], wall_clock, 0};
    }
    run_process(race_two, timed, NULL);
    const double one = 1e9 * timed[0].seconds / (double)count;
    const double two = 1e9 * timed[1].seconds / (double)count;
    table_row(table, NULL, (double[]){(double)count, one, two, one / two});
    munmap(timed, 2 * sizeof *timed);
    free(points);
    free(distances);
}

static void measure_threads(report *out, const surface *about) {
    json_t *table = report_table(out, "threads",
                                 "A second thread: ns a point by the wall clock, prolate spheroid",
                                 thread_columns, COUNT_OF(thread_columns));
    cloud points = cloud_create(out, about, AROUND);
    add_thread_row(table, &points, points.count);
    if (!out->quick) add_thread_row(table, &points, 64 * points.count);
    cloud_release(&points);
}

void measure_batches(report *out) {
    json_t *table =
        report_table(out, "batches", "Batches of 16,384: ns a point", columns, COUNT_OF(columns));
    target near_limit = ratio_target("time over the limit's: sphere, cylinder, cone", 1.5);
    target finite = ratio_target("time of a solid or a shell over its whole surface's", 2);
    near_limit.sense = finite.sense = AT_MOST;
    target accuracy = error_target("our worst error", 1e-12);

    for (const surface *about = surfaces; about < surfaces + SURFACE_COUNT; about++) {
        if (about->extra || !surface_wanted(out, about)) continue;
        const char *name = about->solid.name;
        score of[WAYS];
        race_ways(out, about, of);
        const double limit = fmin(of[PLAIN_LIMIT].ns, of[LIMIT].ns);
        double error = 0;
        for (int way = 0; way < WAYS; way++) error = fmax(error, of[way].error);
        table_row(table, &name,
                  (double[]){limit, of[PORTABLE].ns, of[AVX2].ns, of[AVX512].ns, of[NORMALS].ns,
                             of[SOLID].ns, of[SHELL].ns, error});
        target_consider(&accuracy, error, name);
        if (surface_is_elementary(about)) target_consider(&near_limit, of[WHOLE].ns / limit, name);
        target_consider(&finite, of[SOLID].ns / of[WHOLE].ns, phrase("%s, solid", name).text);
        target_consider(&finite, of[SHELL].ns / of[WHOLE].ns, phrase("%s, shell", name).text);
        if (about->kind == AQ_QUADRIC_PROLATE_SPHEROID) measure_threads(out, about);
    }
    report_target(out, near_limit);
    report_target(out, finite);
    report_target(out, accuracy);
}
