#include "support/cases.h"
#include "support/hostile.h"
#include "support/oracle.h"
#include "support/points.h"
#include "support/shapes.h"

static aq_proximity check_point(const aq_shape *shape, aq_vec3 point, double expected,
                                double allowed) {
    const aq_proximity found = aq_shape_nearest(shape, point);
    assert_near(aq_shape_distance(shape, point), expected, allowed);
    assert_near(found.distance, expected, allowed);
    assert_consistent(found, point, allowed);
    return found;
}

static void matches_reference_cases(void **state) {
    (void)state;
    json_t *cases = cases_load("shapes.jsonl");
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *item = json_array_get(cases, i), *points = json_object_get(item, "points");
        hull_store store;
        const aq_shape shape = case_shape(json_object_get(item, "shape"), &store);
        for (size_t j = 0; j < json_array_size(points); j++) {
            const aq_vec3 point = case_vec3(json_array_get(points, j));
            const json_t *expected = json_array_get(json_object_get(item, "distances"), j);
            check_point(&shape, point, json_number_value(expected),
                        1e-14 * (case_number(item, "size") + vec3_length(point)));
        }
    }
    json_decref(cases);
}

static void matches_other_projects_cases(void **state) {
    (void)state;
    json_t *cases = cases_load("public.jsonl");
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *item = json_array_get(cases, i), *point = json_object_get(item, "point");
        if (!point) continue;
        hull_store store;
        const aq_shape shape = case_shape(json_object_get(item, "shape"), &store);
        check_point(&shape, case_vec3(point), case_number(item, "distance"),
                    case_number(item, "tolerance"));
    }
    json_decref(cases);
}

static void solids_and_shells_match_the_oracle(void **state) {
    (void)state;
    rng random = {1};
    for (int i = 0; i < 5000; i++) {
        const double size = i % 3 ? 1 : random_magnitude(&random, 1e-10, 1e20);
        const aq_quadric quadric = hostile_quadric(&random, size);
        const aq_shape shape = hostile_shape(&random, &quadric, size);
        const aq_vec3 point = hostile_shape_point(&random, &quadric, &shape, size);
        const double allowed = 2e-14 * (size + vec3_length(point)), half = shape.thickness / 2;
        const aq_proximity found =
            check_point(&shape, point, oracle_shape_distance(&shape, point), allowed);
        assert_near(oracle_shape_distance(&shape, vec3_along(found.point, -half, found.normal)),
                    -half, allowed);
    }
}

/* Above a shallow dish the nearest foot of the whole spheroid is cut away, and the rim is far. */
static void finds_a_foot_that_is_not_the_surfaces_nearest(void **state) {
    (void)state;
    aq_shape dish;
    assert_ok(aq_make_spheroid(10, 1, &dish));
    assert_ok(aq_make_cut(&dish, -1, 0, &dish));
    assert_ok(aq_make_shell(&dish, 0.2, AQ_CAPS_NONE, &dish));
    const aq_proximity found = check_point(&dish, vec3(0, 0, 0.5), 1.4, 1e-15);
    assert_vec3_near(found.point, vec3(0, 0, -0.9), 1e-15);
}

/* Within rounding of an edge, the answer must not jump to a point farther along it. */
static void is_continuous_about_blunt_and_sharp_edges(void **state) {
    (void)state;
    rng random = {2};
    for (int i = 0; i < 1500; i++) {
        const double cut = -1 + random_magnitude(&random, 1e-14, 1e-8);
        aq_shape shape;
        assert_ok(aq_make_sphere(1, &shape));
        assert_ok(i % 2 ? aq_make_cut(&shape, cut, 1, &shape)
                        : aq_make_cut(&shape, -1, cut, &shape));
        const double radius = shape.profile.bottom.radius + shape.profile.top.radius;
        const double sideways = random_between(&random, -1e-10, 1e-10);
        const aq_vec3 point =
            vec3(radius + sideways, 0, cut + (random_below(&random, 5) - 2) * 0x1p-53);
        check_point(&shape, point, oracle_shape_distance(&shape, point), 4e-15);
    }
}

/* For a convex shape these prove the answer: the point lies on the shape, and the plane through it
 * with that normal supports the shape. Inside, no plane is nearer. */
static void convex_shapes_touch_their_supporting_plane(void **state) {
    (void)state;
    rng random = {3};
    const aq_shape_type types[] = {AQ_SHAPE_BOX, AQ_SHAPE_CAPSULE, AQ_SHAPE_TRIANGLE, AQ_SHAPE_HULL,
                                   AQ_SHAPE_CUSTOM};
    for (int i = 0; i < 2000; i++) {
        hull_store store;
        const aq_shape unposed = random_shape(&random, types[i % 5], FORM_WHOLE, 1, &store);
        const aq_shape shape = shape_moved(&unposed, random_pose(&random, 1));
        const aq_vec3 point = aq_pose_apply(&shape.pose, random_in_cube(&random, i % 2 ? 0.5 : 3));
        const aq_proximity found = aq_shape_nearest(&shape, point);
        const double allowed = i % 5 < 3 ? 1e-13 : 1e-8;
        assert_consistent(found, point, allowed);
        assert_near(aq_shape_distance(&shape, found.point), 0, allowed);
        for (int j = 0; j < 20; j++) {
            const aq_vec3 normal = j ? random_direction(&random) : found.normal;
            const double gap = vec3_dot(normal, vec3_sub(point, aq_shape_support(&shape, normal)));
            assert_at_most(gap, found.distance + allowed);
            if (j == 0) assert_near(gap, found.distance, allowed);
        }
    }
}

