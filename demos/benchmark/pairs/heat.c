#include "pairs/heat.h"

#include "harness/support.h"
#include "harness/trial.h"
#include "peers/entrants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROUNDS 5
#define HOPELESS 2.0 /* a variant this many times slower than its sibling gets no more rounds */

const char *const library_names[LIBRARIES] = {"AxiQuad", "Bullet", "FCL", "Coal"};

static const entrant entrants[] = {
    {"AxiQuad", "AxiQuad", "peer-axiquad", "axiquad_pair"},
    {"Bullet", "Bullet, double", "peer-bullet-double", "bullet_closest_points"},
    FCL_AND_COAL};

typedef struct timed_trial {
    trial run;
    double (*samples)[MOST_ROUNDS]; /* for each query */
} timed_trial;

/* A query's time is its median over the rounds, which drops those that the system interrupted. The
 * first step of a path is no warm start, so its time is left out. */
static tally tally_of(const timed_trial *timed, size_t rounds) {
    const size_t count = timed->run.record->count, path_length = timed->run.work->path_length;
    tally made = {.ns = allocate(count, sizeof(double))};
    for (size_t i = 0; i < count; i++) {
        if (path_length && i % path_length == 0) continue;
        made.ns[made.count++] = fmax(quantile(timed->samples[i], rounds, 0.5), 1);
    }
    made.error = trial_error(&timed->run, &made.failures);
    return made;
}

static library library_of(const timed_trial *timed) {
    library who = 0;
    while (strcmp(library_names[who], timed->run.who->library) != 0) who++;
    return who;
}

static double median_of(const timed_trial *timed, size_t rounds) {
    tally so_far = tally_of(timed, rounds);
    const double median = tally_median(&so_far);
    tallies_release(&so_far, 1);
    return median;
}

static void retire(timed_trial *timed) {
    trial_end(&timed->run);
    free((void *)timed->samples);
}

/* Retires the lost, and those that take over `slack` times as long as their library's quickest.
 * Returns how many are left. */
static size_t thin_out(timed_trial *trials, size_t count, size_t rounds, double slack) {
    double medians[COUNT_OF(entrants)], least[LIBRARIES];
    for (library who = 0; who < LIBRARIES; who++) least[who] = NAN;
    for (size_t i = 0; i < count; i++) {
        medians[i] = trials[i].run.lost ? NAN : median_of(&trials[i], rounds);
        least[library_of(&trials[i])] = fmin(least[library_of(&trials[i])], medians[i]);
    }
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        if (medians[i] <= slack * least[library_of(&trials[i])])
            trials[left++] = trials[i];
        else
            retire(&trials[i]);
    }
    return left;
}

void run_heat(const report *out, const task *work, tally results[LIBRARIES]) {
    timed_trial trials[COUNT_OF(entrants)];
    size_t count = 0;
    for (const entrant *who = entrants; who < entrants + COUNT_OF(entrants); who++) {
        /* Ours runs every query, however long that takes. */
        const double budget = who == entrants ? INFINITY : out->quick ? 0.01 : 0.03;
        if (trial_start(&trials[count].run, who, work, budget))
            trials[count++].samples = allocate(work->count, sizeof *trials->samples);
    }
    const size_t rounds = out->quick ? 3 : MOST_ROUNDS;
    for (size_t round = 0; round < rounds; round++) {
        for (timed_trial *each = trials; each < trials + count; each++) {
            const double *ns = trial_time_singly(&each->run);
            for (size_t i = 0; ns && i < work->count; i++) each->samples[i][round] = ns[i];
        }
        count = thin_out(trials, count, round + 1, round + 1 < rounds ? HOPELESS : 1);
    }
    for (library who = 0; who < LIBRARIES; who++) results[who] = (tally){0};
    for (timed_trial *each = trials; each < trials + count; each++) {
        if (results[library_of(each)].count == 0)
            results[library_of(each)] = tally_of(each, rounds);
        retire(each);
    }
    if (results[AXIQUAD].count == 0)
        fail("AxiQuad gave no answer to %s-%s", work->a->name, work->b->name);
}

void tally_add(tally *pool, const tally *part) {
    if (part->count == 0) return;
    double *grown = realloc(pool->ns, (pool->count + part->count) * sizeof *grown);
    if (!grown) fail("out of memory");
    memcpy(grown + pool->count, part->ns, part->count * sizeof *grown);
    *pool = (tally){grown, pool->count + part->count, fmax(pool->error, part->error),
                    pool->failures + part->failures};
}

double tally_median(const tally *of) { return quantile(of->ns, of->count, 0.5); }

double tally_tail(const tally *of) { return quantile(of->ns, of->count, 0.99); }

double tally_error(const tally *of) { return of->count ? of->error : NAN; }

double tally_strict_error(const tally *of) { return of->failures ? INFINITY : tally_error(of); }

void tallies_release(tally *tallies, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(tallies[i].ns);
        tallies[i] = (tally){0};
    }
}
