/* Classification of equations whose answers can be worked out on paper. */
#include "equations.h"

#include <float.h>

typedef struct verdict {
    const char *text;
    double tolerance;
    const char *type, *degeneracy;
    aq_status status;
} verdict;

static void check_verdicts(const verdict *verdicts, size_t count) {
    for (const verdict *v = verdicts; v < verdicts + count; ++v) {
        const aq_equation equation = parsed(v->text);
        aq_quadric quadric;
        const aq_status status = aq_classify(&equation, v->tolerance, &quadric);
        if (status != v->status) fail_msg("%s: %s", v->text, aq_status_message(status));
        assert_string_equal(aq_quadric_type_name(quadric.type), v->type);
        if (v->degeneracy)
            assert_string_equal(aq_degeneracy_name(quadric.degeneracy), v->degeneracy);
        else
            assert_null(aq_degeneracy_name(quadric.degeneracy));
        assert_at_most(quadric.adjustment, v->tolerance);
    }
}

static void what_is_no_real_surface_is_named(void **state) {
    (void)state;
    static const verdict verdicts[] = {
        {"x^2 + y^2 + z^2 + 1", 0, "imaginary_sphere", NULL, AQ_ERROR_IMAGINARY},
        {"-x^2 - 2y^2 - z^2 = 1", 0, "imaginary_spheroid", NULL, AQ_ERROR_IMAGINARY},
        {"(x-1)^2 + z^2 = -1", 0, "imaginary_cylinder", NULL, AQ_ERROR_IMAGINARY},
        {"(x-0.1)^2 + (y-0.7)^2 + 3z^2", 0, "imaginary_cone", NULL, AQ_ERROR_IMAGINARY},
        {"x^2 + y^2 + z^2", 0, "imaginary_cone", NULL, AQ_ERROR_IMAGINARY},
        {"(x-0.3)^2 + y^2", 0, "degenerate", "a line", AQ_ERROR_DEGENERATE},
        {"(x + 2y - z)^2 = 1", 0, "degenerate", "parallel planes", AQ_ERROR_DEGENERATE},
        {"x^2", 0, "degenerate", "parallel planes", AQ_ERROR_DEGENERATE},
        {"x^2 = y", 0, "degenerate", "a parabolic cylinder", AQ_ERROR_DEGENERATE},
        {"x + y = 1", 0, "degenerate", "no quadratic term", AQ_ERROR_DEGENERATE},
        {"x = x", 0, "degenerate", "no quadratic term", AQ_ERROR_DEGENERATE},
        {"x^2 + 2y^2 + 3z^2 = 1", 1e-4, "not_axisymmetric", NULL, AQ_ERROR_NOT_AXISYMMETRIC},
        {"x^2 - y^2 = z", 1e-4, "not_axisymmetric", NULL, AQ_ERROR_NOT_AXISYMMETRIC},
        {"xy = 0", 0, "not_axisymmetric", NULL, AQ_ERROR_NOT_AXISYMMETRIC},
        {"x^2 + 1.000000000001y^2 = 1", 0, "not_axisymmetric", NULL, AQ_ERROR_NOT_AXISYMMETRIC},
    };
    check_verdicts(verdicts, sizeof verdicts / sizeof *verdicts);
}

