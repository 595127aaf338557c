/* Pairs at the limits of the searches: long ties, tiny play and nearly flat walls. */
#include "oracle.h"
#include "pair_shapes.h"

#include <float.h>

static aq_vec3 ball_support(const void *radius, aq_vec3 direction) {
    return vec3_scale(direction, *(const double *)radius);
}

static void a_custom_shape_on_a_ring_is_proven(void **state) {
    (void)state;
    const double radius = 0.45;
    aq_shape ball;
    assert_ok(aq_make_custom(ball_support, &radius, &ball));
    ball = at(ball, 0, 0, 0.9); /* 3, 4, 5 from the rim */
    const aq_shape pipe = hollowed(a_can(0.3, 1), 0.02);
    const aq_pair_result result = pair_of(&pipe, &ball);
    assert_int_equal(result.flags, 0);
    assert_near(result.distance, 0.04, 1e-9);
    assert_near(result.lower_bound, 0.04, 1e-9);
}

static void a_custom_point_needs_no_search(void **state) {
    (void)state;
    const double radius = 0;
    aq_shape point;
    assert_ok(aq_make_custom(ball_support, &radius, &point));
    const aq_shape globe = hollowed(a_ball(1), 0.2);
    assert_pair_distance(&globe, &point, 0.9, 1e-12);
    assert_true(pair_of(&globe, &point).steps < 10);
}

/* Two dishes a million times wider than deep are about as near everywhere. */
static void a_search_that_hits_its_cap_still_covers_everything(void **state) {
    (void)state;
    aq_shape dish;
    assert_ok(aq_make_hyperboloid_two_sheets(1, 2e-6, 2e-6, 4e-6, &dish));
    dish = hollowed(dish, 1e-7);
    const aq_shape above = at(dish, 3e-7, 2e-7, 2e-6);
    const aq_pair_result result = pair_of(&dish, &above);
    assert_near(result.distance, 1.9e-6, 1e-9);
    assert_at_most(result.lower_bound, result.distance);
    assert_near(result.lower_bound, 1.9e-6, 5e-7);
}

static void the_bound_holds_beside_a_nearly_straight_waist(void **state) {
    (void)state;
    rng random = {3};
    for (int i = 0; i < 40; i++) {
        const aq_shape wire = a_waist(random_magnitude(&random, 1e-6, 1e-5), 1, 1);
        aq_pose pose = random_pose(&random, 0.1);
        pose.position.x += 1;
        const aq_shape egg = an_egg(1e-5, 0.2), needle = shape_moved(&egg, pose);
        assert_at_most(pair_of(&wire, &needle).lower_bound,
                       oracle_nearest_sample(&wire, &needle) + 1e-15);
    }
}

static void a_ball_centred_by_an_edge_has_a_tight_bound(void **state) {
    (void)state;
    rng random = {7};
    aq_shape flat;
    assert_ok(aq_make_triangle(vec3(-3, -4, 0), vec3(3, 4, 0), vec3(-4, 3, 0), &flat));
    for (int i = 0; i < 100; i++) {
        const double along = random_between(&random, -4, 4);
        const double out = random_magnitude(&random, 1e-12, 1e-4);
        const aq_shape ball = at(a_ball(0.5), 0.6 * along + 0.8 * out, 0.8 * along - 0.6 * out, 0);
        assert_pair_distance(&flat, &ball, out - 0.5, 1e-9);
    }
}

static void tiny_play_is_measured_at_any_scale(void **state) {
    (void)state;
    rng random = {5};
    for (int i = 0; i < 60; i++) {
        const double radius = random_magnitude(&random, 1e-20, 1e20), wall = 0.01 * radius;
        const double play = radius * random_magnitude(&random, 1e-8, 1e-3);
        const double aside = play * random_magnitude(&random, 1e-6, 1);
        const double fit = radius - wall / 2 - play,
                     height = radius * random_between(&random, 1, 9);
        const aq_pose frame = random_pose(&random, radius);
        const aq_shape plain = hollowed(a_can(radius, 4 * radius), wall);
        const aq_shape pegs[] = {a_can(fit, height), a_capsule(fit, height), an_egg(fit, height),
                                 hollowed(a_can(fit - wall / 2, height), wall)};
        const aq_shape shifted = at(pegs[i % 4], aside, 0, 0);
        const aq_shape pipe = shape_moved(&plain, frame), peg = shape_moved(&shifted, frame);
        assert_pair_distance(&pipe, &peg, play - aside, 2e-9 * radius);
    }
}

static void an_early_stop_has_its_bound_past_the_limit(void **state) {
    (void)state;
    rng random = {19};
    const aq_shape shapes[] = {a_box(1, 2, 1), a_cone(1, 0.5, 2), an_egg(1, 0.5), a_bowl(1, 0.1)};
    for (int i = 0; i < 600; i++) {
        const aq_shape *const a = &shapes[i % 4];
        const aq_shape turned = rolled(shapes[i / 4 % 4], AQ_PI / 4 * random_below(&random, 8));
        const aq_shape far = at(turned, 4, 0.5 * random_below(&random, 5), i % 3);
        const aq_pair_result apart = pair_of(a, &far);
        const aq_pair_options options = {.max_distance = i % 5 ? DBL_MIN : 0.25};
        const aq_shape b = shape_moved(
            &far, aq_pose_at(vec3_scale(apart.normal, options.max_distance - apart.distance)));
        aq_pair_result result;
        assert_ok(aq_pair_distance(a, &b, &options, NULL, &result));
        if (result.flags & AQ_PAIR_BEYOND)
            assert_true(result.lower_bound > options.max_distance);
        else
            assert_near(result.distance, options.max_distance, 1e-8);
    }
}

/* The egg lies a hair outside the hull of the two rims, and far from the waist between them. */
static void an_early_stop_at_the_hull_is_no_touch(void **state) {
    (void)state;
    const aq_shape tower = a_waist(1, 1, 1);
    const aq_pair_options only_contact = {.max_distance = DBL_MIN};
    for (int power = -15; power <= -9; power++) {
        const aq_shape egg = at(an_egg(0.2, 0.1), sqrt(2) + 0.2 + pow(10, power), 0, 0);
        aq_pair_result result;
        assert_ok(aq_pair_distance(&tower, &egg, &only_contact, NULL, &result));
        assert_false(result.flags & AQ_PAIR_ESTIMATE);
        assert_true(result.lower_bound > 0);
        assert_at_most(result.lower_bound, sqrt(2) - 1 + 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_custom_shape_on_a_ring_is_proven),
        cmocka_unit_test(a_custom_point_needs_no_search),
        cmocka_unit_test(a_search_that_hits_its_cap_still_covers_everything),
        cmocka_unit_test(the_bound_holds_beside_a_nearly_straight_waist),
        cmocka_unit_test(a_ball_centred_by_an_edge_has_a_tight_bound),
        cmocka_unit_test(tiny_play_is_measured_at_any_scale),
        cmocka_unit_test(an_early_stop_has_its_bound_past_the_limit),
        cmocka_unit_test(an_early_stop_at_the_hull_is_no_touch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
