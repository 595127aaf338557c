/* Clearance of a seven-joint arm: whole motions, and the planner's queries. */
#include "bullet_loop.h"
#include "cell.h"

#include "harness/module.h"
#include "harness/process.h"
#include "harness/race.h"
#include "harness/support.h"
#include "sections.h"

#include <axiquad/planner.h>

#include <malloc.h>
#include <math.h>
#include <stdlib.h>

static const double tolerance = 1e-4;
static const double far_away = 10; /* Bullet needs a finite threshold to start from */

typedef struct motion_case {
    size_t obstacles, waypoints;
    double seconds;
} motion_case;

static const motion_case usual = {50, 1000, 10}, denser = {50, 10000, 10},
                         longer = {50, 10000, 100}, crowded = {500, 1000, 10};

static short_text name_of(motion_case each) {
    return phrase("%zu obstacles, %zu waypoints in %g s", each.obstacles, each.waypoints,
                  each.seconds);
}

/* What all the cases share. */
typedef struct workshop {
    report *out;
    aq_robot *arm;
    aq_obstacle *obstacles;
    const bullet_loop *bullet; /* or NULL */
    int rounds;
} workshop;

typedef struct job {
    const workshop *shop;
    const aq_scene *scene;
    aq_trajectory motion;
    aq_motion_options options;
    aq_checker *checker;
    bullet_cell *cell;
    const size_t *samples;
    double answer, work;
} job;

static void prove(void *context) {
    job *task = context;
    aq_motion_result *result;
    require(aq_motion_check(task->scene, &task->motion, &task->options, &result, NULL), "a motion");
    task->answer = result->least.distance;
    task->work = (double)result->pair_queries;
    aq_motion_result_destroy(result);
}

static void sample_with_bullet(void *context) {
    job *task = context;
    task->answer = far_away;
    task->work = 0;
    for (size_t row = 0; row < task->motion.count; row++)
        for (size_t i = 0; i < task->samples[row]; i++) {
            double values[ARM_JOINTS];
            const double time = (double)row - (double)i / (double)task->samples[row];
            aq_trajectory_at(task->scene->robot, &task->motion, time, values);
            task->answer = task->shop->bullet->clearance(task->cell, values, task->answer);
            task->work++;
        }
}

static job job_for(const workshop *shop, const aq_scene *scene, aq_trajectory motion) {
    return (job){.shop = shop,
                 .scene = scene,
                 .motion = motion,
                 .options = {.tolerance = tolerance, .threads = 1, .by_link = true}};
}

static void measure_motion(const workshop *shop, motion_case each, json_t *table, json_t *chart,
                           target *speed) {
    const short_text name = name_of(each);
    if (!report_wants(shop->out, name.text)) return;
    double *waypoints = wander(each.waypoints, each.seconds);
    aq_scene *scene = make_scene(shop->arm, shop->obstacles, each.obstacles, false);
    job by_link =
        job_for(shop, scene, (aq_trajectory){.waypoints = waypoints, .count = each.waypoints});
    job least = by_link, threaded = by_link, sampled = by_link;
    least.options.by_link = false;
    threaded.options.threads = 0;
    size_t *samples = samples_for(shop->arm, &by_link.motion, tolerance);
    sampled.samples = samples;
    sampled.cell = shop->bullet ? shop->bullet->create(scene) : NULL;
    sampled.answer = sampled.work = NAN;
    contender runs[] = {{.run = prove, .context = &least},
                        {.run = prove, .context = &by_link},
                        {.run = prove, .context = &threaded, .clock = wall_clock},
                        {.run = sample_with_bullet, .context = &sampled, .seconds = NAN}};
    race(runs, COUNT_OF(runs) - !shop->bullet, each.seconds > 10 ? 1 : shop->rounds);
    const double ratio = runs[3].seconds / runs[0].seconds;
    table_row(table, (const char *[]){name.text},
              (double[]){1e3 * runs[0].seconds, 1e3 * runs[1].seconds, 1e3 * runs[2].seconds,
                         1e3 * runs[3].seconds, sampled.work, ratio,
                         fabs(sampled.answer - least.answer)});
    const short_text row = phrase("%zu, %zu, %g s", each.obstacles, each.waypoints, each.seconds);
    chart_dot(chart, row.text, "AxiQuad", 1e3 * runs[0].seconds);
    chart_dot(chart, row.text, "Bullet, sampled", 1e3 * runs[3].seconds);
    if (shop->bullet) {
        target_consider(speed, ratio, name.text);
        shop->bullet->destroy(sampled.cell);
    }
    free(samples);
    aq_scene_destroy(scene);
    free(waypoints);
}

