/* Whether a table's first column names its rows, as R's row names and pandas' index do. */
#ifndef CLI_LABELS_H
#define CLI_LABELS_H

#include "table/cells.h"
#include "table/lines.h"

/* True where every row among the lines has `width` cells, and the first cells are all words, or the
 * only numbers in quotes, or count the rows beside numbers that have decimals. `cells` is scratch.
 */
bool rows_are_labelled(const table_line *lines, size_t count, char separator, size_t width,
                       cell_list *cells);

#endif
