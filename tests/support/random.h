/* Seeded inputs for property tests, the same on every machine. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include "vec3.h"

typedef struct rng {
    uint64_t state;
} rng;

/* SplitMix64 (Steele, Lea and Flood, 2014). */
static inline uint64_t random_bits(rng *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline int random_below(rng *random, int count) {
    return (int)(random_bits(random) % (uint64_t)count);
}

static inline double random_between(rng *random, double low, double high) {
    return low + (high - low) * ((double)(random_bits(random) >> 11) * 0x1p-53);
}

/* Every order of magnitude is as likely as the next. */
static inline double random_magnitude(rng *random, double low, double high) {
    return exp(random_between(random, log(low), log(high)));
}

static inline aq_vec3 random_in_cube(rng *random, double half_side) {
    const double x = random_between(random, -half_side, half_side);
    const double y = random_between(random, -half_side, half_side);
    return vec3(x, y, random_between(random, -half_side, half_side));
}

static inline aq_vec3 random_direction(rng *random) {
    const double z = random_between(random, -1, 1), turn = random_between(random, 0, 2 * AQ_PI);
    return vec3(sqrt(1 - z * z) * cos(turn), sqrt(1 - z * z) * sin(turn), z);
}

/* Any rotation, at a position within a cube. */
static inline aq_pose random_pose(rng *random, double half_side) {
    const double roll = random_between(random, -AQ_PI, AQ_PI);
    const double pitch = asin(random_between(random, -1, 1));
    const double yaw = random_between(random, -AQ_PI, AQ_PI);
    return aq_pose_from_rpy(random_in_cube(random, half_side), vec3(roll, pitch, yaw));
}

#endif
