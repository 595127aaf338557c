/* Random robots on random motions, against samples of every pair. */
#include "fixtures.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_WAYPOINTS = 40, SAMPLES = 40 };

static const double rounding = 1e-8;

/* AXIQUAD_ROUNDS asks for a longer run. */
static int round_count(int usual) {
    const char *text = getenv("AXIQUAD_ROUNDS");
    return text ? (int)strtol(text, NULL, 10) : usual;
}

/* A few long steps, or many short ones that curve and jitter. */
static aq_trajectory random_motion(rng *random, const aq_robot *robot, double *waypoints) {
    const size_t width = robot->variable_count;
    const int count = 2 + random_below(random, random_below(random, 2) ? 3 : MAX_WAYPOINTS - 1);
    for (size_t i = 0; i < width; i++) {
        const double size = random_below(random, 4) ? (robot->variables[i].angular ? 2 : 0.2) : 0;
        const double pace = random_between(random, 0, 4) / count,
                     phase = random_between(random, 0, 7);
        for (int row = 0; row < count; row++)
            waypoints[(size_t)row * width + i] =
                size * (sin(phase + pace * row) + random_between(random, 0, 0.01));
    }
    return (aq_trajectory){.waypoints = waypoints, .count = (size_t)count};
}

/* An estimated depth has no bound, but then the collision is known. */
static void expect_bounded(const aq_clearance *least, double sampled) {
    if (least->flags & AQ_CLEARANCE_ESTIMATE)
        assert_true(least->distance < 0);
    else if (least->lower_bound >= 0 || sampled >= 0)
        assert_at_most(least->lower_bound, sampled + rounding);
}

static void expect_in_violation_if_under(const aq_motion_result *result,
                                         const aq_motion_options *options, double time,
                                         double sampled) {
    bool inside = false;
    for (size_t i = 0; i < result->violation_count; i++)
        inside |= result->violations[i].start <= time && time <= result->violations[i].end;
    if (inside)
        assert_at_most(sampled, options->min_clearance + options->tolerance + rounding);
    else
        assert_at_most(options->min_clearance, sampled + rounding);
    if (sampled < -rounding && result->collides) assert_at_most(result->first_contact.time, time);
}

/* Half the samples crowd around the least of some link, where a wrong bound would show. */
static double random_time(rng *random, const aq_motion_result *result, double duration) {
    if (random_below(random, 2)) return random_between(random, 0, duration);
    const double near = result->links[random_below(random, RANDOM_LINKS)].time;
    return clamped(near + duration * pow(random_between(random, -0.5, 0.5), 3), 0, duration);
}

static void no_instant_lies_under_the_bound(void **state) {
    (void)state;
    for (int round = 0; round < round_count(16); round++) {
        rng random = {(uint64_t)round};
        random_cell cell;
        make_random_cell(&random, random_between(&random, 0.5, 1.2), &cell);
        double waypoints[MAX_WAYPOINTS * MAX_VARIABLES], values[MAX_VARIABLES],
            by_link[RANDOM_LINKS];
        const aq_trajectory motion = random_motion(&random, cell.robot, waypoints);
        /* A coarse tolerance leans harder on the bounds. */
        const aq_motion_options options = {.tolerance = round % 2 ? 1e-4 : 2e-2,
                                           .min_clearance = 0.05,
                                           .profile_count = 3,
                                           .threads = 1,
                                           .by_link = true};
        aq_motion_result *result = check_motion(cell.scene, &motion, &options);
        const double duration = (double)(motion.count - 1);
        for (int i = 0; i < SAMPLES; i++) {
            const double time = random_time(&random, result, duration);
            assert_ok(aq_trajectory_at(cell.robot, &motion, time, values));
            const double sampled = measure_every_pair(cell.scene, values, by_link);
            for (size_t link = 0; link < RANDOM_LINKS; link++)
                expect_bounded(&result->links[link], by_link[link]);
            expect_bounded(&result->least, sampled);
            expect_bounded(&result->profile[(int)lesser(3 * time / duration, 2)], sampled);
            expect_in_violation_if_under(result, &options, time, sampled);
        }
        for (size_t link = 0; link < RANDOM_LINKS; link++) {
            const aq_clearance *least = &result->links[link];
            assert_at_most(least->distance - least->lower_bound, options.tolerance);
            assert_ok(aq_trajectory_at(cell.robot, &motion, least->time, values));
            measure_every_pair(cell.scene, values, by_link);
            if (least->distance > 0) assert_near(least->distance, by_link[link], options.tolerance);
        }
        aq_motion_result_destroy(result);
        destroy_random_cell(&cell);
    }
}

