/* From the report's document to the terminal, to files and to the manual. */
#ifndef BENCHMARK_RENDER_H
#define BENCHMARK_RENDER_H

#include "report/report.h"

#include <stdio.h>

typedef enum table_style { STYLE_TERMINAL, STYLE_MARKDOWN } table_style;

/* How JSON spells each column_format. */
extern const char *const format_names[];

/* "" where the object has no such text. */
const char *text_of(const json_t *object, const char *key);

/* A table that belongs to no document; the caller releases it, as it does the next two. */
json_t *table_create(const char *id, const char *title, const column *columns, size_t count);
json_t *machine_table(const json_t *document);
json_t *targets_table(const json_t *document);

/* With its title. A table with no rows prints nothing. */
void print_table(FILE *file, const json_t *table, table_style style);

/* The path's ending, .svg or .png, picks the format. */
void draw_chart(const json_t *chart, const char *path);

/* Writes benchmark.json, benchmark.md and the charts into a folder that exists. */
void save_report(const json_t *document, const char *folder);

/* Rewrites what stands between `<!-- table ID -->` and `<!-- end -->`, for each table that the
 * document has, and draws each chart that the page shows as images/benchmark-ID.png. */
void update_page(const json_t *document, const char *path);

#endif
