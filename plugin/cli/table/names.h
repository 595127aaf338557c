/* A line read as a header: the names of the columns, and their units. */
#ifndef CLI_NAMES_H
#define CLI_NAMES_H

#include "table/cells.h"

/* Zero it to begin. */
typedef struct column_names {
    table_column columns[MAX_COLUMNS + 1];
    size_t count;
    buffer text, unit_text;
} column_names;

/* Replaces the names with those of a line, which may be a comment, and leaves its cells in `cells`.
 * There are none if memory runs out. */
void names_read(column_names *names, span line, char separator, cell_list *cells);

/* Whether the cells hold units and no numbers. */
bool is_row_of_units(const cell_list *cells);

/* Gives those units to the columns that have none. */
void names_add_units(column_names *names, const cell_list *cells);

/* Puts a column with no name before the others, of which there must be under MAX_COLUMNS. */
void names_insert_blank(column_names *names);

void names_free(column_names *names);

#endif
