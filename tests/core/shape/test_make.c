/* The constructors: what they build and what they refuse. */
#include "support/shapes.h"
#include "support/testing.h"

#include <string.h>

#define assert_status(call, status) assert_int_equal((call), (status))

static void assert_rims(const aq_shape *shape, aq_rim bottom, aq_rim top) {
    assert_near(shape->profile.bottom.radius, bottom.radius, 1e-15 * bottom.radius);
    assert_near(shape->profile.bottom.z, bottom.z, 0);
    assert_near(shape->profile.top.radius, top.radius, 1e-15 * top.radius);
    assert_near(shape->profile.top.z, top.z, 0);
}

static void a_bad_parameter_is_named_and_the_output_untouched(void **state) {
    (void)state;
    const double bad[] = {-1, NAN, INFINITY};
    aq_shape ball, shape, before;
    assert_ok(aq_make_sphere(1, &ball));
    memset(&shape, 0x5a, sizeof shape);
    memcpy(&before, &shape, sizeof shape);
    for (int i = 0; i < 3; i++) {
        const double x = bad[i];
        assert_status(aq_make_sphere(x, &shape), AQ_ERROR_BAD_RADIUS);
        assert_status(aq_make_spheroid(x, 1, &shape), AQ_ERROR_BAD_RADIUS);
        assert_status(aq_make_spheroid(1, x, &shape), AQ_ERROR_BAD_POLAR_RADIUS);
        assert_status(aq_make_cylinder(x, 1, &shape), AQ_ERROR_BAD_RADIUS);
        assert_status(aq_make_cylinder(1, x, &shape), AQ_ERROR_BAD_HEIGHT);
        assert_status(aq_make_cone(1, x, 1, &shape), AQ_ERROR_BAD_TOP_RADIUS);
        assert_status(aq_make_paraboloid(1, x, &shape), AQ_ERROR_BAD_HEIGHT);
        assert_status(aq_make_hyperboloid_one_sheet(x, 1, 0, 1, &shape), AQ_ERROR_BAD_SEMI_AXIS_A);
        assert_status(aq_make_hyperboloid_two_sheets(1, x, 0, 2, &shape), AQ_ERROR_BAD_SEMI_AXIS_C);
        assert_status(aq_make_box(vec3(1, 1, x), &shape), AQ_ERROR_BAD_SIZE);
        assert_status(aq_make_capsule(1, x, &shape), AQ_ERROR_BAD_HEIGHT);
        assert_status(aq_make_shell(&ball, x, AQ_CAPS_NONE, &shape), AQ_ERROR_BAD_THICKNESS);
        assert_status(aq_make_scaled(&ball, vec3(1, x, 1), &shape), AQ_ERROR_BAD_SCALE);
    }
    assert_status(aq_make_cylinder(0, 1, &shape), AQ_ERROR_BAD_RADIUS);
    assert_status(aq_make_shell(&ball, 0, AQ_CAPS_NONE, &shape), AQ_ERROR_BAD_THICKNESS);
    assert_status(aq_make_sphere(1e31, &shape), AQ_ERROR_OUT_OF_RANGE);
    assert_status(aq_make_cone(1, 1e-31, 1, &shape), AQ_ERROR_OUT_OF_RANGE);
    assert_status(aq_make_hyperboloid_one_sheet(1e20, 1e-20, 0, 1, &shape), AQ_ERROR_OUT_OF_RANGE);
    assert_status(aq_make_half_space(vec3(0, 0, 0), 1, &shape), AQ_ERROR_BAD_POSE);
    assert_status(aq_make_cut(&(aq_shape){0}, 0, 1, &shape), AQ_ERROR_BAD_SHAPE);
    assert_status(aq_make_custom(NULL, NULL, &shape), AQ_ERROR_NULL_ARGUMENT);
    assert_status(aq_make_sphere(1, NULL), AQ_ERROR_NULL_ARGUMENT);
    assert_memory_equal(&shape, &before, sizeof shape);
}