static void measure_motions(const workshop *shop) {
    static const column columns[] = {{"case", "motion", COLUMN_TEXT},
                                     {"least_ms", "least of all, ms", COLUMN_NUMBER},
                                     {"by_link_ms", "by link, ms", COLUMN_NUMBER},
                                     {"threads_ms", "by link, all cores, ms", COLUMN_NUMBER},
                                     {"bullet_ms", "Bullet, least of all, ms", COLUMN_NUMBER},
                                     {"samples", "its samples", COLUMN_COUNT},
                                     {"ratio", "Bullet ÷ ours", COLUMN_RATIO},
                                     {"difference", "answers differ, m", COLUMN_ERROR}};
    const motion_case cases[] = {usual, denser, longer, crowded};
    json_t *table =
        report_table(shop->out, "clearance-motions", "A seven-joint arm's motion, to 0.1 mm",
                     columns, COUNT_OF(columns));
    json_t *chart = report_chart(shop->out, "clearance-motions",
                                 "A motion's least clearance, by obstacles, waypoints and duration",
                                 "milliseconds");
    target speed = ratio_target("a motion's clearance against sampling with Bullet", 10);
    for (size_t i = 0; i < (shop->out->quick ? 1 : COUNT_OF(cases)); i++)
        measure_motion(shop, cases[i], table, chart, &speed);
    report_target(shop->out, speed);
}

/* The cases take turns, as the two sides of any ratio do. */
static void measure_growth(const workshop *shop) {
    enum { USUAL, LONGER, CROWDED, CASES };
    if (!report_wants(shop->out, name_of(usual).text)) return;
    const motion_case cases[CASES] = {[USUAL] = usual, [LONGER] = longer, [CROWDED] = crowded};
    double *waypoints[CASES];
    aq_scene *scenes[CASES];
    job jobs[CASES];
    contender runs[CASES];
    for (size_t i = 0; i < CASES; i++) {
        waypoints[i] = wander(cases[i].waypoints, cases[i].seconds);
        scenes[i] = make_scene(shop->arm, shop->obstacles, cases[i].obstacles, false);
        jobs[i] = job_for(shop, scenes[i],
                          (aq_trajectory){.waypoints = waypoints[i], .count = cases[i].waypoints});
        runs[i] = (contender){.run = prove, .context = &jobs[i]};
    }
    race(runs, CASES, 50);
    report_target(shop->out,
                  (target){"clearance time for ten times the motion", AT_MOST, 10,
                           runs[LONGER].seconds / runs[USUAL].seconds, COLUMN_RATIO, ""});
    report_target(shop->out,
                  (target){"clearance time for ten times the obstacles", AT_MOST, 10,
                           runs[CROWDED].seconds / runs[USUAL].seconds, COLUMN_RATIO, ""});
    for (size_t i = 0; i < CASES; i++) {
        aq_scene_destroy(scenes[i]);
        free(waypoints[i]);
    }
}

static void ask_poses(void *context) {
    job *task = context;
    task->answer = 0;
    for (size_t row = 0; row < task->motion.count; row++) {
        const double *values = task->motion.waypoints + row * ARM_JOINTS;
        double gradient[ARM_JOINTS];
        aq_clearance found;
        if (task->cell)
            found.distance = task->shop->bullet->clearance(task->cell, values, far_away);
        else
            require(aq_checker_pose(task->checker, values, &found, gradient), "a pose");
        task->answer += found.distance;
    }
}

static void ask_segments(void *context) {
    job *task = context;
    task->answer = 0;
    for (size_t row = 1; row < task->motion.count; row++) {
        const double *to = task->motion.waypoints + row * ARM_JOINTS;
        bool clear;
        require(
            aq_checker_segment(task->checker, to - ARM_JOINTS, to, 0.005, tolerance, &clear, NULL),
            "a segment");
        task->answer += clear;
    }
}

static void measure_planner(const workshop *shop) {
    enum { POSES = 500 };
    static const column columns[] = {{"case", "scene", COLUMN_TEXT},
                                     {"pose_us", "pose with gradient, µs", COLUMN_NUMBER},
                                     {"bullet_us", "Bullet's pose, µs", COLUMN_NUMBER},
                                     {"ratio", "Bullet ÷ ours", COLUMN_RATIO},
                                     {"segment_us", "segment of 0.2 s, µs", COLUMN_NUMBER}};
    json_t *table = report_table(shop->out, "clearance-planner", "A planner's queries", columns,
                                 COUNT_OF(columns));
    target speed = ratio_target("one pose's clearance against Bullet", 1);
    double *waypoints = wander(POSES, 100);
    for (size_t count = 50; count <= (shop->out->quick ? 50 : 500); count *= 10) {
        const short_text name = phrase("%zu obstacles", count);
        if (!report_wants(shop->out, name.text)) continue;
        aq_scene *scene = make_scene(shop->arm, shop->obstacles, count, false);
        job ours = job_for(shop, scene, (aq_trajectory){.waypoints = waypoints, .count = POSES}),
            theirs = ours;
        require(aq_checker_create(scene, &ours.checker), "a checker");
        theirs.cell = shop->bullet ? shop->bullet->create(scene) : NULL;
        contender runs[] = {{.run = ask_poses, .context = &ours},
                            {.run = ask_segments, .context = &ours},
                            {.run = ask_poses, .context = &theirs, .seconds = NAN}};
        race(runs, COUNT_OF(runs) - !shop->bullet, 2 * shop->rounds);
        const double ratio = runs[2].seconds / runs[0].seconds;
        table_row(table, (const char *[]){name.text},
                  (double[]){1e6 * runs[0].seconds / POSES, 1e6 * runs[2].seconds / POSES, ratio,
                             1e6 * runs[1].seconds / (POSES - 1)});
        if (shop->bullet) {
            target_consider(&speed, ratio, name.text);
            shop->bullet->destroy(theirs.cell);
        }
        aq_checker_destroy(ours.checker);
        aq_scene_destroy(scene);
    }
    free(waypoints);
    report_target(shop->out, speed);
}

