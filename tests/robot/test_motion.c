/* Motions whose clearance can be worked out on paper. */
#include "fixtures.h"

/* A ball of radius 0.1 that circles the z axis at a distance of 1. */
static const char swing[] = ROBOT(BARE("base") LINK("bob", "1 0 0", BALL("0.1"))
                                      JOINT("turn", "continuous", "base", "bob", AXIS("0 0 1")));

/* A shape that slides along z and spins about it. */
#define SPINDLE(xyz, shape)                                                                        \
    ROBOT(BARE("base") BARE("carriage") LINK("rod", xyz, shape)                                    \
              JOINT("slide", "prismatic", "base", "carriage", AXIS("0 0 1"))                       \
                  JOINT("spin", "continuous", "carriage", "rod", AXIS("0 0 1")))

static aq_obstacle ball_on_circle(double radius, double distance, double angle) {
    return ball_at("post", radius, vec3(distance * cos(angle), distance * sin(angle), 0));
}

/* The turn, from the post's own angle, at which the two centres are `gap` apart. */
static double turn_at_gap(double distance, double gap) {
    return acos((1 + squared(distance) - squared(gap)) / (2 * distance));
}

typedef struct bench {
    aq_robot *robot;
    aq_scene *scene;
    aq_motion_result *result;
} bench;

static bench run(const char *urdf, aq_obstacle obstacle, aq_trajectory trajectory,
                 const aq_motion_options *options) {
    bench made = {.robot = robot_from(urdf)};
    made.scene = scene_among(made.robot, &obstacle, 1);
    made.result = check_motion(made.scene, &trajectory, options);
    return made;
}

static void release(bench made) {
    aq_motion_result_destroy(made.result);
    aq_scene_destroy(made.scene);
    aq_robot_destroy(made.robot);
}

static void near_miss_between_waypoints(void **state) {
    (void)state;
    const bench made =
        run(swing, ball_on_circle(0.05, 1.152, 0.7),
            (aq_trajectory){.waypoints = (double[]){0, 2}, .times = (double[]){10, 14}, .count = 2},
            NULL);
    const aq_clearance *least = &made.result->least;
    assert_true(made.result->clear && !made.result->collides);
    assert_near(least->distance, 0.002, 1e-8);
    assert_near(least->lower_bound, 0.002 - 5e-5, 5e-5);
    assert_near(least->time, 11.4, 1e-4);
    assert_string_equal(least->name, "bob");
    assert_string_equal(least->other_name, "post");
    assert_vec3_near(least->point_a, vec3(1.1 * cos(0.7), 1.1 * sin(0.7), 0), 1e-4);
    assert_vec3_near(vec3_along(least->point_a, least->distance, least->normal), least->point_b,
                     1e-12);
    assert_true(isinf(made.result->links[0].distance));
    assert_near(made.result->links[1].distance, least->distance, 0);
    release(made);
}

static void each_pass_is_a_violation(void **state) {
    (void)state;
    aq_motion_options options = aq_motion_defaults();
    options.min_clearance = 0.1;
    options.profile_count = 7;
    const bench made =
        run(swing, ball_on_circle(0.05, 1.2, 1),
            (aq_trajectory){.waypoints = (double[]){0, 14}, .times = (double[]){0, 14}, .count = 2},
            &options);
    assert_true(!made.result->clear && !made.result->collides);
    assert_int_equal(made.result->violation_count, 3);
    const double half = turn_at_gap(1.2, 0.25);
    for (int i = 0; i < 3; i++) {
        const aq_violation *violation = &made.result->violations[i];
        assert_near(violation->start, 1 + 2 * AQ_PI * i - half - 5e-5, 5e-5);
        assert_near(violation->end, 1 + 2 * AQ_PI * i + half + 5e-5, 5e-5);
        assert_near(violation->least.distance, 0.05, 1e-4);
    }
    assert_int_equal(made.result->profile_count, 7);
    assert_near(made.result->profile[3].distance, 0.05, 1e-4);
    assert_near(made.result->profile[1].distance, sqrt(2.44 - 2.4 * cos(1)) - 0.15, 1e-4);
    release(made);
}

static void a_margin_finer_than_the_tolerance_is_proven(void **state) {
    (void)state;
    aq_motion_options options = aq_motion_defaults();
    for (int side = -1; side <= 1; side += 2) {
        options.min_clearance = 0.05 + side * 2e-5;
        const bench made =
            run(swing, ball_on_circle(0.05, 1.2, 1),
                (aq_trajectory){.waypoints = (double[]){0, 3}, .count = 2}, &options);
        assert_true(made.result->clear == (side < 0));
        assert_true(made.result->clear ==
                    (made.result->least.lower_bound >= options.min_clearance));
        release(made);
    }
}

