#include "cli/clearance/crane.h"
#include "support/cases.h"

#include <stdlib.h>
#include <string.h>

/* The slew at which the hook, at a reach, has a clearance from the post. */
static double slew_at(double reach, double clearance) {
    return acos((2.25 + squared(reach) - squared(clearance + 0.2)) / (3 * reach));
}

static void the_closest_approach_is_told_in_full(void **state) {
    (void)state;
    const json_t *answer = json_line(crane_moves(SWING, "--tolerance", "1e-7"));
    assert_near(case_number(answer, "clearance"), 0.3, 1e-7);
    assert_at_most(case_number(answer, "lower_bound"), 0.3 + 1e-15);
    assert_at_most(0.3 - 1e-7, case_number(answer, "lower_bound"));
    assert_string_equal(text_at(answer, "link"), "hook");
    assert_string_equal(text_at(answer, "obstacle"), "post");
    assert_vec3_near(case_vec3(json_object_get(answer, "point_a")), vec3(1.1, 0, 0), 1e-3);
    assert_vec3_near(case_vec3(json_object_get(answer, "point_b")), vec3(1.4, 0, 0), 1e-3);
    assert_true(json_is_true(json_object_get(answer, "clear")));
    assert_true(json_is_null(json_object_get(answer, "first_contact")));

    assert_int_equal(json_array_size(json_object_get(answer, "links")), 2);
    const json_t *weight = item_at(answer, "links", 1);
    assert_string_equal(text_at(weight, "link"), "weight");
    assert_near(case_number(weight, "clearance"), sqrt(2.5 + 1.5 * cos(1.5)) - 0.2, 1e-7);
}

static void every_interval_is_listed(void **state) {
    (void)state;
    const char *there_and_back = "t,slew,reach\n0,-1,1\n2,1,1\n4,-1,1\n";
    assert_done(crane_moves(there_and_back, "--min-clearance", "0.299"));
    const json_t *answer = answer_of(crane_moves(there_and_back, "--min-clearance", "0.4"), 1);
    assert_int_equal(json_array_size(json_object_get(answer, "intervals")), 2);
    for (size_t i = 0; i < 2; i++) {
        const json_t *interval = item_at(answer, "intervals", i);
        assert_near(case_number(interval, "start"), 1 + 2 * (double)i - slew_at(1, 0.4), 1e-3);
        assert_near(case_number(interval, "end"), 1 + 2 * (double)i + slew_at(1, 0.4), 1e-3);
        assert_near(case_number(interval, "clearance"), 0.3, 1e-4);
    }
    assert_true(json_is_false(json_object_get(answer, "collides")));
}

static void a_collision_has_a_first_contact(void **state) {
    (void)state;
    const char *graze = "t,slew,reach\n0,-1,1.35\n2,1,1.35\n";
    const json_t *answer = answer_of(crane_moves(graze), 1);
    assert_near(case_number(answer, "clearance"), -0.05, 1e-4);
    assert_near(case_number(json_object_get(answer, "first_contact"), "time"), 1 - slew_at(1.35, 0),
                1e-3);
    const outcome text = crane_moves_with(graze, "--threads", "1");
    assert_int_equal(text.status, 1);
    assert_contains(text.out, "Collision: the robot touches an obstacle");
    assert_contains(text.out, "between lines 2 and 3: hook with post");
}

static void expect_estimate(const json_t *approach) {
    const double clearance = case_number(approach, "clearance");
    assert_true(clearance < 0);
    assert_at_most(case_number(approach, "lower_bound"), clearance);
    assert_at_most(clearance - 1e-4, case_number(approach, "lower_bound"));
    assert_string_equal(json_string_value(item_at(approach, "flags", 0)), "estimate");
}

/* The hook swings through a thin wall at y = 0, and meets it where sin(slew) is −0.1. */
static void a_depth_through_a_wall_is_an_estimate(void **state) {
    (void)state;
    write_text("sheet.obj", "v 0.5 0 -1\nv 3 0 0\nv 0.5 0 1\nf 1 2 3\n");
    const char *const scenes[] = {
        "{\"obstacles\": [{\"type\": \"mesh\", \"mesh\": \"sheet.obj\"}]}",
        "{\"obstacles\": [{\"type\": \"cylinder\", \"radius\": 0.3, \"height\": 0.01, "
        "\"thickness\": 1e-6, \"caps\": \"bottom\", \"position\": [1, 0.005, 0], "
        "\"rpy\": [-1.5707963267948966, 0, 0]}]}"};
    for (size_t i = 0; i < 2; i++) {
        const json_t *answer = answer_of(crane_swings(scenes[i]), 1);
        expect_estimate(answer);
        expect_estimate(item_at(answer, "links", 0));
        expect_estimate(item_at(answer, "intervals", 0));
        assert_near(case_number(json_object_get(answer, "first_contact"), "time"),
                    1 - 2 * asin(0.1), 1e-4);
    }
}

static void people_get_a_verdict_and_tables(void **state) {
    (void)state;
    const outcome clear = assert_done(crane_moves_with(SWING, "--min-clearance", "0.25"));
    assert_contains(clear.out, "Clear: at least 0.25 m at every instant.");
    assert_contains(clear.out, "clearance    0.300000 m");
    assert_contains(clear.out, "\n  weight       1.414344");
    const outcome close = crane_moves_with(SWING, "--min-clearance", "0.35");
    assert_int_equal(close.status, 1);
    assert_contains(close.out, "Too close");
    assert_contains(close.out, "Intervals under 0.35 m");
}

