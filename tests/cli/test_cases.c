/* Every reference case, through the real command. */
#include "cli/support/run.h"
#include "support/cases.h"

#include <stdio.h>
#include <stdlib.h>

static const char *text_of(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    assert_non_null(text);
    return text;
}

static aq_vec3 vector_of(const json_t *object, const char *key) {
    return case_vec3(json_object_get(object, key));
}

static double number_at(const json_t *array, size_t index) {
    assert_true(json_is_number(json_array_get(array, index)));
    return json_number_value(json_array_get(array, index));
}

static void write_points(const json_t *points) {
    FILE *file = fopen("points.csv", "w");
    assert_non_null(file);
    for (size_t i = 0; i < json_array_size(points); i++) {
        const aq_vec3 point = case_vec3(json_array_get(points, i));
        fprintf(file, "%.17g,%.17g,%.17g\n", point.x, point.y, point.z);
    }
    assert_int_equal(fclose(file), 0);
}

static void write_shape(const char *path, const json_t *shape) {
    assert_int_equal(json_dump_file(shape, path, JSON_INDENT(1)), 0);
}

static void check_answer(const json_t *answer, aq_vec3 point, double expected, double allowed) {
    const double distance = case_number(answer, "distance");
    assert_near(distance, expected, allowed);
    assert_vec3_near(vec3_along(vector_of(answer, "point"), distance, vector_of(answer, "normal")),
                     point, 100 * allowed);
}

static void check_feet(const json_t *answer, const json_t *expected, double allowed) {
    const json_t *feet = json_object_get(answer, "feet");
    assert_int_equal(json_array_size(feet), json_array_size(expected));
    for (size_t i = 0; i < json_array_size(feet); i++)
        assert_near(case_number(json_array_get(feet, i), "distance"), number_at(expected, i),
                    allowed);
}

static const json_t *answer_at(const char *shape, aq_vec3 point, const char *option) {
    char text[100];
    snprintf(text, sizeof text, "%.17g,%.17g,%.17g", point.x, point.y, point.z);
    return json_line(axiquad("distance", shape, "--point", text, "--json", option));
}

/* The points of a case, each allowed an error of `share` times (size + |point|). */
static const json_t *check_points(const json_t *item, const char *shape, const char *option,
                                  double share, double size) {
    const json_t *points = json_object_get(item, "points");
    write_points(points);
    const json_t *answers =
        json_lines(axiquad("distance", shape, "--points", "points.csv", "--json", option));
    assert_int_equal(json_array_size(answers), json_array_size(points));
    for (size_t i = 0; i < json_array_size(points); i++) {
        const aq_vec3 point = case_vec3(json_array_get(points, i));
        assert_vec3_near(vector_of(json_array_get(answers, i), "query"), point, 0);
        check_answer(json_array_get(answers, i), point,
                     number_at(json_object_get(item, "distances"), i),
                     share * (size + vec3_length(point)));
    }
    return answers;
}

static void check_type(const json_t *item) {
    const json_t *surface = json_line(axiquad("classify", text_of(item, "equation"), "--json"));
    assert_string_equal(text_of(surface, "type"), text_of(item, "type"));
}

static void check_paper(const json_t *item) {
    check_type(item);
    check_feet(answer_at(text_of(item, "equation"), vector_of(item, "point"), "--feet"),
               json_object_get(item, "feet"), 5e-4);
}

static void check_surface(const json_t *item) {
    check_type(item);
    const json_t *answers = check_points(item, text_of(item, "equation"), "--feet", 1e-10, 1);
    const json_t *feet = json_object_get(item, "feet");
    for (size_t i = 0; i < json_array_size(feet); i++)
        check_feet(json_array_get(answers, i), json_array_get(feet, i), 1e-8);
}

static void check_shape(const json_t *item) {
    write_shape("shape.json", json_object_get(item, "shape"));
    check_points(item, "shape.json", NULL, 1e-12, case_number(item, "size"));
}

/* The core's tests take each pair in both orders; here the order changes from case to case. */
static void check_pair_within(const json_t *item, double allowed) {
    static bool swapped;
    swapped = !swapped;
    write_shape(swapped ? "b.json" : "a.json", json_object_get(item, "a"));
    write_shape(swapped ? "a.json" : "b.json", json_object_get(item, "b"));
    const json_t *pair = json_line(axiquad("pair", "a.json", "b.json", "--json"));
    const double distance = case_number(pair, "distance"), expected = case_number(item, "distance");
    assert_near(distance, expected, allowed);
    assert_near(case_number(pair, "lower_bound"), expected, 10 * allowed);
    assert_vec3_near(vec3_along(vector_of(pair, "point_a"), distance, vector_of(pair, "normal")),
                     vector_of(pair, "point_b"), 100 * allowed);
}

static void check_pair(const json_t *item) { check_pair_within(item, 1e-9); }

static void check_public(const json_t *item) {
    const double allowed = case_number(item, "tolerance");
    if (json_object_get(item, "a")) {
        check_pair_within(item, allowed);
        return;
    }
    write_shape("shape.json", json_object_get(item, "shape"));
    const aq_vec3 point = vector_of(item, "point");
    check_answer(answer_at("shape.json", point, NULL), point, case_number(item, "distance"),
                 allowed);
}

/* A process for each of some 800 cases takes a while, so all of them run only where AXIQUAD_CASES
 * is set; otherwise one in `stride` does. */
static void run_cases(const char *name, size_t stride, void (*check)(const json_t *)) {
    json_t *cases = cases_load(name);
    for (size_t i = 0; i < json_array_size(cases); i += getenv("AXIQUAD_CASES") ? 1 : stride)
        check(json_array_get(cases, i));
    json_decref(cases);
}

static void the_papers_table(void **state) {
    (void)state;
    run_cases("paper.json", 1, check_paper);
}

static void surfaces(void **state) {
    (void)state;
    run_cases("surfaces.jsonl", 7, check_surface);
}

static void shapes(void **state) {
    (void)state;
    run_cases("shapes.jsonl", 5, check_shape);
}

static void pairs(void **state) {
    (void)state;
    run_cases("pairs.jsonl", 17, check_pair);
}

static void shell_pairs(void **state) {
    (void)state;
    run_cases("shell_pairs.jsonl", 11, check_pair);
}

static void cases_of_other_projects(void **state) {
    (void)state;
    run_cases("public.jsonl", 1, check_public);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_table), cmocka_unit_test(surfaces),
        cmocka_unit_test(shapes),           cmocka_unit_test(pairs),
        cmocka_unit_test(shell_pairs),      cmocka_unit_test(cases_of_other_projects),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
