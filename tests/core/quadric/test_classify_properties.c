/* Classification of random surfaces, in any pose, unit and scale. */
#include "equations.h"

#include <float.h>

#ifndef ROUNDS
#define ROUNDS 10000
#endif

typedef struct specimen {
    aq_quadric_type type;
    double radial, axial;
    aq_pose pose;
} specimen;

static specimen random_specimen(rng *random, double size, double stretch, double reach) {
    const aq_quadric_type type = (aq_quadric_type)(AQ_QUADRIC_SPHERE + random_below(random, 8));
    specimen s = {type, size, axial_of(random, type, size, stretch), random_pose(random, reach)};
    if (random_below(random, 8) == 0) {
        const aq_vec3 quarter_turns =
            vec3(random_below(random, 4), random_below(random, 4), random_below(random, 4));
        s.pose = aq_pose_from_rpy(s.pose.position, vec3_scale(quarter_turns, AQ_PI / 2));
    }
    return s;
}

static aq_equation written(const specimen *s, double factor) {
    return equation_of(canonical_of(s->type, s->radial, s->axial), &s->pose, factor);
}

static double random_factor(rng *random) {
    const double sign = random_below(random, 2) ? 1 : -1;
    return sign * (random_below(random, 2) ? random_magnitude(random, 1e-100, 1e100) : 1);
}

static aq_quadric expect_type(const aq_equation *e, double tolerance, aq_quadric_type type) {
    aq_quadric q;
    const aq_status status = aq_classify(e, tolerance, &q);
    if (q.type != type)
        fail_msg("%s, not %s: %.17g %.17g %.17g %.17g %.17g %.17g %.17g %.17g %.17g %.17g",
                 aq_quadric_type_name(q.type), aq_quadric_type_name(type), e->xx, e->yy, e->zz,
                 e->xy, e->yz, e->xz, e->x, e->y, e->z, e->constant);
    assert_true((status == AQ_OK) ==
                (type >= AQ_QUADRIC_SPHERE && type <= AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS));
    assert_at_most(q.adjustment, tolerance);
    return q;
}

/* `allowed` is relative to each size. */
static void check_geometry(const aq_quadric *q, const specimen *s, double allowed) {
    const aq_vec3 axis = s->pose.z_axis;
    aq_vec3 centre = s->pose.position;
    if (s->type == AQ_QUADRIC_CYLINDER) centre = vec3_along(centre, -vec3_dot(centre, axis), axis);
    assert_vec3_near(q->centre, centre, allowed * greater(s->radial, s->axial));
    assert_near(vec3_length(q->axis), 1, 4 * DBL_EPSILON);
    if (s->type == AQ_QUADRIC_PARABOLOID) {
        assert_vec3_near(q->axis, axis, allowed);
    } else {
        assert_true(greater(q->axis.x, greater(q->axis.y, q->axis.z)) == vec3_max_norm(q->axis));
        const double roundness = s->type == AQ_QUADRIC_SPHERE ? 0 : fabs(s->axial / s->radial - 1);
        assert_at_most(vec3_length(vec3_cross(q->axis, axis)) * lesser(roundness, 1), allowed);
    }
    if (s->type == AQ_QUADRIC_CONE) {
        assert_near(q->slope * s->axial / s->radial, 1, allowed);
        return;
    }
    assert_near((q->radius + q->a + q->focal_length) / s->radial, 1, allowed);
    if (s->type != AQ_QUADRIC_SPHERE && s->type != AQ_QUADRIC_CYLINDER &&
        s->type != AQ_QUADRIC_PARABOLOID)
        assert_near((q->polar_radius + q->c) / s->axial, 1, allowed);
}

/* Rounding the coefficients moves a size by the square of the reach over the least semi-axis. */
static void check_exact(rng *random, double size, double stretch, double reach) {
    const specimen s = random_specimen(random, size, stretch, reach * size);
    const aq_equation equation = written(&s, random_factor(random));
    const aq_quadric q = expect_type(&equation, 0, s.type);
    const double extent = greater(s.radial, s.axial) + reach * size;
    check_geometry(&q, &s, 1e-12 + 1e-14 * squared(extent / lesser(s.radial, s.axial)));
}

