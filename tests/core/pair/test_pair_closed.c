/* The pairs in closed form, in both orders and however their poses are shared with frames. */
#include "pair_shapes.h"
#include "trials.h"

static const trial_kind PARTNERS[] = {KIND_SPHERE, KIND_CYLINDER, KIND_BOX, KIND_CAPSULE};

/* The frame holds all of the pose, all but a shift, all but a spin about the axis, or any part. */
static aq_pose own_part(rng *random, double size) {
    switch (random_below(random, 4)) {
    case 0: return aq_pose_identity();
    case 1: return aq_pose_at(random_in_cube(random, size));
    case 2: return aq_pose_from_rpy(vec3(0, 0, 0), vec3(0, 0, random_between(random, 0, 6)));
    default: return random_pose(random, size);
    }
}

/* Splits a shape's pose between itself and a frame, or leaves it and returns NULL. */
static const aq_pose *split_pose(rng *random, aq_shape *shape, aq_pose *frame) {
    if (random_below(random, 4) == 0) return NULL;
    const aq_pose own = own_part(random, shape->reach), back = aq_pose_inverse(&own);
    *frame = pose_to_parent(&shape->pose, &back);
    shape->pose = own;
    return frame;
}

static void frames_change_no_answer(void **state) {
    (void)state;
    rng random = {31};
    static trial made;
    for (int i = 0; i < 8000; i++) {
        const trial_kind other = PARTNERS[i % 4];
        const trial_kind round = other == KIND_CAPSULE && i & 4 ? KIND_CAPSULE : KIND_SPHERE;
        make_trial(&random, i & 8 ? other : round, i & 8 ? round : other,
                   (placing)(i / 16 % PLACINGS), i & 64, &made);
        aq_shape a = made.a, b = made.b;
        aq_pose frames[2];
        const aq_pose *const frame_a = split_pose(&random, &a, &frames[0]);
        const aq_pose *const frame_b = split_pose(&random, &b, &frames[1]);
        aq_pair_result result;
        assert_ok(aq_pair_distance_in(&a, frame_a, &b, frame_b, NULL, NULL, &result));
        const verdict found = judge_trial(&made, &result, false, &random);
        assert_int_equal(result.flags, 0);
        assert_at_most(found.error, 1e-9);
        assert_at_most(found.bound_excess, 1e-12);
        assert_at_most(found.off_surface, 1e-7);
        assert_vec3_near(vec3_along(result.point_a, result.distance, result.normal), result.point_b,
                         1e-11 * made.size);
    }
}

static void every_number_of_a_frame_is_checked(void **state) {
    (void)state;
    const aq_shape shapes[] = {a_ball(1), a_can(1, 1), a_box(1, 1, 1), a_capsule(1, 1)};
    const aq_pose away = aq_pose_at(vec3(3, 4, 5));
    aq_pair_result result = {.distance = 7};
    for (int pair = 0; pair < 16; pair++) {
        const aq_shape *const a = &shapes[pair / 4], *const b = &shapes[pair % 4];
        for (int slot = 0; slot < 24; slot++) {
            aq_pose bad = aq_pose_identity();
            aq_vec3 *const parts[] = {&bad.x_axis, &bad.y_axis, &bad.z_axis, &bad.position};
            aq_vec3 *const part = parts[slot / 3 % 4];
            double *const numbers[] = {&part->x, &part->y, &part->z};
            *numbers[slot % 3] = slot < 12 ? NAN : INFINITY;
            assert_int_equal(aq_pair_distance_in(a, &bad, b, &away, NULL, NULL, &result),
                             AQ_ERROR_BAD_POSE);
            assert_int_equal(aq_pair_distance_in(a, &away, b, &bad, NULL, NULL, &result),
                             AQ_ERROR_BAD_POSE);
        }
        const aq_pair_options negative = {.tolerance = -1};
        assert_int_equal(aq_pair_distance_in(a, NULL, b, &away, &negative, NULL, &result),
                         AQ_ERROR_BAD_TOLERANCE);
        assert_int_equal(aq_pair_distance_in(a, NULL, b, &away, NULL, NULL, NULL),
                         AQ_ERROR_NULL_ARGUMENT);
    }
    assert_true(result.distance == 7);
}

static void hollow_and_cut_shapes_take_no_shortcut(void **state) {
    (void)state;
    const aq_shape above = at(a_ball(0.5), 0, 0, 4), pipe = hollowed(a_can(4, 2), 0.2);
    assert_pair_distance(&pipe, &above, 4.4, 1e-12);
    const aq_shape bowl = a_bowl(3, 0.2), hollow_ball = hollowed(a_ball(9), 0.2);
    assert_pair_distance(&bowl, &above, 4.4, 1e-12);
    assert_pair_distance(&hollow_ball, &above, 4.4, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_change_no_answer),
        cmocka_unit_test(every_number_of_a_frame_is_checked),
        cmocka_unit_test(hollow_and_cut_shapes_take_no_shortcut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