static void first_contact_and_depth(void **state) {
    (void)state;
    const bench made = run(
        swing, ball_on_circle(0.05, 1.1, 2),
        (aq_trajectory){.waypoints = (double[]){0, 1, 3}, .times = (double[]){0, 1, 3}, .count = 3},
        NULL);
    assert_true(made.result->collides && !made.result->clear);
    assert_near(made.result->least.distance, -0.05, 1e-6);
    assert_near(made.result->first_contact.time, 2 - turn_at_gap(1.1, 0.15) - 5e-5, 5e-5);
    assert_near(made.result->first_contact.distance, 0, 1e-4);
    assert_int_equal(made.result->touching_count, 0);
    release(made);
}

static void a_thin_wall_is_not_jumped(void **state) {
    (void)state;
    const bench made =
        run(SPINDLE("0 0 0", BALL("1e-6")), box_at("foil", vec3(1, 1, 1e-6), vec3(0, 0, 31.4159)),
            (aq_trajectory){.waypoints = (double[]){0, 0, 100, 0}, .count = 2}, NULL);
    assert_false(made.result->clear);
    assert_near(made.result->violations[0].start, 0.314159, 1e-6);
    release(made);
}

static void one_waypoint_is_a_pose(void **state) {
    (void)state;
    aq_motion_options options = aq_motion_defaults();
    options.min_clearance = 1;
    options.profile_count = 100;
    const bench made = run(swing, ball_on_circle(0.05, 1.2, 1),
                           (aq_trajectory){.waypoints = (double[]){1}, .count = 1}, &options);
    assert_near(made.result->least.lower_bound, 0.05, 1e-9);
    assert_int_equal(made.result->violation_count, 1);
    assert_int_equal(made.result->profile_count, 1);
    release(made);
}

/* Halving by speed alone would take 100,000 queries for these 20 m. */
static void constant_clearance_takes_few_queries(void **state) {
    (void)state;
    aq_obstacle bore = {.name = "bore"};
    assert_ok(aq_make_cylinder(0.105, 30, &bore.shape));
    assert_ok(aq_make_shell(&bore.shape, 0.01, AQ_CAPS_NONE, &bore.shape));
    const aq_obstacle wall = box_at("wall", vec3(1, 30, 30), vec3(0.6, 0, 0));
    const struct {
        const char *urdf;
        const aq_obstacle *obstacle;
        double turn;
    } cases[] = {
        {SPINDLE("0 0 0", "<cylinder radius='0.098' length='1'/>"), &bore, 1000},
        {SPINDLE("0.05 0 0", BALL("0.048")), &bore, 0},
        {SPINDLE("0.068 0 0", "<cylinder radius='0.03' length='1'/>"), &bore, 0},
        {SPINDLE("0.068 0 0", "<cylinder radius='0.03' length='1'/>"), &bore, 3},
        {SPINDLE("0 0 0", "<box size='0.196 1 1'/>"), &wall, 0},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const aq_trajectory slide = {.waypoints = (double[]){-10, 0, 10, cases[i].turn},
                                     .count = 2};
        const bench made = run(cases[i].urdf, *cases[i].obstacle, slide, NULL);
        assert_near(made.result->least.distance, 0.002, 1e-8);
        assert_near(made.result->least.lower_bound, 0.002 - 5e-5, 5e-5 + 1e-12);
        assert_at_most((double)made.result->pair_queries, 1000);
        release(made);
    }
}

/* At the level, a hair under it and at a touch, the whole slide is one violation. Showing that by
 * speed alone would take 100,000 queries. */
static void sliding_at_the_level_takes_few_queries(void **state) {
    (void)state;
    aq_obstacle bore = {.name = "bore"}, bush = {.name = "bush"};
    assert_ok(aq_make_cylinder(0.105, 30, &bore.shape));
    assert_ok(aq_make_shell(&bore.shape, 0.01, AQ_CAPS_NONE, &bore.shape));
    assert_ok(aq_make_cut(&bore.shape, -0.05, 0.05, &bush.shape));
    const aq_obstacle wall = box_at("wall", vec3(1, 30, 30), vec3(0.6, 0, 0));
    const struct {
        const char *urdf;
        const aq_obstacle *obstacle;
        double gap;
    } cases[] = {
        {SPINDLE("0 0 0", "<cylinder radius='0.098' length='1'/>"), &bore, 0.002},
        {SPINDLE("0 0 0", "<cylinder radius='0.1' length='1'/>"), &bore, 0},
        {SPINDLE("0 0 0", "<cylinder radius='0.098' length='30'/>"), &bush, 0.002},
        {SPINDLE("0 0 0", BALL("0.098")), &bore, 0.002},
        {SPINDLE("0.068 0 0", "<cylinder radius='0.03' length='1'/>"), &bore, 0.002},
        {SPINDLE("0 0 0", "<box size='0.196 1 1'/>"), &wall, 0.002},
        {SPINDLE("0 0 0", "<box size='0.2 1 1'/>"), &wall, 0},
        {SPINDLE("0 0 0", "<box size='0.201 1 1'/>"), &wall, -0.0005},
    };
    const aq_trajectory slide = {.waypoints = (double[]){-10, 0, 10, 0}, .count = 2};
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        aq_motion_options options = aq_motion_defaults();
        options.min_clearance = greater(cases[i / 2].gap, 0) + (i % 2 ? 2e-5 : 1e-13);
        const bench made = run(cases[i / 2].urdf, *cases[i / 2].obstacle, slide, &options);
        assert_near(made.result->least.distance, cases[i / 2].gap, 1e-8);
        assert_int_equal(made.result->violation_count, 1);
        assert_true(made.result->violations[0].start == 0 && made.result->violations[0].end == 1);
        assert_at_most((double)made.result->pair_queries, 10000);
        release(made);
    }
}