static void the_kind_survives_any_pose_unit_and_scale(void **state) {
    (void)state;
    rng random = {1};
    for (int round = 0; round < ROUNDS; ++round) {
        const double size = round % 2 ? random_magnitude(&random, 1e-100, 1e100) : 1;
        const double stretch = random_magnitude(&random, 1.01, 1000);
        check_exact(&random, size, stretch, round % 7 ? random_magnitude(&random, 1e-3, 1e3) : 0);
    }
}

static void near_spheres_are_no_spheres(void **state) {
    (void)state;
    rng random = {2};
    for (int round = 0; round < ROUNDS; ++round)
        check_exact(&random, 1, 1 + random_magnitude(&random, 1e-13, 1e-2), 3);
}

static void small_surfaces_far_from_the_origin_keep_their_kind(void **state) {
    (void)state;
    rng random = {3};
    for (int round = 0; round < ROUNDS; ++round) {
        const double stretch = random_between(&random, 1.1, 3);
        check_exact(&random, 1, stretch, random_magnitude(&random, 1e3, 1e6));
    }
}

static void needles_and_discs_keep_their_kind(void **state) {
    (void)state;
    rng random = {4};
    for (int round = 0; round < ROUNDS; ++round)
        check_exact(&random, 1, random_magnitude(&random, 1e3, 1e6), 1);
}

static void a_cylinder_may_be_placed_anywhere_along_its_axis(void **state) {
    (void)state;
    rng random = {5};
    for (int round = 0; round < ROUNDS; ++round) {
        specimen s = {AQ_QUADRIC_CYLINDER, 1, 1, random_pose(&random, 0)};
        s.pose.position = vec3_scale(s.pose.z_axis, random_magnitude(&random, 1e-3, 1e3));
        const aq_equation equation = written(&s, random_factor(&random));
        const aq_quadric q = expect_type(&equation, 0, s.type);
        check_geometry(&q, &s, 1e-9);
    }
}

static void imaginary_and_degenerate_kinds_survive_any_pose(void **state) {
    (void)state;
    static const struct {
        canonical form;
        aq_quadric_type type;
        aq_degeneracy degeneracy;
    } kinds[] = {
        {{1, 1, 0, 0, 1}, AQ_QUADRIC_IMAGINARY_SPHERE, AQ_DEGENERACY_NONE},
        {{1, 0.3, 0, 0, 1}, AQ_QUADRIC_IMAGINARY_SPHEROID, AQ_DEGENERACY_NONE},
        {{1, 0, 0, 0, 1}, AQ_QUADRIC_IMAGINARY_CYLINDER, AQ_DEGENERACY_NONE},
        {{1, 1, 0, 0, 0}, AQ_QUADRIC_IMAGINARY_CONE, AQ_DEGENERACY_NONE},
        {{1, 7, 0, 0, 0}, AQ_QUADRIC_IMAGINARY_CONE, AQ_DEGENERACY_NONE},
        {{1, 0, 0, 0, 0}, AQ_QUADRIC_DEGENERATE, AQ_DEGENERACY_LINE},
        {{0, 1, 0, 0, -1}, AQ_QUADRIC_DEGENERATE, AQ_DEGENERACY_PLANES},
        {{0, 1, 0, 0, 0}, AQ_QUADRIC_DEGENERATE, AQ_DEGENERACY_PLANES},
        {{0, 1, 0, 1, 0}, AQ_QUADRIC_DEGENERATE, AQ_DEGENERACY_PARABOLIC_CYLINDER},
    };
    rng random = {6};
    for (int round = 0; round < ROUNDS; ++round) {
        const int kind = random_below(&random, sizeof kinds / sizeof *kinds);
        const aq_pose pose = random_pose(&random, random_magnitude(&random, 1e-3, 1e4));
        /* A line written about a point far along it is lost in the rounding of its constant. */
        const double along = fabs(vec3_dot(pose.position, pose.z_axis));
        if (kinds[kind].degeneracy == AQ_DEGENERACY_LINE &&
            along > 0.95 * vec3_length(pose.position))
            continue;
        const aq_equation equation = equation_of(kinds[kind].form, &pose, random_factor(&random));
        assert_int_equal(expect_type(&equation, 0, kinds[kind].type).degeneracy,
                         kinds[kind].degeneracy);
    }
}

