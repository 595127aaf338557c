#include "contact_checks.h"

static const aq_vec3 level = {0, 0, 0}, lying = {0, AQ_PI / 2, 0};
static const double near = 0.02;

static aq_vec3 cube_support(const void *context, aq_vec3 direction) {
    (void)context;
    return vec3(copysign(0.5, direction.x), copysign(0.5, direction.y), copysign(0.5, direction.z));
}

static aq_vec3 ball_support(const void *context, aq_vec3 direction) {
    (void)context;
    return vec3_scale(direction, 0.5);
}

static void a_cap_stands_on_four_rim_points_on_any_flat_thing(void **state) {
    (void)state;
    static const aq_vec3 pyramid[] = {{2, 0, 0}, {0, 2, 0},  {-2, 0, 0},   {0, -2, 0},
                                      {0, 0, 0}, {0, 0, -1}, {0, 0, -0.5}, {2, 0, 0}};
    aq_shape floors[5] = {floor_plane(), raised(a_box(3, 3, 1), -0.5), raised(a_can(2, 1), -0.5)};
    assert_ok(aq_make_triangle(vec3(-3, -3, 0), vec3(0, 3, 0), vec3(3, -3, 0), &floors[3]));
    assert_ok(aq_make_hull(pyramid, 8, &floors[4]));
    for (int i = 0; i < 5; i++)
        for (int sunk = 0; sunk < 2; sunk++) {
            const double gap = sunk ? -0.003 : 0.003;
            const aq_shape can = placed(a_can(0.5, 1), vec3(0, 0, 0.5 + gap), vec3(0, 0, 0.3));
            const aq_manifold manifold = checked_contacts(floors[i], can, near);
            assert_all_gaps(&manifold, 4, gap);
            for (int k = 0; k < 4; k++) {
                const double angle = 0.3 + k * AQ_PI / 2;
                const aq_vec3 rim = vec3(0.5 * cos(angle), 0.5 * sin(angle), gap);
                assert_vec3_near(contact_at(&manifold, rim, 1e-9).normal, vec3(0, 0, 1), 1e-9);
            }
        }
}

static void a_tilted_cap_keeps_its_lowest_point_and_its_footing(void **state) {
    (void)state;
    for (int degrees = 0; degrees < 360; degrees += 5) {
        const double heading = degrees * AQ_PI / 180, tilt = 1e-4;
        const aq_shape turned = placed(a_can(0.5, 1), level, vec3(0, 0, -heading));
        const aq_shape can = placed(turned, vec3(0, 0, 0.5), vec3(0, tilt, heading));
        const aq_manifold manifold = checked_contacts(floor_plane(), can, near);
        assert_int_equal(manifold.count, 4);
        assert_near(manifold.contacts[0].distance, 0.5 * (1 - cos(tilt) - sin(tilt)), 1e-9);
        assert_surrounds(&manifold, 0, 0, 0.18);
    }
}

static void a_cap_over_an_edge_is_clipped_to_it(void **state) {
    (void)state;
    const aq_shape table = placed(a_box(4, 4, 1), vec3(-2 + 0.3, 0, -0.5), level);
    const aq_manifold manifold = checked_contacts(table, raised(a_can(0.5, 1), 0.5), near);
    contact_at(&manifold, vec3(0.3, 0.4, 0), 1e-7);
    contact_at(&manifold, vec3(0.3, -0.4, 0), 1e-7);
    contact_at(&manifold, vec3(-0.5, 0, 0), 1e-7);
}

static void offset_caps_meet_in_a_lens(void **state) {
    (void)state;
    const aq_shape upper = placed(a_can(0.5, 1), vec3(0.6, 0, 1), level);
    const aq_manifold manifold = checked_contacts(a_can(0.5, 1), upper, near);
    assert_all_gaps(&manifold, 4, 0);
    contact_at(&manifold, vec3(0.3, 0.4, 0.5), 1e-7);
    contact_at(&manifold, vec3(0.3, -0.4, 0.5), 1e-7);
    contact_at(&manifold, vec3(0.1, 0, 0.5), 1e-7);
    contact_at(&manifold, vec3(0.5, 0, 0.5), 1e-7);
}

