/* What the tests of point queries share. */
#ifndef TESTS_POINTS_H
#define TESTS_POINTS_H

#include "random.h"
#include "testing.h"

#include <float.h>

/* The normal is a unit vector, and leads from the point to the query. */
static inline void assert_consistent(aq_proximity found, aq_vec3 query, double allowed) {
    assert_near(vec3_length(found.normal), 1, 1e-14);
    const aq_vec3 reached = vec3_along(found.point, found.distance, found.normal);
    assert_at_most(vec3_max_norm(vec3_sub(reached, query)), allowed);
}

static inline void assert_finite_proximity(aq_proximity found) {
    assert_true(isfinite(found.distance) && vec3_is_finite(found.point));
    assert_near(vec3_length(found.normal), 1, 1e-14);
}

/* Each coordinate is 0, or of any finite magnitude. */
static inline aq_vec3 extreme_point(rng *random) {
    double c[3];
    for (int i = 0; i < 3; i++) {
        const double choices[] = {0, DBL_MAX, DBL_TRUE_MIN, random_magnitude(random, 1e-320, 1e308),
                                  random_magnitude(random, 1e-30, 1e30)};
        c[i] = choices[random_below(random, 5)];
        if (random_below(random, 2)) c[i] = -c[i];
    }
    return vec3(c[0], c[1], c[2]);
}

/* One coordinate is NaN or infinite. */
static inline aq_vec3 bad_point(rng *random) {
    const double bad[] = {NAN, INFINITY, -INFINITY};
    double c[3] = {0.5, 0, -0.25};
    const int index = random_below(random, 3);
    c[index] = bad[random_below(random, 3)];
    return vec3(c[0], c[1], c[2]);
}

#endif
