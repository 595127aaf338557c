/* Extreme numbers into every constructor and query: each gives a finite answer or a status. */
#include "support/shapes.h"
#include "support/testing.h"

#include <float.h>

static double extreme_length(rng *random) {
    static const double special[] = {0,
                                     -1,
                                     NAN,
                                     INFINITY,
                                     DBL_MAX,
                                     DBL_TRUE_MIN,
                                     1e-300,
                                     AQ_MIN_LENGTH,
                                     AQ_MAX_LENGTH,
                                     1,
                                     1 + DBL_EPSILON,
                                     2};
    const int pick = random_below(random, 36);
    if (pick < 12) return special[pick];
    return pick < 24 ? random_magnitude(random, 1e-31, 1e31) : random_magnitude(random, 1e-9, 1e9);
}

static double extreme_number(rng *random) {
    const double length = extreme_length(random);
    return random_below(random, 2) ? length : -length;
}

static aq_vec3 extreme_vector(rng *random) {
    const double x = extreme_number(random), y = extreme_number(random);
    return vec3(x, y, extreme_number(random));
}

static aq_status make_extreme(rng *random, aq_vec3 points[6], aq_shape *shape) {
    const double a = extreme_length(random), b = extreme_length(random), c = extreme_length(random);
    const double low = extreme_number(random), high = extreme_number(random);
    for (int i = 0; i < 6; i++) points[i] = extreme_vector(random);
    const aq_quadric surface = {(aq_quadric_type)random_below(random, 14),
                                .axis = points[0],
                                .radius = a,
                                .polar_radius = b,
                                .a = a,
                                .c = b,
                                .slope = a,
                                .focal_length = a};
    switch (random_below(random, 12)) {
    case 0: return aq_make_sphere(a, shape);
    case 1: return aq_make_spheroid(a, b, shape);
    case 2: return aq_make_cone(a, b, c, shape);
    case 3: return aq_make_paraboloid(a, b, shape);
    case 4: return aq_make_hyperboloid_one_sheet(a, b, low, high, shape);
    case 5: return aq_make_hyperboloid_two_sheets(a, b, low, high, shape);
    case 6: return aq_make_box(vec3(a, b, c), shape);
    case 7: return aq_make_capsule(a, b, shape);
    case 8: return aq_make_hull(points, 1 + (size_t)random_below(random, 6), shape);
    case 9: return aq_make_triangle(points[0], points[1], points[2], shape);
    case 10: return aq_make_half_space(points[0], low, shape);
    default: return aq_make_from_quadric(&surface, low, high, shape);
    }
}

/* A refusal leaves the shape as it was, so the statuses are of no account. */
static void derive_extreme(rng *random, aq_shape *shape) {
    const double low = extreme_number(random), across = extreme_length(random);
    const aq_caps caps = (aq_caps)random_below(random, 4);
    aq_pose pose = random_pose(random, 0);
    if (random_below(random, 2)) pose.position = extreme_vector(random);
    if (random_below(random, 2)) aq_make_cut(shape, low, extreme_number(random), shape);
    if (random_below(random, 3)) aq_make_shell(shape, extreme_length(random), caps, shape);
    if (random_below(random, 4) == 0)
        aq_make_scaled(shape, vec3(across, across, extreme_length(random)), shape);
    if (random_below(random, 2)) aq_make_moved(shape, &pose, shape);
}

static void assert_rays_are_finite(rng *random, const aq_shape *shape) {
    const aq_vec3 centre = aq_pose_apply(&shape->pose, shape->centre);
    for (int i = 0; i < 4; i++) {
        aq_ray ray = {extreme_vector(random), extreme_vector(random), extreme_length(random)};
        if (i > 0) ray.origin = vec3_add(centre, random_in_cube(random, (i - 1) * shape->reach));
        if (i > 1) ray = (aq_ray){ray.origin, vec3_sub(centre, ray.origin), INFINITY};
        aq_ray_hit hit;
        if (aq_shape_ray(shape, &ray, &hit) != AQ_OK || !hit.hit) continue;
        assert_true(isfinite(hit.t) && hit.t >= 0 && vec3_is_finite(hit.point));
        assert_near(vec3_length(hit.normal), 1, 1e-12);
        if (shape->thickness == 0) continue;
        assert_near(aq_shape_distance(shape, hit.point), 0,
                    1e-13 * (shape->reach + vec3_length(shape->centre) + vec3_length(centre)));
    }
}

static void assert_body_is_finite(const aq_shape *shape) {
    const aq_bounds bounds = aq_shape_bounds(shape, NULL);
    assert_true(isfinite(shape->reach) && vec3_is_finite(bounds.low) &&
                vec3_is_finite(bounds.high));
    aq_mass_properties mass;
    assert_ok(aq_shape_mass(shape, &mass));
    assert_at_most(mass.volume, 4.19 * pow(shape->reach + 1e-14 * vec3_length(shape->centre), 3));
    /* A shell holds a ball as wide as its wall. */
    if (shape->thickness > 1e-9 * (shape->reach + vec3_length(shape->centre)))
        assert_at_most(0.52 * pow(shape->thickness, 3), mass.volume);
    assert_true(mass.volume >= 0 && vec3_is_finite(mass.centre));
    for (int i = 0; i < 9; i++) assert_true(isfinite(mass.inertia[i / 3][i % 3]));
    for (int i = 0; i < 3; i++) assert_true(mass.inertia[i][i] >= 0);
    aq_mesh mesh;
    if (aq_mesh_create(shape, 0.1 * shape->reach, &mesh) != AQ_OK) return;
    for (size_t i = 0; i < mesh.vertex_count; i++) assert_true(vec3_is_finite(mesh.vertices[i]));
    aq_mesh_destroy(&mesh);
}

static void every_answer_is_finite_or_a_status(void **state) {
    (void)state;
    rng random = {13};
    int made = 0;
    for (int i = 0; i < 6000 * SHAPE_TEST_ROUNDS; i++) {
        aq_vec3 points[6];
        aq_shape shape;
        if (make_extreme(&random, points, &shape) != AQ_OK) continue;
        made++;
        derive_extreme(&random, &shape);
        assert_rays_are_finite(&random, &shape);
        if (shape.type != AQ_SHAPE_HALF_SPACE) assert_body_is_finite(&shape);
    }
    assert_true(made > 1000);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_answer_is_finite_or_a_status)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
