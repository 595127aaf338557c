/* Our queries and a peer's on the same tasks, as one row of a table. */
#ifndef BENCHMARK_DUEL_H
#define BENCHMARK_DUEL_H

#include "pairs/heat.h"

/* Start it zeroed. */
typedef struct duel {
    tally ours, theirs;
} duel;

/* A task that the peer did not run counts for neither. */
void duel_add(duel *pool, const tally *ours, const tally *theirs);

/* Their median over ours. */
double duel_ratio(const duel *of);

/* `first` and `second` head the two columns that name a row. */
json_t *duel_table(report *out, const char *id, const char *title, const char *first,
                   const char *second);

/* Adds the row, unless the duel is empty, and releases the duel. */
void duel_close(duel *done, json_t *table, const char *first, const char *second);

#endif
