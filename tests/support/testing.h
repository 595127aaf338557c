/* CMocka, with assertions for doubles and vectors. A NaN fails them all. */
#ifndef TESTS_TESTING_H
#define TESTS_TESTING_H

#include "vec3.h"

#include <axiquad/axiquad.h>

#include <setjmp.h>
#include <stdarg.h>

#ifdef __cplusplus
extern "C" {
#endif
#include <cmocka.h>
#ifdef __cplusplus
}
#endif

#define assert_ok(call) assert_int_equal((call), AQ_OK)
#define assert_near(actual, expected, allowed)                                                     \
    check_at_most(fabs((actual) - (expected)), (allowed), #actual " - " #expected, __FILE__,       \
                  __LINE__)
#define assert_vec3_near(actual, expected, allowed)                                                \
    check_at_most(vec3_distance((actual), (expected)), (allowed), #actual " - " #expected,         \
                  __FILE__, __LINE__)
#define assert_at_most(actual, limit) check_at_most((actual), (limit), #actual, __FILE__, __LINE__)

static inline void check_at_most(double actual, double limit, const char *what, const char *file,
                                 int line) {
    if (actual <= limit) return;
    print_error("%s is %.17g, above %.17g\n", what, actual, limit);
    _fail(file, line);
}

#endif
