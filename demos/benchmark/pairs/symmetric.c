/* Poses with a whole ring, line or face of nearest points, beside ordinary poses of the same pair.
 */
#include "harness/support.h"
#include "harness/task.h"
#include "pairs/bodies.h"
#include "pairs/heat.h"
#include "pairs/poses.h"
#include "sections.h"
#include "truth/profile.h"

#define A_FEW_QUERIES 5

/* A and B are bodies by name, with parallel axes. B is scaled, and lies at (x, 0, z) in A's frame.
 * The true distance is that from A of the point (witness_x, 0, witness_z), less `excess`. */
typedef struct symmetric_case {
    const char *name, *a, *b;
    double scale, x, z;
    double witness_x, witness_z, excess;
    void (*ordinary)(task *work); /* NULL where no truths are known for such poses */
} symmetric_case;

static const symmetric_case cases[] = {
    {"parallel cylinders", "cylinder", "cylinder", 1, 0.9, 0.2, 0.5, 0, 0, pose_apart},
    {"cap on cap", "cylinder", "cylinder", 1, 0, 0.999, 0, 0.499, 0, pose_overlapping},
    {"cylinders with one centre", "cylinder", "cylinder", 1, 0, 0, 0, 0, 0.4, pose_overlapping},
    {"spheroids with one centre", "spheroid", "spheroid", 1, 0, 0, 0, 0, 0.35, pose_overlapping},
    {"ball at the bottom of a bowl", "bowl", "sphere", 0.2, 0, 0.11, 0, 0.01, 0, pose_at_shell},
    {"can standing in a bowl", "bowl", "cylinder", 0.2, 0, 0.12, 0.08, 0.02, 0, pose_at_shell},
    {"peg on a pipe's axis", "pipe", "cylinder", 0.2, 0, 0.3, 0.08, 0.3, 0, pose_at_shell},
    {"pipe in a pipe", "pipe", "pipe", 0.5, 0, 0.3, 0.4, 0.3, 0.005, NULL},
    /* The walls come nearest where they are steepest: at the lower bowl's rim. */
    {"stacked bowls", "bowl", "bowl", 1, 0, -0.1, 1.2, 0.62, 0.01, NULL}};

static const column columns[] = {{"pose", "pose", COLUMN_TEXT},
                                 {"axiquad_ns", "ours", COLUMN_NUMBER},
                                 {"axiquad_error", "error", COLUMN_ERROR},
                                 {"ordinary_ns", "ordinary pose", COLUMN_NUMBER},
                                 {"ratio", "times that", COLUMN_RATIO},
                                 {"bullet_ns", "Bullet", COLUMN_NUMBER},
                                 {"bullet_error", "error", COLUMN_ERROR},
                                 {"fcl_ns", "FCL", COLUMN_NUMBER},
                                 {"fcl_error", "error", COLUMN_ERROR},
                                 {"coal_ns", "Coal", COLUMN_NUMBER},
                                 {"coal_error", "error", COLUMN_ERROR}};

/* The pair as a whole is placed at random, so the symmetry holds only to rounding. */
static void pose_symmetric(task *work, const symmetric_case *pose) {
    dice random = dice_seeded(pose->name);
    const aq_pose offset = aq_pose_at((aq_vec3){pose->x, 0, pose->z});
    const wide witness = {pose->witness_x, 0, pose->witness_z};
    for (size_t i = 0; i < work->count; i++) {
        work->poses_a[i] = dice_pose(&random, 1);
        work->poses_b[i] = aq_pose_compose(&work->poses_a[i], &offset);
        work->truths[i] = (double)body_distance(work->a, witness) - pose->excess;
    }
}

static double ordinary_ns(const report *out, task *work, const symmetric_case *pose) {
    if (!pose->ordinary) return NAN;
    tally results[LIBRARIES];
    pose->ordinary(work);
    run_heat(out, work, results);
    const double ns = tally_median(&results[AXIQUAD]);
    tallies_release(results, LIBRARIES);
    return ns;
}

void measure_symmetric(report *out) {
    json_t *table = report_table(out, "symmetric", "Symmetric poses, cold start: median ns",
                                 columns, COUNT_OF(columns));
    target cost = {"time over an ordinary pose's", AT_MOST, A_FEW_QUERIES, NAN, COLUMN_RATIO, ""};
    target accuracy = error_target("our worst error", 2e-10);
    for (const symmetric_case *pose = cases; pose < cases + COUNT_OF(cases); pose++) {
        if (!report_wants(out, pose->name)) continue;
        body a = body_named(pose->a, 1), b = body_named(pose->b, pose->scale);
        task work = task_create(&a, &b, out->quick ? 16 : 64);
        const double ordinary = ordinary_ns(out, &work, pose);
        tally of[LIBRARIES];
        pose_symmetric(&work, pose);
        run_heat(out, &work, of);

        const double ns = tally_median(&of[AXIQUAD]);
        table_row(table, &pose->name,
                  (double[]){ns, tally_error(&of[AXIQUAD]), ordinary, ns / ordinary,
                             tally_median(&of[BULLET]), tally_error(&of[BULLET]),
                             tally_median(&of[FCL]), tally_error(&of[FCL]), tally_median(&of[COAL]),
                             tally_error(&of[COAL])});
        target_consider(&cost, ns / ordinary, pose->name);
        target_consider(&accuracy, tally_strict_error(&of[AXIQUAD]), pose->name);
        tallies_release(of, LIBRARIES);
        task_release(&work);
        body_release(&a);
        body_release(&b);
    }
    report_target(out, cost);
    report_target(out, accuracy);
}
