/* Middle surfaces, or a body and the waisted solid, that touch to rounding. */
#include "oracle.h"
#include "pair_shapes.h"

static void rims_that_cross_touch_where_they_cross(void **state) {
    (void)state;
    const aq_shape pipe = hollowed(a_can(3, 1.5), 0.125), below = at(pipe, 0, 0.5, -1.5);
    assert_pair_distance(&pipe, &below, -0.125, 2e-9);
    const aq_pair_result result = pair_of(&pipe, &below);
    assert_int_equal(result.flags, 0);
    assert_near(fabs(result.point_a.x), sqrt(9 - 0.0625), 1e-7);
    assert_near(result.point_a.y, 0.25, 1e-7);
}

static void a_flat_body_touches_the_waisted_solid_at_a_rim(void **state) {
    (void)state;
    const double rim = sqrt(0.5);
    const aq_shape tower = a_waist(0.5, 0.25, 0.25);
    aq_shape flat;
    assert_ok(aq_make_triangle(vec3(-1, -rim, 0), vec3(0, -rim, -1), vec3(1, -rim, 0), &flat));
    const aq_pair_result result = pair_of(&tower, &flat);
    assert_int_equal(result.flags, 0);
    assert_near(result.distance, 0, 1e-9);
    assert_vec3_near(result.point_a, vec3(0, -rim, -0.25), 1e-7);
}

/* No short move parts these, so half the wall is not their depth. */
static void a_wedged_touch_is_an_estimate(void **state) {
    (void)state;
    const aq_shape pipe = hollowed(a_can(1, 2), 0.1), peg = a_can(1, 1);
    assert_int_equal(pair_of(&pipe, &peg).flags, AQ_PAIR_ESTIMATE);
    assert_int_equal(pair_of(&pipe, &pipe).flags, AQ_PAIR_ESTIMATE);
}

static double round_length(rng *random) { return 0.5 * (1 + random_below(random, 4)); }

static aq_shape round_shell(rng *random) {
    const double radius = round_length(random), height = round_length(random);
    const aq_shape solids[] = {a_can(radius, height), a_cone(radius, 0.25, height),
                               a_waist(radius, height, height)};
    aq_shape shell;
    assert_ok(aq_make_shell(&solids[random_below(random, 3)], 0.125,
                            (aq_caps)random_below(random, 4), &shell));
    return shell;
}

/* On a grid, rims and faces often share a plane. */
static void an_exact_answer_on_a_grid_is_real(void **state) {
    (void)state;
    rng random = {17};
    int touching = 0;
    for (int i = 0; i < 1500; i++) {
        const aq_shape a = round_shell(&random);
        const double width = round_length(&random), height = round_length(&random);
        const aq_shape bodies[] = {round_shell(&random), a_box(width, 3, height),
                                   a_can(width, height)};
        const double aside = 0.25 * random_below(&random, 6);
        const aq_shape b = at(bodies[i % 3], aside, 0, 0.25 * (random_below(&random, 13) - 6));
        const aq_pair_result result = pair_of(&a, &b);
        if (result.flags || result.distance > 1e-8 - (a.thickness + b.thickness) / 2) continue;
        touching++;
        /* In a shell's inner corner a witness may lie within the other wall, but never outside. */
        assert_at_most(aq_shape_distance(&a, result.point_a), 1e-7);
        assert_at_most(aq_shape_distance(&b, result.point_b), 1e-7);
        assert_at_most(result.lower_bound, oracle_nearest_sample(&a, &b) + 1e-13);
    }
    assert_true(touching > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rims_that_cross_touch_where_they_cross),
        cmocka_unit_test(a_flat_body_touches_the_waisted_solid_at_a_rim),
        cmocka_unit_test(a_wedged_touch_is_an_estimate),
        cmocka_unit_test(an_exact_answer_on_a_grid_is_real),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