static void a_rod_entering_a_pipe_is_proven_with_a_micron_to_spare(void **state) {
    (void)state;
    aq_obstacle pipe = {.name = "pipe"};
    assert_ok(aq_make_cylinder(0.105, 2, &pipe.shape));
    assert_ok(aq_make_shell(&pipe.shape, 0.01, AQ_CAPS_NONE, &pipe.shape));
    const aq_motion_options options = {.tolerance = 1e-4, .min_clearance = 0.002 - 1e-6};
    const bench made =
        run(SPINDLE("0 0 0", "<cylinder radius='0.098' length='3'/>"), pipe,
            (aq_trajectory){.waypoints = (double[]){-3, 0, 0, 0}, .count = 2}, &options);
    assert_true(made.result->clear);
    assert_at_most((double)made.result->pair_queries, 1000);
    release(made);
}

/* The bob swings in a tank whose axis is 1 mm from its own, so the gap is 0.1 + 0.001 cos(turn), to
 * within 1e-6. It starts and ends under the level, and rises over it between. */
static void a_rise_between_two_low_ends_parts_the_violation(void **state) {
    (void)state;
    aq_obstacle tank = {.name = "tank"};
    const aq_pose place = aq_pose_at(vec3(0.001, 0, 0));
    assert_ok(aq_make_cylinder(1.205, 1, &tank.shape));
    assert_ok(aq_make_shell(&tank.shape, 0.01, AQ_CAPS_NONE, &tank.shape));
    assert_ok(aq_make_moved(&tank.shape, &place, &tank.shape));
    const aq_motion_options options = {.tolerance = 1e-5, .min_clearance = 0.1 + 0.001 * cos(0.2)};
    const aq_trajectory turn = {
        .waypoints = (double[]){-0.3, 3}, .times = (double[]){-0.3, 3}, .count = 2};
    const bench made = run(swing, tank, turn, &options);
    assert_int_equal(made.result->violation_count, 2);
    assert_near(made.result->violations[0].end, -0.2, 0.01);
    assert_near(made.result->violations[1].start, 0.2, 0.01);
    release(made);
}

static bool stop_early(void *context, double done) {
    double *latest = context;
    assert_true(done >= *latest && done <= 1);
    *latest = done;
    return done < 0.3;
}

/* A blade 0.6 long and 0.1 wide turns 16,000 times, and climbs or sinks by 0.05. Its tip's corners
 * keep the same distance from a duct, and its underside nears the floor. */
static void many_turns_take_few_queries(void **state) {
    (void)state;
    static const char fan[] = SPINDLE("0.3 0 0", "<box size='0.6 0.1 0.02'/>");
    aq_obstacle duct = {.name = "duct"};
    assert_ok(aq_make_cylinder(0.7, 1, &duct.shape));
    assert_ok(aq_make_shell(&duct.shape, 0.01, AQ_CAPS_NONE, &duct.shape));
    const struct {
        aq_obstacle obstacle;
        double climb, clearance;
    } cases[] = {{duct, 0.05, 0.695 - hypot(0.6, 0.05)},
                 {box_at("floor", vec3(9, 9, 1), vec3(0, 0, -0.6)), 0, 0.09},
                 {box_at("floor", vec3(9, 9, 1), vec3(0, 0, -0.6)), -0.05, 0.04}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const aq_trajectory turns = {.waypoints = (double[]){0, 0, cases[i].climb, 1e5},
                                     .count = 2};
        const bench made = run(fan, cases[i].obstacle, turns, NULL);
        assert_near(made.result->least.distance, cases[i].clearance, 1e-4);
        assert_true(made.result->least.lower_bound <= cases[i].clearance);
        assert_true(made.result->pair_queries < 50000);
        release(made);
    }
}

