#include "harness/task.h"

#include "harness/support.h"

#include <stdlib.h>

task task_create(const body *a, const body *b, size_t count) {
    return (task){.a = a,
                  .b = b,
                  .poses_a = allocate(count, sizeof(aq_pose)),
                  .poses_b = allocate(count, sizeof(aq_pose)),
                  .truths = allocate(count, sizeof(double)),
                  .count = count};
}

void task_release(task *work) {
    free(work->poses_a);
    free(work->poses_b);
    free(work->truths);
}
