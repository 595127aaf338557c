/* Every foot of a normal, and the paper's cases. */
#include "equations.h"
#include "feet_oracle.h"
#include "support/cases.h"

#include <float.h>
#include <string.h>

#ifndef ROUNDS
#define ROUNDS 1000
#endif

/* Also checks that each foot lies on the surface, at its distance. */
static aq_feet feet_of(const aq_quadric *q, aq_vec3 point) {
    aq_feet feet;
    assert_ok(aq_quadric_feet(q, point, &feet));
    const double scale = vec3_length(point) + vec3_length(q->centre) + q->radius + q->polar_radius +
                         q->a + q->c + q->focal_length;
    assert_near(feet.feet[0].distance, fabs(aq_quadric_distance(q, point)), 1e-13 * scale);
    for (int i = 0; i < feet.count; ++i) {
        assert_near(vec3_distance(feet.feet[i].point, point), feet.feet[i].distance, 1e-11 * scale);
        assert_near(aq_quadric_distance(q, feet.feet[i].point), 0, 1e-13 * scale);
    }
    return feet;
}

static void check_listed(const aq_quadric *q, const json_t *point, const json_t *listed,
                         double allowed) {
    const aq_feet feet = feet_of(q, case_vec3(point));
    assert_int_equal(feet.count, json_array_size(listed));
    for (int i = 0; i < feet.count; ++i)
        assert_near(feet.feet[i].distance, json_number_value(json_array_get(listed, i)), allowed);
}

static void the_papers_table(void **state) {
    (void)state;
    json_t *cases = cases_load("paper.json");
    assert_int_equal(json_array_size(cases), 8);
    for (size_t i = 0; i < json_array_size(cases); ++i) {
        const json_t *item = json_array_get(cases, i);
        const aq_quadric q = surface_of(json_string_value(json_object_get(item, "equation")), 1e-4);
        check_listed(&q, json_object_get(item, "point"), json_object_get(item, "feet"), 5e-4);
    }
    json_decref(cases);
}

static void the_reference_surfaces(void **state) {
    (void)state;
    json_t *cases = cases_load("surfaces.jsonl");
    size_t checked = 0;
    for (size_t i = 0; i < json_array_size(cases); ++i) {
        const json_t *item = json_array_get(cases, i), *lists = json_object_get(item, "feet");
        const json_t *points = json_object_get(item, "points");
        const aq_quadric q = surface_of(json_string_value(json_object_get(item, "equation")), 0);
        for (size_t j = 0; j < json_array_size(points); ++j) {
            feet_of(&q, case_vec3(json_array_get(points, j)));
            if (j >= json_array_size(lists)) continue;
            check_listed(&q, json_array_get(points, j), json_array_get(lists, j), 1e-11);
            ++checked;
        }
    }
    assert_true(checked > 0);
    json_decref(cases);
}

/* A negative square stands for a foot that is counted but not worked out. */
typedef struct worked {
    aq_quadric_type type;
    int count;
    double radial, axial, rho, z;
    const char *name;
    double squares[AQ_MAX_FEET];
} worked;

/* The ellipse with semi-axes 5 and 3 has the evolute (16/5 cos³, 16/3 sin³); the hyperbola with 3
 * and 4 has (25/3 cosh³, 25/4 sinh³); the parabola with f = 1 has (2t³, 2 + 3t²). */
