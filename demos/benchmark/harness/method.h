/* How the benchmark drives a library, ours or a peer. Valid C and C++. */
#ifndef BENCHMARK_METHOD_H
#define BENCHMARK_METHOD_H

#include "truth/body.h"

/* Many signed distances between two bodies. A point is a sphere of no radius, and stands as B. */
typedef struct task {
    const body *a, *b;
    aq_pose *poses_a, *poses_b;
    double *truths;
    size_t count;
    size_t path_length; /* the poses come in smooth paths of this many; 0 if they are unrelated */
} task;

/* A library's own copy of a task. It lasts until its worker process ends. */
typedef struct job job;

typedef struct method {
    /* Not timed. NULL where the library has no such shapes. */
    job *(*prepare)(const task *work);
    /* NaN where the library gives up. Along a path it starts warm, if the library can. */
    double (*query)(job *prepared, size_t index);
} method;

#endif