static void equal_caps_keep_their_points_under_jitter(void **state) {
    (void)state;
    rng random = {1};
    const aq_shape lower = a_can(0.5, 1);
    const aq_manifold still = checked_contacts(lower, raised(lower, 1), near);
    assert_surrounds(&still, 0, 0, 0.35);
    for (int i = 0; i < 100; i++) {
        const aq_vec3 place = vec3_add(vec3(0, 0, 1), random_in_cube(&random, 1e-5));
        const aq_shape upper = placed(lower, place, random_in_cube(&random, 1e-10));
        const aq_manifold moved = checked_contacts(lower, upper, near);
        for (uint32_t k = 0; k < 4; k++) contact_at(&moved, still.contacts[k].point_b, 1e-4);
    }
}

static void a_small_face_under_a_cap_gives_its_corners(void **state) {
    (void)state;
    const aq_manifold manifold =
        checked_contacts(a_box(0.2, 0.4, 1), raised(a_can(0.5, 1), 1), near);
    for (int i = 0; i < 4; i++)
        contact_at(&manifold, vec3(i & 1 ? 0.1 : -0.1, i & 2 ? 0.2 : -0.2, 0.5), 1e-7);
}

static void crossed_planks_meet_in_a_rectangle(void **state) {
    (void)state;
    aq_vec3 corners[8];
    for (int i = 0; i < 8; i++)
        corners[i] = vec3(i & 1 ? 0.1 : -0.1, i & 2 ? 1 : -1, i & 4 ? 0.1 : -0.1);
    aq_shape planks[2] = {a_box(0.2, 2, 0.2)};
    assert_ok(aq_make_hull(corners, 8, &planks[1]));
    for (int kind = 0; kind < 2; kind++) {
        const aq_manifold manifold =
            checked_contacts(a_box(2, 0.4, 0.2), raised(planks[kind], 0.199), near);
        assert_all_gaps(&manifold, 4, -0.001);
        for (int i = 0; i < 4; i++)
            contact_at(&manifold, vec3(i & 1 ? 0.1 : -0.1, i & 2 ? 0.2 : -0.2, 0.099), 1e-7);
    }
}

static void a_side_on_a_floor_touches_at_both_ends(void **state) {
    (void)state;
    const aq_shape rollers[2] = {a_can(0.2, 1), a_capsule(0.2, 1)};
    for (int i = 0; i < 2; i++) {
        const aq_shape roller = placed(rollers[i], vec3(0, 0, 0.2), lying);
        aq_manifold manifold = checked_contacts(floor_plane(), roller, near);
        assert_all_gaps(&manifold, 2, 0);
        contact_at(&manifold, vec3(0.5, 0, 0), 1e-7);
        contact_at(&manifold, vec3(-0.5, 0, 0), 1e-7);

        manifold = checked_contacts(raised(a_box(0.4, 3, 1), -0.5), roller, near);
        assert_all_gaps(&manifold, 2, 0);
        contact_at(&manifold, vec3(0.2, 0, 0), 1e-7);
        contact_at(&manifold, vec3(-0.2, 0, 0), 1e-7);
    }
    /* A 3-4-5 cone, with its apex at the origin. */
    const aq_shape fallen =
        placed(raised(a_cone(0, 0.6, 0.8), 0.4), level, vec3(0, atan2(0.8, 0.6), 0));
    const aq_manifold manifold = checked_contacts(floor_plane(), fallen, near);
    assert_all_gaps(&manifold, 2, 0);
    contact_at(&manifold, vec3(0, 0, 0), 1e-7);
    contact_at(&manifold, vec3(1, 0, 0), 1e-7);
}

