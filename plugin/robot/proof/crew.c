#include "crew.h"

#include <axiquad/batch.h>

#include <stdlib.h>

#ifdef _OPENMP
#include <omp.h>
#else
static int omp_get_thread_num(void) { return 0; }
static double omp_get_wtime(void) { return 0; }
#endif

enum { STATIONS = 256 };

/* On a busy machine, each time that threads meet can cost a whole time slice. So they share a list
 * only if it has much work left, or once the check is too long for that to matter. In seconds. */
static const double time_to_judge = 5e-4, time_to_share = 0.01, time_of_long_check = 0.1;

static bool poll_crew(const aqi_search *search) {
    aqi_crew *crew = search->poll_context;
    if (search == crew->searches && crew->progress && !crew->cancelled &&
        !crew->progress(crew->progress_context, crew->done))
        crew->cancelled = true;
    return !crew->cancelled;
}

aq_status aqi_crew_init(aqi_crew *crew, const aqi_world *world, const aqi_path *path,
                        const aq_motion_options *options, aqi_pool *pool) {
    const int most = aq_batch_max_threads();
    int count = options->threads == 0 || options->threads > most ? most : options->threads;
    if (path->trajectory.count == 1) count = 1;
    crew->searches = aqi_pool_array(pool, (size_t)count, sizeof *crew->searches);
    if (!crew->searches) return AQ_ERROR_NO_MEMORY;
    crew->count = count;
    crew->start = omp_get_wtime();
    crew->progress = options->progress;
    crew->progress_context = options->progress_context;
    for (int i = 0; i < count; i++) {
        aqi_search *search = &crew->searches[i];
        const size_t stations = path->trajectory.count == 1 ? 2 : STATIONS;
        AQI_TRY(aqi_follower_init(&search->follower, world, stations, pool));
        aqi_follow(&search->follower, path);
        search->links = aqi_pool_array(pool, world->scene.robot->link_count, sizeof *search->links);
        if (!search->links) return AQ_ERROR_NO_MEMORY;
        search->poll = poll_crew;
        search->poll_context = crew;
    }
    return AQ_OK;
}

void aqi_crew_release(aqi_crew *crew) {
    for (int i = 0; i < crew->count; i++) free(crew->searches[i].below.spans);
}

/* One list of tasks being run. */
typedef struct shift {
    aqi_task task;
    aqi_check *check;
    size_t count;
    double before, after; /* the progress */
    double start;         /* by the clock */
    atomic_size_t finished;
    atomic_int failure;
} shift;

static void run_task(aqi_crew *crew, shift *work, size_t index, int thread) {
    if (crew->cancelled) return;
    const aq_status status = work->task(work->check, &crew->searches[thread], index);
    if (status != AQ_OK && status != AQ_ERROR_CANCELLED) {
        work->failure = (int)status;
        crew->cancelled = true;
    }
    const double share = (double)++work->finished / (double)work->count;
    if (thread != 0) return;
    crew->done = lesser(work->before + share * (work->after - work->before), work->after);
    poll_crew(crew->searches);
}

/* Judges the tasks that are left by the time of those that are finished. */
static bool is_worth_sharing(const aqi_crew *crew, const shift *work) {
    const size_t finished = work->finished, left = work->count - finished;
    if (crew->count == 1 || left == 1) return false;
    const double now = omp_get_wtime(), spent = now - work->start;
    if (now - crew->start >= time_of_long_check) return true;
    return spent >= time_to_judge && spent * (double)left >= time_to_share * (double)finished;
}

aq_status aqi_crew_run(aqi_crew *crew, aqi_task task, aqi_check *check, size_t count, double done) {
    shift work = {.task = task,
                  .check = check,
                  .count = count,
                  .before = crew->done,
                  .after = done,
                  .start = omp_get_wtime()};
    size_t alone = 0;
    while (alone < count && !is_worth_sharing(crew, &work)) run_task(crew, &work, alone++, 0);
#pragma omp parallel for schedule(dynamic) num_threads(crew->count) if (alone < count)
    for (size_t i = alone; i < count; i++) run_task(crew, &work, i, omp_get_thread_num());
    crew->done = done;
    if (work.failure != AQ_OK) return (aq_status)work.failure;
    return poll_crew(crew->searches) ? AQ_OK : AQ_ERROR_CANCELLED;
}
