#include "harness/race.h"

#include "harness/support.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#define SHORTEST_TURN 1e-3 /* seconds */

static double read_clock(clockid_t id) {
    struct timespec now;
    clock_gettime(id, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double thread_clock(const void *context) {
    (void)context;
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

double wall_clock(const void *context) {
    (void)context;
    return read_clock(CLOCK_MONOTONIC);
}

static double time_passes(const contender *runner, int passes) {
    double (*const clock)(const void *) = runner->clock ? runner->clock : thread_clock;
    const double start = clock(runner->context);
    for (int pass = 0; pass < passes; pass++) runner->run(runner->context);
    return (clock(runner->context) - start) / passes;
}

void race(contender *contenders, size_t count, int rounds) {
    for (size_t i = 0; i < count; i++) contenders[i].seconds = time_passes(&contenders[i], 1);
    for (int round = 0; round < rounds; round++) {
        for (contender *runner = contenders; runner < contenders + count; runner++) {
            const int passes = (int)fmin(fmax(ceil(SHORTEST_TURN / runner->seconds), 1), 1e4);
            const double seconds = time_passes(runner, passes);
            if (round == 0 || seconds < runner->seconds) runner->seconds = seconds;
        }
    }
}

static int ascending(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

double quantile(double *values, size_t count, double share) {
    if (count == 0) return NAN;
    qsort(values, count, sizeof *values, ascending);
    return values[lround(share * (double)(count - 1))];
}

double worse(double error, double other) { return isnan(other) ? INFINITY : fmax(error, other); }
