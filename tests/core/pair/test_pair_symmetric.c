/* Poses with a ring, a line or a face of nearest points, whose answers follow from a sketch. */
#include "pair_shapes.h"

/* An ordinary query on a shell, or on a deep overlap, takes about a hundred steps. */
enum { FEW_QUERIES = 400 };

/* Also a hair away from the pose, where no point moves by more than a few hairs. `steady` is the
 * normal, or zero where any of several is right. */
static void check_pose(aq_shape a, aq_shape b, double truth, aq_vec3 steady) {
    rng random = {7};
    assert_pair_distance(&a, &b, truth, 1e-9);
    assert_true(pair_of(&a, &b).steps <= FEW_QUERIES);
    for (int power = -14; power <= -4; power++) {
        const double hair = pow(10, power);
        const aq_vec3 shift = random_in_cube(&random, hair);
        const aq_shape nudged =
            shape_moved(&b, aq_pose_from_rpy(shift, random_in_cube(&random, hair)));
        const aq_pair_result result = pair_of(&a, &nudged);
        assert_near(result.distance, truth, 1e-9 + 10 * hair);
        assert_consistent(&a, &nudged, &result, 1e-9);
        assert_true(result.steps <= 3 * FEW_QUERIES);
        if (vec3_length(steady) > 0) assert_vec3_near(result.normal, steady, 1e-7 + 100 * hair);
    }
}

static const aq_vec3 ANY = {0, 0, 0}, UP = {0, 0, 1}, EAST = {1, 0, 0};

static void cap_on_cap(void **state) {
    (void)state;
    for (int side = -1; side <= 1; side++) {
        const double gap = 0.01 * side;
        check_pose(a_can(0.5, 1), at(a_can(0.5, 1), 0, 0, 1 + gap), gap, UP);
        check_pose(a_can(0.5, 1), at(a_cone(0.3, 0, 1), 0.4, 0, 1 + gap), gap, UP);
        check_pose(a_box(9, 9, 1), at(a_can(0.5, 1), 0, 0, 1 + gap), gap, UP);
    }
}

static void parallel_sides(void **state) {
    (void)state;
    for (int side = -1; side <= 1; side++) {
        const double gap = 0.01 * side;
        check_pose(a_can(0.5, 2), at(a_can(0.25, 2), 0.75 + gap, 0, 0), gap, EAST);
        check_pose(a_can(0.5, 2), at(a_capsule(0.25, 1), 0.75 + gap, 0, 0), gap, EAST);
        check_pose(a_capsule(0.5, 2), at(a_capsule(0.25, 1), 0.75 + gap, 0, 0), gap, EAST);
        check_pose(a_box(1, 1, 1), at(a_can(0.25, 2), 0.75 + gap, 0, 0), gap, EAST);
    }
}

static void identical_centres(void **state) {
    (void)state;
    check_pose(a_ball(0.5), a_ball(0.25), -0.75, ANY);
    check_pose(a_can(0.5, 2), a_can(0.5, 2), -1, ANY);
    check_pose(a_can(0.5, 0.25), a_can(0.5, 0.5), -0.375, ANY);
    check_pose(an_egg(0.5, 1), an_egg(0.25, 1), -0.75, ANY);
    check_pose(an_egg(1, 1.0001), an_egg(0.5, 0.5001), -1.5, ANY);
    check_pose(an_egg(1, 0.5), a_can(0.5, 0.5), -0.75, ANY);
    check_pose(a_box(1, 2, 3), a_box(1, 1, 1), -1, ANY);
    check_pose(a_capsule(0.5, 1), rolled(a_capsule(0.25, 1), AQ_PI / 2), -0.75, ANY);
    /* A can in a cone whose side has the normal (0.8, 0.6), at 1.2 from the centre. */
    check_pose(a_cone(3, 0, 4), a_can(0.5, 2), -(1.2 + 0.8 * 0.5 + 0.6), ANY);
}

