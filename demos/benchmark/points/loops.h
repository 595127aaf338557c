/* The loops over a cloud that run in the benchmark's own process. */
#ifndef BENCHMARK_LOOPS_H
#define BENCHMARK_LOOPS_H

#include "harness/race.h"
#include "points/cloud.h"

#include <axiquad/batch.h>

typedef struct loop loop;

struct loop {
    void (*run)(const loop *self);
    const cloud *over;
    const aq_shape *shape; /* NULL: the cloud's solid */
    const double *truths;  /* NULL: the cloud's */
    aq_isa isa;
    double *answers; /* filled by loops_open, as is the next */
    aq_proximity *proximities;
};

void run_closed_form(const loop *self); /* unsigned */
void run_limit(const loop *self);       /* reads each point and writes one number */
void run_classify_and_distance(const loop *self);
void run_quadric_distance(const loop *self);
void run_quadric_distances(const loop *self);
void run_quadric_proximities(const loop *self);
void run_shape_nearest(const loop *self);
void run_shape_distances(const loop *self);

/* Nanoseconds a query, and the worst error. */
typedef struct score {
    double ns, error;
} score;

/* Gives each loop its cloud, its memory and its contender. */
void loops_open(loop *loops, size_t count, const cloud *over, contender *contenders);

/* After the race: fills the scores and frees the memory. */
void loops_close(loop *loops, size_t count, const contender *contenders, score *scores);

/* The two, with a race between them. */
void loops_race(const report *out, loop *loops, size_t count, const cloud *over, score *scores);

#endif
