/* Square roots run on a unit of their own, and take long. So a loop works in phases, each on the
 * points that the one before it left LAG points ago: the units stay busy together, and no phase
 * waits for another. */
#ifndef AQ_BATCH_KERNEL_PIPELINE_H
#define AQ_BATCH_KERNEL_PIPELINE_H

#include "batch/wide.h"

/* A phase may leave its results in a ring of RING vectors, if the later phase reads first. */
enum { LAG = LANES > 4 ? 32 : 8 * LANES, RING = LAG / LANES };

typedef struct pipeline {
    size_t ahead, count;
    bool full; /* every phase has work: a constant, so that the main loop holds no tests */
} pipeline;

/* The first point that a phase, counted from 0, has in this round. */
WIDE_INLINE size_t phase_start(pipeline round, size_t phase) { return round.ahead - phase * LAG; }

WIDE_INLINE bool phase_is_due(pipeline round, size_t phase) {
    return round.full || phase_start(round, phase) < round.count;
}

WIDE_INLINE size_t ring_slot(pipeline round) { return round.ahead / LANES % RING; }

/* Calls `work(round, ...)` until all of its phases have seen all the points. */
#define RUN_PIPELINE(phases, points, work, ...)                                                    \
    do {                                                                                           \
        const size_t count_ = (points), depth_ = ((size_t)(phases)-1) * LAG;                       \
        size_t ahead_ = 0;                                                                         \
        for (; ahead_ < depth_; ahead_ += LANES)                                                   \
            work((pipeline){ahead_, count_, false}, __VA_ARGS__);                                  \
        for (; ahead_ < count_; ahead_ += LANES)                                                   \
            work((pipeline){ahead_, count_, true}, __VA_ARGS__);                                   \
        for (; ahead_ < count_ + depth_; ahead_ += LANES)                                          \
            work((pipeline){ahead_, count_, false}, __VA_ARGS__);                                  \
    } while (0)

#endif
