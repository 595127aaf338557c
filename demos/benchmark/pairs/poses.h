/* Seeded poses of two bodies at a chosen gap, with their true distances. */
#ifndef BENCHMARK_POSES_H
#define BENCHMARK_POSES_H

#include "harness/method.h"

/* No truth lies farther than this from the real distance. */
#define TRUTH_WIDTH 1e-12

/* Each fills the task's poses and truths. */
void pose_apart(task *convex);
void pose_overlapping(task *convex);
void pose_moving(task *convex);

/* A is the shell, and B is much smaller: inside it, outside it or at a rim. */
void pose_at_shell(task *work);

#endif