static void a_cut_is_clamped_or_refused(void **state) {
    (void)state;
    aq_shape whole, cut;
    assert_ok(aq_make_sphere(5, &whole));
    assert_ok(aq_make_cut(&whole, -INFINITY, 3, &cut));
    assert_rims(&cut, (aq_rim){0, -5}, (aq_rim){4, 3});
    assert_ok(aq_make_cut(&cut, -4, 9, &cut));
    assert_rims(&cut, (aq_rim){3, -4}, (aq_rim){4, 3});
    assert_status(aq_make_cut(&whole, 5, 6, &cut), AQ_ERROR_EMPTY_CUT);
    assert_status(aq_make_cut(&whole, 1, -1, &cut), AQ_ERROR_EMPTY_CUT);
    assert_status(aq_make_cut(&whole, NAN, 1, &cut), AQ_ERROR_NOT_FINITE);

    assert_ok(aq_make_hyperboloid_two_sheets(3, 3, -5, 2, &cut));
    assert_rims(&cut, (aq_rim){4, -5}, (aq_rim){0, -3});
    assert_status(aq_make_hyperboloid_two_sheets(3, 3, -5, 5, &cut), AQ_ERROR_CUT_IN_TWO);
    assert_status(aq_make_hyperboloid_two_sheets(3, 3, -2, 2, &cut), AQ_ERROR_EMPTY_CUT);
    assert_status(aq_make_hyperboloid_one_sheet(3, 3, 0, INFINITY, &cut), AQ_ERROR_UNBOUNDED);
    assert_ok(aq_make_box(vec3(1, 1, 1), &whole));
    assert_status(aq_make_cut(&whole, 0, 1, &cut), AQ_ERROR_NOT_A_QUADRIC);
}

static void a_rim_beside_a_pole_keeps_its_digits(void **state) {
    (void)state;
    const double depth = 0x1p-50;
    aq_shape shape;
    assert_ok(aq_make_spheroid(6, 3, &shape));
    assert_ok(aq_make_cut(&shape, 3 - depth, 4, &shape));
    assert_rims(&shape, (aq_rim){2 * sqrt(6 * depth), 3 - depth}, (aq_rim){0, 3});
    assert_ok(aq_make_cone(0.7, 0, 2, &shape));
    assert_ok(aq_make_cut(&shape, 1 - depth, 2, &shape));
    assert_rims(&shape, (aq_rim){0.35 * depth, 1 - depth}, (aq_rim){0, 1});
}

static void a_surface_is_cut_where_it_lies(void **state) {
    (void)state;
    aq_quadric surface = {.type = AQ_QUADRIC_CONE, .centre = {1, 2, 3}, .axis = {1, 0, 0}};
    surface.slope = 0.5;
    aq_shape shape;
    assert_ok(aq_make_from_quadric(&surface, -4, 0, &shape));
    assert_rims(&shape, (aq_rim){2, -4}, (aq_rim){0, 0});
    assert_near(aq_shape_distance(&shape, vec3(-4, 2, 3)), 1, 1e-15);
    assert_status(aq_make_from_quadric(&surface, -1, 1, &shape), AQ_ERROR_CUT_IN_TWO);
    assert_status(aq_make_from_quadric(&surface, -INFINITY, INFINITY, &shape), AQ_ERROR_UNBOUNDED);
    surface.type = AQ_QUADRIC_PARABOLOID;
    surface.focal_length = 1;
    assert_ok(aq_make_from_quadric(&surface, -INFINITY, 9, &shape));
    assert_rims(&shape, (aq_rim){0, 0}, (aq_rim){6, 9});
    surface.type = AQ_QUADRIC_IMAGINARY_CONE;
    assert_status(aq_make_from_quadric(&surface, 0, 1, &shape), AQ_ERROR_IMAGINARY);
}

static void a_hull_needs_finite_points_and_sound_edges(void **state) {
    (void)state;
    aq_vec3 points[2] = {{0, 0, 0}, {2, 0, 0}};
    const uint32_t first_edge[3] = {0, 1, 2}, sound[2] = {1, 0}, astray[2] = {1, 2};
    aq_shape shape;
    assert_ok(aq_make_hull_with_edges(&(aq_hull){points, 2, first_edge, sound}, &shape));
    assert_near(shape.reach, 1, 0);
    assert_status(aq_make_hull_with_edges(&(aq_hull){points, 2, first_edge, astray}, &shape),
                  AQ_ERROR_BAD_POINTS);
    assert_status(aq_make_hull(points, 0, &shape), AQ_ERROR_BAD_POINTS);
    points[1].y = NAN;
    assert_status(aq_make_hull(points, 2, &shape), AQ_ERROR_BAD_POINTS);
}

static void a_pose_is_straightened_or_refused(void **state) {
    (void)state;
    aq_shape shape;
    assert_ok(aq_make_cylinder(1, 1, &shape));
    aq_pose pose = {{0.70711, 0, -0.70711}, {0, 1, 0}, {0.70711, 0, 0.70711}, {0, 0, 0}};
    assert_ok(aq_make_moved(&shape, &pose, &shape));
    assert_vec3_near(shape.pose.z_axis, vec3(sqrt(0.5), 0, sqrt(0.5)), 3e-16);
    assert_vec3_near(shape.pose.x_axis, vec3(sqrt(0.5), 0, -sqrt(0.5)), 3e-16);
    pose.y_axis.y = -1;
    assert_status(aq_make_moved(&shape, &pose, &shape), AQ_ERROR_BAD_POSE);
    pose.y_axis.y = NAN;
    assert_status(aq_make_moved(&shape, &pose, &shape), AQ_ERROR_BAD_POSE);
}

