#include "pair_shapes.h"
#include "trials.h"

static aq_sweep_hit sweep_of(const aq_shape *a, const aq_shape *b, aq_vec3 by, double margin) {
    const aq_sweep_options options = {.margin = margin};
    aq_sweep_hit hit;
    assert_ok(aq_pair_sweep(a, NULL, b, NULL, by, &options, &hit));
    return hit;
}

/* Also with A moving the other way. */
static void check_contact(aq_shape a, aq_shape b, aq_vec3 by, double margin, double fraction) {
    for (int side = -1; side <= 1; side += 2) {
        const aq_sweep_hit hit =
            sweep_of(side > 0 ? &a : &b, side > 0 ? &b : &a, vec3_scale(by, side), margin);
        assert_true(hit.hit);
        assert_false(hit.contact.flags & AQ_PAIR_CAPPED);
        assert_at_most(hit.fraction, fraction + 1e-14);
        assert_near(hit.fraction, fraction, 1e-6);
        assert_near(hit.contact.distance, margin, 1e-8);
    }
}

static void convex_shapes_meet_where_a_sketch_says(void **state) {
    (void)state;
    check_contact(a_ball(1), at(a_ball(1.5), -4, 1.5, 0), vec3(8, 0, 0), 0, 0.25);
    check_contact(a_can(1, 2), at(a_cone(1, 0, 2), 0.5, 0, 5), vec3(0, 0, -10), 0.5, 0.25);
    check_contact(a_box(2, 2, 2), at(an_egg(1, 3), 6, 0, 0), vec3(-8, 0, 0), -0.5, 0.5625);
    aq_shape ground;
    assert_ok(aq_make_half_space(vec3(0, 0, 1), 0, &ground));
    check_contact(ground, at(a_bowl(1, 0.2), 0, 0, 2.1), vec3(1000, 0, -2), 0, 0.5);
}

static void a_miss_and_a_start_in_touch(void **state) {
    (void)state;
    const aq_shape can = a_can(1, 2), near = at(a_box(1, 1, 1), 1.4, 0, 0);
    const aq_shape far = at(a_box(1, 1, 1), 1.5001, -5, 0);
    assert_true(sweep_of(&can, &near, vec3(1, 0, 0), 0).fraction == 0);
    assert_false(sweep_of(&can, &far, vec3(0, 10, 0), 0).hit);
    assert_false(sweep_of(&can, &far, vec3(0, 0, 0), 0).hit);
}

static void a_body_that_skims_a_wall_gets_through(void **state) {
    (void)state;
    const aq_shape pipe = hollowed(a_can(1, 10), 0.02);
    const aq_shape bodies[] = {a_ball(0.2), a_can(0.2, 1), an_egg(0.2, 0.5), a_capsule(0.2, 1)};
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        const aq_shape body = at(bodies[i], 0.789, 0, -7);
        assert_false(sweep_of(&pipe, &body, vec3(0, 0, 14), 0).hit);
        check_contact(pipe, at(body, 0, 0, 4), vec3(0.004, 0, 8), 0, 0.25);
        /* Across the bore, from a hair off one wall: 0.79² = 0.474² + 0.632². */
        check_contact(pipe, at(bodies[i], 0.474, -0.6319, 0), vec3(0, 2.5278, 0), 0, 0.5);
    }
}

static void a_ring_of_contact_is_found_along_the_axis(void **state) {
    (void)state;
    /* The bowl's inner radius is 0.6 at z = −0.8. */
    check_contact(a_bowl(1.1, 0.2), at(a_cone(0.6, 0, 3), 0, 0, 5.7), vec3(0, 0, -10), 0, 0.5);
    /* A steep funnel, whose side has the normal (0.96, −0.28) and passes the centre at 3.36. */
    check_contact(hollowed(a_cone(0, 7, 24), 0.24), at(a_can(2.5, 6), 0, 0, 5), vec3(0, 0, -10), 0,
                  0.5);
}

