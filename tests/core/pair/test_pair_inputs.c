/* Support points, half-spaces, flat shapes, extreme numbers and bad arguments. */
#include "oracle.h"
#include "pair_shapes.h"

#include <float.h>

static aq_shape any_shape(rng *random, double size, hull_store *store) {
    aq_shape_type type = (aq_shape_type)(AQ_SHAPE_SPHERE + random_below(random, AQ_SHAPE_TRIANGLE));
    const aq_shape shape =
        random_shape(random, type, (shape_form)random_below(random, FORM_COUNT), size, store);
    return shape_moved(&shape, random_pose(random, size));
}

static void support_points_agree_with_the_oracle(void **state) {
    (void)state;
    rng random = {17};
    hull_store store;
    for (int i = 0; i < 5000; i++) {
        const aq_shape shape = any_shape(&random, 1, &store);
        const aq_vec3 unit = random_direction(&random);
        const aq_vec3 direction = vec3_scale(unit, random_magnitude(&random, 1e-200, 1e200));
        assert_vec3_near(aq_shape_support(&shape, direction), oracle_support(&shape, unit), 1e-11);
    }
}

static void a_half_space_meets_the_lowest_point(void **state) {
    (void)state;
    rng random = {19};
    hull_store store;
    for (int i = 0; i < 500; i++) {
        const aq_shape shape = any_shape(&random, 1, &store);
        const aq_vec3 up = random_direction(&random);
        aq_shape ground;
        assert_ok(aq_make_half_space(up, -0.5, &ground));
        const double truth = vec3_dot(up, oracle_support(&shape, vec3_negate(up))) + 0.5;
        const aq_pair_result result = pair_of(&shape, &ground);
        assert_near(result.distance, truth, 1e-13);
        assert_vec3_near(result.normal, vec3_negate(up), 1e-14);
    }
}

static void flat_shapes_and_points_have_no_depth(void **state) {
    (void)state;
    const aq_vec3 ends[] = {{-1, 0, 0}, {1, 0, 0}};
    aq_shape flat, line, dot;
    assert_ok(aq_make_triangle(vec3(-1, -1, 0), vec3(1, -1, 0), vec3(0, 1, 0), &flat));
    assert_ok(aq_make_hull(ends, 2, &line));
    assert_ok(aq_make_hull(ends, 1, &dot));
    const aq_shape shapes[] = {flat, line, at(dot, 1, 0, 0), a_ball(0)};
    for (int i = 0; i < 16; i++) {
        const aq_shape above = at(shapes[i % 4], 0, 0, 0.25);
        assert_pair_distance(&shapes[i / 4], &shapes[i % 4], 0, 1e-12);
        assert_pair_distance(&shapes[i / 4], &above, 0.25, 1e-12);
    }
}

static void extreme_numbers_give_a_finite_answer(void **state) {
    (void)state;
    rng random = {23};
    hull_store stores[2];
    for (int i = 0; i < 1500; i++) {
        const double size = random_magnitude(&random, 1e-25, 1e25);
        const aq_shape a = any_shape(&random, size, &stores[0]);
        const double other = clamped(size * random_magnitude(&random, 1e-20, 1e20), 1e-25, 1e25);
        aq_shape b = any_shape(&random, other, &stores[1]);
        if (i % 3 == 0) b = at(b, random_magnitude(&random, 1e-30, 1e29), 0, 0);
        const aq_pair_result result = pair_of(&a, &b);
        assert_true(isfinite(result.distance) && isfinite(result.lower_bound));
        assert_true(vec3_is_finite(result.point_a) && vec3_is_finite(result.point_b));
        assert_near(vec3_length(result.normal), 1, 1e-9);
    }
}

static void zeroed_options_give_the_true_distance(void **state) {
    (void)state;
    const aq_shape can = a_can(1, 2), box = at(a_box(2, 2, 2), 5, 0, 6);
    const aq_pair_options zeroed = {0}, only_contact = {.max_distance = DBL_MIN};
    aq_pair_result result;
    assert_ok(aq_pair_distance(&can, &box, &zeroed, NULL, &result));
    assert_int_equal(result.flags, 0);
    assert_near(result.distance, 5, 1e-9);
    assert_ok(aq_pair_distance(&can, &box, &only_contact, NULL, &result));
    assert_int_equal(result.flags, AQ_PAIR_BEYOND);
}

static void bad_arguments_name_their_cause(void **state) {
    (void)state;
    const aq_shape can = a_can(1, 1), ball = a_ball(1), none = {0};
    aq_shape ground;
    assert_ok(aq_make_half_space(vec3(0, 0, 1), 0, &ground));
    aq_pair_result result = {.distance = 7};
    assert_int_equal(aq_pair_distance(&can, NULL, NULL, NULL, &result), AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_pair_distance(&can, &none, NULL, NULL, &result), AQ_ERROR_BAD_SHAPE);
    assert_int_equal(aq_pair_distance(&ground, &ground, NULL, NULL, &result), AQ_ERROR_UNBOUNDED);
    const aq_pair_options options[] = {{.tolerance = -1}, {.max_distance = NAN}, {.reserved = {1}}};
    const aq_status causes[] = {AQ_ERROR_BAD_TOLERANCE, AQ_ERROR_BAD_OPTION, AQ_ERROR_BAD_OPTION};
    const aq_pose lost = aq_pose_at(vec3(NAN, 0, 0)), far = aq_pose_at(vec3(1e200, 0, 0));
    const aq_shape *const firsts[] = {&can, &can, &ball}, *const seconds[] = {&can, &ball, &ball};
    for (int i = 0; i < 3; i++) {
        assert_int_equal(aq_pair_distance(&can, &can, &options[i], NULL, &result), causes[i]);
        assert_int_equal(
            aq_pair_distance_in(firsts[i], &lost, seconds[i], NULL, NULL, NULL, &result),
            AQ_ERROR_BAD_POSE);
        assert_int_equal(
            aq_pair_distance_in(firsts[i], NULL, seconds[i], &far, NULL, NULL, &result),
            AQ_ERROR_OUT_OF_RANGE);
    }
    assert_true(result.distance == 7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(support_points_agree_with_the_oracle),
        cmocka_unit_test(a_half_space_meets_the_lowest_point),
        cmocka_unit_test(flat_shapes_and_points_have_no_depth),
        cmocka_unit_test(extreme_numbers_give_a_finite_answer),
        cmocka_unit_test(zeroed_options_give_the_true_distance),
        cmocka_unit_test(bad_arguments_name_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
