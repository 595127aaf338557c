/* Support points of shells along their axes, where a whole end is farthest. */
#include "support/shapes.h"
#include "support/testing.h"

static void an_upright_pipe_stands_on_its_rim(void **state) {
    (void)state;
    aq_shape pipe, ground;
    assert_ok(aq_make_cylinder(1, 2, &pipe));
    assert_ok(aq_make_shell(&pipe, 0.1, AQ_CAPS_NONE, &pipe));
    const aq_vec3 top = aq_shape_support(&pipe, vec3(0, 0, 1));
    assert_near(hypot(top.x, top.y), 1, 1e-15);
    assert_near(top.z, 1.05, 1e-15);
    assert_ok(aq_make_half_space(vec3(0, 0, 1), -2, &ground));
    aq_pair_result pair;
    assert_ok(aq_pair_distance(&ground, &pipe, NULL, NULL, &pair));
    assert_near(hypot(pair.point_b.x, pair.point_b.y), 1, 1e-15);
    assert_near(pair.point_b.z, -1.05, 1e-15);
}

static void support_along_the_axis_is_a_point_of_the_shape(void **state) {
    (void)state;
    rng random = {21};
    for (int i = 0; i < 1000 * SHAPE_TEST_ROUNDS; i++) {
        const aq_shape shape = random_awkward_quadric(&random, 1);
        const double lean = i % 3 ? random_magnitude(&random, 1e-300, 1e-30) : 0;
        const aq_vec3 point = aq_shape_support(&shape, vec3(0, lean, i % 2 ? 1 : -1));
        const double end = i % 2 ? shape.profile.top.z + shape.thickness / 2
                                 : shape.profile.bottom.z - shape.thickness / 2;
        const double allowed = 1e-14 * (shape.reach + vec3_length(shape.centre));
        assert_near(point.z, end, allowed);
        assert_near(aq_shape_distance(&shape, point), 0, allowed);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_upright_pipe_stands_on_its_rim),
        cmocka_unit_test(support_along_the_axis_is_a_point_of_the_shape),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
