/* One race of every library over the points on one side of a surface. */
#ifndef BENCHMARK_FIELD_H
#define BENCHMARK_FIELD_H

#include "points/loops.h"

typedef enum runner {
    /* In the benchmark's process. */
    CLOSED_FORM,
    CLASSIFYING,
    ONE_POINT,
    SOLID_NEAREST,
    BATCH,
    /* In workers. */
    PLUGIN_FLOAT,
    PLUGIN_DOUBLE,
    PAIR_TEST_FLOAT,
    PAIR_TEST_DOUBLE,
    BULLET_FLOAT,
    BULLET_DOUBLE,
    FCL,
    COAL,
    ERFA,
    GEOGRAPHICLIB,
    RUNNERS
} runner;

extern const char *const runner_names[RUNNERS];

typedef struct field {
    score of[RUNNERS]; /* NaN for one that did not run */
    size_t failures[RUNNERS];
} field;

field race_field(const report *out, const surface *about, region side);

#endif