/* The sides have the normal (0.96, −0.28), so the walls meet 0.14 / 0.28 apart along the axis. */
static void stacked_cups_meet_wall_to_wall(void **state) {
    (void)state;
    const aq_shape cup = hollowed(a_cone(1, 1.7, 2.4), 0.14);
    check_contact(cup, at(cup, 0, 0, 3), vec3(0, 0, -5), 0, 0.5);
}

/* The ball of the capsule's end first touches the rim when both are level, at a quarter. */
static void an_exact_fit_stops_no_later_than_it_touches(void **state) {
    (void)state;
    const aq_shape ring = at(hollowed(a_can(1, 1), 1), 0, 0, 2.5), peg = a_capsule(0.5, 2);
    const aq_sweep_hit hit = sweep_of(&peg, &ring, vec3(0, 0, -4), 0);
    assert_true(hit.hit);
    assert_at_most(hit.fraction, 0.25);
    assert_near(hit.fraction, 0.25, hit.contact.flags & AQ_PAIR_CAPPED ? 1e-3 : 1e-4);
}

static void no_instant_before_the_contact_overlaps(void **state) {
    (void)state;
    static trial made;
    rng random = {13};
    int hits = 0;
    for (int i = 0; i < 120; i++) {
        const trial_kind b = (trial_kind)random_below(&random, KIND_CUSTOM);
        make_trial(&random, i % 2 ? KIND_SHELL : (trial_kind)random_below(&random, ALL_KINDS), b,
                   PLACE_AT_RANDOM, false, &made);
        const aq_vec3 by = vec3_scale(random_direction(&random), 8);
        made.b = shape_moved(&made.b, aq_pose_at(vec3_scale(by, -0.6)));
        const aq_sweep_hit hit = sweep_of(&made.a, &made.b, by, 0);
        for (int k = 1; k <= 12 && hit.fraction > 0; k++) {
            const aq_shape moved =
                shape_moved(&made.b, aq_pose_at(vec3_scale(by, hit.fraction * k / 12)));
            assert_true(pair_of(&made.a, &moved).distance > -1e-12);
        }
        if (hit.hit && hit.fraction > 0) assert_near(hit.contact.distance, 0, 2e-9 * made.size);
        hits += hit.hit;
    }
    assert_true(hits > 40 && hits < 115);
}

static void bad_sweeps_are_refused(void **state) {
    (void)state;
    const aq_shape ball = a_ball(1);
    aq_sweep_hit hit;
    const aq_vec3 up = {0, 0, 1}, lost = {NAN, 0, 0};
    assert_int_equal(aq_pair_sweep(&ball, NULL, NULL, NULL, up, NULL, &hit),
                     AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_pair_sweep(&ball, NULL, &ball, NULL, lost, NULL, &hit),
                     AQ_ERROR_NOT_FINITE);
    const aq_sweep_options options[] = {
        {.margin = NAN}, {.tolerance = -1}, {.reserved = {[5] = 1}}};
    const aq_status causes[] = {AQ_ERROR_NOT_FINITE, AQ_ERROR_BAD_TOLERANCE, AQ_ERROR_BAD_OPTION};
    for (int i = 0; i < 3; i++)
        assert_int_equal(aq_pair_sweep(&ball, NULL, &ball, NULL, up, &options[i], &hit), causes[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(convex_shapes_meet_where_a_sketch_says),
        cmocka_unit_test(a_miss_and_a_start_in_touch),
        cmocka_unit_test(a_body_that_skims_a_wall_gets_through),
        cmocka_unit_test(a_ring_of_contact_is_found_along_the_axis),
        cmocka_unit_test(no_instant_before_the_contact_overlaps),
        cmocka_unit_test(bad_sweeps_are_refused),
        cmocka_unit_test(stacked_cups_meet_wall_to_wall),
        cmocka_unit_test(an_exact_fit_stops_no_later_than_it_touches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
