#include "support/random.h"
#include "support/testing.h"

static void rpy_turns_about_x_then_y_then_z(void **state) {
    (void)state;
    const aq_pose pose = aq_pose_from_rpy(vec3(1, 2, 3), vec3(AQ_PI / 2, AQ_PI / 2, AQ_PI));
    /* y turns into z, that into x, and that into −x. */
    assert_vec3_near(aq_pose_apply(&pose, vec3(0, 1, 0)), vec3(0, 2, 3), 1e-15);
    assert_vec3_near(pose.x_axis, vec3(0, 0, -1), 1e-15);
}

static void a_quaternion_is_normalised(void **state) {
    (void)state;
    aq_pose pose;
    assert_ok(
        aq_pose_from_quaternion(vec3(0, 0, 0), (aq_quaternion){1e200, 1e200, 1e200, 1e200}, &pose));
    assert_vec3_near(pose.x_axis, vec3(0, 1, 0), 1e-15);
    assert_vec3_near(pose.y_axis, vec3(0, 0, 1), 1e-15);
    assert_vec3_near(pose.z_axis, vec3(1, 0, 0), 1e-15);
}

static void a_rotation_that_says_nothing_is_refused(void **state) {
    (void)state;
    aq_pose pose;
    const aq_vec3 zero = {0, 0, 0};
    assert_int_equal(aq_pose_from_quaternion(zero, (aq_quaternion){0}, &pose), AQ_ERROR_BAD_POSE);
    assert_int_equal(aq_pose_from_quaternion(zero, (aq_quaternion){1, NAN, 0, 0}, &pose),
                     AQ_ERROR_BAD_POSE);
    assert_int_equal(aq_pose_from_axis(zero, zero, &pose), AQ_ERROR_BAD_POSE);
}

static void an_axis_gives_a_right_handed_frame(void **state) {
    (void)state;
    rng random = {1};
    for (int i = 0; i < 100; i++) {
        const aq_vec3 axis = random_direction(&random);
        aq_pose pose;
        assert_ok(aq_pose_from_axis(
            axis, vec3_scale(axis, random_magnitude(&random, 1e-300, 1e300)), &pose));
        assert_vec3_near(vec3_cross(pose.x_axis, pose.y_axis), axis, 2e-15);
        assert_near(vec3_dot(pose.x_axis, pose.y_axis), 0, 1e-15);
    }
}

static void the_inverse_undoes_a_composition(void **state) {
    (void)state;
    rng random = {2};
    const aq_pose outer = random_pose(&random, 1), inner = random_pose(&random, 1);
    const aq_pose both = aq_pose_compose(&outer, &inner), back = aq_pose_inverse(&outer);
    const aq_vec3 point = random_in_cube(&random, 1);
    assert_vec3_near(aq_pose_apply(&back, aq_pose_apply(&both, point)),
                     aq_pose_apply(&inner, point), 1e-14);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rpy_turns_about_x_then_y_then_z),
        cmocka_unit_test(a_quaternion_is_normalised),
        cmocka_unit_test(a_rotation_that_says_nothing_is_refused),
        cmocka_unit_test(an_axis_gives_a_right_handed_frame),
        cmocka_unit_test(the_inverse_undoes_a_composition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
