#include "fixtures.h"

#include <pthread.h>

static void random_configuration(rng *random, const aq_robot *robot, double *values) {
    for (size_t i = 0; i < robot->variable_count; i++)
        values[i] = random_between(random, -1, 1) * (robot->variables[i].angular ? 2 : 0.2);
}

static aq_clearance clearance_at(aq_checker *checker, const double *values, double *gradient) {
    aq_clearance clearance;
    assert_ok(aq_checker_pose(checker, values, &clearance, gradient));
    return clearance;
}

/* Where the two sides' differences disagree the distance has a kink, and no gradient. */
static int compare_gradient(aq_checker *checker, size_t count, double *values) {
    const double step = 1e-4;
    double gradient[MAX_VARIABLES];
    const aq_clearance here = clearance_at(checker, values, gradient);
    if (here.flags || isinf(here.distance)) return 0;
    int compared = 0;
    for (size_t i = 0; i < count; i++) {
        const double value = values[i];
        values[i] = value + step;
        const double ahead = (clearance_at(checker, values, NULL).distance - here.distance) / step;
        values[i] = value - step;
        const double behind = (here.distance - clearance_at(checker, values, NULL).distance) / step;
        values[i] = value;
        if (fabs(ahead - behind) > 1e-3) continue;
        assert_near(gradient[i], (ahead + behind) / 2, 1e-3);
        compared++;
    }
    return compared;
}

static void poses_match_every_pair_and_gradients_match_differences(void **state) {
    (void)state;
    rng random = {11};
    int compared = 0;
    for (int round = 0; round < 40; round++) {
        random_cell cell;
        make_random_cell(&random, round % 2 ? 0.9 : 0, &cell);
        aq_checker *checker;
        assert_ok(aq_checker_create(cell.scene, &checker));
        for (int i = 0; i < 4; i++) {
            double values[MAX_VARIABLES];
            random_configuration(&random, cell.robot, values);
            const double least = measure_every_pair(cell.scene, values, NULL);
            const double found = clearance_at(checker, values, NULL).distance;
            if (round % 2 && least > 0) assert_near(found, least, 1e-8);
            if (least < 0) assert_true(found < 0);
            compared += compare_gradient(checker, cell.robot->variable_count, values);
        }
        aq_checker_destroy(checker);
        destroy_random_cell(&cell);
    }
    assert_true(compared > 400);
}

static void segments_are_clear_just_up_to_their_clearance(void **state) {
    (void)state;
    rng random = {12};
    int clear_count = 0;
    for (int round = 0; round < 40; round++) {
        random_cell cell;
        make_random_cell(&random, round % 2 ? 1.2 : 0, &cell);
        double ends[2 * MAX_VARIABLES], *to = ends + cell.robot->variable_count;
        random_configuration(&random, cell.robot, ends);
        random_configuration(&random, cell.robot, to);
        aq_motion_result *motion =
            check_motion(cell.scene, &(aq_trajectory){.waypoints = ends, .count = 2},
                         &(aq_motion_options){.tolerance = 1e-4, .threads = 1});
        const double above = greater(motion->least.distance + 1e-7, 0),
                     below = motion->least.lower_bound - 1e-4;
        aq_checker *checker;
        assert_ok(aq_checker_create(cell.scene, &checker));
        bool clear;
        aq_clearance obstruction;
        if (isfinite(above)) {
            assert_ok(aq_checker_segment(checker, ends, to, above, 1e-4, &clear, &obstruction));
            assert_false(clear);
            assert_at_most(obstruction.distance, above + 1e-4);
        }
        if (isfinite(below) && below > 0) {
            assert_ok(aq_checker_segment(checker, ends, to, below, 1e-4, &clear, NULL));
            assert_true(clear);
            clear_count++;
        }
        aq_checker_destroy(checker);
        aq_motion_result_destroy(motion);
        destroy_random_cell(&cell);
    }
    assert_true(clear_count > 10);
}