static void measure_hard_case(const workshop *shop, json_t *table, const char *name,
                              aq_scene *scene, aq_trajectory motion) {
    if (report_wants(shop->out, name)) {
        job task = job_for(shop, scene, motion);
        contender run = {.run = prove, .context = &task};
        race(&run, 1, shop->rounds);
        table_row(table, &name, (double[]){1e3 * task.answer, 1e3 * run.seconds, task.work});
    }
    aq_scene_destroy(scene);
}

/* What sampling with Bullet's shapes cannot do, or what bounds by speed alone find slow. */
static void measure_hard_cases(const workshop *shop) {
    static const column columns[] = {{"case", "motion", COLUMN_TEXT},
                                     {"clearance_mm", "clearance, mm", COLUMN_NUMBER},
                                     {"by_link_ms", "by link, ms", COLUMN_NUMBER},
                                     {"queries", "pair queries", COLUMN_COUNT}};
    json_t *table = report_table(shop->out, "clearance-cases", "Shells, meshes and the arm itself",
                                 columns, COUNT_OF(columns));
    double *waypoints = wander(1000, 10);
    const aq_trajectory motion = {.waypoints = waypoints, .count = 1000};
    const double turns[2][ARM_JOINTS] = {{0, 0, 0, 0, 0, 0.3, 0}, {20 * PI, 0, 0, 0, 0, 0.3, 0}};
    aq_obstacle pipe = {0}, tank = {0};
    require(aq_make_cylinder(0.125, 4, &pipe.shape), "a pipe");
    require(aq_make_shell(&pipe.shape, 0.01, AQ_CAPS_NONE, &pipe.shape), "a pipe");
    require(aq_make_spheroid(1.25, 1.6, &tank.shape), "a tank");
    aq_mesh mesh;
    require(aq_mesh_create(&tank.shape, 2e-4, &mesh), "a tank");
    require(aq_make_shell(&tank.shape, 0.01, AQ_CAPS_NONE, &tank.shape), "a tank");
    const aq_obstacle meshed = {.mesh = &mesh, .mesh_pose = aq_pose_identity()};
    const aq_obstacle *obstacles = shop->obstacles;
    const aq_robot *arm = shop->arm;
    measure_hard_case(shop, table, "ten turns in a pipe", make_scene(arm, &pipe, 1, false),
                      (aq_trajectory){.waypoints = turns[0], .count = 2});
    measure_hard_case(shop, table, "10 s in a tank", make_scene(arm, &tank, 1, false), motion);
    measure_hard_case(shop, table, phrase("10 s in a tank of %zu triangles", mesh.face_count).text,
                      make_scene(arm, &meshed, 1, false), motion);
    measure_hard_case(shop, table, "10 s among 50 obstacles, with self-collision",
                      make_scene(arm, obstacles, 50, true), motion);
    aq_mesh_destroy(&mesh);
    free(waypoints);
}

static int idle(void *context) { return context == NULL; }

static int prove_largest(void *context) {
    const workshop *shop = context;
    double *waypoints = wander(10000, 100);
    aq_robot *arm = load_arm();
    aq_scene *scene = make_scene(arm, shop->obstacles, 500, false);
    job task = job_for(shop, scene, (aq_trajectory){.waypoints = waypoints, .count = 10000});
    prove(&task);
    aq_scene_destroy(scene);
    aq_robot_destroy(arm);
    free(waypoints);
    return 0;
}

static void measure_memory(workshop *shop) {
    malloc_trim(0); /* or the child would reuse pages that count as its parent's */
    const double before = run_process(idle, shop, NULL).megabytes;
    const double added = run_process(prove_largest, shop, NULL).megabytes - before;
    report_target(shop->out, (target){"clearance's added memory, MB", AT_MOST, 100, added,
                                      COLUMN_NUMBER, "500 obstacles, 10000 waypoints"});
}

void measure_clearance(report *out) {
    workshop shop = {.out = out,
                     .arm = load_arm(),
                     .bullet = module_symbol("peer-clearance", "stock_bullet_loop"),
                     .rounds = out->quick ? 1 : 3};
    double *waypoints = wander(500, 100);
    shop.obstacles = scatter_obstacles(
        shop.arm, &(aq_trajectory){.waypoints = waypoints, .count = 500}, out->quick ? 50 : 500);
    free(waypoints);
    if (!out->quick) measure_memory(&shop);
    measure_motions(&shop);
    if (!out->quick) measure_growth(&shop);
    measure_planner(&shop);
    if (!out->quick) measure_hard_cases(&shop);
    free(shop.obstacles);
    aq_robot_destroy(shop.arm);
}
