/* Mass properties, against textbook formulas and against counting cells with the point query. */
#include "support/shapes.h"
#include "support/testing.h"

static aq_mass_properties weigh(const aq_shape *shape) {
    aq_mass_properties mass;
    assert_ok(aq_shape_mass(shape, &mass));
    return mass;
}

/* `across` and `along` are the moments about x and z for a mass of 1. */
static void assert_mass(const aq_shape *shape, double volume, double z, double across, double along,
                        double share) {
    const aq_mass_properties mass = weigh(shape);
    assert_near(mass.volume, volume, share * volume);
    assert_vec3_near(mass.centre, vec3(0, 0, z), share * shape->reach);
    assert_near(mass.inertia[0][0], volume * across, share * volume * across);
    assert_near(mass.inertia[1][1], volume * across, share * volume * across);
    assert_near(mass.inertia[2][2], volume * along, share * volume * along);
}

static void solids_match_the_textbook(void **state) {
    (void)state;
    const double sizes[][2] = {{0.7, 1.9}, {1e6, 1}, {1, 1e6}, {3e-20, 2e-20}};
    for (int i = 0; i < 4; i++) {
        const double r = sizes[i][0], h = sizes[i][1], rr = r * r, hh = h * h,
                     tube = AQ_PI * rr * h;
        aq_shape shape;
        assert_ok(aq_make_spheroid(r, h, &shape));
        assert_mass(&shape, 4 * tube / 3, 0, (rr + hh) / 5, 0.4 * rr, 1e-14);
        assert_ok(aq_make_cut(&shape, 0, h, &shape));
        assert_mass(&shape, 2 * tube / 3, 3 * h / 8, rr / 5 + 19 * hh / 320, 0.4 * rr, 1e-14);
        assert_ok(aq_make_cylinder(r, h, &shape));
        assert_mass(&shape, tube, 0, rr / 4 + hh / 12, rr / 2, 1e-14);
        assert_ok(aq_make_cone(r, 0, h, &shape));
        assert_mass(&shape, tube / 3, -h / 4, 0.15 * rr + 3 * hh / 80, 0.3 * rr, 1e-14);
        assert_ok(aq_make_paraboloid(r, h, &shape));
        assert_mass(&shape, tube / 2, 2 * h / 3, rr / 6 + hh / 18, rr / 3, 1e-14);
        assert_ok(aq_make_box(vec3(r, r, h), &shape));
        assert_mass(&shape, rr * h, 0, (rr + hh) / 12, rr / 6, 1e-14);
        assert_ok(aq_make_hyperboloid_one_sheet(r, h, -h, h, &shape));
        assert_mass(&shape, 8 * tube / 3, 0, 0.35 * rr + 0.4 * hh, 0.7 * rr, 1e-14);

        const double ball = 4 * AQ_PI * rr * r / 3, both = tube + ball;
        const double ends = ball * (0.4 * rr + hh / 4 + 3 * h * r / 8);
        assert_ok(aq_make_capsule(r, h, &shape));
        assert_mass(&shape, both, 0, (tube * (rr / 4 + hh / 12) + ends) / both,
                    (tube / 2 + 0.4 * ball) * rr / both, 1e-14);
    }
}

static void shells_match_the_textbook(void **state) {
    (void)state;
    aq_shape shape;
    const double halves[] = {0.05, 1e-5, 1e-20, 1, 3};
    for (int i = 0; i < 5; i++) {
        const double h = halves[i], share = greater(1e-14, lesser(1e-15 / h, 1e-7));
        const double volume = 4 * AQ_PI / 3 * (h < 1 ? 6 * h + 2 * pow(h, 3) : pow(1 + h, 3));
        const double fifths = h < 1 ? 10 * h + 20 * pow(h, 3) + 2 * pow(h, 5) : pow(1 + h, 5);
        const double moment = 8 * AQ_PI / 15 * fifths / volume;
        assert_ok(aq_make_sphere(1, &shape));
        assert_ok(aq_make_shell(&shape, 2 * h, AQ_CAPS_BOTH, &shape));
        assert_mass(&shape, volume, 0, moment, moment, share);
    }
    /* A pipe is a tube and a torus, which Pappus' theorem gives. */
    assert_ok(aq_make_cylinder(2, 3, &shape));
    assert_ok(aq_make_shell(&shape, 0.5, AQ_CAPS_NONE, &shape));
    assert_near(weigh(&shape).volume, 4 * AQ_PI * (3 * 0.5 + AQ_PI / 16), 1e-13);
    /* Steiner's formula for a closed convex wall: 2 h area + 8 π h³ / 3. */
    const double eccentricity = sqrt(0.75);
    const double area = 2 * AQ_PI * (1 + 2 * asin(eccentricity) / eccentricity);
    assert_ok(aq_make_spheroid(1, 2, &shape));
    assert_ok(aq_make_shell(&shape, 0.4, AQ_CAPS_NONE, &shape));
    assert_near(weigh(&shape).volume, 0.4 * area + 8 * AQ_PI * 0.008 / 3, 1e-13);
}

