#include "contact_checks.h"

static const aq_vec3 level = {0, 0, 0}, lying = {0, AQ_PI / 2, 0};
static const double near = 0.02;

/* Its bore has a radius of 1, and its middle surface ends at z = ±2.5. */
static aq_shape pipe_of(aq_caps caps) {
    aq_shape shape = a_can(1.1, 5);
    assert_ok(aq_make_shell(&shape, 0.2, caps, &shape));
    return shape;
}

/* Its inside is the lower half of the unit sphere. */
static aq_shape round_bowl(void) { return a_bowl(1.05, 0.1); }

static void assert_ring(const aq_manifold *manifold, double radius, double z, double normal_z) {
    assert_all_gaps(manifold, 4, 0);
    assert_surrounds(manifold, 0, 0, 0.7 * radius);
    for (uint32_t i = 0; i < 4; i++) {
        const aq_contact *contact = &manifold->contacts[i];
        assert_near(hypot(contact->point_b.x, contact->point_b.y), radius, 1e-7);
        assert_near(contact->point_b.z, z, 1e-7);
        assert_near(contact->normal.z, normal_z, 1e-6);
    }
}

static void a_wide_peg_sits_on_the_rim_all_round(void **state) {
    (void)state;
    /* The peg's edge is 0.06 inside the middle of a rim of radius 0.1, so 0.08 above it. */
    const aq_manifold manifold =
        checked_contacts(pipe_of(AQ_CAPS_NONE), raised(a_can(1.04, 2), 3.58), near);
    assert_ring(&manifold, 1.04, 2.58, 0.8);
}

static void a_nudged_peg_stays_seated(void **state) {
    (void)state;
    rng random = {2};
    for (int i = 0; i < 50; i++) {
        const aq_vec3 place = vec3_add(vec3(0, 0, 3.58), random_in_cube(&random, 1e-4));
        const aq_shape peg = placed(a_can(1.04, 2), place, random_in_cube(&random, 1e-4));
        const aq_manifold manifold = checked_contacts(pipe_of(AQ_CAPS_NONE), peg, near);
        assert_surrounds(&manifold, 0, 0, 0.35);
    }
}

static void a_ball_is_seated_on_a_ring(void **state) {
    (void)state;
    /* Centres 1.1 across and 1.375 apart make a 3-4-5 triangle. */
    aq_manifold manifold =
        checked_contacts(pipe_of(AQ_CAPS_NONE), raised(a_ball(1.275), 2.5 + 0.825), near);
    assert_ring(&manifold, 1.275 * 0.8, 2.5 + 0.06, 0.6);

    /* The funnel's apex would be at the origin, and the sine of its half angle is 0.6. */
    const aq_shape funnel = raised(hollowed(a_cone(0.15, 1.5, 1.8), 0.2), 1.1);
    manifold = checked_contacts(funnel, raised(a_ball(0.5), 1), near);
    assert_ring(&manifold, 0.4, 0.7, 0.6);
}

static void a_ball_that_rolls_through_a_bowl_has_one_contact(void **state) {
    (void)state;
    for (int i = -20; i <= 20; i++) {
        const double angle = 0.003 * i;
        const aq_shape rolling =
            placed(a_ball(0.3), vec3(0.7 * sin(angle), 0, -0.7 * cos(angle)), level);
        const aq_manifold manifold = checked_contacts(round_bowl(), rolling, near);
        assert_all_gaps(&manifold, 1, 0);
    }
}

static void a_tilted_peg_touches_both_sides_of_its_pipe(void **state) {
    (void)state;
    /* Radius r and half length h fill the bore at the tilt where r cos + h sin = 1. */
    const double tilt = 0.1, radius = (1 - sin(tilt)) / cos(tilt);
    const aq_shape peg = placed(a_can(radius, 2), level, vec3(0, tilt, 0.4));
    const aq_manifold manifold = checked_contacts(pipe_of(AQ_CAPS_NONE), peg, 1e-3);
    assert_all_gaps(&manifold, 2, 0);
    const aq_vec3 corner = vec3(cos(0.4), sin(0.4), cos(tilt) - radius * sin(tilt));
    const aq_contact upper = contact_at(&manifold, corner, 1e-3);
    const aq_contact lower = contact_at(&manifold, vec3_negate(corner), 1e-3);
    assert_vec3_near(upper.normal, vec3(-corner.x, -corner.y, 0), 1e-3);
    assert_vec3_near(lower.normal, vec3(corner.x, corner.y, 0), 1e-3);
}

