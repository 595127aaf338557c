/* The lines of a table that are not blank, with the first of them held back for a look ahead. Lines
 * that a quoted cell runs through count as one. */
#ifndef CLI_LINES_H
#define CLI_LINES_H

#include "input/source.h"

enum { MAX_SAMPLE_LINES = 1000 };

typedef struct table_line {
    span text;
    size_t number;
} table_line;

/* Set `input` and `log`, and zero the rest. */
typedef struct table_lines {
    source *input;
    messages *log;
    table_line sample[MAX_SAMPLE_LINES];
    size_t sample_count;
    size_t next; /* the line of the sample that lines_next gives next */
    buffer sample_text, joined;
} table_lines;

/* Fills the sample, which stays valid until lines_free. */
bool lines_sample(table_lines *lines);

/* False at the end and on failure. The line is valid until the next call. */
bool lines_next(table_lines *lines, table_line *line);

void lines_free(table_lines *lines);

#endif
