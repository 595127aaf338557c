#include "support/cases.h"
#include "support/hostile.h"
#include "support/oracle.h"
#include "support/points.h"

static aq_quadric case_quadric(const json_t *item, double tolerance) {
    aq_equation equation;
    aq_quadric quadric;
    assert_ok(
        aq_parse_equation(json_string_value(json_object_get(item, "equation")), &equation, NULL));
    assert_ok(aq_classify(&equation, tolerance, &quadric));
    return quadric;
}

static void matches_the_papers_table(void **state) {
    (void)state;
    json_t *cases = cases_load("paper.json");
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *item = json_array_get(cases, i);
        const aq_quadric quadric = case_quadric(item, 1e-4);
        const double found =
            aq_quadric_distance(&quadric, case_vec3(json_object_get(item, "point")));
        assert_near(fabs(found),
                    json_number_value(json_array_get(json_object_get(item, "feet"), 0)), 5e-4);
    }
    json_decref(cases);
}

static void check_point(const aq_quadric *quadric, aq_vec3 point, double expected, double allowed) {
    const aq_proximity found = aq_quadric_nearest(quadric, point);
    assert_near(aq_quadric_distance(quadric, point), expected, allowed);
    assert_near(found.distance, expected, allowed);
    assert_consistent(found, point, allowed);
    assert_near(oracle_quadric_distance(quadric, found.point), 0, allowed);
}

static void matches_reference_cases(void **state) {
    (void)state;
    json_t *cases = cases_load("surfaces.jsonl");
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *item = json_array_get(cases, i), *points = json_object_get(item, "points");
        const aq_quadric quadric = case_quadric(item, 0);
        for (size_t j = 0; j < json_array_size(points); j++) {
            const aq_vec3 point = case_vec3(json_array_get(points, j));
            const json_t *expected = json_array_get(json_object_get(item, "distances"), j);
            check_point(&quadric, point, json_number_value(expected),
                        1e-10 * (1 + vec3_length(point)));
        }
    }
    json_decref(cases);
}

static void matches_the_oracle_at_every_size(void **state) {
    (void)state;
    rng random = {1};
    for (int i = 0; i < 4000; i++) {
        const double size = i % 3 ? 1 : random_magnitude(&random, 1e-120, 1e120);
        const aq_quadric quadric = hostile_quadric(&random, size);
        const aq_vec3 point = hostile_point(&random, &quadric, size);
        check_point(&quadric, point, oracle_quadric_distance(&quadric, point),
                    4e-15 * (size + vec3_length(point)));
    }
}

/* Where the closed form answers 1.5. The nearest feet are (±sqrt(8)/3, 2/3), by hand. */
static void finds_the_pair_beside_the_axis(void **state) {
    (void)state;
    const aq_quadric prolate = {
        .type = AQ_QUADRIC_PROLATE_SPHEROID, .axis = {0, 0, 1}, .radius = 1, .polar_radius = 2};
    const double offsets[] = {0, 1e-300, 1e-100, 1e-30, 1e-17};
    for (size_t i = 0; i < sizeof offsets / sizeof *offsets; i++) {
        const aq_proximity found = aq_quadric_nearest(&prolate, vec3(offsets[i], 0, 0.5));
        assert_near(found.distance, -sqrt(11.0 / 12), 1e-15);
        assert_vec3_near(found.point, vec3(sqrt(8) / 3, 0, 2.0 / 3), 1e-15);
    }
}

static void a_foot_on_the_axis_lies_exactly_on_it(void **state) {
    (void)state;
    const aq_quadric paraboloid = {
        .type = AQ_QUADRIC_PARABOLOID, .axis = {0, 0, 1}, .focal_length = 1};
    for (int z = -2; z <= 2; z++) {
        const aq_proximity found = aq_quadric_nearest(&paraboloid, vec3(0, 0, z));
        assert_true(found.point.x == 0 && found.normal.x == 0 && found.distance == -z);
        assert_near(aq_quadric_distance(&paraboloid, vec3(0, 0, z)), -z, 0);
    }
}

static void any_finite_point_has_a_finite_answer(void **state) {
    (void)state;
    rng random = {2};
    for (int i = 0; i < 40000; i++) {
        const double size = random_magnitude(&random, 1e-150, 1e150);
        const aq_quadric quadric = hostile_quadric(&random, size);
        const aq_vec3 point = extreme_point(&random);
        const aq_proximity found = aq_quadric_nearest(&quadric, point);
        const double allowed = 1e-14 * size + 1e-14 * vec3_max_norm(point);
        assert_finite_proximity(found);
        assert_near(aq_quadric_distance(&quadric, point), found.distance, allowed);
        if (vec3_max_norm(point) < 1e305) assert_consistent(found, point, allowed);
    }
}

static void bad_input_gives_nan(void **state) {
    (void)state;
    rng random = {3};
    for (int i = 0; i < 500; i++) {
        const aq_quadric quadric = hostile_quadric(&random, 1);
        const aq_vec3 point = bad_point(&random);
        const aq_proximity found = aq_quadric_nearest(&quadric, point);
        assert_true(isnan(aq_quadric_distance(&quadric, point)));
        assert_true(isnan(found.distance) && isnan(found.point.x) && isnan(found.normal.z));
    }
    const aq_quadric imaginary = {.type = AQ_QUADRIC_IMAGINARY_SPHERE, .axis = {0, 0, 1}};
    assert_true(isnan(aq_quadric_distance(&imaginary, vec3(1, 2, 3))));
    assert_true(isnan(aq_quadric_nearest(&imaginary, vec3(DBL_MAX, 0, 0)).point.x));
    assert_true(isnan(aq_quadric_distance(NULL, vec3(1, 2, 3))));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(matches_the_papers_table),
                                       cmocka_unit_test(matches_reference_cases),
                                       cmocka_unit_test(matches_the_oracle_at_every_size),
                                       cmocka_unit_test(finds_the_pair_beside_the_axis),
                                       cmocka_unit_test(a_foot_on_the_axis_lies_exactly_on_it),
                                       cmocka_unit_test(any_finite_point_has_a_finite_answer),
                                       cmocka_unit_test(bad_input_gives_nan)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