static void tolerance_takes_the_simplest_surface_within_reach(void **state) {
    (void)state;
    static const verdict verdicts[] = {
        {"x^2 + y^2 + 1.0001z^2 = 1", 0, "oblate_spheroid", NULL, AQ_OK},
        {"x^2 + y^2 + 1.0001z^2 = 1", 4e-5, "oblate_spheroid", NULL, AQ_OK},
        {"x^2 + y^2 + 1.0001z^2 = 1", 6e-5, "sphere", NULL, AQ_OK},
        {"x^2 + y^2 + 1e-6z^2 = 1", 1e-8, "prolate_spheroid", NULL, AQ_OK},
        {"x^2 + y^2 + 1e-6z^2 = 1", 1e-4, "cylinder", NULL, AQ_OK},
        {"x^2 + y^2 - 1e-6z^2 = 1", 1e-4, "cylinder", NULL, AQ_OK},
        {"x^2 + y^2 + 1e-6z^2 = 4z", 1e-4, "paraboloid", NULL, AQ_OK},
        {"x^2 + y^2 - 1e-6z^2 = 4z", 1e-4, "paraboloid", NULL, AQ_OK},
        {"x^2 + y^2 - (z-1)^2 = 1e-5", 0, "hyperboloid_one_sheet", NULL, AQ_OK},
        {"x^2 + y^2 - (z-1)^2 = 1e-5", 1e-4, "cone", NULL, AQ_OK},
        /* Alone in its degree, a constant or a linear term is never small. */
        {"x^2 + y^2 - z^2 = 1e-30", 1e-4, "hyperboloid_one_sheet", NULL, AQ_OK},
        {"x^2 + y^2 = 1e-30z", 1e-4, "paraboloid", NULL, AQ_OK},
    };
    check_verdicts(verdicts, sizeof verdicts / sizeof *verdicts);
}

static void tolerance_keeps_a_real_surface_real(void **state) {
    (void)state;
    static const verdict verdicts[] = {
        {"(x-100)^2 + y^2 + z^2 = 1e-6", 1e-4, "sphere", NULL, AQ_OK},
        {"x^2 + 1.0001(y-100)^2 + 2z^2 = 1e-4", 1e-4, "oblate_spheroid", NULL, AQ_OK},
        {"1.0001x^2 + (y-100)^2 + 2z^2 = 1e-4", 1e-4, "oblate_spheroid", NULL, AQ_OK},
        {"(x-100)^2 + y^2 = 1e-6", 1e-4, "cylinder", NULL, AQ_OK},
        {"x^2 + y^2 = 1e-6z^2", 1e-4, "cone", NULL, AQ_OK},
        {"x^2 + y^2 - 1e-6z^2 = -1", 1e-4, "hyperboloid_two_sheets", NULL, AQ_OK},
        {"x^2 + y^2 + 1e6z^2 = 1", 1e-4, "oblate_spheroid", NULL, AQ_OK},
        {"x^2 + y^2 = 1e-18z^2", 0, "cone", NULL, AQ_OK},
        {"x^2 + y^2 + 1 = 1e-18z^2", 0, "hyperboloid_two_sheets", NULL, AQ_OK},
        {"x^2 + y^2 + 1e20z^2 = 1", 0, "oblate_spheroid", NULL, AQ_OK},
        {"1e-5x^2 - 1e-5y^2 + z^2 = 1", 1e-4, "not_axisymmetric", NULL, AQ_ERROR_NOT_AXISYMMETRIC},
    };
    check_verdicts(verdicts, sizeof verdicts / sizeof *verdicts);
}

static void the_adjustment_is_the_move(void **state) {
    (void)state;
    assert_near(surface_of("x^2 + 1.002y^2 + 4z^2 = 1", 1e-3).adjustment, 0.001 / 4, 1e-6);
    assert_near(surface_of("x^2 + y^2 + z^2 + 0.0003xy = 1", 1e-3).adjustment, 0.0003, 1e-12);
    assert_near(surface_of("2x^2 + 2y^2 + 1e-5z^2 = 1", 1e-3).adjustment, 5e-6, 1e-12);
}

static void plain_numbers_come_out_exactly(void **state) {
    (void)state;
    aq_quadric q = surface_of("(x-1)^2/4 + (y+2)^2/4 + (z-3)^2/16 = 1", 0);
    assert_vec3_near(q.centre, vec3(1, -2, 3), 0);
    assert_true(q.radius == 2 && q.polar_radius == 4 && q.a == 0 && q.slope == 0);
    q = surface_of("y^2 + z^2 = -8(x - 5)", 0);
    assert_vec3_near(q.centre, vec3(5, 0, 0), 0);
    assert_vec3_near(q.axis, vec3(-1, 0, 0), 0);
    assert_true(q.focal_length == 2 && !signbit(q.axis.y) && !signbit(q.centre.z));
    q = surface_of("x^2 + z^2 = 9(y - 1)^2", 0);
    assert_vec3_near(q.axis, vec3(0, 1, 0), 0);
    assert_true(q.slope == 3);
    assert_vec3_near(surface_of("x^2 + 1.0001y^2 + 2z^2 = 1", 1e-4).axis, vec3(0, 0, 1), 0);
}

