/* Overlaps past a shell's middle surface, or into the waisted solid. */
#include "pair_shapes.h"
#include "trials.h"

#include <float.h>

static void check_estimate(aq_shape a, aq_shape b, double depth, aq_vec3 way_out) {
    for (int side = -1; side <= 1; side += 2) {
        const aq_pair_result result = side > 0 ? pair_of(&a, &b) : pair_of(&b, &a);
        assert_int_equal(result.flags, AQ_PAIR_ESTIMATE);
        assert_true(result.lower_bound == result.distance);
        assert_near(result.distance, -depth, 0.02 * depth);
        assert_vec3_near(result.normal, vec3_scale(way_out, side), 0.05);
    }
}

static void the_way_out_is_by_the_nearer_side(void **state) {
    (void)state;
    const aq_shape pipe = hollowed(a_can(1, 4), 0.02), bowl = a_bowl(1, 0.02);
    const aq_shape bodies[] = {a_ball(0.2),       an_egg(0.2, 0.3), a_can(0.2, 1),
                               a_capsule(0.2, 1), a_can(0.2, 9),    hollowed(a_can(0.19, 9), 0.02)};
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        check_estimate(pipe, at(bodies[i], 0.9, 0, 0), 0.11, vec3(-1, 0, 0));
        check_estimate(pipe, at(bodies[i], 1.1, 0, 0), 0.11, vec3(1, 0, 0));
    }
    check_estimate(bowl, at(an_egg(0.2, 0.3), 0, 0, -0.8), 0.11, vec3(0, 0, 1));
    check_estimate(bowl, at(an_egg(0.2, 0.3), 0, 0, -1.2), 0.11, vec3(0, 0, -1));
    check_estimate(bowl, at(a_bowl(0.5, 0.02), 0, 0, -0.55), 0.07, vec3(0, 0, 1));
    check_estimate(pipe, at(a_box(3, 3, 1), 0, 0, 2.4), 0.11, vec3(0, 0, 1));
    check_estimate(a_waist(1, 1, 1), at(an_egg(0.2, 0.1), 1.1, 0, 0), 0.1, vec3(1, 0, 0));
}

static void the_way_out_turns_once_on_the_way_through(void **state) {
    (void)state;
    const aq_shape wall = hollowed(a_waist(1, 2, 2), 0.02), egg = rolled(an_egg(0.1, 0.2), 0.4);
    for (int step = 1; step <= 9; step++) {
        const double depth = 0.01 * step;
        check_estimate(wall, at(egg, 0.9 + depth, 0, 0), 0.01 + depth, vec3(-1, 0, 0));
        check_estimate(wall, at(egg, 1.1 - depth, 0, 0), 0.01 + depth, vec3(1, 0, 0));
    }
}

static void a_loose_tolerance_invents_no_overlap(void **state) {
    (void)state;
    const aq_shape pipe = hollowed(a_can(1, 2), 1e-4), peg = a_can(0.9996, 1);
    const aq_shape tower = a_waist(1, 1, 1), box = at(a_box(0.2, 0.2, 0.2), 0.2, 0, 1.3037);
    const aq_pair_options loose = {.tolerance = 1e-3, .max_distance = INFINITY};
    const aq_pair_options only_contact = {.tolerance = 0.01, .max_distance = DBL_MIN};
    aq_pair_result result;
    assert_ok(aq_pair_distance(&pipe, &peg, &loose, NULL, &result));
    assert_near(result.distance, 0.00035, 1e-9);
    assert_ok(aq_pair_distance(&tower, &box, &only_contact, NULL, &result));
    assert_true(result.lower_bound > 0 && result.distance > 0.2036);
}

static void a_tight_peg_is_not_thrown_out_of_its_pipe(void **state) {
    (void)state;
    check_estimate(hollowed(a_can(1, 4), 0.02), at(a_can(0.985, 9), 0.03, 0, 0), 0.025,
                   vec3(-1, 0, 0));
}

