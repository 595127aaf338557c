/* Headers among the rows, where files were joined. All rows are read by the first header, so a
 * later one must agree with it. */
#ifndef CLI_JOINS_H
#define CLI_JOINS_H

#include "table/layout.h"

/* Set `layout` and `cells`, which is scratch, and zero the rest. */
typedef struct join_watch {
    const table_layout *layout;
    cell_list *cells;
    table_options known; /* its `count_known` may be NULL */
    column_names names, units, trial;
    size_t line; /* where the header at hand begins; 0 if none has come since the last row */
} join_watch;

/* Whether a line is the first header again, or the row of units under it. */
bool joins_take_repeat(join_watch *watch, table_line line);

/* Keeps a comment that names the columns or gives their units. */
void joins_take_comment(join_watch *watch, table_line line);

/* For the row that follows, if `line` is not 0. */
bool joins_check(join_watch *watch, messages *log);

void joins_free(join_watch *watch);

#endif
