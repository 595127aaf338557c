#include "report/report.h"

#include "report/render.h"

#include <math.h>
#include <string.h>

const char *const format_names[] = {[COLUMN_TEXT] = "text",
                                    [COLUMN_NUMBER] = "number",
                                    [COLUMN_RATIO] = "ratio",
                                    [COLUMN_ERROR] = "error",
                                    [COLUMN_COUNT] = "count"};

static json_t *number_or_null(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *append(json_t *owner, const char *list, json_t *item) {
    json_array_append_new(json_object_get(owner, list), item);
    return item;
}

const char *text_of(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

bool report_wants(const report *out, const char *name) {
    return !out->only || strstr(name, out->only);
}

json_t *table_create(const char *id, const char *title, const column *columns, size_t count) {
    json_t *table = json_pack("{ss ss s[] s[]}", "id", id, "title", title, "columns", "rows");
    for (const column *each = columns; each < columns + count; each++) {
        append(table, "columns",
               json_pack("{ss ss ss}", "key", each->key, "heading", each->heading, "format",
                         format_names[each->format]));
    }
    return table;
}

json_t *report_table(report *out, const char *id, const char *title, const column *columns,
                     size_t count) {
    json_t *table = append(out->document, "tables", table_create(id, title, columns, count));
    json_object_set_new(table, "section", json_string(out->section));
    return table;
}

void table_row(json_t *table, const char *const *texts, const double *numbers) {
    json_t *row = append(table, "rows", json_object()), *each;
    size_t index;
    json_array_foreach(json_object_get(table, "columns"), index, each) {
        const bool is_text = strcmp(text_of(each, "format"), format_names[COLUMN_TEXT]) == 0;
        json_object_set_new(row, text_of(each, "key"),
                            is_text ? json_string(*texts++) : number_or_null(*numbers++));
    }
}

json_t *report_chart(report *out, const char *id, const char *title, const char *axis) {
    return append(out->document, "charts",
                  json_pack("{ss ss ss s{}}", "id", id, "title", title, "axis", axis, "rows"));
}

void chart_dot(json_t *chart, const char *row, const char *series, double value) {
    if (!(value > 0 && isfinite(value))) return;
    json_t *rows = json_object_get(chart, "rows");
    if (!json_object_get(rows, row)) json_object_set_new(rows, row, json_object());
    json_object_set_new(json_object_get(rows, row), series, json_real(value));
}

target ratio_target(const char *name, double goal) {
    return (target){name, AT_LEAST, goal, NAN, COLUMN_RATIO, ""};
}

target error_target(const char *name, double goal) {
    return (target){name, AT_MOST, goal, NAN, COLUMN_ERROR, ""};
}

static bool meets(const target *line, double measured) {
    return line->sense == AT_LEAST ? measured >= line->goal : measured <= line->goal;
}

void report_target(report *out, target line) {
    if (out->only && isnan(line.measured)) return;
    const bool at_least = line.sense == AT_LEAST;
    const bool met = meets(&line, line.measured);
    const char *verdict = met ? "met" : isnan(line.measured) ? "not measured" : "missed";
    append(out->document, "targets",
           json_pack("{ss ss ss sf so ss ss si si ss}", "section", out->section, "name", line.name,
                     "sense", at_least ? "at least" : "at most", "goal", line.goal, "measured",
                     number_or_null(line.measured), "format", format_names[line.format], "where",
                     line.where, "cases", line.cases, "misses", line.misses, "verdict", verdict));
}

void target_consider(target *line, double measured, const char *where) {
    if (isnan(measured)) return;
    line->cases++;
    line->misses += !meets(line, measured);
    if (line->sense == AT_LEAST ? measured >= line->measured : measured <= line->measured) return;
    line->measured = measured;
    snprintf(line->where, sizeof line->where, "%s", where);
}