static void a_press_fit_is_as_deep_as_its_interference(void **state) {
    (void)state;
    const aq_shape pipe = hollowed(a_can(1, 2), 0.1);
    for (int power = -9; power <= -2; power++) {
        const double extra = pow(10, power);
        const aq_shape bodies[] = {a_can(1 + extra, 1), a_can(1 + extra, 9), an_egg(1 + extra, 0.5),
                                   a_box(1.2 * (1 + extra), 1.6 * (1 + extra), 1)};
        for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++)
            assert_near(pair_of(&pipe, &bodies[i]).distance, -0.05 - extra, 1e-8 + 0.05 * extra);
    }
    assert_near(pair_of(&pipe, &pipe).distance, -0.1, 1e-8);
}

static void a_ring_of_contact_leads_out_along_the_axis(void **state) {
    (void)state;
    /* The side has the normal (0.8, −0.6), and these touch it when they lie at the centre. */
    const aq_shape funnel = hollowed(a_cone(0, 3, 4), 0.2);
    const aq_shape bodies[] = {a_can(0.75, 2), a_cone(0.75, 1, 2), hollowed(a_can(0.75, 2), 0.1)};
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        const aq_shape pushed = at(bodies[i], 0, 0, -0.01);
        const aq_pair_result result = pair_of(&funnel, &pushed);
        assert_near(result.distance, -0.1 - pushed.thickness / 2 - 0.006, 1e-4);
        assert_near(result.normal.z, 0.6, 1e-3);
    }
}

static void a_body_buried_in_the_waisted_solid_overlaps(void **state) {
    (void)state;
    check_estimate(a_waist(1, 3, 3), at(a_can(0.1, 0.1), 0.7, 0, 0), 0.4, vec3(1, 0, 0));
    check_estimate(a_waist(1, 3, 3), at(a_bowl(0.1, 0.02), 0, 0, 2.8), 0.31, vec3(0, 0, 1));
}

/* No move shorter than a tenth takes it off the dish. */
static void a_hollow_needle_through_a_wall_is_an_overlap(void **state) {
    (void)state;
    aq_shape dish;
    assert_ok(aq_make_paraboloid(1, 1, &dish));
    dish = hollowed(dish, 0.02);
    const aq_shape needle = at(hollowed(an_egg(0.01, 3), 0.001), 0, 0, 0.75);
    for (int i = 0; i < 8; i++) {
        const aq_shape through =
            shape_moved(&needle, aq_pose_from_rpy(vec3(0.5, 0, 0.25), vec3(0.1, 0, 0.2 * i)));
        const aq_pair_result result = pair_of(&dish, &through);
        assert_int_equal(result.flags, AQ_PAIR_ESTIMATE);
        assert_at_most(result.distance, -0.1);
    }
}

/* On its way out each of these comes nearest to another part than the one that it crosses. No way
 * out is shorter than the depth of one point. */
static void a_deep_overlap_never_passes_for_a_touch(void **state) {
    (void)state;
    static trial made;
    const long numbers[] = {39370, 852572};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        make_numbered_trial(numbers[i], &made);
        const aq_pair_result result = pair_of(&made.a, &made.b);
        assert_int_equal(result.flags, AQ_PAIR_ESTIMATE);
        assert_at_most(result.distance, oracle_nearest_sample(&made.a, &made.b));
    }
}

/* Two copies of a closed shell, a millionth of their size apart, must cross. */
static void shells_that_nearly_coincide_get_an_estimate(void **state) {
    (void)state;
    static trial made;
    make_numbered_trial(1553263, &made);
    const aq_pair_result result = pair_of(&made.a, &made.b);
    assert_int_equal(result.flags, AQ_PAIR_ESTIMATE);
    assert_near(result.distance, -made.a.thickness, 1e-6 * made.size);
}

/* From where the cores nearly touch, a small push along the normal deepens the overlap by as much.
 * Where the nearest point was one of several, the way out may differ, but is no shorter. */
