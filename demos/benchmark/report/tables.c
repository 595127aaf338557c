/* Tables as text. */
#include "harness/support.h"
#include "report/render.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool has_format(const json_t *owner, column_format format) {
    return strcmp(text_of(owner, "format"), format_names[format]) == 0;
}

static short_text with_exponent(double value) {
    short_text digits = phrase("%.0e", value);
    char *exponent = strchr(digits.text, 'e');
    *exponent = '\0';
    return phrase("%se%ld", digits.text, strtol(exponent + 1, NULL, 10));
}

/* `owner` is the column or the target that names the format. */
static short_text cell_text(const json_t *owner, const json_t *cell) {
    if (json_is_string(cell)) return phrase("%s", json_string_value(cell));
    if (!json_is_number(cell)) return phrase("-");
    const double value = json_number_value(cell), size = fabs(value);
    if (value == 0 || has_format(owner, COLUMN_COUNT)) return phrase("%.0f", value);
    if (has_format(owner, COLUMN_ERROR) || size < 1e-4) return with_exponent(value);
    const int decimals = size >= 99.95 ? 0 : 2 - (int)floor(log10(size * 1.0005));
    return phrase("%.*f%s", decimals, value, has_format(owner, COLUMN_RATIO) ? "×" : "");
}

/* In characters, of UTF-8. */
static int text_width(const char *text) {
    int width = 0;
    for (; *text; text++) width += (*text & 0xc0) != 0x80;
    return width;
}

/* With no row, the heading. */
static short_text text_at(const json_t *field, const json_t *row) {
    if (!row) return phrase("%s", text_of(field, "heading"));
    return cell_text(field, json_object_get(row, text_of(field, "key")));
}

static int column_width(const json_t *field, const json_t *rows) {
    int widest = text_width(text_of(field, "heading"));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const int width = text_width(text_at(field, json_array_get(rows, i)).text);
        if (width > widest) widest = width;
    }
    return widest;
}

/* A first cell that repeats the one above is left blank, which shows the groups. */
static void print_row(FILE *file, const json_t *columns, const int *widths, const json_t *row,
                      const json_t *above, table_style style) {
    for (size_t i = 0; i < json_array_size(columns); i++) {
        const json_t *field = json_array_get(columns, i);
        short_text cell = text_at(field, row);
        if (i == 0 && above && strcmp(cell.text, text_at(field, above).text) == 0) cell.text[0] = 0;
        const int padding = widths[i] - text_width(cell.text);
        if (style == STYLE_MARKDOWN)
            fprintf(file, "| %s ", cell.text);
        else if (!has_format(field, COLUMN_TEXT))
            fprintf(file, "  %*s%s", padding, "", cell.text);
        else
            fprintf(file, "  %s%*s", cell.text, i + 1 < json_array_size(columns) ? padding : 0, "");
    }
    fputs(style == STYLE_MARKDOWN ? "|\n" : "\n", file);
}

static void print_rule(FILE *file, const json_t *columns, const int *widths, table_style style) {
    for (size_t i = 0; i < json_array_size(columns); i++) {
        if (style == STYLE_MARKDOWN) {
            fputs(has_format(json_array_get(columns, i), COLUMN_TEXT) ? "|---" : "|--:", file);
        } else {
            fputs("  ", file);
            for (int dash = 0; dash < widths[i]; dash++) fputc('-', file);
        }
    }
    fputs(style == STYLE_MARKDOWN ? "|\n" : "\n", file);
}

void print_table(FILE *file, const json_t *table, table_style style) {
    const json_t *columns = json_object_get(table, "columns");
    const json_t *rows = json_object_get(table, "rows");
    if (json_array_size(rows) == 0) return;
    int *widths = allocate(json_array_size(columns), sizeof *widths);
    for (size_t i = 0; i < json_array_size(columns); i++)
        widths[i] = column_width(json_array_get(columns, i), rows);

    fprintf(file, style == STYLE_MARKDOWN ? "\n**%s**\n\n" : "\n%s\n\n", text_of(table, "title"));
    print_row(file, columns, widths, NULL, NULL, style);
    print_rule(file, columns, widths, style);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *above = i ? json_array_get(rows, i - 1) : NULL;
        print_row(file, columns, widths, json_array_get(rows, i), above, style);
    }
    free(widths);
}

json_t *machine_table(const json_t *document) {
    static const column columns[] = {{"part", "part", COLUMN_TEXT}, {"used", "used", COLUMN_TEXT}};
    json_t *table = table_create("machine", "Machine and versions", columns, COUNT_OF(columns));
    const char *const lists[] = {"machine", "versions"};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const char *part;
        json_t *used;
        json_object_foreach(json_object_get(document, lists[i]), part, used) {
            const char *text = json_is_string(used) ? json_string_value(used) : "absent";
            table_row(table, (const char *[]){part, text}, NULL);
        }
    }
    return table;
}

static short_text verdict_text(const json_t *line) {
    const json_int_t cases = json_integer_value(json_object_get(line, "cases"));
    const json_int_t misses = json_integer_value(json_object_get(line, "misses"));
    if (misses == 0 || cases == 1) return phrase("%s", text_of(line, "verdict"));
    return phrase("missed in %lld of %lld", misses, cases);
}

json_t *targets_table(const json_t *document) {
    static const column columns[] = {
        {"section", "section", COLUMN_TEXT}, {"name", "target", COLUMN_TEXT},
        {"goal", "goal", COLUMN_TEXT},       {"measured", "measured", COLUMN_TEXT},
        {"verdict", "verdict", COLUMN_TEXT}, {"where", "worst case", COLUMN_TEXT}};
    json_t *table = table_create("targets", "Targets", columns, COUNT_OF(columns)), *line;
    size_t index;
    json_array_foreach(json_object_get(document, "targets"), index, line) {
        const bool at_least = strcmp(text_of(line, "sense"), "at least") == 0;
        const json_t *limit = json_object_get(line, "goal");
        const short_text figure = has_format(line, COLUMN_ERROR)
                                      ? cell_text(line, limit)
                                      : phrase("%g%s", json_number_value(limit),
                                               has_format(line, COLUMN_RATIO) ? "×" : "");
        const short_text goal = phrase("%s %s", at_least ? "≥" : "≤", figure.text);
        const short_text measured = cell_text(line, json_object_get(line, "measured"));
        table_row(table,
                  (const char *[]){text_of(line, "section"), text_of(line, "name"), goal.text,
                                   measured.text, verdict_text(line).text, text_of(line, "where")},
                  NULL);
    }
    return table;
}
