/* The C library is the reference. AXIQUAD_NUMBER_TRIALS asks for a longer run. */
#include "number/number.h"
#include "number/powers.h"
#include "support/random.h"
#include "support/testing.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long trials(void) {
    const char *asked = getenv("AXIQUAD_NUMBER_TRIALS");
    return asked ? strtol(asked, NULL, 10) : 30000;
}

static double random_double(rng *random) {
    const uint64_t bits = random_bits(random) >> 1;
    double value;
    memcpy(&value, &bits, sizeof value);
    return isfinite(value) ? value : 1;
}

static void check_read(const char *text) {
    double value = NAN;
    const double expected = strtod(text, NULL);
    if (!number_read(span_of(text), '.', &value) || value != expected ||
        signbit(value) != signbit(expected))
        fail_msg("%s is read as %a, not %a", text, value, expected);
}

static int significant_digits(const char *text) {
    int count = 0, zeros = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text == '0') zeros += count > 0;
        if (*text < '1' || *text > '9') continue;
        count += zeros + 1;
        zeros = 0;
    }
    return count;
}

static void check_write(double value) {
    char text[NUMBER_ROOM], reference[40];
    *number_write(text, value) = '\0';
    if (strtod(text, NULL) != value) fail_msg("%a is written as %s", value, text);
    check_read(text);
    const int digits = significant_digits(text);
    if (digits < 2) return;
    snprintf(reference, sizeof reference, "%.*e", digits - 2, value);
    if (strtod(reference, NULL) == value) fail_msg("%s is longer than %s", text, reference);
    /* Of the decimals of that length it is the nearest, unless that one reads back wrongly. */
    snprintf(reference, sizeof reference, "%.*e", digits - 1, value);
    if (strtod(reference, NULL) == value && strtold(reference, NULL) != strtold(text, NULL))
        fail_msg("%s is not as near as %s", text, reference);
}

static void writes_the_shortest_text_that_reads_back(void **state) {
    (void)state;
    rng random = {1};
    for (long i = trials(); i > 0; i--) {
        check_write(random_double(&random));
        check_write(random_between(&random, -100, 100));
        check_write(random_below(&random, 10000000) / pow(10, random_below(&random, 12)));
    }
}

static void writes_every_power_and_its_neighbours(void **state) {
    (void)state;
    for (int exponent = -1074; exponent <= 1023; exponent++) {
        const double powers[] = {ldexp(1, exponent), pow(10, exponent % 309)};
        for (size_t i = 0; i < 2; i++) {
            check_write(powers[i]);
            check_write(nextafter(powers[i], 0));
            check_write(nextafter(powers[i], INFINITY));
        }
    }
    for (int i = 1; i < 2000; i++) check_write(i * DBL_TRUE_MIN);
    check_write(DBL_MAX);
    /* The writer adds 1 to the low half alone. */
    for (int n = LEAST_POWER; n <= GREATEST_POWER; n++)
        assert_true(ten_to_the(n)->bits.low != UINT64_MAX);
}

static void writes_familiar_forms(void **state) {
    (void)state;
    const struct {
        double value;
        const char *text;
    } cases[] = {
        {0, "0"},         {-1, "-1"},        {0.1, "0.1"},        {1200, "1200"},
        {-12.5, "-12.5"}, {1e-5, "0.00001"}, {1.5e-6, "1.5e-06"}, {1e15, "1000000000000000"},
        {1e16, "1e+16"},  {1e23, "1e+23"},   {5e-324, "5e-324"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[NUMBER_ROOM];
        *number_write(text, cases[i].value) = '\0';
        assert_string_equal(text, cases[i].text);
    }
}

static void reads_as_strtod_does(void **state) {
    (void)state;
    rng random = {2};
    char text[1200];
    for (long i = trials(); i > 0; i--) {
        snprintf(text, sizeof text, "%.*e", random_below(&random, 22), random_double(&random));
        check_read(text);
        snprintf(text, sizeof text, "%.*f", random_below(&random, 25),
                 random_between(&random, -10, 10) * random_magnitude(&random, 1e-8, 1e8));
        check_read(text);
        snprintf(text, sizeof text, "%llue%d",
                 (unsigned long long)(random_bits(&random) >> random_below(&random, 64)),
                 random_below(&random, 700) - 360);
        check_read(text);
        /* On, or a hair beside, the tie between two doubles. */
        const double below = i % 2 ? random_double(&random) : random_magnitude(&random, 1e14, 1e19);
        const long double tie = below / 2.0L + nextafter(below, 0) / 2.0L;
        snprintf(text, sizeof text, "%.*Le", i % 64 == 1 ? 900 : 16 + random_below(&random, 4),
                 tie);
        check_read(text);
    }
}

static void reads_edge_cases(void **state) {
    (void)state;
    const char *const texts[] = {"0",
                                 "-0",
                                 "0e999999999999",
                                 "1e999999999999",
                                 "1e-999999999999",
                                 ".5",
                                 "5.",
                                 "+1E+2",
                                 "9007199254740993",
                                 "9007199254740993.0000001",
                                 "1.7976931348623158e308",
                                 "1.7976931348623159e308",
                                 "2.2250738585072011e-308",
                                 "2.4703282292062328e-324",
                                 "18446744073709551616",
                                 "0.000000000000000000000000000001234",
                                 "00000000000000000000000000",
                                 "-inf",
                                 "Infinity"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) check_read(texts[i]);

    char past_a_tie[1100];
    snprintf(past_a_tie, sizeof past_a_tie, "9007199254740993.%01000d", 1);
    check_read(past_a_tie);

    double value = 0;
    assert_true(number_read(span_of(" −1,5e1\xC2\xA0"), ',', &value) && value == -15);
    assert_true(number_read(span_of("-nan(ind)"), '.', &value) && isnan(value));
}

static void refuses_what_is_not_one_number(void **state) {
    (void)state;
    const char *const texts[] = {"",    "-",   ".",     "e5",   "1e",       "1e+",
                                 "--1", "+-1", "1.2.3", "1,5",  "0x10",     "1 2",
                                 "5-",  "(5)", "1f",    "nano", "12345678:"};
    double value;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (number_read(span_of(texts[i]), '.', &value)) fail_msg("'%s' passes", texts[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_the_shortest_text_that_reads_back),
        cmocka_unit_test(writes_every_power_and_its_neighbours),
        cmocka_unit_test(writes_familiar_forms),
        cmocka_unit_test(reads_as_strtod_does),
        cmocka_unit_test(reads_edge_cases),
        cmocka_unit_test(refuses_what_is_not_one_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
