#include "pairs/heat.h"

#include "harness/support.h"
#include "harness/trial.h"
#include "peers/entrants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROUNDS 7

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

static void keep_if_quickest(tally results[LIBRARIES], const timed_trial *timed, size_t rounds) {
    tally *kept = results, fresh = tally_of(timed, rounds);
    while (strcmp(library_names[kept - results], timed->run.who->library) != 0) kept++;
    const bool quicker = !(tally_median(&fresh) >= tally_median(kept));
    tallies_release(quicker ? kept : &fresh, 1);
    if (quicker) *kept = fresh;
}

void run_heat(const report *out, const task *work, tally results[LIBRARIES]) {
    timed_trial trials[COUNT_OF(entrants)], *end = trials;
    for (const entrant *who = entrants; who < entrants + COUNT_OF(entrants); who++) {
        /* Ours runs every query, however long that takes. */
        const double budget = who == entrants ? INFINITY : out->quick ? 0.01 : 0.03;
        if (!trial_start(&end->run, who, work, budget)) continue;
        end->samples = allocate(work->count, sizeof *end->samples);
        end++;
    }
    const size_t rounds = out->quick ? 3 : MOST_ROUNDS;
    for (size_t round = 0; round < rounds; round++) {
        for (timed_trial *each = trials; each < end; each++) {
            const double *ns = trial_time_singly(&each->run);
            for (size_t i = 0; ns && i < work->count; i++) each->samples[i][round] = ns[i];
        }
    }
    for (library who = 0; who < LIBRARIES; who++) results[who] = (tally){0};
    for (timed_trial *each = trials; each < end; each++) {
        if (!each->run.lost) keep_if_quickest(results, each, rounds);
        trial_end(&each->run);
        free((void *)each->samples);
    }
    if (results[AXIQUAD].count == 0)
        fail("we gave no answer to %s-%s", work->a->name, work->b->name);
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
