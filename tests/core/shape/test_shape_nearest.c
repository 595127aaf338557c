#include "support/cases.h"
#include "support/shapes.h"
#include "support/testing.h"

static void check_witness(const aq_shape *shape, aq_vec3 point, double allowed) {
    const aq_proximity found = aq_shape_nearest(shape, point);
    assert_near(found.distance, aq_shape_distance(shape, point), allowed);
    assert_near(vec3_length(found.normal), 1, 1e-14);
    assert_vec3_near(vec3_along(found.point, found.distance, found.normal), point, allowed);
}

static void matches_reference_cases(void **state) {
    (void)state;
    json_t *cases = cases_load("shapes.jsonl");
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *item = json_array_get(cases, i), *points = json_object_get(item, "points");
        hull_store store;
        const aq_shape shape = case_shape(json_object_get(item, "shape"), &store);
        for (size_t j = 0; j < json_array_size(points); j++) {
            const aq_vec3 point = case_vec3(json_array_get(points, j));
            const double allowed = 1e-14 * (case_number(item, "size") + vec3_length(point));
            const json_t *expected = json_array_get(json_object_get(item, "distances"), j);
            assert_near(aq_shape_distance(&shape, point), json_number_value(expected), allowed);
            check_witness(&shape, point, allowed);
        }
    }
    json_decref(cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(matches_reference_cases)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
