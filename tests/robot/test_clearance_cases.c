/* Published robots along motions whose clearance was found by a dense search. */
#include "fixtures.h"

#include "support/cases.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ROWS = 16 };

static aq_robot *load_published(const char *urdf, const char *srdf) {
    const char *folder = getenv("AXIQUAD_ROBOTS");
    if (!folder) skip();
    char path[4096], rules[4096];
    snprintf(path, sizeof path, "%s/%s", folder, urdf);
    snprintf(rules, sizeof rules, "%s/%s", folder, srdf ? srdf : "");
    const aq_robot_options options = {.srdf = srdf ? rules : NULL};
    aq_robot *robot = NULL;
    aq_error error;
    if (aq_robot_load(path, &options, &robot, &error) != AQ_OK) fail_msg("%s", error.message);
    return robot;
}

/* The cases' text is plain CSV with the time first. */
static size_t read_rows(const aq_robot *robot, const char *text, double *waypoints, double *times) {
    size_t columns[MAX_VARIABLES], width = 0, rows = 0;
    for (text += strcspn(text, ","); *text == ',';) {
        char name[64];
        text += 1 + snprintf(name, sizeof name, "%.*s", (int)strcspn(text + 1, ",\n"), text + 1);
        assert_true(width < MAX_VARIABLES);
        columns[width] = aq_robot_find_variable(robot, name);
        assert_int_not_equal(columns[width++], AQ_NO_INDEX);
    }
    for (char *end; text[1] && rows < MAX_ROWS; text = end, rows++) {
        double *row = waypoints + rows * robot->variable_count;
        for (size_t i = 0; i < robot->variable_count; i++)
            row[i] = clamped(0, robot->variables[i].lower, robot->variables[i].upper);
        times[rows] = strtod(text, &end);
        for (size_t i = 0; i < width; i++) row[columns[i]] = strtod(end + 1, &end);
    }
    return rows;
}

static void check_case(const json_t *each) {
    aq_robot *robot = load_published(json_string_value(json_object_get(each, "robot")), NULL);
    const json_t *shapes = json_object_get(json_object_get(each, "scene"), "obstacles");
    aq_obstacle obstacles[8] = {0};
    assert_in_range(json_array_size(shapes), 1, COUNT(obstacles));
    for (size_t i = 0; i < json_array_size(shapes); i++)
        obstacles[i].shape = case_shape(json_array_get(shapes, i), NULL);
    aq_scene *scene = scene_among(robot, obstacles, json_array_size(shapes));
    double waypoints[MAX_ROWS * MAX_VARIABLES], times[MAX_ROWS];
    const char *text = json_string_value(json_object_get(each, "trajectory"));
    const aq_trajectory trajectory = {
        .waypoints = waypoints, .times = times, .count = read_rows(robot, text, waypoints, times)};
    aq_motion_result *result = check_motion(scene, &trajectory, NULL);
    const bool collides = json_is_true(json_object_get(each, "collides"));
    assert_true(result->collides == collides && result->clear != collides);
    assert_at_most(result->least.distance - result->least.lower_bound, 1e-4);
    if (!collides) {
        const double truth = case_number(each, "clearance");
        assert_near(result->least.distance, truth, 1e-4 + 1e-6);
        assert_at_most(result->least.lower_bound, truth + 1e-6);
    }
    aq_motion_result_destroy(result);
    aq_scene_destroy(scene);
    aq_robot_destroy(robot);
}

static void reference_motions(void **state) {
    (void)state;
    if (!getenv("AXIQUAD_ROBOTS")) skip();
    json_t *cases = cases_load("clearance.jsonl");
    assert_true(json_array_size(cases) > 0);
    for (size_t i = 0; i < json_array_size(cases); i++) check_case(json_array_get(cases, i));
    json_decref(cases);
}

static void published_rules_disable_pairs(void **state) {
    (void)state;
    const char *files[][2] = {{"panda/panda_collision.urdf", "panda/panda.srdf"},
                              {"anymal_c/anymal.urdf", "anymal_c/anymal.srdf"},
                              {"ur5/ur5_robot.urdf", "ur5/ur5.srdf"}};
    for (size_t i = 0; i < COUNT(files); i++) {
        aq_robot *robot = load_published(files[i][0], files[i][1]);
        assert_true(robot->disabled_count > 0);
        aq_robot_destroy(robot);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(reference_motions),
                                       cmocka_unit_test(published_rules_disable_pairs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
