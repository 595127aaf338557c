/* What every answer of the pair query must satisfy. */
#ifndef TESTS_PAIR_CHECKS_H
#define TESTS_PAIR_CHECKS_H

#include "support/shapes.h"
#include "support/testing.h"

static inline aq_pair_result pair_of(const aq_shape *a, const aq_shape *b) {
    aq_pair_result result;
    assert_ok(aq_pair_distance(a, b, NULL, NULL, &result));
    return result;
}

/* The bound is near, the points lie on their surfaces, and the normal joins them. */
static inline void assert_consistent(const aq_shape *a, const aq_shape *b,
                                     const aq_pair_result *result, double allowed) {
    assert_false(result->flags & AQ_PAIR_CAPPED);
    assert_at_most(result->lower_bound, result->distance);
    assert_at_most(result->distance - result->lower_bound, allowed);
    assert_near(vec3_length(result->normal), 1, 1e-12);
    assert_vec3_near(vec3_along(result->point_a, result->distance, result->normal), result->point_b,
                     allowed);
    if (result->flags & AQ_PAIR_ESTIMATE) return;
    assert_near(aq_shape_distance(a, result->point_a), 0, 20 * allowed);
    assert_near(aq_shape_distance(b, result->point_b), 0, 20 * allowed);
}

/* In both orders. `truth` itself may be off by a thousandth of what is allowed. */
static inline void assert_pair_distance(const aq_shape *a, const aq_shape *b, double truth,
                                        double allowed) {
    const aq_shape *const shapes[2] = {a, b};
    for (int first = 0; first < 2; first++) {
        const aq_pair_result result = pair_of(shapes[first], shapes[1 - first]);
        assert_near(result.distance, truth, allowed);
        assert_at_most(result.lower_bound, truth + 1e-3 * allowed);
        assert_consistent(shapes[first], shapes[1 - first], &result, allowed);
    }
}

#endif
