#include "pair_checks.h"
#include "support/cases.h"

static void check_file(const char *name) {
    json_t *cases = cases_load(name), *row = NULL;
    size_t index = 0, checked = 0;
    json_array_foreach(cases, index, row) {
        if (!json_object_get(row, "a")) continue;
        hull_store points_a, points_b;
        const aq_shape a = case_shape(json_object_get(row, "a"), &points_a);
        const aq_shape b = case_shape(json_object_get(row, "b"), &points_b);
        const json_t *tolerance = json_object_get(row, "tolerance");
        assert_pair_distance(&a, &b, case_number(row, "distance"),
                             tolerance ? json_number_value(tolerance) : 1e-9);
        checked++;
    }
    assert_true(checked > 10);
    json_decref(cases);
}

static void convex_cases(void **state) {
    (void)state;
    check_file("pairs.jsonl");
}
static void shell_cases(void **state) {
    (void)state;
    check_file("shell_pairs.jsonl");
}
static void public_cases(void **state) {
    (void)state;
    check_file("public.jsonl");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(convex_cases),
                                       cmocka_unit_test(shell_cases),
                                       cmocka_unit_test(public_cases)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