static double to_four_decimals(double value) { return round(value * 1e4) / 1e4; }

/* As in the paper, the largest coefficient of each degree is about 1 or more. */
static void four_decimals_are_within_the_papers_tolerance(void **state) {
    (void)state;
    rng random = {7};
    for (int round = 0; round < ROUNDS; ++round) {
        const specimen s = random_specimen(&random, 1, random_between(&random, 1.2, 2), 1.5);
        const aq_equation e = written(&s, 2);
        if (vec3_max_norm(vec3(e.x, e.y, e.z)) < 1) continue;
        const aq_equation printed = {to_four_decimals(e.xx), to_four_decimals(e.yy),
                                     to_four_decimals(e.zz), to_four_decimals(e.xy),
                                     to_four_decimals(e.yz), to_four_decimals(e.xz),
                                     to_four_decimals(e.x),  to_four_decimals(e.y),
                                     to_four_decimals(e.z),  to_four_decimals(e.constant)};
        const aq_quadric q = expect_type(&printed, 1e-4, s.type);
        check_geometry(&q, &s, 3e-3);
    }
}

static void check_usable(const aq_quadric *q) {
    assert_true(vec3_is_finite(q->centre));
    assert_near(vec3_length(q->axis), 1, 4 * DBL_EPSILON);
    const double size = q->radius + q->a + q->slope + q->focal_length;
    assert_true(size > 0 && isfinite(size + q->polar_radius + q->c));
    assert_true(isfinite(aq_quadric_distance(q, vec3(1, 2, 3))));
}

static void no_tolerance_makes_a_real_surface_unreal(void **state) {
    (void)state;
    rng random = {8};
    for (int round = 0; round < ROUNDS; ++round) {
        const double stretch = 1 + random_magnitude(&random, 1e-6, 1e3);
        const specimen s =
            random_specimen(&random, 1, stretch, random_magnitude(&random, 0.1, 1e3));
        const aq_equation equation = written(&s, random_factor(&random));
        const double tolerance = random_magnitude(&random, 1e-16, 0.99);
        aq_quadric q;
        assert_ok(aq_classify(&equation, tolerance, &q));
        assert_at_most(q.adjustment, tolerance);
        check_usable(&q);
    }
}

/* Coefficients drawn from a few values of any magnitude, so that many forms are axisymmetric. */
static void any_finite_numbers_give_a_surface_or_a_status(void **state) {
    (void)state;
    rng random = {9};
    int real = 0;
    for (int round = 0; round < 4 * ROUNDS; ++round) {
        const double range = round % 3 == 0 ? DBL_MAX : round % 3 == 1 ? 1e30 : 10;
        double pool[6] = {0}, c[10];
        for (int i = 2; i < 6; ++i) pool[i] = random_magnitude(&random, 1 / range, range / 2);
        for (int i = 0; i < 10; ++i)
            c[i] = pool[random_below(&random, i < 6 ? 4 : 6)] * (random_below(&random, 4) ? 1 : -1);
        const aq_equation equation = {c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9]};
        aq_quadric q;
        if (aq_classify(&equation, round % 2 ? random_magnitude(&random, 1e-20, 0.99) : 0, &q))
            continue;
        check_usable(&q);
        ++real;
    }
    assert_true(real > ROUNDS / 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_kind_survives_any_pose_unit_and_scale),
        cmocka_unit_test(near_spheres_are_no_spheres),
        cmocka_unit_test(small_surfaces_far_from_the_origin_keep_their_kind),
        cmocka_unit_test(needles_and_discs_keep_their_kind),
        cmocka_unit_test(a_cylinder_may_be_placed_anywhere_along_its_axis),
        cmocka_unit_test(imaginary_and_degenerate_kinds_survive_any_pose),
        cmocka_unit_test(four_decimals_are_within_the_papers_tolerance),
        cmocka_unit_test(no_tolerance_makes_a_real_surface_unreal),
        cmocka_unit_test(any_finite_numbers_give_a_surface_or_a_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
