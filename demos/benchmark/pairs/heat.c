#include "pairs/heat.h"

#include "harness/process.h"
#include "harness/support.h"
#include "harness/trial.h"
#include "peers/entrants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define HOPELESS 2.0 /* a variant this many times slower than its sibling gets no more rounds */

/* The clock may tick only every 10 ns. Where the quickest median is under FEW_TICKS_NS, everyone
 * runs MOST_ROUNDS, whose mean resolves a fraction of a tick. */
enum { QUICK_ROUNDS = 3, USUAL_ROUNDS = 5, MOST_ROUNDS = 60, FEW_TICKS_NS = 250 };

const char *const library_names[LIBRARIES] = {"AxiQuad", "Bullet", "FCL", "Coal"};

static const entrant entrants[] = {
    {"AxiQuad", "AxiQuad", "peer-axiquad", "axiquad_pair"},
    {"Bullet", "Bullet, double", "peer-bullet-double", "bullet_closest_points"},
    FCL_AND_COAL};

typedef struct timed_trial {
    trial run;
    double (*samples)[MOST_ROUNDS]; /* for each query */
} timed_trial;

/* Without the highest and the lowest quarter, and so the rounds that the system interrupted. */
static double trimmed_mean(double *samples, size_t count) {
    const size_t dropped = (count + 1) / 4;
    quantile(samples, count, 0.5); /* sorts them */
    double sum = 0;
    for (size_t i = dropped; i < count - dropped; i++) sum += samples[i];
    return sum / (double)(count - 2 * dropped);
}

/* The first step of a path is no warm start, so its time is left out. */
static tally tally_of(const timed_trial *timed, size_t rounds) {
    const size_t count = timed->run.record->count, path_length = timed->run.work->path_length;
    tally made = {.ns = allocate(count, sizeof(double))};
    for (size_t i = 0; i < count; i++) {
        if (path_length && i % path_length == 0) continue;
        made.ns[made.count++] = fmax(trimmed_mean(timed->samples[i], rounds), 1);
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

static bool needs_more_rounds(const timed_trial *trials, size_t count, size_t rounds) {
    for (size_t i = 0; i < count; i++)
        if (median_of(&trials[i], rounds) < FEW_TICKS_NS) return true;
    return false;
}

static void run_round(timed_trial *trials, size_t count, size_t round) {
    for (timed_trial *each = trials; each < trials + count; each++) {
        const double *ns = trial_time_singly(&each->run);
        for (size_t i = 0; ns && i < each->run.work->count; i++) each->samples[i][round] = ns[i];
    }
}

void run_heat(const report *out, const task *work, tally results[LIBRARIES]) {
    timed_trial trials[COUNT_OF(entrants)];
    size_t count = 0;
    keep_to_one_processor();
    for (const entrant *who = entrants; who < entrants + COUNT_OF(entrants); who++) {
        /* Ours runs every query, however long that takes. */
        const double budget = who == entrants ? INFINITY : out->quick ? 0.01 : 0.03;
        if (trial_start(&trials[count].run, who, work, budget))
            trials[count++].samples = allocate(work->count, sizeof *trials->samples);
    }
    size_t rounds = 0;
    while (rounds < (out->quick ? QUICK_ROUNDS : USUAL_ROUNDS)) {
        run_round(trials, count, rounds++);
        count = thin_out(trials, count, rounds, HOPELESS);
    }
    if (!out->quick && needs_more_rounds(trials, count, rounds))
        while (rounds < MOST_ROUNDS) run_round(trials, count, rounds++);
    count = thin_out(trials, count, rounds, 1);
    for (library who = 0; who < LIBRARIES; who++) results[who] = (tally){0};
    for (timed_trial *each = trials; each < trials + count; each++) {
        if (results[library_of(each)].count == 0)
            results[library_of(each)] = tally_of(each, rounds);
        retire(each);
    }
    use_all_processors();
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