static void a_cut_sphere_on_the_axis_of_a_cone(void **state) {
    (void)state;
    aq_shape dome = a_ball(0.25);
    assert_ok(aq_make_cut(&dome, -0.125, 1, &dome));
    /* The side's normal is (0.8, 0.6) and lies 1.2 from the centre. Against it the dome reaches
     * least with its rim, from which that normal leans by its 0.6. */
    check_pose(dome, rolled(a_cone(3, 0, 4), AQ_PI / 2),
               -(1.2 + 0.8 * 0.125 + 0.6 * sqrt(0.046875)), ANY);
}

static void on_the_axis_of_a_pipe(void **state) {
    (void)state;
    const aq_shape pipe = hollowed(a_can(0.5, 1), 0.1);
    check_pose(pipe, a_can(0.4, 0.5), 0.05, ANY);
    check_pose(pipe, a_can(0.44, 3), 0.01, ANY);
    check_pose(pipe, a_can(0.4, 1), 0.05, ANY); /* flush with both ends */
    check_pose(pipe, a_capsule(0.2, 1), 0.25, ANY);
    check_pose(pipe, at(a_box(0.48, 0.64, 1), 0, 0, 1), 0.05, ANY);
    check_pose(pipe, a_can(0.47, 3), -0.02, ANY);
    check_pose(pipe, a_capsule(0.4, 3), 0.05, ANY);
    check_pose(pipe, an_egg(0.4, 1), 0.05, ANY);
    check_pose(pipe, a_box(0.48, 0.64, 3), 0.05, ANY);
    check_pose(pipe, hollowed(a_can(0.3, 3), 0.1), 0.1, ANY);
    check_pose(pipe, at(a_can(0.2, 1), 0, 0, 1.4), 0.45, ANY); /* 3, 4, 5 to the rim */
    check_pose(pipe, at(a_box(4, 4, 1), 0, 0, 1.25), 0.2, UP);
    check_pose(pipe, at(a_can(0.2, 3), 0.2, 0, 0), 0.05, vec3(-1, 0, 0));
    check_pose(hollowed(a_waist(0.5, 1, 1), 0.1), a_can(0.4, 3), 0.05, ANY);
    check_pose(hollowed(a_can(1, 1), 0.1), a_waist(0.6, 0.5, 0.375), 0.2, ANY);
}

static void in_a_bowl(void **state) {
    (void)state;
    const aq_shape bowl = a_bowl(1, 0.1);
    check_pose(bowl, at(a_ball(0.25), 0, 0, -0.7), 0, UP);
    check_pose(bowl, a_ball(0.25), 0.7, ANY);
    check_pose(bowl, at(an_egg(0.2, 0.3), 0, 0, -0.6), 0.05, UP);
    check_pose(bowl, rolled(at(a_can(0.3, 0.2), 0, 0, -0.3), 0.4), 0.45, ANY);
    check_pose(bowl, rolled(an_egg(0.5, 0.25), 0.1), 0.45, ANY);
    check_pose(bowl, rolled(a_bowl(0.5, 0.1), 0.3), 0.4, ANY);
    check_pose(bowl, at(a_bowl(1, 0.1), 0, 0, 0.75), 0.15, ANY); /* 3, 4, 5 from the rim */
}

static void in_a_funnel(void **state) {
    (void)state;
    /* The side has the normal (0.8, −0.6), and passes the centre at 1.2. */
    const aq_shape funnel = hollowed(a_cone(0, 3, 4), 0.2);
    check_pose(funnel, a_ball(1), 0.1, ANY);
    check_pose(funnel, a_can(0.5, 2), 0.1, ANY);
    check_pose(funnel, at(funnel, 0, 0, 0.5), 0.1, ANY);
    check_pose(funnel, rolled(a_bowl(0.9, 0.2), 0.2), 0.1, ANY);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cap_on_cap),
        cmocka_unit_test(parallel_sides),
        cmocka_unit_test(identical_centres),
        cmocka_unit_test(on_the_axis_of_a_pipe),
        cmocka_unit_test(a_cut_sphere_on_the_axis_of_a_cone),
        cmocka_unit_test(in_a_bowl),
        cmocka_unit_test(in_a_funnel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