static const worked worked_cases[] = {
    {AQ_QUADRIC_OBLATE_SPHEROID, 4, 5, 3, 0, 0, "a.1", {9, 9, 25, 25}},
    {AQ_QUADRIC_OBLATE_SPHEROID, 4, 5, 3, 2, 0, "a.1", {6.75, 6.75, 9, 49}},
    {AQ_QUADRIC_OBLATE_SPHEROID, 4, 5, 3, 3.2, 0, "a.1", {3.24, 3.24, 3.24, 67.24}},
    {AQ_QUADRIC_OBLATE_SPHEROID, 2, 5, 3, 4, 0, "a.1", {1, 81}},
    {AQ_QUADRIC_OBLATE_SPHEROID, 2, 5, 3, 6, 0, "a.2", {1, 121}},
    {AQ_QUADRIC_OBLATE_SPHEROID, 4, 5, 3, 0, -4, "b.1", {1, 49, 50, 50}},
    {AQ_QUADRIC_OBLATE_SPHEROID, 2, 5, 3, 0, 6, "b.1", {9, 81}},
    {AQ_QUADRIC_OBLATE_SPHEROID, 4, 5, 3, 0.5, 0.5, "c.1", {-1, -1, -1, -1}},
    {AQ_QUADRIC_OBLATE_SPHEROID,
     4,
     5,
     3,
     0.6912,
     8.192 / 3,
     "c.2",
     {-1, 19.24 * 19.24 * 19.24 / 225, 19.24 * 19.24 * 19.24 / 225, -1}},
    {AQ_QUADRIC_PROLATE_SPHEROID, 4, 3, 5, 0, 2, "a.1", {6.75, 6.75, 9, 49}},
    {AQ_QUADRIC_PROLATE_SPHEROID, 4, 3, 5, 4, 0, "b.1", {1, 49, 50, 50}},
    {AQ_QUADRIC_PROLATE_SPHEROID, 2, 3, 5, 2.4, -3, "c.3", {0, -1}},
    {AQ_QUADRIC_HYPERBOLOID_ONE_SHEET, 2, 3, 4, 0, 0, "a.2", {9, 9}},
    {AQ_QUADRIC_HYPERBOLOID_ONE_SHEET, 2, 3, 4, 5, 0, "a.1", {4, 64}},
    {AQ_QUADRIC_HYPERBOLOID_ONE_SHEET, 4, 3, 4, 10, 0, "a.1", {48, 48, 49, 169}},
    {AQ_QUADRIC_HYPERBOLOID_ONE_SHEET, 2, 3, 4, 0, 5, "b.2", {18, 18}},
    {AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS, 4, 4, 3, 0, -10, "a.1", {48, 48, 49, 169}},
    {AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS, 2, 4, 3, 0, 1, "a.2", {4, 16}},
    {AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS, 2, 4, 3, 5, 0, "b.2", {18, 18}},
    {AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS,
     4,
     4,
     3,
     2.63671875,
     48.828125 / 3,
     "c.2",
     {-1, 30.0625 * 30.0625 * 30.0625 / 144, 30.0625 * 30.0625 * 30.0625 / 144, -1}},
    {AQ_QUADRIC_PARABOLOID, 1, 1, 1, 0, -2, "a.1", {4}},
    {AQ_QUADRIC_PARABOLOID, 1, 1, 1, 0, 2, "a.2", {4}},
    {AQ_QUADRIC_PARABOLOID, 3, 1, 1, 0, 6, "a.2", {20, 20, 36}},
    {AQ_QUADRIC_PARABOLOID, 3, 1, 1, 6, 9, "b.1", {0, 125, 128}},
    {AQ_QUADRIC_PARABOLOID, 3, 1, 1, 2, 5, "b.2", {5, 32, 32}},
    {AQ_QUADRIC_PARABOLOID, 1, 1, 1, 3, 0, "b.3", {2}},
    {AQ_QUADRIC_PARABOLOID, 1, 1, 1, 1, 2, "b.4", {2}},
    {AQ_QUADRIC_SPHERE, 2, 2, 2, 3, 4, NULL, {9, 49}},
    {AQ_QUADRIC_SPHERE, 2, 2, 2, 0, 0, NULL, {4, 4}},
    {AQ_QUADRIC_CYLINDER, 2, 2, 2, 0, 7, NULL, {4, 4}},
    {AQ_QUADRIC_CONE, 2, 1, 1, 1, -3, NULL, {2, 8}},
    {AQ_QUADRIC_CONE, 2, 1, 1, 0, 0, NULL, {0, 0}},
};

static void each_case_is_found_in_any_pose(void **state) {
    (void)state;
    rng random = {1};
    const size_t count = sizeof worked_cases / sizeof *worked_cases;
    for (size_t round = 0; round < 50 * count; ++round) {
        const worked *w = &worked_cases[round % count];
        const aq_pose pose = round < count ? aq_pose_from_rpy(vec3(0, 0, 0), vec3(0, 0, 0))
                                           : random_pose(&random, 2);
        const aq_equation equation =
            equation_of(canonical_of(w->type, w->radial, w->axial), &pose, 1);
        aq_quadric q;
        assert_ok(aq_classify(&equation, 0, &q));
        const aq_feet feet = feet_of(&q, point_to_parent(&pose, vec3(0, w->rho, w->z)));
        const char *name = aq_feet_case_name(feet.feet_case);
        if (feet.count != w->count || strcmp(name ? name : "", w->name ? w->name : "") != 0)
            fail_msg("row %zu: %d feet in case %s", round % count, feet.count,
                     name ? name : "none");
        for (int i = 0; i < feet.count; ++i)
            if (w->squares[i] >= 0) assert_near(feet.feet[i].distance, sqrt(w->squares[i]), 1e-12);
    }
}

/* A centre of curvature of the section, in the quadrant ρ, z > 0; a small `t` is near a cusp. */
static aq_vec3 on_evolute(const aq_quadric *q, double t) {
    const double f = q->focal_length, a = q->radius + q->a, b = q->polar_radius + q->c;
    if (f > 0) return vec3(2 * f * t * t * t, 0, f * (2 + 3 * t * t));
    const double focus = q->a > 0 ? a * a + b * b : fabs((a - b) * (a + b));
    const double even = pow(q->a > 0 ? cosh(t) : cos(t), 3),
                 odd = pow(q->a > 0 ? sinh(t) : sin(t), 3);
    const bool is_turned =
        q->type == AQ_QUADRIC_PROLATE_SPHEROID || q->type == AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS;
    return vec3(focus / a * (is_turned ? odd : even), 0, focus / b * (is_turned ? even : odd));
}

