/* One line of a table: its cells, and what kind of line it is. */
#ifndef CLI_CELLS_H
#define CLI_CELLS_H

#include "table/table.h"

/* Of those that fit equally well, the first is taken. */
#define SEPARATORS "\t;,| "

/* `count` is one more than MAX_COLUMNS for any line that has too many. */
typedef struct cell_list {
    span items[MAX_COLUMNS + 1];
    size_t count;
} cell_list;

/* A space as the separator stands for any run of spaces and tabs. Cells come trimmed and without
 * their outer quotes. A # between spaces begins a comment. */
void split_cells(span line, char separator, cell_list *cells);

/* The count without the empty cells at the end. */
size_t filled_width(const cell_list *cells);

/* That many cells, with or without empty ones after them. */
bool has_width(const cell_list *cells, size_t width);

/* Empty, or a word such as n/a. */
bool cell_is_missing(span cell);

/* A number with either decimal mark, or a word that stands for a missing one. */
bool cell_is_numeric(span cell);
size_t count_numeric(const cell_list *cells);

/* Digits and nothing else. */
bool cell_read_count(span cell, size_t *count);

/* A number such as 1,234 or 1.234, whose mark may part either decimals or thousands. */
bool has_ambiguous_mark(span cell, char mark);

/* Nothing but separators, or the fence of a block of Markdown. */
bool line_is_blank(span line);

/* The length of the #, % or // that makes the line a comment, with any spaces before it, or 0. */
size_t comment_mark(span line);

/* Whether a quoted cell runs on past this line, given whether one ran into it. */
bool quote_stays_open(span line, bool open);

#endif
