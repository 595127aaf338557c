#include "points/field.h"

#include "harness/process.h"
#include "harness/support.h"
#include "harness/task.h"
#include "harness/trial.h"
#include "peers/entrants.h"

#include <math.h>
#include <string.h>

const char *const runner_names[RUNNERS] = {[CLOSED_FORM] = "closed form",
                                           [CLASSIFYING] = "AxiQuad, classify + one point",
                                           [ONE_POINT] = "AxiQuad, one point",
                                           [SOLID_NEAREST] = "AxiQuad, solid's nearest point",
                                           [BATCH] = "AxiQuad, batch",
                                           [PLUGIN_FLOAT] = "AxiQuad in Bullet, float",
                                           [PLUGIN_DOUBLE] = "AxiQuad in Bullet, double",
                                           [PAIR_TEST_FLOAT] = "Bullet's contactPairTest, float",
                                           [PAIR_TEST_DOUBLE] = "Bullet's contactPairTest, double",
                                           [BULLET_FLOAT] = "Bullet, float",
                                           [BULLET_DOUBLE] = "Bullet, double",
                                           [FCL] = "FCL",
                                           [COAL] = "Coal",
                                           [ERFA] = "ERFA",
                                           [GEOGRAPHICLIB] = "GeographicLib"};

/* Each one's library is the name of its runner. */
static const entrant entrants[] = {
    {"AxiQuad in Bullet, float", "the float plugin", "peer-bullet-float", "plugin_pair_test"},
    {"AxiQuad in Bullet, double", "the double plugin", "peer-bullet-double", "plugin_pair_test"},
    {"Bullet's contactPairTest, float", "Bullet", "peer-bullet-float", "bullet_pair_test"},
    {"Bullet's contactPairTest, double", "Bullet", "peer-bullet-double", "bullet_pair_test"},
    {"Bullet, float", "Bullet", "peer-bullet-float", "bullet_closest_points"},
    {"Bullet, double", "Bullet", "peer-bullet-double", "bullet_closest_points"},
    FCL_AND_COAL,
    {"ERFA", "ERFA", "peer-erfa", "erfa_height"},
    {"GeographicLib", "GeographicLib", "peer-geographiclib", "geographiclib_height"}};

static runner runner_of(const entrant *who) {
    for (runner each = 0; each < RUNNERS; each++)
        if (strcmp(runner_names[each], who->library) == 0) return each;
    fail("%s is no runner", who->library);
}

static bool takes_part(const report *out, const surface *about, runner who) {
    if (who == PAIR_TEST_FLOAT || who == PAIR_TEST_DOUBLE) return about->kind == AQ_QUADRIC_CONE;
    return !out->quick || who <= BULLET_DOUBLE;
}

static task task_of(const cloud *points, const body *dot) {
    task work = task_create(&points->solid, dot, points->count);
    for (size_t i = 0; i < points->count; i++) {
        work.poses_a[i] = points->poses[i % POSE_COUNT];
        work.poses_b[i] = aq_pose_at(points->carried_points[i]);
        work.truths[i] = points->truths[i];
    }
    return work;
}

static void keep_if_quickest(field *result, const trial *run, const contender *timed) {
    const runner who = runner_of(run->who);
    const double ns = 1e9 * timed->seconds / (double)run->record->count;
    if (run->lost || ns >= result->of[who].ns) return;
    result->failures[who] = 0;
    result->of[who] = (score){ns, trial_error(run, &result->failures[who])};
}

field race_field(const report *out, const surface *about, region side) {
    cloud points = cloud_create(out, about, side);
    const body dot = body_build((body){.name = "point", .type = AQ_SHAPE_SPHERE}, 1);
    task work = task_of(&points, &dot);

    loop loops[] = {[CLOSED_FORM].run = run_closed_form,
                    [CLASSIFYING].run = run_classify_and_distance,
                    [ONE_POINT].run = run_quadric_distance,
                    [SOLID_NEAREST].run = run_shape_nearest,
                    [BATCH].run = run_quadric_distances};
    contender contenders[COUNT_OF(loops) + COUNT_OF(entrants)];
    contender *remote = contenders + COUNT_OF(loops);
    loops_open(loops, COUNT_OF(loops), &points, contenders);
    trial trials[COUNT_OF(entrants)];
    size_t started = 0;
    keep_to_one_processor();
    for (const entrant *who = entrants; who < entrants + COUNT_OF(entrants); who++) {
        if (!takes_part(out, about, runner_of(who))) continue;
        if (!trial_start(&trials[started], who, &work, out->quick ? 0.005 : 0.03)) continue;
        remote[started] = trial_contender(&trials[started]);
        started++;
    }
    race(contenders, COUNT_OF(loops) + started, out->quick ? 3 : 15);
    use_all_processors();

    field result = {0};
    for (runner each = 0; each < RUNNERS; each++) result.of[each] = (score){NAN, NAN};
    loops_close(loops, COUNT_OF(loops), contenders, result.of);
    for (size_t i = 0; i < started; i++) {
        keep_if_quickest(&result, &trials[i], &remote[i]);
        trial_end(&trials[i]);
    }
    task_release(&work);
    cloud_release(&points);
    return result;
}