/* The bob circles in a plane that sinks past the post, and meets it in one turn out of many. */
static void one_near_turn_among_many_is_found(void **state) {
    (void)state;
    static const char bob[] = SPINDLE("1 0 0", BALL("0.1"));
    const aq_trajectory turns = {.waypoints = (double[]){37, 0, -63, 2 * M_PI * 5000}, .count = 2};
    const bench made = run(bob, ball_on_circle(0.05, 1.2, 0), turns, NULL);
    assert_near(made.result->least.distance, 0.05, 1e-4);
    assert_near(made.result->least.time, 0.37, 1e-5);
    assert_true(made.result->least.lower_bound <= 0.05 + 1e-12);
    release(made);
}

static void a_mimic_rule_narrows_the_range(void **state) {
    (void)state;
    aq_robot *robot = robot_from(ROBOT(BARE("base") BARE("a") LINK("b", "1 0 0", BALL("0.1")) JOINT(
        "motor", "continuous", "base", "a", "") JOINT("gear", "continuous", "a", "b",
                                                      "<mimic joint='motor' multiplier='-1e4'/>")));
    aq_pose poses[3];
    assert_ok(aq_robot_link_poses(robot, NULL, (double[]){99}, poses));
    assert_int_equal(aq_robot_link_poses(robot, NULL, (double[]){101}, poses),
                     AQ_ERROR_OUT_OF_RANGE);
    aq_robot_destroy(robot);
}

static void progress_can_cancel(void **state) {
    (void)state;
    const aq_trajectory turns = {.waypoints = (double[]){0, 50}, .count = 2};
    const bench made = run(swing, ball_on_circle(0.05, 1.2, 1), turns, NULL);
    double latest = 0;
    aq_motion_options options = aq_motion_defaults();
    options.progress = stop_early;
    options.progress_context = &latest;
    aq_motion_result *result = NULL;
    assert_int_equal(aq_motion_check(made.scene, &turns, &options, &result, NULL),
                     AQ_ERROR_CANCELLED);
    assert_null(result);
    assert_true(latest < 1);
    release(made);
}

static void bad_input_names_its_cause(void **state) {
    (void)state;
    const aq_trajectory good = {
        .waypoints = (double[]){0, 1, 5}, .times = (double[]){2, 2, 4}, .count = 3};
    const bench made = run(swing, ball_on_circle(0.05, 1.2, 1), good, NULL);
    double value;
    assert_ok(aq_trajectory_at(made.robot, &good, 3, &value));
    assert_near(value, 3, 0);
    const struct {
        aq_trajectory trajectory;
        double tolerance, min_clearance;
        const char *message;
    } cases[] = {
        {{.waypoints = good.waypoints, .count = 0}, 1e-4, 0, "no waypoint"},
        {{.waypoints = (double[]){0, NAN}, .count = 2}, 1e-4, 0, "waypoint 2 has nan for `turn`"},
        {{.waypoints = (double[]){0, 1e18}, .count = 2}, 1e-4, 0, "within 1000000"},
        {{.waypoints = good.waypoints, .times = (double[]){0, 2, 1}, .count = 3},
         1e-4,
         0,
         "backwards at waypoint 3"},
        {good, 1e-10, 0, "tolerance"},
        {{good.waypoints, NULL, 3, {1}}, 0, 0, "reserved"},
        {good, 1e-4, -1, "minimum clearance"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const aq_motion_options options = {.tolerance = cases[i].tolerance,
                                           .min_clearance = cases[i].min_clearance};
        aq_motion_result *result;
        aq_error error;
        assert_int_not_equal(
            aq_motion_check(made.scene, &cases[i].trajectory, &options, &result, &error), AQ_OK);
        assert_contains(error.message, cases[i].message);
    }
    release(made);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(near_miss_between_waypoints),
        cmocka_unit_test(each_pass_is_a_violation),
        cmocka_unit_test(a_margin_finer_than_the_tolerance_is_proven),
        cmocka_unit_test(first_contact_and_depth),
        cmocka_unit_test(a_thin_wall_is_not_jumped),
        cmocka_unit_test(one_waypoint_is_a_pose),
        cmocka_unit_test(constant_clearance_takes_few_queries),
        cmocka_unit_test(sliding_at_the_level_takes_few_queries),
        cmocka_unit_test(a_rod_entering_a_pipe_is_proven_with_a_micron_to_spare),
        cmocka_unit_test(a_rise_between_two_low_ends_parts_the_violation),
        cmocka_unit_test(many_turns_take_few_queries),
        cmocka_unit_test(one_near_turn_among_many_is_found),
        cmocka_unit_test(a_mimic_rule_narrows_the_range),
        cmocka_unit_test(progress_can_cancel),
        cmocka_unit_test(bad_input_names_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