static void links_are_measured_against_each_other(void **state) {
    (void)state;
#define SELF CRANE, "--self", "--trajectory", "-"
    const outcome apart = axiquad_reading("reach\n2\n1\n", SELF, "--json");
    const json_t *answer = json_line(assert_passes(apart, 1.3, 1));
    assert_true(json_is_true(json_object_get(answer, "self")));
    assert_string_equal(text_at(answer, "link"), "hook");
    assert_string_equal(text_at(answer, "obstacle"), "weight");

    const char *stuck = "reach\n0.1\n0.05\n";
    answer = answer_of(axiquad_reading(stuck, SELF, "--json"), 1);
    assert_string_equal(text_at(item_at(answer, "touching", 0), "obstacle"), "weight");
    assert_contains(axiquad_reading(stuck, SELF).out, "touch throughout");
    write_text("crane.srdf",
               "<robot name='crane'><disable_collisions link1='weight' link2='hook'/></robot>");
    assert_done(axiquad_reading(stuck, SELF, "--srdf", "crane.srdf", "--scene", "post.json"));
}

static void the_output_says_that_meshes_are_hulls(void **state) {
    (void)state;
    write_text("tip.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 2 4\nf 1 3 4\n");
    write_text("tip.urdf", "<robot name='r'><link name='tip'><collision><geometry><mesh "
                           "filename='tip.obj'/></geometry></collision></link></robot>");
    const outcome result = axiquad_reading("time\n0\n", "clearance", "--robot", "tip.urdf",
                                           "--scene", "post.json", "--trajectory", "-", "--json");
    assert_contains(assert_passes(result, 0.4, 0).err, "convex hull");
    assert_contains(json_string_value(item_at(json_line(result), "notes", 0)), "convex hull");
}

static void threads_change_nothing(void **state) {
    (void)state;
    char *alone = strdup(assert_done(crane_moves(SWING, "--threads", "1")).out);
    assert_string_equal(crane_moves(SWING, "--threads", "3").out, alone);
    free(alone);
}

static void bad_options_are_refused(void **state) {
    (void)state;
    assert_refused(axiquad("clearance"), "--robot");
    assert_refused(axiquad(CRANE, "--scene", "post.json"), "--trajectory");
    assert_refused(axiquad(CRANE, "--trajectory", "swing.csv"), "--scene");
    assert_refused(axiquad(CRANE, "--scene", "-", "--trajectory", "-"), "only one");
    assert_refused(axiquad(CRANE, "--self", "--trajectory", "gone.csv"), "gone.csv");
    assert_refused(
        axiquad("clearance", "--robot", "post.json", "--self", "--trajectory", "swing.csv"),
        "post.json");
    assert_refused(crane_moves(SWING, "--min-clearance", "-1"), "--min-clearance");
    assert_refused(crane_moves(SWING, "--tolerance", "0"), "--tolerance");
    assert_contains(assert_done(axiquad("clearance", "--help")).out, "--package-path");
}

static void check_case(const json_t *known, const char *robots) {
    char robot[4096];
    snprintf(robot, sizeof robot, "%s/%s", robots, text_at(known, "robot"));
    assert_int_equal(json_dump_file(json_object_get(known, "scene"), "case.json", 0), 0);
    const bool collides = json_is_true(json_object_get(known, "collides"));
    const json_t *answer =
        answer_of(axiquad_reading(text_at(known, "trajectory"), "clearance", "--robot", robot,
                                  "--scene", "case.json", "--trajectory", "-", "--json"),
                  collides);
    const double clearance = case_number(answer, "clearance");
    assert_true((clearance < 0) == collides);
    if (collides) return;
    assert_near(clearance, case_number(known, "clearance"), 1e-4 + 5e-7);
    assert_at_most(case_number(answer, "lower_bound"), case_number(known, "clearance") + 5e-7);
    assert_at_most(clearance - case_number(answer, "lower_bound"), 1e-4);
}

static void published_robots_meet_the_reference(void **state) {
    (void)state;
    const char *robots = getenv("AXIQUAD_ROBOTS");
    if (!robots) skip();
    json_t *cases = cases_load("clearance.jsonl");
    assert_true(json_array_size(cases) > 0);
    for (size_t i = 0; i < json_array_size(cases); i++)
        check_case(json_array_get(cases, i), robots);
    json_decref(cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_closest_approach_is_told_in_full),
        cmocka_unit_test(every_interval_is_listed),
        cmocka_unit_test(a_collision_has_a_first_contact),
        cmocka_unit_test(a_depth_through_a_wall_is_an_estimate),
        cmocka_unit_test(people_get_a_verdict_and_tables),
        cmocka_unit_test(links_are_measured_against_each_other),
        cmocka_unit_test(the_output_says_that_meshes_are_hulls),
        cmocka_unit_test(threads_change_nothing),
        cmocka_unit_test(bad_options_are_refused),
        cmocka_unit_test(published_robots_meet_the_reference),
    };
    return cmocka_run_group_tests(tests, crane_enter, scratch_leave);
}
