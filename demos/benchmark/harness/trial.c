#include "harness/trial.h"

#include "harness/module.h"
#include "harness/process.h"
#include "harness/support.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MS = 10000, FEWEST_QUERIES = 32, WARM_UP_QUERIES = 16 };

typedef enum message { WHOLE_PASS, SINGLE_QUERIES, DONE, DECLINED, SILENCE } message;

static void tell(int line, message said) { send(line, &said, sizeof said, MSG_NOSIGNAL); }

static message hear(int line, int patience_ms) {
    struct pollfd waiting = {line, POLLIN, 0};
    message heard;
    if (poll(&waiting, 1, patience_ms) != 1) return SILENCE;
    return recv(line, &heard, sizeof heard, 0) == sizeof heard ? heard : SILENCE;
}

static size_t record_size(const task *work) {
    return sizeof(trial_record) + 2 * work->count * sizeof(double);
}

static void first_pass(const trial *run, const method *how, job *prepared, double budget) {
    trial_record *record = run->record;
    const double deadline = thread_clock(NULL) + budget;
    for (; record->count < run->work->count; record->count++) {
        const size_t next = record->count;
        if (next > 0 && next % FEWEST_QUERIES == 0 && thread_clock(NULL) > deadline) break;
        record->values[next] = how->query(prepared, next);
    }
}

static void whole_pass(trial_record *record, const method *how, job *prepared) {
    const double start = thread_clock(NULL);
    for (size_t i = 0; i < record->count; i++) record->values[i] = how->query(prepared, i);
    record->seconds += thread_clock(NULL) - start;
}

/* The thread's clock takes longer to read than a query to run, so this reads the monotonic one. The
 * cost of reading it is measured beside each query and taken off. */
static void single_queries(const trial *run, const method *how, job *prepared) {
    trial_record *record = run->record;
    for (size_t i = 1; i <= WARM_UP_QUERIES && i <= record->count; i++)
        how->query(prepared, record->count - i);
    for (size_t i = 0; i < record->count; i++) {
        const double idle = wall_clock(NULL), start = wall_clock(NULL);
        const double answer = how->query(prepared, i), end = wall_clock(NULL);
        record->values[i] = answer;
        record->values[run->work->count + i] = 1e9 * ((end - start) - (start - idle));
    }
}

static _Noreturn void serve(const trial *run, int line, double budget) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    const method *how = module_symbol(run->who->module, run->who->symbol);
    job *prepared = how ? how->prepare(run->work) : NULL;
    if (prepared) first_pass(run, how, prepared, budget);
    tell(line, prepared ? DONE : DECLINED);
    for (message order; prepared && (order = hear(line, -1)) != SILENCE; tell(line, DONE)) {
        if (order == WHOLE_PASS)
            whole_pass(run->record, how, prepared);
        else
            single_queries(run, how, prepared);
    }
    _exit(0);
}

static message await(trial *run) {
    const message reply = hear(run->line, PATIENCE_MS);
    if (reply == SILENCE) {
        run->lost = true;
        fprintf(stderr, "benchmark: %s crashed or hung on %s-%s, and is left out there\n",
                run->who->name, run->work->a->name, run->work->b->name);
    }
    return reply;
}

bool trial_start(trial *run, const entrant *who, const task *work, double budget) {
    *run = (trial){.who = who, .work = work};
    if (!module_exists(who->module)) return false;
    int lines[2];
    run->record = share_memory(record_size(work));
    fflush(NULL);
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, lines) != 0)
        fail("cannot prepare a worker: %s", strerror(errno));
    run->worker = fork();
    if (run->worker < 0) fail("cannot start a worker: %s", strerror(errno));
    if (run->worker == 0) {
        close(lines[0]);
        serve(run, lines[1], budget);
    }
    close(lines[1]);
    run->line = lines[0];
    if (await(run) == DONE) return true;
    trial_end(run);
    return false;
}

static bool order_pass(trial *run, message order) {
    if (run->lost) return false;
    tell(run->line, order);
    return await(run) == DONE;
}

static void run_whole_pass(void *context) { order_pass(context, WHOLE_PASS); }

static double worker_clock(const void *context) {
    const trial *run = context;
    return run->lost ? NAN : run->record->seconds;
}

contender trial_contender(trial *run) { return (contender){run_whole_pass, run, worker_clock, 0}; }

const double *trial_time_singly(trial *run) {
    return order_pass(run, SINGLE_QUERIES) ? run->record->values + run->work->count : NULL;
}

double trial_error(const trial *run, size_t *failures) {
    double worst = NAN;
    for (size_t i = 0; i < run->record->count; i++) {
        const double answer = run->record->values[i];
        if (isfinite(answer))
            worst = fmax(worst, fabs(answer - run->work->truths[i]));
        else
            ++*failures;
    }
    return worst;
}

void trial_end(trial *run) {
    kill(run->worker, SIGKILL);
    waitpid(run->worker, NULL, 0);
    close(run->line);
    munmap(run->record, record_size(run->work));
}
