/* Options, output and exit statuses. The expected values are worked out by hand. */
#include "cli/support/run.h"
#include "support/cases.h"

#include <fcntl.h>
#include <unistd.h>

#define BALL "sphere radius=1"

static void help_and_version(void **state) {
    (void)state;
    assert_contains(assert_done(axiquad("--help")).out, "axiquad classify 'x^2");
    assert_contains(assert_done(axiquad("distance", "--help")).out, "--points FILE");
    assert_contains(assert_done(axiquad("help", "pair")).out, "--max-distance D");
    assert_contains(assert_done(axiquad("classify", "-h")).out, "Examples:");
    assert_contains(assert_done(axiquad("--version")).out, aq_version());
}

static void bad_usage(void **state) {
    (void)state;
    assert_refused(axiquad(NULL), "no command");
    assert_refused(axiquad("distnace"), "did you mean 'distance'");
    assert_refused(axiquad("classify"), "missing", "EQUATION");
    assert_refused(axiquad("classify", "x^2", "+", "y^2"), "'+'", "quotes");
    assert_refused(axiquad("classify", "x^2", "--jsno"), "did you mean --json");
    assert_refused(axiquad("classify", "x^2", "-json"), "did you mean --json");
    assert_refused(axiquad("classify", "x^2", "--tol=0"), "did you mean --tolerance");
    assert_refused(axiquad("classify", "x^2", "--json=1"), "takes no value");
    assert_refused(axiquad("classify", "x^2", "--tolerance"), "needs a value");
    assert_refused(axiquad("classify", "x^2", "--tolerance", "-1"), "at least 0");
    assert_refused(axiquad("classify", "x^2", "--tolerance", "2"), "under 1");
    assert_refused(axiquad("distance", BALL), "--point X,Y,Z or --points FILE");
    assert_refused(axiquad("distance", BALL, "--point", "1,2,3", "--points", "-"), "not both");
    assert_refused(axiquad("distance", BALL, "--point", "1,2,3", "--point", "1,2,3"), "twice");
    assert_refused(axiquad("distance", BALL, "--point", "1,2"), "three numbers");
    assert_refused(axiquad("distance", BALL, "--point", "1,2,3,4"), "three numbers");
    assert_refused(axiquad("distance", BALL, "--point", "1,nan,3"), "finite");
    assert_refused(axiquad("distance", BALL, "--point", "1,2,3", "--feet"), "whole surfaces");
    assert_refused(axiquad("distance", BALL, "--points", "-", "--threads", "1.5"), "whole number");
    assert_refused(axiquad("distance", "-", "--points", "-"), "standard input");
}

static void an_equation_may_begin_like_an_option(void **state) {
    (void)state;
    const char *const spheres[] = {"-sqrt(4)(x^2+y^2+z^2) = -8", "-pi x^2 - pi y^2 - pi z^2 + 4pi"};
    for (size_t i = 0; i < 2; i++)
        assert_near(case_number(json_line(axiquad("classify", spheres[i], "--json")), "radius"), 2,
                    1e-14);
}

static void a_nul_does_not_end_an_equation(void **state) {
    (void)state;
    static const char text[] = "x^2 + y^2\n= 1\0 - z^2";
    write_bytes("nul.txt", text, sizeof text - 1);
    const surroundings fed = {.in = open("nul.txt", O_RDONLY)};
    assert_refused(axiquad_in(fed, "classify", "-"), "line 2", "NUL");
    close(fed.in);
}

static void classify_gives_the_sizes_that_apply(void **state) {
    (void)state;
    const json_t *cone = json_line(axiquad("classify", "(x-1)^2 + y^2 = 3z^2", "--json"));
    assert_near(case_number(cone, "half_angle"), AQ_PI / 3, 1e-15);
    assert_vec3_near(case_vec3(json_object_get(cone, "centre")), vec3(1, 0, 0), 1e-15);
    assert_null(json_object_get(cone, "radius"));

    const json_t *dish = json_line(axiquad("classify", "-x^2 - z^2 - 8y", "--json"));
    assert_near(case_number(dish, "focal_length"), 2, 1e-15);
    assert_vec3_near(case_vec3(json_object_get(dish, "axis")), vec3(0, -1, 0), 1e-15);

    const json_t *waist = json_line(axiquad("classify", "--json", "-9 -9 4 0 0 0 0 0 0 36"));
    assert_near(case_number(waist, "a"), 2, 1e-15);
    assert_near(case_number(waist, "c"), 3, 1e-15);

    assert_contains(assert_done(axiquad_reading("X² + Y² + Z²/4 = 1\r\n", "classify", "-")).out,
                    "polar_radius  2\n");
}

static void only_classify_takes_surfaces_that_are_not_real(void **state) {
    (void)state;
    const char *const cases[][2] = {{"x^2+y^2+z^2+1", "imaginary_sphere"},
                                    {"x^2+2y^2+3z^2=1", "not_axisymmetric"},
                                    {"x^2+y^2", "degenerate"}};
    for (size_t i = 0; i < 3; i++) {
        const json_t *surface = json_line(axiquad("classify", cases[i][0], "--json"));
        assert_string_equal(json_string_value(json_object_get(surface, "type")), cases[i][1]);
        assert_int_equal(json_is_string(json_object_get(surface, "reason")), i == 2);
        assert_refused(axiquad("distance", cases[i][0], "--point", "0,0,0"), cases[i][1]);
    }
    assert_refused(axiquad("classify", "y² + x^3"), "character", "degree");
}

