/* Our pair query, driven exactly as the peers are. */
#include "harness/method.h"

#include <axiquad/pair.h>

#include <math.h>

struct job {
    task work;
    aq_pair_cache cache;
};

static job *prepare(const task *work) {
    static job prepared;
    prepared.work = *work;
    return &prepared;
}

/* A query that hit its cap has not met the tolerance, so it counts as a failure. */
static double query(job *prepared, size_t index) {
    const task *work = &prepared->work;
    aq_pair_result result;
    const aq_status status = aq_pair_distance_in(
        &work->a->shape, &work->poses_a[index], &work->b->shape, &work->poses_b[index], NULL,
        work->path_length ? &prepared->cache : NULL, &result);
    return status == AQ_OK && !(result.flags & AQ_PAIR_CAPPED) ? result.distance : NAN;
}

AQ_API const method axiquad_pair = {prepare, query};
