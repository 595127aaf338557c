/* Classification of the reference equations. */
#include "support/cases.h"
#include "support/testing.h"

static aq_quadric classified(const json_t *item, double tolerance) {
    aq_equation equation;
    aq_quadric quadric;
    assert_ok(
        aq_parse_equation(json_string_value(json_object_get(item, "equation")), &equation, NULL));
    assert_ok(aq_classify(&equation, tolerance, &quadric));
    assert_string_equal(aq_quadric_type_name(quadric.type),
                        json_string_value(json_object_get(item, "type")));
    return quadric;
}

static void the_papers_examples_have_its_centres_and_sizes(void **state) {
    (void)state;
    json_t *cases = cases_load("paper.json");
    assert_int_equal(json_array_size(cases), 8);
    for (size_t i = 0; i < json_array_size(cases); ++i) {
        const json_t *item = json_array_get(cases, i);
        const aq_quadric q = classified(item, 1e-4);
        assert_at_most(q.adjustment, 5e-5);
        if (json_object_get(item, "centre"))
            assert_vec3_near(q.centre, case_vec3(json_object_get(item, "centre")), 5e-4);
        if (json_object_get(item, "focal_length"))
            assert_near(q.focal_length, case_number(item, "focal_length"), 5e-4);
        if (!json_object_get(item, "n")) continue;
        const bool is_one_sheet = q.type == AQ_QUADRIC_HYPERBOLOID_ONE_SHEET;
        const double major = greater(greater(q.radius, q.polar_radius), is_one_sheet ? q.a : q.c);
        const double focus =
            sqrt(fabs(squared(q.radius) - squared(q.polar_radius)) + squared(q.a) + squared(q.c));
        assert_near(major, case_number(item, "n"), 5e-4);
        assert_near(focus / major, case_number(item, "e"), 5e-4);
    }
    json_decref(cases);
}

static void exact_equations_need_no_move(void **state) {
    (void)state;
    json_t *cases = cases_load("surfaces.jsonl");
    assert_true(json_array_size(cases) > 0);
    for (size_t i = 0; i < json_array_size(cases); ++i)
        assert_true(classified(json_array_get(cases, i), 0).adjustment == 0);
    json_decref(cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_examples_have_its_centres_and_sizes),
        cmocka_unit_test(exact_equations_need_no_move),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
