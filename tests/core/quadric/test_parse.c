/* Equations as people type them, and as they mistype them. */
#include "equations.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>

static void expect(const char *text, aq_equation expected) {
    const aq_equation e = parsed(text);
    const aq_vec3 differences[] = {{e.xx - expected.xx, e.yy - expected.yy, e.zz - expected.zz},
                                   {e.xy - expected.xy, e.yz - expected.yz, e.xz - expected.xz},
                                   {e.x - expected.x, e.y - expected.y, e.z - expected.z},
                                   {e.constant - expected.constant, 0, 0}};
    for (int i = 0; i < 4; ++i)
        if (differences[i].x != 0 || differences[i].y != 0 || differences[i].z != 0)
            fail_msg("%s is read wrongly", text);
}

static void one_paraboloid_in_many_spellings(void **state) {
    (void)state;
    static const char *const texts[] = {"x^2 + y² = 4z",
                                        "X**2+Y**2-4*Z",
                                        "xx + y*y − 4z == 0",
                                        "x^{2} + y^(2) – 4·z = 0",
                                        "\xef\xbb\xbf x^2.0\t+ y^+2\r\n= 2×2z\n",
                                        "𝑥²\xc2\xa0+ 𝑦² = 4𝑧",
                                        "-4z = -x^2 - y^2",
                                        "x^2 - -y^2 + -4z",
                                        "(x+y)^2 - 2xy = z/0.25",
                                        "[x(x+1) - x] + y^2 x^0 = sqrt(16)z^1",
                                        "x^2 + y^2 = 400×10⁻²z",
                                        "x^2 + y^2 = 2^3^0 √4 z",
                                        "x.^2 + y.*y = z./0.25",
                                        "xˆ2 + yˆ2 = 8z\u22152",
                                        "1 1 0 0 0 0 0 0 -4 0",
                                        "1,1,0,0,0,0,0,0,−4,0",
                                        "[1.0; +1; 0; 0; 0; 0; 0; 0; -.4e1; 0]"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; ++i)
        expect(texts[i], (aq_equation){.xx = 1, .yy = 1, .z = -4});
}