static aq_vec3 hard_point(rng *random, const aq_quadric *q, double size) {
    const int where = random_below(random, 3);
    if (where == 0)
        return vec3(size * random_between(random, 0, 3), 0, size * random_between(random, -3, 3));
    if (where == 1) {
        const double rho = size * random_magnitude(random, 1e-6, 1e6);
        return vec3(rho, 0, size * random_magnitude(random, 1e-6, 1e6));
    }
    const double t = random_magnitude(random, 1e-2, 1.57);
    const double offset = random_magnitude(random, 1e-8, 1e-1) * (random_below(random, 2) ? 1 : -1);
    return vec3_scale(on_evolute(q, t), 1 + offset);
}

static void all_feet_match_the_oracle(void **state) {
    (void)state;
    static const aq_quadric_type types[] = {AQ_QUADRIC_PROLATE_SPHEROID, AQ_QUADRIC_OBLATE_SPHEROID,
                                            AQ_QUADRIC_PARABOLOID, AQ_QUADRIC_HYPERBOLOID_ONE_SHEET,
                                            AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS};
    const aq_pose home = aq_pose_from_rpy(vec3(0, 0, 0), vec3(0, 0, 0));
    rng random = {2};
    for (int round = 0; round < ROUNDS; ++round) {
        const aq_quadric_type type = types[round % 5];
        const double radial = round % 2 ? random_magnitude(&random, 1e-100, 1e100) : 1;
        const double axial =
            axial_of(&random, type, radial, 1 + random_magnitude(&random, 1e-3, 1e3));
        const aq_equation equation = equation_of(canonical_of(type, radial, axial), &home, 1);
        aq_quadric q;
        assert_ok(aq_classify(&equation, 0, &q));
        const aq_vec3 point = hard_point(&random, &q, radial);
        const aq_feet feet = feet_of(&q, point);

        aq_quadric unit = q;
        double *const sizes[] = {&unit.radius, &unit.polar_radius, &unit.a, &unit.c,
                                 &unit.focal_length};
        const int exponent = ilogb(radial);
        for (int i = 0; i < 5; ++i) *sizes[i] = ldexp(*sizes[i], -exponent);
        double expected[AQ_MAX_FEET];
        const int count =
            oracle_feet(&unit, ldexp(point.x, -exponent), ldexp(point.z, -exponent), expected);
        assert_int_equal(feet.count, count);
        for (int i = 0; i < count; ++i)
            assert_near(feet.feet[i].distance, ldexp(expected[i], exponent),
                        1e-13 * (radial + axial + vec3_length(point)));
    }
}

static void any_finite_point_gives_feet_or_a_status(void **state) {
    (void)state;
    rng random = {3};
    int answered = 0;
    for (int round = 0; round < 20 * ROUNDS; ++round) {
        const aq_quadric_type type = (aq_quadric_type)(AQ_QUADRIC_SPHERE + round % 8);
        const double radial = random_magnitude(&random, 1e-140, 1e140);
        const double axial = axial_of(&random, type, radial, random_magnitude(&random, 1.001, 1e6));
        const aq_pose pose = random_pose(&random, 0);
        const aq_equation equation = equation_of(canonical_of(type, radial, axial), &pose, 1);
        aq_quadric q;
        assert_ok(aq_classify(&equation, 0, &q));
        aq_feet feet;
        const aq_status status = aq_quadric_feet(
            &q, random_in_cube(&random, random_magnitude(&random, 1e-320, DBL_MAX / 2)), &feet);
        if (status == AQ_ERROR_OUT_OF_RANGE) continue;
        assert_ok(status);
        for (int i = 0; i < feet.count; ++i)
            assert_true(isfinite(feet.feet[i].distance) && vec3_is_finite(feet.feet[i].point));
        ++answered;
    }
    assert_true(answered > 10 * ROUNDS);
}

static void bad_input_gets_a_status(void **state) {
    (void)state;
    aq_quadric q = surface_of("x^2 + y^2 = z", 0);
    aq_feet feet = {.count = -1};
    assert_int_equal(aq_quadric_feet(NULL, vec3(0, 0, 0), &feet), AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_quadric_feet(&q, vec3(0, 0, 0), NULL), AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_quadric_feet(&q, vec3(0, NAN, 0), &feet), AQ_ERROR_NOT_FINITE);
    assert_int_equal(aq_quadric_feet(&q, vec3(0, 1e200, 0), &feet), AQ_ERROR_OUT_OF_RANGE);
    const aq_equation imaginary = parsed("x^2 + y^2 + 1");
    assert_int_equal(aq_classify(&imaginary, 0, &q), AQ_ERROR_IMAGINARY);
    assert_int_equal(aq_quadric_feet(&q, vec3(0, 0, 0), &feet), AQ_ERROR_IMAGINARY);
    assert_int_equal(feet.count, -1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_table),
        cmocka_unit_test(the_reference_surfaces),
        cmocka_unit_test(each_case_is_found_in_any_pose),
        cmocka_unit_test(all_feet_match_the_oracle),
        cmocka_unit_test(any_finite_point_gives_feet_or_a_status),
        cmocka_unit_test(bad_input_gets_a_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
