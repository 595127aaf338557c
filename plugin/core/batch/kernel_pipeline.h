/* Each step of the work waits for the one before it, and square roots have a slow unit of their
 * own. So a loop runs in phases, each on the points that the one before it left a few rounds ago:
 * all the units stay busy together, and no phase waits for another. */
#ifndef AQ_BATCH_KERNEL_PIPELINE_H
#define AQ_BATCH_KERNEL_PIPELINE_H

#include "batch/wide.h"

/* In a round each phase takes one group of points: a vector of floats, or two of doubles. */
enum { GROUP = 2 * LANES };

/* Rounds from one phase to the next. */
enum { LAG = 2 };

typedef struct pipeline {
    size_t round, groups, lag;
    bool full; /* every phase has work: a constant, so that the main loop holds no tests */
} pipeline;

/* The group that a phase, counted from 0, has in this round. */
WIDE_INLINE size_t group_of(pipeline now, size_t phase) { return now.round - phase * now.lag; }

WIDE_INLINE bool is_due(pipeline now, size_t phase) {
    return now.full || group_of(now, phase) < now.groups;
}

/* Calls `work(now, ...)` until all of its phases have seen all the points. */
#define RUN_PIPELINE(...) RUN_PIPELINE_WITH_LAG(LAG, __VA_ARGS__)
#define RUN_PIPELINE_WITH_LAG(lag, phases, count, work, ...)                                       \
    do {                                                                                           \
        const size_t groups_ = (count) / GROUP, depth_ = ((size_t)(phases)-1) * (lag);             \
        for (size_t round_ = 0; round_ < groups_ + depth_; round_++) {                             \
            if (round_ == depth_)                                                                  \
                for (; round_ < groups_; round_++)                                                 \
                    work((pipeline){round_, groups_, lag, true}, __VA_ARGS__);                     \
            work((pipeline){round_, groups_, lag, false}, __VA_ARGS__);                            \
        }                                                                                          \
    } while (0)

/* Runs over the first points of a group's two vectors of doubles. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `i` is declared here. */
#define FOR_HALVES(i, group)                                                                       \
    _Pragma("GCC unroll 2") for (size_t half_ = 0, i = (group)*GROUP; half_ < 2;                   \
                                 half_++, i += LANES)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
