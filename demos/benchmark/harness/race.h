/* Timing of several loops side by side. */
#ifndef BENCHMARK_RACE_H
#define BENCHMARK_RACE_H

#include <stddef.h>

/* Seconds since some start. Both ignore the context. */
double thread_clock(const void *context);
double wall_clock(const void *context);

typedef struct contender {
    void (*run)(void *context); /* one pass over the inputs, which must store its answers */
    void *context;
    double (*clock)(const void *context); /* NULL: thread_clock */
    double seconds;                       /* the result: the least time of one pass */
} contender;

/* After a pass to warm up, the contenders take turns `rounds` times, so that a slow spell of the
 * machine meets them all. A short pass is repeated until the clock can resolve it. */
void race(contender *contenders, size_t count, int rounds);

/* The value under which `share` of the values lie. It sorts them; NaN for none. */
double quantile(double *values, size_t count, double share);

/* The larger of two errors. A NaN counts as infinite: a missing answer must not hide. */
double worse(double error, double other);

#endif
