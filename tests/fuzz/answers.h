/* What the core's answers must be, whatever was asked. */
#ifndef TESTS_FUZZ_ANSWERS_H
#define TESTS_FUZZ_ANSWERS_H

#include "require.h"
#include "vec3.h"

#include <axiquad/batch.h>

/* Enough for whole vectors and a remainder on any instruction set. */
enum { BATCH = 11 };

static inline bool is_unit(aq_vec3 v) { return fabs(vec3_length(v) - 1) < 1e-9; }

/* Beyond this, the true distance itself may be too large for a double. */
static inline bool is_within_reach(aq_vec3 point) {
    return vec3_is_finite(point) && vec3_max_norm(point) <= 1e307;
}

/* `size` is that of the surface, with its distance from the origin. */
static inline void require_proximity(aq_proximity nearest, aq_vec3 query, double size) {
    require(isnan(nearest.distance) == !vec3_is_finite(query));
    if (!is_within_reach(query)) return;
    require(isfinite(nearest.distance) && vec3_is_finite(nearest.point));
    require(is_unit(nearest.normal));
    const aq_vec3 rebuilt = vec3_along(nearest.point, nearest.distance, nearest.normal);
    require(vec3_max_norm(vec3_sub(rebuilt, query)) <=
            1e-6 * (size + vec3_max_norm(query)) + 1e-150);
}

static inline void require_same_distance(double distance, double expected, aq_vec3 query,
                                         double size) {
    require(isnan(distance) == isnan(expected));
    require(!is_within_reach(query) ||
            fabs(distance - expected) <= 1e-11 * (size + vec3_max_norm(query)) + 1e-150);
}

/* Each instruction set of this processor, and then 0. */
static inline aq_isa next_isa(aq_isa isa) {
    while (isa++ < AQ_ISA_AVX512)
        if (aq_isa_available(isa)) return isa;
    return AQ_ISA_BEST;
}

#endif