static void the_estimate_carries_on_from_the_exact_distance(void **state) {
    (void)state;
    static trial made;
    rng random = {11};
    int checked = 0, steady = 0;
    for (int i = 0; i < 400; i++) {
        const trial_kind kind = (trial_kind)random_below(&random, ALL_KINDS);
        make_trial(&random, i % 4 ? KIND_SHELL : KIND_ONE_SHEET,
                   kind == KIND_CUSTOM ? KIND_SHELL : kind, PLACE_AT_RANDOM, false, &made);
        const aq_pair_result apart = pair_of(&made.a, &made.b);
        if (apart.flags & AQ_PAIR_ESTIMATE) continue;
        const double skin = (made.a.thickness + made.b.thickness) / 2, push = 1e-4 * made.size;
        const aq_shape pushed = shape_moved(
            &made.b, aq_pose_at(vec3_scale(apart.normal, -(apart.distance + skin + push))));
        const aq_pair_result deep = pair_of(&made.a, &pushed);
        assert_near(deep.distance, -skin - push, push);
        checked++;
        steady += vec3_dot(deep.normal, apart.normal) > 0.99;
    }
    assert_true(checked > 100 && steady > 0.97 * checked);
}

/* Each stands on the middle plane of a bucket's floor, and passes that of its side by `through`. */
static void a_cap_does_not_hide_an_overlap_with_the_side(void **state) {
    (void)state;
    const aq_shape can = a_can(2, 2);
    const double through = hypot(1.5, 1.5) - 2;
    const aq_shape bodies[] = {at(a_box(1, 3, 1), 1, 0, -0.5),
                               at(a_can(0.5, 1), 1.5 + through, 0, -0.5),
                               at(an_egg(0.7, 0.5), 1.3 + through, 0, -0.5),
                               at(hollowed(a_can(0.5, 1), 0.02), 1.5 + through, 0, -0.5)};
    const double lifts[] = {-0.03, -1e-6, 0, 1e-6, 1e-3, 0.01, 0.04, 0.2};
    for (int closed = 0; closed < 2; closed++) {
        aq_shape bucket;
        assert_ok(aq_make_shell(&can, 0.1, closed ? AQ_CAPS_BOTH : AQ_CAPS_BOTTOM, &bucket));
        for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++)
            for (size_t k = 0; k < sizeof lifts / sizeof *lifts; k++) {
                const aq_shape body = at(bodies[i], 0, 0, lifts[k]);
                const aq_pair_result result = pair_of(&bucket, &body);
                assert_int_equal(result.flags, AQ_PAIR_ESTIMATE);
                assert_near(result.distance, -0.05 - body.thickness / 2 - through, 0.01);
                assert_at_most(result.normal.x, -0.5);
            }
    }
}

static void the_side_does_not_hide_an_overlap_with_a_cap(void **state) {
    (void)state;
    aq_shape bucket = a_can(2, 2);
    assert_ok(aq_make_shell(&bucket, 0.1, AQ_CAPS_BOTTOM, &bucket));
    check_estimate(bucket, at(a_can(0.5, 1), 1.501, 0, -0.7), 0.25, vec3(0, 0, 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_way_out_is_by_the_nearer_side),
        cmocka_unit_test(the_way_out_turns_once_on_the_way_through),
        cmocka_unit_test(a_loose_tolerance_invents_no_overlap),
        cmocka_unit_test(a_tight_peg_is_not_thrown_out_of_its_pipe),
        cmocka_unit_test(a_press_fit_is_as_deep_as_its_interference),
        cmocka_unit_test(a_ring_of_contact_leads_out_along_the_axis),
        cmocka_unit_test(a_body_buried_in_the_waisted_solid_overlaps),
        cmocka_unit_test(a_hollow_needle_through_a_wall_is_an_overlap),
        cmocka_unit_test(a_deep_overlap_never_passes_for_a_touch),
        cmocka_unit_test(shells_that_nearly_coincide_get_an_estimate),
        cmocka_unit_test(the_estimate_carries_on_from_the_exact_distance),
        cmocka_unit_test(a_cap_does_not_hide_an_overlap_with_the_side),
        cmocka_unit_test(the_side_does_not_hide_an_overlap_with_a_cap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