static void no_instant_of_self_collision_lies_under_the_bound(void **state) {
    (void)state;
    for (int round = 0; round < round_count(40); round++) {
        rng random = {(uint64_t)round + 1000000};
        random_cell cell;
        make_random_cell(&random, 0, &cell);
        double waypoints[MAX_WAYPOINTS * MAX_VARIABLES], values[MAX_VARIABLES];
        const aq_trajectory motion = random_motion(&random, cell.robot, waypoints);
        const aq_motion_options options = {.tolerance = round % 2 ? 1e-4 : 2e-2,
                                           .min_clearance = 0.05,
                                           .threads = 1,
                                           .by_link = true};
        aq_motion_result *result = check_motion(cell.scene, &motion, &options);
        aq_checker *checker;
        assert_ok(aq_checker_create(cell.scene, &checker));
        for (int i = 0; i < 4 * SAMPLES; i++) {
            const double time = random_time(&random, result, (double)(motion.count - 1));
            aq_clearance sampled;
            assert_ok(aq_trajectory_at(cell.robot, &motion, time, values));
            assert_ok(aq_checker_pose(checker, values, &sampled, NULL));
            if (sampled.part == AQ_NO_INDEX) break;
            assert_at_most(result->links[sampled.link].lower_bound, sampled.distance + rounding);
            assert_at_most(result->links[sampled.other_link].lower_bound,
                           sampled.distance + rounding);
            expect_in_violation_if_under(result, &options, time, sampled.distance);
        }
        aq_checker_destroy(checker);
        aq_motion_result_destroy(result);
        destroy_random_cell(&cell);
    }
}

static void expect_same(const aq_clearance *first, const aq_clearance *second) {
    assert_true(first->distance == second->distance && first->lower_bound == second->lower_bound &&
                first->time == second->time && first->part == second->part);
}

static void threads_change_nothing(void **state) {
    (void)state;
    for (int round = 0; round < round_count(2); round++) {
        rng random = {(uint64_t)round + 2000000};
        random_cell cell;
        make_random_cell(&random, 1, &cell);
        double waypoints[MAX_WAYPOINTS * MAX_VARIABLES];
        const aq_trajectory motion = random_motion(&random, cell.robot, waypoints);
        /* The profile is there to make enough work for the threads to be woken. */
        aq_motion_options options = {.tolerance = 1e-4,
                                     .min_clearance = 0.1,
                                     .profile_count = 100,
                                     .threads = 1,
                                     .by_link = true};
        aq_motion_result *alone = check_motion(cell.scene, &motion, &options);
        options.threads = 3;
        aq_motion_result *shared = check_motion(cell.scene, &motion, &options);
        for (size_t i = 0; i < RANDOM_LINKS; i++) expect_same(&alone->links[i], &shared->links[i]);
        for (size_t i = 0; i < options.profile_count; i++)
            expect_same(&alone->profile[i], &shared->profile[i]);
        assert_int_equal(alone->violation_count, shared->violation_count);
        for (size_t i = 0; i < alone->violation_count; i++)
            expect_same(&alone->violations[i].least, &shared->violations[i].least);
        assert_int_equal(alone->pair_queries, shared->pair_queries);
        aq_motion_result_destroy(alone);
        aq_motion_result_destroy(shared);
        destroy_random_cell(&cell);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_instant_lies_under_the_bound),
        cmocka_unit_test(no_instant_of_self_collision_lies_under_the_bound),
        cmocka_unit_test(threads_change_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
