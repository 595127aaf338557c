/* Every library on one task, with each query timed by itself. */
#ifndef BENCHMARK_HEAT_H
#define BENCHMARK_HEAT_H

#include "harness/method.h"
#include "report/report.h"

typedef enum library { AXIQUAD, BULLET, FCL, COAL, LIBRARIES } library;

extern const char *const library_names[LIBRARIES];

/* The queries of one library, on one task or pooled over several. Start it zeroed. */
typedef struct tally {
    double *ns;
    size_t count;
    double error; /* the worst */
    size_t failures;
} tally;

/* Fills a tally for each library, from its variant with the least median. It stays empty for one
 * that is absent or has no such shapes. */
void run_heat(const report *out, const task *work, tally results[LIBRARIES]);

void tally_add(tally *pool, const tally *part);

/* Each is NaN for an empty tally. */
double tally_median(const tally *of);
double tally_tail(const tally *of); /* the 99th percentile */
double tally_error(const tally *of);

/* Our worst error, where a query with no answer counts as infinitely wrong. */
double tally_strict_error(const tally *of);

void tallies_release(tally *tallies, size_t count);

#endif