static void a_stretch_carries_surface_points_along(void **state) {
    (void)state;
    rng random = {1};
    const aq_shape_type others[3] = {AQ_SHAPE_BOX, AQ_SHAPE_TRIANGLE, AQ_SHAPE_HALF_SPACE};
    for (int i = 0; i < 600; i++) {
        const aq_shape_type type = i % 2 ? random_quadric_type(&random) : others[i / 2 % 3];
        aq_shape shape = random_shape(&random, type, (shape_form)random_below(&random, 2), 1, NULL);
        const double across = random_magnitude(&random, 0.2, 5);
        const aq_vec3 scale = {across, i % 5 ? random_magnitude(&random, 0.2, 5) : across, across};
        const bool any_pose = i % 5 == 0 || type >= AQ_SHAPE_TRIANGLE ||
                              (type == AQ_SHAPE_SPHERE && shape.profile.top.radius == 0 &&
                               shape.profile.bottom.radius == 0);
        const aq_pose along_y = aq_pose_from_rpy(vec3(1, 2, 3), vec3(AQ_PI / 2, 0, 0));
        shape = shape_moved(&shape, any_pose ? random_pose(&random, 2) : along_y);
        aq_shape scaled;
        assert_ok(aq_make_scaled(&shape, scale, &scaled));
        for (int j = 0; j < 10; j++) {
            const aq_vec3 query = vec3_add(shape.pose.position, random_in_cube(&random, 1.5));
            const aq_vec3 on = aq_shape_nearest(&shape, query).point;
            const aq_vec3 carried = {on.x * scale.x, on.y * scale.y, on.z * scale.z};
            assert_near(aq_shape_distance(&scaled, carried), 0, 1e-13);
        }
    }
}

static void a_stretch_that_breaks_the_symmetry_is_refused(void **state) {
    (void)state;
    aq_shape shape, scaled;
    assert_ok(aq_make_cylinder(1, 1, &shape));
    assert_status(aq_make_scaled(&shape, vec3(1, 2, 1), &scaled), AQ_ERROR_BAD_SCALE);
    assert_ok(aq_make_shell(&shape, 0.25, AQ_CAPS_NONE, &shape));
    assert_ok(aq_make_scaled(&shape, vec3(3, 3, 2), &scaled));
    assert_near(scaled.thickness, 0.5, 0);
    shape = shape_moved(&shape, aq_pose_from_rpy(vec3(0, 0, 0), vec3(0.3, 0, 0)));
    assert_status(aq_make_scaled(&shape, vec3(1, 1, 2), &scaled), AQ_ERROR_BAD_SCALE);
    assert_ok(aq_make_capsule(1, 1, &shape));
    assert_status(aq_make_scaled(&shape, vec3(1, 1, 2), &scaled), AQ_ERROR_BAD_SCALE);
}

static void the_centre_is_inside_and_the_reach_tight(void **state) {
    (void)state;
    rng random = {2};
    for (int i = 0; i < 200; i++) {
        const aq_shape shape =
            random_shape(&random, random_quadric_type(&random), (shape_form)(i % 3), 1, NULL);
        if (aq_shape_is_convex(&shape))
            assert_at_most(aq_shape_distance(&shape, shape.centre), -0.02 * shape.reach);
        double farthest = 0;
        for (int j = 0; j <= 200; j++) {
            const aq_vec3 out = {sin(AQ_PI * j / 200), 0, cos(AQ_PI * j / 200)};
            const aq_vec3 on = aq_shape_nearest(&shape, vec3_along(shape.centre, 1e3, out)).point;
            farthest = greater(farthest, vec3_distance(on, shape.centre));
        }
        assert_at_most(farthest, shape.reach + 1e-12);
        assert_at_most(shape.reach, 1.001 * farthest);
    }
    hull_store store;
    const aq_shape custom = random_shape(&random, AQ_SHAPE_CUSTOM, FORM_WHOLE, 1, &store);
    assert_near(custom.reach / vec3_max_norm(store.points[0]), 1.01, 0.01);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_parameter_is_named_and_the_output_untouched),
        cmocka_unit_test(a_cut_is_clamped_or_refused),
        cmocka_unit_test(a_rim_beside_a_pole_keeps_its_digits),
        cmocka_unit_test(a_surface_is_cut_where_it_lies),
        cmocka_unit_test(a_hull_needs_finite_points_and_sound_edges),
        cmocka_unit_test(a_pose_is_straightened_or_refused),
        cmocka_unit_test(a_stretch_carries_surface_points_along),
        cmocka_unit_test(a_stretch_that_breaks_the_symmetry_is_refused),
        cmocka_unit_test(the_centre_is_inside_and_the_reach_tight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