/* Straight above or below the rim of a thin wedge, the distance is the difference in height. */
static void is_outside_beside_a_sharp_edge(void **state) {
    (void)state;
    rng random = {5};
    for (int i = 0; i < 4000; i++) {
        const double c = random_magnitude(&random, 1e-6, 1e-3);
        aq_shape shape;
        assert_ok(i % 2 ? aq_make_hyperboloid_one_sheet(1, c, 0, 1.5 * c, &shape)
                        : aq_make_spheroid(1, c, &shape));
        if (i % 2 == 0) assert_ok(aq_make_cut(&shape, -c, -0.5 * c, &shape));
        const aq_rim rim = shape.profile.top;
        const double z = rim.z + (i % 4 < 2 ? 1 : -1) * random_magnitude(&random, 1e-14, 1e-10);
        const double rho = nextafter(rim.radius, i % 8 < 4 ? 2 : 0);
        check_point(&shape, vec3(rho, 0, z), fabs(z - rim.z), 2e-15);
    }
}

static void flat_shapes_by_hand(void **state) {
    (void)state;
    aq_shape shape;
    assert_ok(aq_make_half_space(vec3(0, 2, 0), 1, &shape));
    assert_vec3_near(check_point(&shape, vec3(5, -2, 7), -3, 1e-15).point, vec3(5, 1, 7), 1e-15);
    assert_ok(aq_make_box(vec3(2, 4, 6), &shape));
    assert_vec3_near(check_point(&shape, vec3(0, -1.5, 0), -0.5, 0).point, vec3(0, -2, 0), 0);
    check_point(&shape, vec3(4, 6, 1), 5, 1e-15);
    assert_ok(aq_make_triangle(vec3(0, 0, 0), vec3(1, 0, 0), vec3(0, 1, 0), &shape));
    check_point(&shape, vec3(0.25, 0.25, -2), 2, 1e-15);
    check_point(&shape, vec3(1, 1, 0), sqrt(0.5), 1e-15);
    assert_ok(aq_make_triangle(vec3(0, 0, 0), vec3(1, 1, 1), vec3(3, 3, 3), &shape));
    check_point(&shape, vec3(3, 1, 2), sqrt(2), 1e-15);
    check_point(&shape, vec3(6, 7, 3), 5, 4e-15);
}

static void any_finite_point_has_a_finite_answer(void **state) {
    (void)state;
    rng random = {4};
    for (int i = 0; i < 30000; i++) {
        const double size = random_magnitude(&random, 1e-25, 1e25);
        const aq_shape_type type = (aq_shape_type)(AQ_SHAPE_SPHERE + i % AQ_SHAPE_CUSTOM);
        hull_store store;
        aq_shape shape = random_shape(&random, type, (shape_form)(i % FORM_COUNT), size, &store);
        if (i % 2) shape = shape_moved(&shape, random_pose(&random, size));
        const aq_vec3 point = extreme_point(&random);
        const aq_proximity found = aq_shape_nearest(&shape, point);
        assert_finite_proximity(found);
        if (vec3_max_norm(point) < 1e305)
            assert_consistent(found, point, 1e-8 * (size + vec3_max_norm(point)));
        assert_true(isnan(aq_shape_distance(&shape, bad_point(&random))));
    }
}

static void a_hull_of_one_point_is_that_point(void **state) {
    (void)state;
    const aq_vec3 beside_the_origin = {0, 0, 1e-150};
    aq_shape hull;
    assert_ok(aq_make_hull(&beside_the_origin, 1, &hull));
    assert_vec3_near(check_point(&hull, vec3(0, 3, 4), 5, 1e-14).normal, vec3(0, 0.6, 0.8), 1e-15);
}

static void a_shape_that_was_never_made_gives_nan(void **state) {
    (void)state;
    const aq_shape blank = {0};
    assert_true(isnan(aq_shape_distance(&blank, vec3(0, 0, 0))));
    assert_true(isnan(aq_shape_distance(&blank, vec3(1, 2, 3))));
    assert_true(isnan(aq_shape_nearest(NULL, vec3(1, 2, 3)).distance));
}

static void a_triangle_with_no_area_ends_where_its_segment_does(void **state) {
    (void)state;
    rng random = {20};
    for (int i = 0; i < 20000; i++) {
        const aq_vec3 start = random_in_cube(&random, 1), way = random_direction(&random);
        const aq_vec3 between = vec3_along(start, random_between(&random, 0, 1), way);
        aq_shape shape;
        assert_ok(aq_make_triangle(start, vec3_add(start, way), between, &shape));
        const double past = random_between(&random, 0, 2);
        assert_near(aq_shape_distance(&shape, vec3_along(start, i % 2 ? 1 + past : -past, way)),
                    past, 1e-14);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_reference_cases),
        cmocka_unit_test(matches_other_projects_cases),
        cmocka_unit_test(solids_and_shells_match_the_oracle),
        cmocka_unit_test(finds_a_foot_that_is_not_the_surfaces_nearest),
        cmocka_unit_test(is_continuous_about_blunt_and_sharp_edges),
        cmocka_unit_test(is_outside_beside_a_sharp_edge),
        cmocka_unit_test(convex_shapes_touch_their_supporting_plane),
        cmocka_unit_test(flat_shapes_by_hand),
        cmocka_unit_test(any_finite_point_has_a_finite_answer),
        cmocka_unit_test(a_hull_of_one_point_is_that_point),
        cmocka_unit_test(a_shape_that_was_never_made_gives_nan),
        cmocka_unit_test(a_triangle_with_no_area_ends_where_its_segment_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