static void a_rod_that_sticks_out_rests_on_both_rims(void **state) {
    (void)state;
    const aq_shape rods[2] = {a_can(0.3, 8), a_capsule(0.3, 8)};
    for (int i = 0; i < 2; i++) {
        const aq_manifold manifold =
            checked_contacts(pipe_of(AQ_CAPS_NONE), placed(rods[i], vec3(0, 0.7, 0), level), near);
        assert_all_gaps(&manifold, 2, 0);
        contact_at(&manifold, vec3(0, 1, 2.5), 1e-3);
        contact_at(&manifold, vec3(0, 1, -2.5), 1e-3);
    }
}

static void things_laid_across_a_rim_touch_it_on_both_sides(void **state) {
    (void)state;
    const aq_shape rod = placed(a_can(0.05, 3), vec3(0, 0, 2.65), vec3(0, AQ_PI / 2, 0.2));
    aq_manifold manifold = checked_contacts(pipe_of(AQ_CAPS_NONE), rod, near);
    assert_all_gaps(&manifold, 2, 0);
    contact_at(&manifold, vec3(1.1 * cos(0.2), 1.1 * sin(0.2), 2.6), 1e-4);
    contact_at(&manifold, vec3(-1.1 * cos(0.2), -1.1 * sin(0.2), 2.6), 1e-4);

    manifold = checked_contacts(pipe_of(AQ_CAPS_NONE), raised(a_box(3, 0.6, 0.2), 2.7), near);
    assert_all_gaps(&manifold, 4, 0);
    assert_surrounds(&manifold, 0, 0, 0.299);
}

static void a_box_and_a_can_stand_in_a_bowl(void **state) {
    (void)state;
    aq_manifold manifold =
        checked_contacts(round_bowl(), raised(a_box(0.96, 0.72, 0.4), -0.6), near);
    assert_all_gaps(&manifold, 4, 0);
    for (int i = 0; i < 4; i++) {
        const aq_vec3 corner = vec3(i & 1 ? 0.48 : -0.48, i & 2 ? 0.36 : -0.36, -0.8);
        assert_vec3_near(contact_at(&manifold, corner, 1e-7).normal, vec3_negate(corner), 1e-7);
    }
    manifold = checked_contacts(round_bowl(), raised(a_can(0.6, 0.4), -0.6), near);
    assert_ring(&manifold, 0.6, -0.8, 0.8);
}

static void an_egg_bridges_a_funnel(void **state) {
    (void)state;
    /* Its support along the wall's normal (0.8, 0, −0.6) is hypot(0.8 * 0.5, 0.6 * 0.2). */
    const aq_shape funnel = raised(hollowed(a_cone(0.15, 1.5, 1.8), 0.2), 1.1);
    const double height = (hypot(0.4, 0.12) + 0.1) / 0.6;
    const aq_manifold manifold =
        checked_contacts(funnel, placed(an_egg(0.2, 0.5), vec3(0, 0, height), lying), near);
    assert_int_equal(manifold.count, 2);
    assert_near(manifold.contacts[1].distance, 0, 1e-5);
    assert_near(manifold.contacts[0].normal.x * manifold.contacts[1].normal.x, -0.64, 1e-3);
}

static void the_corner_of_a_bucket_holds_from_two_sides(void **state) {
    (void)state;
    const aq_shape guests[2] = {a_ball(0.3), an_egg(0.3, 0.4)};
    for (int i = 0; i < 2; i++) {
        const double z = -2.4 + guests[i].profile.axial;
        const aq_manifold manifold = checked_contacts(
            pipe_of(AQ_CAPS_BOTTOM), placed(guests[i], vec3(0, 0.7, z), level), near);
        assert_all_gaps(&manifold, 2, 0);
        assert_vec3_near(contact_at(&manifold, vec3(0, 1, z), 1e-4).normal, vec3(0, -1, 0), 1e-4);
        assert_vec3_near(contact_at(&manifold, vec3(0, 0.7, -2.4), 1e-4).normal, vec3(0, 0, 1),
                         1e-4);
    }
}