static void terms_are_expanded_and_gathered(void **state) {
    (void)state;
    expect("x^2 + 2y^2 + 3z^2 + 4yx + 5zy + 6 z x + 7x + 8y + 9z + 10",
           (aq_equation){1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
    expect("1 2 3 4 5 6 7 8 9 10", (aq_equation){1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
    expect("(x + 2y - 3z + 4)^2", (aq_equation){1, 4, 9, 4, -12, -6, 8, 16, -24, 16});
    expect("(x-1)^2/4 + 0.5 xy + 1e-3y**2",
           (aq_equation){0.25, 1e-3, 0, 0.5, 0, 0, -0.5, 0, 0, 0.25});
    expect("-x^2 - 2^2 + 1/2y + PI z",
           (aq_equation){.xx = -1, .y = 0.5, .z = AQ_PI, .constant = -4});
    expect("(x - 0.1)^2 + 0.2x - 0.01", (aq_equation){.xx = 1});
}

static void numbers_read_back_exactly(void **state) {
    (void)state;
    rng random = {1};
    char text[1200];
    for (int round = 0; round < 3000; ++round) {
        const double value = random_magnitude(&random, 1e-320, 1e308);
        assert_true(snprintf(text, sizeof text, round % 2 ? "%.17Gx" : "%.800fx", value) > 0);
        assert_true(parsed(text).x == value);
    }
    /* 2^53 + 1 lies halfway between two doubles, so a digit far down decides. */
    assert_true(snprintf(text, sizeof text, "9007199254740993.%01000dx", 1) > 0);
    assert_true(parsed(text).x == 9007199254740994.0);
    assert_true(parsed("9007199254740993.0x").x == 9007199254740992.0);
}

static void the_locale_does_not_matter(void **state) {
    (void)state;
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) skip();
    assert_string_equal(localeconv()->decimal_point, ",");
    expect("1.5x^2 = 2.25e-1", (aq_equation){.xx = 1.5, .constant = -0.225});
    assert_non_null(setlocale(LC_ALL, "C"));
}

static void refuse(const char *text, aq_status status, size_t offset, const char *words) {
    aq_equation equation = {.xx = 7};
    aq_parse_error error = {0, ""};
    const aq_status found = aq_parse_equation(text, &equation, &error);
    if (found != status || error.offset != offset || !strstr(error.reason, words))
        fail_msg("%.60s: status %d at %zu, %s", text, found, error.offset, error.reason);
    assert_true(equation.xx == 7);
    assert_int_equal(aq_parse_equation(text, &equation, NULL), status);
}

static void what_is_not_quadratic_is_named(void **state) {
    (void)state;
    refuse("x^2 + y^3 = 1", AQ_ERROR_NOT_QUADRATIC, 6, "cubic");
    refuse("x² + 2xyz", AQ_ERROR_NOT_QUADRATIC, 6, "cubic");
    refuse("(x+1)³", AQ_ERROR_NOT_QUADRATIC, 0, "cubic");
    refuse("(x^2 + y^2)^2", AQ_ERROR_NOT_QUADRATIC, 0, "degree 4");
    refuse("x^1e300", AQ_ERROR_NOT_QUADRATIC, 0, "degree 4");
    refuse("1/x", AQ_ERROR_NOT_QUADRATIC, 2, "division by a variable");
    refuse("z = sqrt(x^2 + y^2)", AQ_ERROR_NOT_QUADRATIC, 4, "root");
    refuse("x^-2", AQ_ERROR_NOT_QUADRATIC, 0, "negative power");
    refuse("2^x", AQ_ERROR_NOT_QUADRATIC, 2, "exponent");
}

static void mistakes_are_placed_and_explained(void **state) {
    (void)state;
    refuse("  ", AQ_ERROR_SYNTAX, 2, "empty");
    refuse("x^2 +", AQ_ERROR_SYNTAX, 5, "ends");
    refuse("x^2 + * y", AQ_ERROR_SYNTAX, 6, "expected a number");
    refuse("x^2 + w^2", AQ_ERROR_SYNTAX, 6, "x, y and z");
    refuse("nan x^2", AQ_ERROR_SYNTAX, 0, "unknown name");
    refuse("x2 + y2 = 1", AQ_ERROR_SYNTAX, 1, "x^2");
    refuse("1.2.3x", AQ_ERROR_SYNTAX, 3, "no operator");
    refuse("0,5x^2", AQ_ERROR_SYNTAX, 1, "decimals");
    refuse("x^2 <= 1", AQ_ERROR_SYNTAX, 4, "inequality");
    refuse("x = y = z", AQ_ERROR_SYNTAX, 6, "second");
    refuse("2(x + 1 = 0", AQ_ERROR_SYNTAX, 1, "never closed");
    refuse("x + 1)", AQ_ERROR_SYNTAX, 5, "never opened");
    refuse("(x + 1]", AQ_ERROR_SYNTAX, 6, "matches");
    refuse("x \xe2\x88", AQ_ERROR_SYNTAX, 2, "character");
    refuse("x/(1 - 1)", AQ_ERROR_SYNTAX, 2, "division by zero");
    refuse("sqrt(-1)x", AQ_ERROR_SYNTAX, 0, "negative number");
    refuse("1 1 1 -1", AQ_ERROR_SYNTAX, 8, "ten numbers");
    refuse("1 1 1 0 0 0 0 0 0 0 -1", AQ_ERROR_SYNTAX, 20, "ten numbers");
    refuse("1,5;1;1;0;0;0;0;0;-1", AQ_ERROR_SYNTAX, 3, "separators");
    refuse("x + 1e999", AQ_ERROR_OUT_OF_RANGE, 4, "too large");
    refuse("1e-99999999999999999999x", AQ_ERROR_OUT_OF_RANGE, 0, "too small");
    refuse("(1e200x)^2", AQ_ERROR_OUT_OF_RANGE, 0, "too large");
    refuse("(1e-200x)^2", AQ_ERROR_OUT_OF_RANGE, 0, "too small");
    refuse("1e308 + 1e308 + x", AQ_ERROR_OUT_OF_RANGE, 8, "too large");
    refuse(NULL, AQ_ERROR_NULL_ARGUMENT, 0, "NULL");
}

static void nesting_has_a_limit_and_length_has_none(void **state) {
    (void)state;
    enum { LENGTH = 100000 };
    static char text[LENGTH + 2];
    memset(text, '(', AQ_MAX_NESTING);
    text[AQ_MAX_NESTING] = 'x';
    memset(text + AQ_MAX_NESTING + 1, ')', AQ_MAX_NESTING);
    expect(text, (aq_equation){.x = 1});
    memset(text, '(', LENGTH);
    refuse(text, AQ_ERROR_TOO_LARGE, AQ_MAX_NESTING + 1, "64");
    for (int i = 0; i < LENGTH; ++i) text[i] = "1^"[i % 2];
    refuse(text, AQ_ERROR_TOO_LARGE, 2 * AQ_MAX_NESTING + 2, "nesting");
    for (int i = 0; i < LENGTH; ++i) text[i] = "-x"[i % 2];
    expect(text, (aq_equation){.x = -LENGTH / 2.0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_paraboloid_in_many_spellings),
        cmocka_unit_test(terms_are_expanded_and_gathered),
        cmocka_unit_test(numbers_read_back_exactly),
        cmocka_unit_test(the_locale_does_not_matter),
        cmocka_unit_test(what_is_not_quadratic_is_named),
        cmocka_unit_test(mistakes_are_placed_and_explained),
        cmocka_unit_test(nesting_has_a_limit_and_length_has_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
