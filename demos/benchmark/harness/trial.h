/* One method at work on one task, in a process of its own. Bullet's float and double builds name
 * their symbols alike, and some of those are unique to a process even under RTLD_LOCAL. A process
 * also keeps a peer's crash or endless loop from ending the run. */
#ifndef BENCHMARK_TRIAL_H
#define BENCHMARK_TRIAL_H

#include "harness/method.h"
#include "harness/race.h"

#include <sys/types.h>

typedef struct entrant {
    const char *library; /* of one library's entrants, the report takes the quickest */
    const char *name;
    const char *module, *symbol; /* of its method */
} entrant;

/* Memory that the worker shares. */
typedef struct trial_record {
    size_t count;    /* the task's first so many queries are run: fewer for a slow method */
    double seconds;  /* of the worker's thread, over all passes */
    double values[]; /* the answers, and then the latest time of each query, in nanoseconds */
} trial_record;

typedef struct trial {
    const entrant *who;
    const task *work;
    trial_record *record;
    pid_t worker;
    int line;
    bool lost; /* the worker crashed or hung */
} trial;

/* Runs a first pass, which it cuts short after `budget` seconds. False, with nothing to end, where
 * the module is absent, the library has no such shapes, or the worker is lost. */
bool trial_start(trial *run, const entrant *who, const task *work, double budget);

/* For a race of whole passes. */
contender trial_contender(trial *run);

/* One pass that times each query; NULL once the worker is lost. */
const double *trial_time_singly(trial *run);

/* The largest error among the answers. Queries that gave none are counted in `failures`. */
double trial_error(const trial *run, size_t *failures);

void trial_end(trial *run);

#endif