static void a_can_stands_on_the_bottom_of_a_bucket(void **state) {
    (void)state;
    const aq_shape can = placed(a_can(0.3, 1), vec3(0.2, 0, -1.9), level);
    const aq_manifold manifold = checked_contacts(pipe_of(AQ_CAPS_BOTTOM), can, near);
    assert_all_gaps(&manifold, 4, 0);
    assert_surrounds(&manifold, 0.2, 0, 0.21);
}

static void shells_stand_and_lie_on_a_floor(void **state) {
    (void)state;
    const aq_shape floors[2] = {floor_plane(), raised(a_box(9, 9, 1), -0.5)};
    for (int i = 0; i < 2; i++) {
        for (aq_caps caps = AQ_CAPS_NONE; caps <= AQ_CAPS_BOTTOM; caps++) {
            const aq_manifold manifold =
                checked_contacts(floors[i], raised(pipe_of(caps), 2.6), near);
            assert_ring(&manifold, 1.1, 0, 1);
        }
        aq_manifold manifold = checked_contacts(
            floors[i], placed(round_bowl(), vec3(0, 0, 0.05), vec3(AQ_PI, 0, 0)), near);
        assert_ring(&manifold, 1.05, 0, 1);

        manifold = checked_contacts(floors[i], raised(round_bowl(), 1.1), near);
        assert_all_gaps(&manifold, 1, 0);

        manifold = checked_contacts(floors[i],
                                    placed(pipe_of(AQ_CAPS_NONE), vec3(0, 0, 1.2), lying), near);
        assert_all_gaps(&manifold, 2, 0);
        contact_at(&manifold, vec3(2.5, 0, 0), 1e-4);
        contact_at(&manifold, vec3(-2.5, 0, 0), 1e-4);
    }
}

static void stacked_bowls_meet_in_a_ring(void **state) {
    (void)state;
    /* The lower rim's middle is 1.05 + 0.1 from the upper bowl's centre. */
    const double rise = sqrt(1.15 * 1.15 - 1.05 * 1.05);
    const aq_manifold manifold = checked_contacts(round_bowl(), raised(round_bowl(), rise), near);
    assert_ring(&manifold, 1.05 * 1.1 / 1.15, rise * 0.05 / 1.15, rise / 1.15);
}

static void an_hourglass_lies_on_its_two_rims(void **state) {
    (void)state;
    aq_shape hourglass;
    assert_ok(aq_make_hyperboloid_one_sheet(0.4, 0.8, -0.6, 0.6, &hourglass));
    const aq_manifold manifold =
        checked_contacts(floor_plane(), placed(hourglass, vec3(0, 0, 0.5), lying), near);
    assert_all_gaps(&manifold, 2, 0);
    contact_at(&manifold, vec3(0.6, 0, 0), 1e-4);
    contact_at(&manifold, vec3(-0.6, 0, 0), 1e-4);
}

static void a_ball_sunk_in_a_sharp_corner_keeps_both_walls(void **state) {
    (void)state;
    aq_shape cone, ball;
    assert_ok(aq_make_cone(1, 0, 2, &cone));
    assert_ok(aq_make_shell(&cone, 0.02, AQ_CAPS_BOTTOM, &cone));
    assert_ok(aq_make_sphere(0.1, &ball));
    /* Its centre is 0.05 from the middle of the cap, and 0.06 from that of the side. */
    const aq_manifold manifold =
        checked_contacts(cone, at(ball, 0.975 - 0.06 * sqrt(1.25), 0, -0.95), near);
    assert_int_equal(manifold.count, 2);
    assert_near(manifold.contacts[0].distance, -0.06, 1e-9);
    assert_near(manifold.contacts[1].distance, -0.05, 1e-9);
}

static void a_cup_in_another_has_two_rings_if_asked(void **state) {
    (void)state;
    /* The sine of the half angle is 0.6, so walls 0.06 thick touch at a lift of 0.1. */
    const aq_shape lower = hollowed(a_cone(0.15, 1.5, 1.8), 0.06), upper = raised(lower, 0.1);
    aq_contact_options options = {.max_distance = near, .max_count = AQ_MAX_CONTACTS};
    aq_manifold manifold;
    assert_ok(aq_pair_contacts(&lower, NULL, &upper, NULL, &options, NULL, &manifold));
    assert_all_gaps(&manifold, 8, 0);
    int at_the_top = 0;
    for (uint32_t i = 0; i < manifold.count; i++) {
        assert_contact_is_real(&lower, &upper, &manifold.contacts[i], 1e-6);
        at_the_top += manifold.contacts[i].point_a.z > 0;
    }
    assert_int_equal(at_the_top, 4);
    options.max_count = 1;
    assert_ok(aq_pair_contacts(&lower, NULL, &upper, NULL, &options, NULL, &manifold));
    assert_all_gaps(&manifold, 1, 0);
}

