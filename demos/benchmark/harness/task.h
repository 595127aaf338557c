/* The memory of a task. */
#ifndef BENCHMARK_TASK_H
#define BENCHMARK_TASK_H

#include "harness/method.h"

/* It borrows the bodies. The poses and the truths are the caller's to fill. */
task task_create(const body *a, const body *b, size_t count);
void task_release(task *work);

#endif