/* The hand's path bulges towards the wall, from which both its ends are far. */
static void a_bulge_towards_a_mesh_is_seen(void **state) {
    (void)state;
    aq_robot *robot = robot_from(ROBOT(BARE("base") LINK("hand", "1 0 0", BALL("0.1")) JOINT(
        "turn", "continuous", "base", "hand", AXIS("0 0 1"))));
    const aq_mesh wall = {(aq_vec3[]){{1.15, -9, -9}, {1.15, 9, -9}, {1.15, 0, 9}}, 3,
                          (aq_face[]){{{0, 1, 2}}}, 1, 0};
    aq_scene *scene =
        scene_among(robot, &(aq_obstacle){.mesh = &wall, .mesh_pose = aq_pose_identity()}, 1);
    aq_checker *checker;
    assert_ok(aq_checker_create(scene, &checker));
    const double from = -0.5, to = 0.3;
    bool clear;
    aq_clearance obstruction;
    assert_ok(aq_checker_segment(checker, &from, &to, 0.0498, 1e-4, &clear, NULL));
    assert_true(clear);
    assert_ok(aq_checker_segment(checker, &from, &to, 0.0501, 1e-4, &clear, &obstruction));
    assert_false(clear);
    assert_near(obstruction.time, 0.625, 0.03);
    aq_checker_destroy(checker);
    aq_scene_destroy(scene);
    aq_robot_destroy(robot);
}

typedef struct errand {
    const aq_scene *scene;
    double sum;
} errand;

static void *add_up_clearances(void *context) {
    errand *job = context;
    rng random = {13};
    aq_checker *checker;
    if (aq_checker_create(job->scene, &checker) != AQ_OK) return NULL;
    for (int i = 0; i < 300; i++) {
        double values[MAX_VARIABLES];
        random_configuration(&random, job->scene->robot, values);
        aq_clearance clearance;
        if (aq_checker_pose(checker, values, &clearance, NULL) == AQ_OK)
            job->sum += clearance.distance;
    }
    aq_checker_destroy(checker);
    return NULL;
}

static void threads_share_a_scene(void **state) {
    (void)state;
    aq_robot *robot = load_arm();
    const aq_obstacle wall = box_at("wall", vec3(1, 9, 9), vec3(1.8, 0, 0));
    aq_scene *scene = scene_among(robot, &wall, 1);
    errand alone = {scene, 0}, jobs[3] = {{scene, 0}, {scene, 0}, {scene, 0}};
    add_up_clearances(&alone);
    assert_true(alone.sum > 0);
    pthread_t threads[COUNT(jobs)];
    for (size_t i = 0; i < COUNT(jobs); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, add_up_clearances, &jobs[i]), 0);
    for (size_t i = 0; i < COUNT(jobs); i++) {
        pthread_join(threads[i], NULL);
        assert_near(jobs[i].sum, alone.sum, 0);
    }
    aq_scene_destroy(scene);
    aq_robot_destroy(robot);
}

static void bad_arguments_get_a_status(void **state) {
    (void)state;
    aq_robot *robot = load_arm();
    aq_scene *scene = scene_from(robot, NULL);
    aq_checker *checker;
    assert_ok(aq_checker_create(scene, &checker));
    const double rest[7] = {0}, broken[7] = {0, NAN};
    aq_clearance clearance;
    bool clear;
    assert_int_equal(aq_checker_pose(checker, broken, &clearance, NULL), AQ_ERROR_NOT_FINITE);
    assert_int_equal(aq_checker_pose(checker, NULL, &clearance, NULL), AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_checker_segment(checker, rest, broken, 0, 1e-4, &clear, NULL),
                     AQ_ERROR_NOT_FINITE);
    assert_int_equal(aq_checker_segment(checker, rest, rest, 0, -1, &clear, NULL),
                     AQ_ERROR_BAD_TOLERANCE);
    assert_int_equal(aq_checker_segment(checker, rest, rest, NAN, 1, &clear, NULL),
                     AQ_ERROR_BAD_OPTION);
    aq_checker_destroy(checker);
    aq_scene_destroy(scene);
    aq_robot_destroy(robot);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(poses_match_every_pair_and_gradients_match_differences),
        cmocka_unit_test(segments_are_clear_just_up_to_their_clearance),
        cmocka_unit_test(a_bulge_towards_a_mesh_is_seen), cmocka_unit_test(threads_share_a_scene),
        cmocka_unit_test(bad_arguments_get_a_status)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
