/* The one reader for tables of numbers, however they were saved. It finds the separator, the
 * decimal mark and the header, passes over titles, comments and blank rows, and then streams the
 * rows. */
#ifndef CLI_TABLE_H
#define CLI_TABLE_H

#include "input/source.h"

enum { MAX_COLUMNS = 4096 };

/* In UTF-8, trimmed, with their letter case kept. All are empty in a table without a header. */
typedef struct table_column {
    const char *title; /* the whole cell, as "x [mm]" */
    const char *name;  /* "x"; the mark of a comment is dropped, but for that of "%time" */
    const char *unit;  /* "mm", from brackets or from a row or a comment of units */
} table_column;

/* The header may be a comment that begins with %. */
static inline const char *column_bare_name(const table_column *column) {
    return column->name + (column->name[0] == '%');
}

typedef struct table_options {
    /* How many of a row's names the caller knows. Of the rows above the numbers, comments included,
     * the one with most is the header. Failing that, or where this is NULL, it is the row just
     * above the numbers, if that is as wide as they are. */
    size_t (*count_known)(const table_column *columns, size_t count, const void *context);
    const void *context;
    bool decimal_comma; /* the user gave --decimal-comma, which the messages advise */
} table_options;

typedef struct table_header {
    const table_column *columns;
    size_t count;
    bool named;       /* the file has a header */
    place where;      /* of the header, or else of the first row */
    bool labelled;    /* the first column names or counts the rows */
    size_t rows_seen; /* in the look ahead, which takes in all of a short table */
    /* Lines above the rows that mention degrees, and a length other than the metre; or 0. */
    size_t degrees_line, length_line;
} table_header;

typedef struct table table;

/* Borrows the source and the log, which must be the source's. Returns NULL on failure. */
table *table_open(source *input, const table_options *options, messages *log);

/* Takes NULL too. */
void table_close(table *rows);

const table_header *table_columns(const table *rows);

/* A header among the rows is known by the first one's names. After this it is also known by
 * `options`, whose context must then last as long as the table. */
void table_keep_options(table *rows, const table_options *options);

/* Ends the refusal of a row that is too short or too long. The text is borrowed. */
void table_advise_on_width(table *rows, const char *advice);

/* Moves to the next row, which has a cell for every column. False at the end and on failure, which
 * `log->failed` tells apart. */
bool table_next(table *rows);

/* A cell of the current row as it was written, less its quotes and the spaces round it. */
span table_cell(const table *rows, size_t column);

/* The same as a number, which may be infinite. It is NaN for a cell that is empty or holds NaN, n/a
 * or the like. Anything else is refused. */
bool table_number(table *rows, size_t column, double *value);

/* Whether the current row holds 0, 1, 2 and so on, from the column `first` to its end. */
bool table_counts_from(const table *rows, size_t first);

/* The file and the line of the current row. */
place table_place(const table *rows);

#endif