static void parallel_sides_touch_at_the_ends_of_their_overlap(void **state) {
    (void)state;
    const aq_shape log = a_can(0.2, 1);
    for (int i = 0; i < 2; i++) {
        const double shift = 0.3 * i;
        const aq_manifold manifold =
            checked_contacts(log, placed(log, vec3(0.399, 0, shift), level), near);
        assert_all_gaps(&manifold, 2, -0.001);
        assert_vec3_near(contact_at(&manifold, vec3(0.199, 0, 0.5), 1e-7).normal, vec3(1, 0, 0),
                         1e-7);
        contact_at(&manifold, vec3(0.199, 0, shift - 0.5), 1e-7);
    }
    const aq_shape wedge =
        placed(a_box(1, 1, 0.6), vec3(0.2 + sqrt(0.5), 0, 0), vec3(0, 0, AQ_PI / 4));
    const aq_manifold manifold = checked_contacts(log, wedge, near);
    assert_all_gaps(&manifold, 2, 0);
    contact_at(&manifold, vec3(0.2, 0, 0.3), 1e-7);
}

static void what_touches_at_a_point_has_one_contact(void **state) {
    (void)state;
    const aq_shape log = a_can(0.2, 1);
    aq_shape custom_ball;
    assert_ok(aq_make_custom(ball_support, NULL, &custom_ball));
    assert_int_equal(checked_contacts(log, placed(log, vec3(0, 0.4, 0), lying), near).count, 1);
    assert_int_equal(checked_contacts(floor_plane(), raised(an_egg(1, 0.2), 0.2), near).count, 1);
    assert_int_equal(checked_contacts(floor_plane(), raised(a_cone(0, 1, 1), 0.5), near).count, 1);
    assert_int_equal(checked_contacts(floor_plane(), raised(custom_ball, 0.5), near).count, 1);
}

static void a_support_function_shows_its_corners(void **state) {
    (void)state;
    aq_shape cube;
    assert_ok(aq_make_custom(cube_support, NULL, &cube));
    const aq_manifold manifold = checked_contacts(floor_plane(), raised(cube, 0.5), near);
    assert_all_gaps(&manifold, 4, 0);
    assert_surrounds(&manifold, 0, 0, 0.499);
}

static void beyond_the_threshold_there_is_none(void **state) {
    (void)state;
    assert_int_equal(checked_contacts(floor_plane(), raised(a_box(1, 1, 1), 0.53), near).count, 0);
}

static void bad_arguments_leave_the_manifold_alone(void **state) {
    (void)state;
    const aq_shape plane = floor_plane(), blank = {0};
    aq_manifold manifold = {.count = 3};
    assert_int_equal(aq_pair_contacts(&plane, NULL, &plane, NULL, NULL, NULL, &manifold),
                     AQ_ERROR_UNBOUNDED);
    assert_int_equal(aq_pair_contacts(&plane, NULL, &blank, NULL, NULL, NULL, &manifold),
                     AQ_ERROR_BAD_SHAPE);
    assert_int_equal(aq_pair_contacts(NULL, NULL, &plane, NULL, NULL, NULL, &manifold),
                     AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_pair_contacts(&plane, NULL, &plane, NULL, NULL, NULL, NULL),
                     AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(manifold.count, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cap_stands_on_four_rim_points_on_any_flat_thing),
        cmocka_unit_test(a_tilted_cap_keeps_its_lowest_point_and_its_footing),
        cmocka_unit_test(a_cap_over_an_edge_is_clipped_to_it),
        cmocka_unit_test(offset_caps_meet_in_a_lens),
        cmocka_unit_test(equal_caps_keep_their_points_under_jitter),
        cmocka_unit_test(a_small_face_under_a_cap_gives_its_corners),
        cmocka_unit_test(crossed_planks_meet_in_a_rectangle),
        cmocka_unit_test(a_side_on_a_floor_touches_at_both_ends),
        cmocka_unit_test(parallel_sides_touch_at_the_ends_of_their_overlap),
        cmocka_unit_test(what_touches_at_a_point_has_one_contact),
        cmocka_unit_test(a_support_function_shows_its_corners),
        cmocka_unit_test(beyond_the_threshold_there_is_none),
        cmocka_unit_test(bad_arguments_leave_the_manifold_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