static void the_tolerance_is_found_and_told(void **state) {
    (void)state;
    const char *rounded = "x^2 + 1.00001y^2 + 2z^2 = 1";
    assert_string_equal(assert_done(axiquad("classify", "x^2+y^2=1")).err, "");
    assert_contains(assert_done(axiquad("classify", rounded)).err, "tolerance 0.0001");
    assert_string_equal(assert_done(axiquad("classify", rounded, "--tolerance", "1e-3")).err, "");
    assert_contains(assert_done(axiquad("classify", rounded, "--tolerance=0")).out,
                    "not_axisymmetric");
    assert_refused(axiquad("distance", rounded, "--point", "0,0,0", "--tolerance", "0"),
                   "not axisymmetric");
}

static void distance_to_one_point(void **state) {
    (void)state;
    assert_string_equal(assert_done(axiquad("distance", "-x^2-y^2-z^2+1", "--point", "-3,0,0")).out,
                        "distance      2\npoint         (-1, 0, 0)\nnormal        (-1, 0, 0)\n");
    const json_t *answer =
        json_line(axiquad("distance", "x^2+y^2=4z", "--point=(0, 0, 5)", "--feet", "--json"));
    assert_near(case_number(answer, "distance"), -4, 1e-14);
    assert_string_equal(json_string_value(json_object_get(answer, "case")), "a.2");
    assert_near(case_number(json_array_get(json_object_get(answer, "feet"), 2), "distance"), 5,
                1e-14);
    answer = json_line(axiquad("distance", "x^2+y^2=1", "--point", "2 0 0", "--feet", "--json"));
    assert_true(json_is_null(json_object_get(answer, "case")));
}

static void rows_without_a_point_are_kept_and_counted(void **state) {
    (void)state;
    const char *points = "3,0,0\nnan,1,1\n,,\n0,inf,\n0,0,-0.5\n";
    const outcome csv = assert_done(axiquad_reading(points, "distance", BALL, "--points", "-"));
    assert_string_equal(csv.out, "x,y,z,distance\n3,0,0,2\n,1,1,\n0,,,\n0,0,-0.5,-0.5\n");
    assert_contains(csv.err, "2 rows have no distance");
    assert_contains(csv.err, "4 points");
    assert_contains(csv.err, "1 inside; distance from -0.5 to 2, rms 1.45774");

    const json_t *lines = json_lines(
        axiquad_reading(points, "distance", "x^2+y^2=z", "--points", "-", "--json", "--feet"));
    assert_int_equal(json_array_size(lines), 4);
    const char *const keys[] = {"distance", "point", "normal", "case", "feet"};
    for (size_t i = 0; i < 5; i++)
        assert_true(json_is_null(json_object_get(json_array_get(lines, 1), keys[i])));
}

static void csv_takes_more_columns(void **state) {
    (void)state;
    const outcome result = assert_done(axiquad_reading("3,0,1\nnan,0,0\n", "distance", "x^2+y^2=1",
                                                       "--points", "-", "--nearest", "--feet"));
    assert_contains(result.out, "distance,point_x,point_y,point_z,normal_x,normal_y,normal_z,case,"
                                "foot1_distance,foot1_x,foot1_y,foot1_z,foot2_distance");
    assert_contains(
        result.out,
        "\n3,0,1,2,1,0,1,1,0,0,,2,1,0,1,4,-1,0,1,,,,,,,,\n,0,0,,,,,,,,,,,,,,,,,,,,,,,,\n");
    assert_contains(
        axiquad_reading("0,0,-2", "distance", "x^2+y^2=4z", "--points", "-", "--feet").out,
        "\n0,0,-2,2,a.1,2,");
}

static void pair_gives_its_flags(void **state) {
    (void)state;
    const char *far = "box size=2,2,2 position=9,0,0";
    const json_t *pair = json_line(axiquad("pair", "x^2+y^2+z^2=4", far, "--json"));
    assert_near(case_number(pair, "distance"), 6, 1e-9);
    assert_vec3_near(case_vec3(json_object_get(pair, "normal")), vec3(1, 0, 0), 1e-9);
    assert_true(json_is_array(json_object_get(pair, "flags")));
    assert_contains(assert_done(axiquad("pair", BALL, far, "--tolerance", "1e-3")).out,
                    "flags         none");
    assert_contains(
        assert_done(axiquad("pair", "cone radius=1 height=1", far, "--max-distance", "1")).out,
        "flags         beyond");
    assert_contains(
        assert_done(axiquad("pair", "cone radius=1 height=1", far, "--max-distance", "0")).out,
        "flags         beyond");
    assert_contains(assert_done(axiquad("pair", "cylinder radius=1 height=4 thickness=0.1",
                                        "box size=1,1,1 position=1,0,0", "--json"))
                        .out,
                    "\"estimate\"");
    assert_refused(axiquad("pair", BALL, "x^2+y^2=z"), "the second shape", "unbounded");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_and_version),
        cmocka_unit_test(bad_usage),
        cmocka_unit_test(an_equation_may_begin_like_an_option),
        cmocka_unit_test(a_nul_does_not_end_an_equation),
        cmocka_unit_test(classify_gives_the_sizes_that_apply),
        cmocka_unit_test(only_classify_takes_surfaces_that_are_not_real),
        cmocka_unit_test(the_tolerance_is_found_and_told),
        cmocka_unit_test(distance_to_one_point),
        cmocka_unit_test(rows_without_a_point_are_kept_and_counted),
        cmocka_unit_test(csv_takes_more_columns),
        cmocka_unit_test(pair_gives_its_flags),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
