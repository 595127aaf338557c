/* A small table of texts, written in aligned columns or as HTML. */
#ifndef CLI_SHEET_H
#define CLI_SHEET_H

#include "base/buffer.h"

#include <axiquad/scene.h>

enum { MAX_SHEET_COLUMNS = 8 };

/* Set the first three members, and zero the rest. */
typedef struct sheet {
    const char *caption; /* NULL for a table of labelled facts, which has no row of headings */
    const char *sides;   /* a letter for each column: l for text, r for numbers */
    bool html;
    buffer cells; /* each with its terminator */
    size_t rows;
    buffer attributes; /* of each row in HTML, likewise */
} sheet;

/* Begins a row. If it tells of a `pair`, which may be NULL, a page can then show that in its view.
 */
void sheet_row(sheet *table, const aq_clearance *pair);

/* Adds the row's next cell, which may quote a user's names. */
__attribute__((format(printf, 2, 3))) void sheet_cell(sheet *table, const char *format, ...);

/* Writes the table and frees it. */
void sheet_write(sheet *table, buffer *out);

/* Appends a text so that it stays text in HTML. */
void append_html(buffer *out, const char *text);

#endif
