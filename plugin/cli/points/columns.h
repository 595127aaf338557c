/* Which three columns of a table hold the points. */
#ifndef CLI_COLUMNS_H
#define CLI_COLUMNS_H

#include "table/table.h"

/* What the user asked for with --columns. */
typedef struct column_choice {
    bool given;
    span names[3];
} column_choice;

/* `text` may be NULL, and is borrowed. */
bool column_choice_parse(const char *text, column_choice *choice, messages *log);

/* For table_options, with a column_choice as the context. */
size_t count_point_columns(const table_column *columns, size_t count, const void *context);

bool find_point_columns(const table_header *header, const column_choice *choice, size_t found[3],
                        messages *log);

#endif