/* Adds a square of the half-plane to the sums of 1, z, z² and ρ². */
static void count_square(const aq_shape *shape, double rho, double z, double side, int depth,
                         double sums[4]) {
    const double distance = aq_shape_distance(shape, vec3(rho, 0, z));
    if (fabs(distance) < 0.71 * side && depth > 0) {
        for (int i = 0; i < 4; i++)
            count_square(shape, rho + (i & 1 ? side : -side) / 4, z + (i & 2 ? side : -side) / 4,
                         side / 2, depth - 1, sums);
        return;
    }
    const double volume = 2 * AQ_PI * rho * side * side * clamped(0.5 - distance / side, 0, 1);
    sums[0] += volume;
    sums[1] += volume * z;
    sums[2] += volume * (z * z + side * side / 12);
    sums[3] += volume * (rho * rho + side * side / 4);
}

static void awkward_shells_match_a_count(void **state) {
    (void)state;
    rng random = {6};
    for (int i = 0; i < 60 * SHAPE_TEST_ROUNDS; i++) {
        const aq_shape shape = random_awkward_quadric(&random, 1);
        const aq_bounds bounds = aq_shape_bounds(&shape, NULL);
        const double width = lesser(bounds.high.x, bounds.high.z - bounds.low.z);
        if (lesser(width, shape.thickness > 0 ? shape.thickness : width) < 0.08 * shape.reach)
            continue; /* too fine for the cells */
        double sums[4] = {0, 0, 0, 0};
        count_square(&shape, shape.reach, shape.centre.z, 2 * shape.reach, 12, sums);
        const double z = sums[1] / sums[0], along = sums[3] / sums[0];
        assert_mass(&shape, sums[0], z, along / 2 + sums[2] / sums[0] - z * z, along, 3e-4);
    }
}

static void a_turned_hull_weighs_what_its_box_does(void **state) {
    (void)state;
    rng random = {7};
    const aq_pose pose = random_pose(&random, 3);
    aq_vec3 points[60];
    for (int i = 0; i < 60; i++) {
        const aq_vec3 corner = {i & 1 ? 1 : -1, i & 2 ? 2 : -2, i & 4 ? 3 : -3};
        const aq_vec3 on_face = {1, random_between(&random, 0, 2), random_between(&random, 0, 3)};
        points[i] = aq_pose_apply(&pose, i < 16 ? corner : on_face);
    }
    aq_shape hull, box;
    assert_ok(aq_make_hull(points, 60, &hull));
    assert_ok(aq_make_box(vec3(2, 4, 6), &box));
    box = shape_moved(&box, pose);
    const aq_mass_properties found = weigh(&hull), expected = weigh(&box);
    assert_near(found.volume, 48, 1e-13);
    assert_vec3_near(found.centre, pose.position, 1e-14);
    for (int i = 0; i < 9; i++)
        assert_near(found.inertia[i / 3][i % 3], expected.inertia[i / 3][i % 3], 1e-12);
    assert_ok(aq_make_hull(points + 16, 44, &hull));
    assert_near(weigh(&hull).volume, 0, 1e-14);
}

static void a_custom_ellipsoid_is_within_a_thousandth(void **state) {
    (void)state;
    rng random = {8};
    hull_store store;
    aq_shape shape = random_shape(&random, AQ_SHAPE_CUSTOM, FORM_WHOLE, 1, &store);
    const aq_vec3 semi = store.points[0];
    aq_mass_properties mass = weigh(&shape);
    assert_near(mass.volume / (4 * AQ_PI / 3 * semi.x * semi.y * semi.z), 1, 1e-3);
    assert_near(5 * mass.inertia[0][0] / mass.volume / (squared(semi.y) + squared(semi.z)), 1,
                1e-3);
    assert_ok(aq_make_half_space(vec3(0, 0, 1), 0, &shape));
    assert_int_equal(aq_shape_mass(&shape, &mass), AQ_ERROR_UNBOUNDED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solids_match_the_textbook),
        cmocka_unit_test(shells_match_the_textbook),
        cmocka_unit_test(awkward_shells_match_a_count),
        cmocka_unit_test(a_turned_hull_weighs_what_its_box_does),
        cmocka_unit_test(a_custom_ellipsoid_is_within_a_thousandth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
