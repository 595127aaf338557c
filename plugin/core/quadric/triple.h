/* Three doubles in one vector register, for formulas that are the same for x, y and z in turn. The
 * fourth lane repeats the first, so it never holds anything that could raise a false alarm. */
#ifndef AQ_QUADRIC_TRIPLE_H
#define AQ_QUADRIC_TRIPLE_H

#include "vec3.h"

#include <string.h>

typedef double triple __attribute__((vector_size(32)));
typedef int64_t triple_mask __attribute__((vector_size(32)));

/* Lanes 0 to 3 are those of `a`, and 4 to 7 those of `b`. */
#ifdef __clang__
#define SHUFFLED(a, b, i, j, k, l) __builtin_shufflevector(a, b, i, j, k, l)
#else
#define SHUFFLED(a, b, i, j, k, l) __builtin_shuffle(a, b, (triple_mask){i, j, k, l})
#endif

#ifdef __AVX2__
#include <immintrin.h>

static inline triple triple_max(triple a, triple b) { return _mm256_max_pd(a, b); }
static inline bool all_at_most(triple a, triple b) {
    return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LE_OQ)) == 15;
}
#else
static inline triple triple_max(triple a, triple b) {
    const double first = greater(a[0], b[0]);
    return (triple){first, greater(a[1], b[1]), greater(a[2], b[2]), first};
}
static inline bool all_at_most(triple a, triple b) {
    return a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2];
}
#endif

static inline triple triple_of(aq_vec3 v) { return (triple){v.x, v.y, v.z, v.x}; }
static inline aq_vec3 triple_vec3(triple v) { return vec3(v[0], v[1], v[2]); }
static inline triple triple_abs(triple v) { return (triple)((triple_mask)v & INT64_MAX); }

/* (y, z, x) and (z, x, y) */
static inline triple next_of(triple v) { return SHUFFLED(v, v, 1, 2, 0, 1); }
static inline triple last_of(triple v) { return SHUFFLED(v, v, 2, 0, 1, 2); }

static inline double triple_total(triple v) { return v[0] + v[1] + v[2]; }

/* A triple with its two rotations, made once, as a rotation takes longer than a product. */
typedef struct rotations {
    triple own, next, last;
} rotations;

/* In every lane. */
static inline triple rotations_max_norm(rotations v) {
    return triple_max(triple_max(triple_abs(v.own), triple_abs(v.next)), triple_abs(v.last));
}

/* Of the first three of the four doubles at `bytes`. */
static inline rotations load_rotations(const unsigned char *bytes) {
    triple v;
    memcpy(&v, bytes, sizeof v);
    return (rotations){SHUFFLED(v, v, 0, 1, 2, 0), next_of(v), last_of(v)};
}

#endif
