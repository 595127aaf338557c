/* Threads that share out a list of tasks. Each task starts from what was known before any of them
 * ran, so no result depends on which thread took it, or when. */
#ifndef AQ_ROBOT_CREW_H
#define AQ_ROBOT_CREW_H

#include "search.h"

#include <stdatomic.h>

typedef struct aqi_crew {
    aqi_search *searches; /* one a thread; the first is the caller's */
    int count;
    aq_progress_function progress;
    void *progress_context;
    double done;
    double start; /* by the clock */
    atomic_bool cancelled;
} aqi_crew;

/* One motion being checked. */
typedef struct aqi_check aqi_check;

typedef aq_status (*aqi_task)(aqi_check *check, aqi_search *search, size_t index);

aq_status aqi_crew_init(aqi_crew *crew, const aqi_world *world, const aqi_path *path,
                        const aq_motion_options *options, aqi_pool *pool);

/* Frees what is not in the pool. */
void aqi_crew_release(aqi_crew *crew);

/* Runs tasks 0 to count − 1, while the progress goes on to `done`. */
aq_status aqi_crew_run(aqi_crew *crew, aqi_task task, aqi_check *check, size_t count, double done);

#endif