/* A pipe reaches farthest all round its rim, and not in the opening within that. Its middle surface
 * has a radius of 1.5 and ends at z = ±0.5, and the wall reaches 1 from there. */
static void no_contact_with_a_cap_lies_in_an_open_end(void **state) {
    (void)state;
    const aq_shape pipe = hollowed(a_can(1.5, 1), 2);
    aq_shape cup;
    assert_ok(aq_make_hyperboloid_two_sheets(1, 1, 0, 2, &cup));
    assert_ok(aq_make_shell(&cup, 0.125, AQ_CAPS_BOTH, &cup));
    cup = at(cup, 0, -1, -0.5);
    aq_manifold manifold;
    assert_ok(aq_pair_contacts(&pipe, NULL, &cup, NULL, NULL, NULL, &manifold));
    assert_true(manifold.count > 1);
    for (uint32_t i = 0; i < manifold.count; i++) {
        const aq_vec3 point = manifold.contacts[i].point_a;
        assert_near(hypot(hypot(point.x, point.y) - 1.5, greater(fabs(point.z) - 0.5, 0)), 1, 1e-7);
    }
}

static void zeroed_options_keep_what_touches_and_bad_ones_are_refused(void **state) {
    (void)state;
    const aq_shape pipe = pipe_of(AQ_CAPS_NONE);
    const aq_shape sunk = raised(a_can(1.04, 2), 3.579), clear = raised(sunk, 0.002);
    const aq_contact_options zeroed = {0};
    aq_manifold manifold;
    assert_ok(aq_pair_contacts(&pipe, NULL, &clear, NULL, &zeroed, NULL, &manifold));
    assert_int_equal(manifold.count, 0);
    assert_ok(aq_pair_contacts(&pipe, NULL, &sunk, NULL, &zeroed, NULL, &manifold));
    const aq_contact_options bad[] = {{.leeway = -1},
                                      {.leeway = NAN},
                                      {.leeway = INFINITY},
                                      {.max_distance = NAN},
                                      {.max_count = AQ_MAX_CONTACTS + 1},
                                      {.reserved = {0, 1}}};
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++)
        assert_int_equal(aq_pair_contacts(&pipe, NULL, &clear, NULL, &bad[i], NULL, &manifold),
                         AQ_ERROR_BAD_OPTION);
    assert_int_equal(manifold.count, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wide_peg_sits_on_the_rim_all_round),
        cmocka_unit_test(a_nudged_peg_stays_seated),
        cmocka_unit_test(a_ball_is_seated_on_a_ring),
        cmocka_unit_test(a_ball_that_rolls_through_a_bowl_has_one_contact),
        cmocka_unit_test(a_tilted_peg_touches_both_sides_of_its_pipe),
        cmocka_unit_test(a_rod_that_sticks_out_rests_on_both_rims),
        cmocka_unit_test(things_laid_across_a_rim_touch_it_on_both_sides),
        cmocka_unit_test(a_box_and_a_can_stand_in_a_bowl),
        cmocka_unit_test(an_egg_bridges_a_funnel),
        cmocka_unit_test(the_corner_of_a_bucket_holds_from_two_sides),
        cmocka_unit_test(a_ball_sunk_in_a_sharp_corner_keeps_both_walls),
        cmocka_unit_test(a_can_stands_on_the_bottom_of_a_bucket),
        cmocka_unit_test(shells_stand_and_lie_on_a_floor),
        cmocka_unit_test(stacked_bowls_meet_in_a_ring),
        cmocka_unit_test(an_hourglass_lies_on_its_two_rims),
        cmocka_unit_test(a_cup_in_another_has_two_rings_if_asked),
        cmocka_unit_test(zeroed_options_keep_what_touches_and_bad_ones_are_refused),
        cmocka_unit_test(no_contact_with_a_cap_lies_in_an_open_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