static void of_two_equal_components_the_first_is_positive(void **state) {
    (void)state;
    const aq_quadric q = surface_of("(x + y)^2 + 2z^2 = 2", 0);
    assert_vec3_near(q.axis, vec3(sqrt(0.5), -sqrt(0.5), 0), 1e-15);
    assert_true(q.axis.x >= -q.axis.y);
}

/* With u, v and w along (2, 3, 6), (3, −6, 2) and (6, 2, −3), every coefficient is a whole number.
 */
static void exact_coefficients_keep_their_digits(void **state) {
    (void)state;
    aq_quadric q = surface_of("(2x+3y+6z-49)^2 + 1e10 ((3x-6y+2z)^2 + (6x+2y-3z)^2) = 49e10", 0);
    assert_near(q.polar_radius, 1e5, 1e-9);
    assert_near(q.radius, 1, 1e-15);
    assert_vec3_near(q.centre, vec3(2, 3, 6), 1e-13);

    q = surface_of("1e10 (2x+3y+6z)^2 + (3x-6y+2z-49)^2 + (6x+2y-3z)^2 = 49e10", 0);
    assert_near(q.radius, 1e5, 1e-9);
    assert_vec3_near(q.centre, vec3(3, -6, 2), 1e-13);

    q = surface_of("(3x-6y+2z-1e6)^2 + (6x+2y-3z)^2 - 4(2x+3y+6z+3e5)^2 = 49", 0);
    assert_near(q.a, 1, 1e-14);
    assert_near(q.c, 0.5, 1e-14);
    assert_near(surface_of("(3x-6y+2z-1e6)^2 + (6x+2y-3z)^2 = 49", 0).radius, 1, 1e-14);
}

static void bad_input_leaves_the_result_untouched(void **state) {
    (void)state;
    const aq_equation sphere = parsed("x^2 + y^2 + z^2 = 1");
    aq_quadric q = surface_of("x^2 + y^2 = 49", 0);
    assert_int_equal(aq_classify(NULL, 0, &q), AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_classify(&sphere, 0, NULL), AQ_ERROR_NULL_ARGUMENT);
    const double tolerances[] = {-1e-9, 1, NAN, INFINITY};
    for (int i = 0; i < 4; ++i)
        assert_int_equal(aq_classify(&sphere, tolerances[i], &q), AQ_ERROR_BAD_TOLERANCE);
    for (int i = 0; i < 20; ++i) {
        aq_equation e = sphere;
        double *const all[] = {&e.xx, &e.yy, &e.zz, &e.xy, &e.yz,
                               &e.xz, &e.x,  &e.y,  &e.z,  &e.constant};
        *all[i % 10] = i < 10 ? NAN : -INFINITY;
        assert_int_equal(aq_classify(&e, 0, &q), AQ_ERROR_NOT_FINITE);
    }
    const aq_equation vast = {.xx = DBL_MIN, .yy = DBL_MIN, .constant = -DBL_MAX};
    const aq_equation minute = {.xx = DBL_MAX, .yy = DBL_MAX, .constant = -DBL_TRUE_MIN};
    assert_int_equal(aq_classify(&vast, 0, &q), AQ_ERROR_OUT_OF_RANGE);
    assert_int_equal(aq_classify(&minute, 0, &q), AQ_ERROR_OUT_OF_RANGE);
    assert_true(q.type == AQ_QUADRIC_CYLINDER && q.radius == 7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_no_real_surface_is_named),
        cmocka_unit_test(tolerance_takes_the_simplest_surface_within_reach),
        cmocka_unit_test(tolerance_keeps_a_real_surface_real),
        cmocka_unit_test(the_adjustment_is_the_move),
        cmocka_unit_test(plain_numbers_come_out_exactly),
        cmocka_unit_test(of_two_equal_components_the_first_is_positive),
        cmocka_unit_test(exact_coefficients_keep_their_digits),
        cmocka_unit_test(bad_input_leaves_the_result_untouched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
