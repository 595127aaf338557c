/* The report: one JSON document, which the sections fill and every output is drawn from. */
#ifndef BENCHMARK_REPORT_H
#define BENCHMARK_REPORT_H

#include <jansson.h>
#include <stdbool.h>

typedef struct report {
    bool quick;          /* a second or so for each section */
    const char *only;    /* see report_wants */
    const char *section; /* the one that is running */
    json_t *document;
} report;

typedef enum column_format {
    COLUMN_TEXT,
    COLUMN_NUMBER, /* three digits */
    COLUMN_RATIO,  /* the same, with "×" */
    COLUMN_ERROR,  /* one digit and an exponent */
    COLUMN_COUNT
} column_format;

typedef struct column {
    const char *key; /* in JSON */
    const char *heading;
    column_format format;
} column;

typedef enum goal_sense { AT_LEAST, AT_MOST } goal_sense;

typedef struct target {
    const char *name;
    goal_sense sense;
    double goal;
    double measured; /* NaN: not measured, as when a peer is absent */
    column_format format;
    char where[64];    /* the case that gave the figure, or empty */
    int cases, misses; /* as counted by target_consider */
} target;

/* Starts a document with the machine, the versions and the peers. */
json_t *report_document(bool quick);

/* Whether the user asked for the case of this name: it must hold the text of --only. */
bool report_wants(const report *out, const char *name);

/* All of these copy their texts. `id` names the table in JSON and in the manual's markers. */
json_t *report_table(report *out, const char *id, const char *title, const column *columns,
                     size_t count);

/* The text columns take `texts` in order, and the others `numbers`. NaN leaves a cell empty. */
void table_row(json_t *table, const char *const *texts, const double *numbers);

/* A dot plot on a logarithmic axis, saved as `id`.svg and `id`.png. */
json_t *report_chart(report *out, const char *id, const char *title, const char *axis);

/* Rows and series appear in the order of their first dots. NaN draws nothing. */
void chart_dot(json_t *chart, const char *row, const char *series, double value);

/* Targets that are not yet measured: a ratio of at least `goal`, an error of at most `goal`. */
target ratio_target(const char *name, double goal);
target error_target(const char *name, double goal);

/* With --only, one that is not measured is left out. */
void report_target(report *out, target line);

/* Keeps the worst of the cases that it is given. */
void target_consider(target *line, double measured, const char *where);

#endif
