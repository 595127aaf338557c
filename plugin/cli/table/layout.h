/* How a table is laid out, as its first lines show. */
#ifndef CLI_LAYOUT_H
#define CLI_LAYOUT_H

#include "table/lines.h"
#include "table/names.h"

typedef struct table_layout {
    table_header header;
    column_names names;
    span header_text; /* to know the header again, where files were joined */
    char header_separator;
    bool label_added;   /* the first column is one that the header leaves out */
    char separator;     /* of the rows; the header may have another */
    char clear_mark;    /* one that some number has where it cannot part thousands; or 0 */
    bool labels_first;  /* the rows begin with text, which might begin like a comment */
    size_t stated_rows; /* from a line above the rows that holds only their number */
    size_t stated_line; /* that line; 0 if there is none */
} table_layout;

/* Fills a zeroed layout from the sample, and leaves `lines` at the first row. `cells` is scratch.
 */
bool layout_detect(table_layout *layout, table_lines *lines, const table_options *options,
                   cell_list *cells);

#endif
