/* The signed distance of two convex bodies, proven from both sides by their support formulas. */
#ifndef BENCHMARK_BRACKET_H
#define BENCHMARK_BRACKET_H

#include "truth/profile.h"

typedef struct placed_pair {
    const body *a, *b;
    aq_pose pose_a, pose_b;
} placed_pair;

/* The true distance lies between `low` and `high`. Across `normal`, which leads from A to B, the
 * bodies' supporting planes lie `low` apart. */
typedef struct bracket {
    real low, high;
    wide normal;
} bracket;

/* Of the set of all b − a, the point that lies least far along `normal`. */
wide least_offset(const placed_pair *pair, wide normal);

/* Raises the lower end with the planes across a unit normal. Returns their least_offset. */
wide bracket_try(bracket *known, const placed_pair *pair, wide normal);

/* Each narrows the bracket to `width`, or as far as it can. They are the textbook GJK and EPA. */
bracket bracket_gap(const placed_pair *apart, real width);
bracket bracket_overlap(const placed_pair *overlapping, real width);

#endif
