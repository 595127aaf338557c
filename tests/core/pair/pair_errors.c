/* axiquad-pair-errors [PAIRS [FIRST]]: runs seeded trials of every pair of kinds and prints the
 * worst error of each as a Markdown table. Exits 1 if a bound failed, a cap was hit or an error
 * passed 1e-9. */
#include "trials.h"

#include <axiquad/axiquad.h>

#include <stdio.h>
#include <stdlib.h>

/* The oracle's search costs a hundred queries, so only some trials get it. */
enum { SEARCH_EVERY = 7 };

typedef struct tally {
    double worst[ALL_KINDS][ALL_KINDS], off_surface;
    long failed_bounds, capped, wrong, estimates;
} tally;

static void run_trial(long index, tally *seen) {
    static trial made;
    numbered_trial drawn = make_numbered_trial(index, &made);
    const trial_kind a = drawn.a, b = drawn.b;
    aq_pair_result result = {.flags = AQ_PAIR_CAPPED};
    aq_pair_distance(&made.a, &made.b, NULL, NULL, &result);
    const verdict found = judge_trial(&made, &result, index % SEARCH_EVERY == 0, &drawn.random);
    const bool failed = !(found.bound_excess <= 1e-13), capped = result.flags & AQ_PAIR_CAPPED;
    const bool wrong = !(found.error <= 1e-9 && found.off_surface <= 1e-7);
    if (failed || capped || wrong)
        fprintf(stderr, "trial %ld, %s and %s: error %.1e, bound %.1e, witness %.1e, flags %u\n",
                index, trial_kind_name(a), trial_kind_name(b), found.error, found.bound_excess,
                found.off_surface, result.flags);
    seen->worst[a][b] = greater(found.error, seen->worst[a][b]);
    seen->off_surface = greater(found.off_surface, seen->off_surface);
    seen->failed_bounds += failed;
    seen->capped += capped;
    seen->wrong += wrong;
    seen->estimates += (result.flags & AQ_PAIR_ESTIMATE) != 0;
}

static void print_table(const tally *seen) {
    printf("| |");
    for (int b = 0; b < ALL_KINDS; b++) printf(" %s |", trial_kind_name((trial_kind)b));
    printf("\n|---|");
    for (int b = 0; b < ALL_KINDS; b++) printf("---|");
    for (int a = 0; a < ALL_KINDS; a++) {
        printf("\n| %s |", trial_kind_name((trial_kind)a));
        for (int b = 0; b < ALL_KINDS; b++)
            if (b <= a)
                printf(" %.0e |", seen->worst[a][b]);
            else
                printf(" |");
    }
}

int main(int argc, char **argv) {
    const long count = argc > 1 ? strtol(argv[1], NULL, 10) : 1000000;
    const long first = argc > 2 ? strtol(argv[2], NULL, 10) : 0;
    if (count <= 0 || first < 0) {
        fprintf(stderr, "usage: axiquad-pair-errors [PAIRS [FIRST]]\n");
        return 2;
    }
    tally seen = {.capped = 0};
    for (long i = 0; i < count; i++) run_trial(first + i, &seen);
    print_table(&seen);
    printf("\n\nOf %ld pairs, %ld failed their bound, %ld hit a cap and %ld were estimates. No "
           "witness "
           "point lay\nmore than %.0e off its surface.\n",
           count, seen.failed_bounds, seen.capped, seen.estimates, seen.off_surface);
    return seen.failed_bounds || seen.capped || seen.wrong;
}
