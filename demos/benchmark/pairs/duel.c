#include "pairs/duel.h"

#include "harness/support.h"

void duel_add(duel *pool, const tally *ours, const tally *theirs) {
    if (theirs->count == 0) return;
    tally_add(&pool->ours, ours);
    tally_add(&pool->theirs, theirs);
}

double duel_ratio(const duel *of) { return tally_median(&of->theirs) / tally_median(&of->ours); }

json_t *duel_table(report *out, const char *id, const char *title, const char *first,
                   const char *second) {
    const column columns[] = {{first, first, COLUMN_TEXT},
                              {second, second, COLUMN_TEXT},
                              {"axiquad_ns", "ours: median", COLUMN_NUMBER},
                              {"axiquad_p99_ns", "99%", COLUMN_NUMBER},
                              {"axiquad_error", "error", COLUMN_ERROR},
                              {"peer_ns", "peer: median", COLUMN_NUMBER},
                              {"peer_p99_ns", "99%", COLUMN_NUMBER},
                              {"peer_error", "error", COLUMN_ERROR},
                              {"peer_failures", "no answer", COLUMN_COUNT},
                              {"ratio", "our gain", COLUMN_RATIO}};
    return report_table(out, id, title, columns, COUNT_OF(columns));
}

void duel_close(duel *done, json_t *table, const char *first, const char *second) {
    const tally *ours = &done->ours, *theirs = &done->theirs;
    if (ours->count) {
        table_row(table, (const char *[]){first, second},
                  (double[]){tally_median(ours), tally_tail(ours), tally_error(ours),
                             tally_median(theirs), tally_tail(theirs), tally_error(theirs),
                             (double)theirs->failures, duel_ratio(done)});
    }
    tallies_release(&done->ours, 1);
    tallies_release(&done->theirs, 1);
}
