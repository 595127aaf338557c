/* The AVX-512 kernel's own source, run on any processor. */
#include "emulated_avx512.h"

#include "agreement.h"

#define AQ_WIDE_AVX512
#define KERNEL_NAME aqi_batch_avx512
#include "batch/kernel.h"

static size_t left_to_one_point;

/* Stands in for the library's, to count the points that the kernel leaves. */
bool aqi_batch_one_by_one(const batch_plan *plan, const aq_vec3 *points, size_t count,
                          batch_output output) {
    bool finite = true;
    for (size_t i = 0; i < count; i++) {
        const aq_proximity found = plan->quadric ? aq_quadric_nearest(plan->quadric, points[i])
                                                 : aq_shape_nearest(plan->shape, points[i]);
        if (output.distances)
            output.distances[i] = found.distance;
        else
            output.proximities[i] = found;
        finite &= vec3_is_finite(points[i]);
    }
    left_to_one_point += count;
    return finite;
}

static aq_status emulated_path(const subject *of, const aq_vec3 *points, size_t count,
                               double *distances, aq_proximity *proximities) {
    const batch_plan plan =
        of->finite ? aqi_plan_for_shape(&of->shape) : aqi_plan_for_quadric(&of->quadric);
    batch_kernel *kernel = plan.curve == CURVE_NONE ? aqi_batch_one_by_one : aqi_batch_avx512;
    const bool finite = kernel(&plan, points, count, (batch_output){distances, NULL});
    assert_int_equal(kernel(&plan, points, count, (batch_output){NULL, proximities}), finite);
    return finite ? AQ_OK : AQ_ERROR_NOT_FINITE;
}

static void agrees_with_the_query_for_one_point(void **state) {
    (void)state;
    check_hostile_points(emulated_path, 2000);
    check_every_kind_of_shape(emulated_path);
    check_independence(emulated_path, 60);
}

/* A kernel that doubted every lane would agree too. */
static void answers_ordinary_points_itself(void **state) {
    (void)state;
    rng random = {5};
    for (int round = 0; round < 100; round++) {
        const aq_shape_type type = random_quadric_type(&random);
        const subject of = {
            .finite = true,
            .shape = random_shape(&random, type, (shape_form)(round % FORM_COUNT), 1, NULL),
            .size = 1};
        aq_vec3 points[MOST_POINTS];
        for (size_t i = 0; i < MOST_POINTS; i++) points[i] = random_in_cube(&random, 3);
        left_to_one_point = 0;
        check_against_one_point(emulated_path, &of, points, MOST_POINTS);
        assert_at_most((double)left_to_one_point, 0.04 * MOST_POINTS);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_query_for_one_point),
                                       cmocka_unit_test(answers_ordinary_points_itself)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
