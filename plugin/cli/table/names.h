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

/* Whether a comment holds a unit for each of `width` columns. It leaves them in `cells`. */
bool comment_gives_units(span line, size_t width, cell_list *cells);

/* Whether one of a line's words is degrees; or a length other than the metre. */
bool line_mentions_degrees(span line);
bool line_mentions_length(span line);

/* Gives such units to the columns that have none. Only the first row of them counts. */
void names_add_units(column_names *names, const cell_list *cells);

/* Replaces the names with empty ones, for a table that has no header. */
void names_make_blank(column_names *names, size_t count);

/* Puts a column with no name before the others, of which there must be under MAX_COLUMNS. */
void names_insert_blank(column_names *names);

void names_free(column_names *names);

#endif
