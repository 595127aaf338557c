#include "table/labels.h"

/* Fewer numbers in a row may be chance. */
enum { LEAST_COUNTED_ROWS = 3 };

/* Programs count from 0 or 1, and surveyors from 100 or more; what lies between is likelier x. */
static bool may_start_a_count(size_t number) { return number <= 1 || number >= 100; }

static bool is_quoted(span cell, span line) {
    return cell.begin > line.begin && cell.begin[-1] == '"';
}

static bool begins_with_name(const cell_list *cells, span line) {
    const span first = cells->items[0];
    size_t number;
    if (!cell_read_count(first, &number)) return !span_is_empty(first) && !cell_is_numeric(first);
    for (size_t i = 1; i < cells->count && is_quoted(first, line); i++)
        if (cell_is_numeric(cells->items[i]) && !is_quoted(cells->items[i], line)) return true;
    return false;
}

static bool has_decimals(const cell_list *cells) {
    for (size_t i = 0; i < cells->count; i++) {
        const span cell = cells->items[i];
        if ((span_holds(cell, '.') || span_holds(cell, ',')) && cell_is_numeric(cell)) return true;
    }
    return false;
}

bool rows_are_labelled(const table_line *lines, size_t count, char separator, size_t width,
                       cell_list *cells) {
    bool named = true, counted = true, decimals = false;
    size_t rows = 0, start = 0;
    for (size_t i = 0; i < count && (named || counted); i++) {
        if (comment_mark(lines[i].text)) continue;
        split_cells(lines[i].text, separator, cells);
        if (width < 2 || !has_width(cells, width)) return false;
        size_t number;
        counted &= cell_read_count(cells->items[0], &number);
        if (!rows) start = number;
        counted &= may_start_a_count(start) && number == start + rows;
        named &= begins_with_name(cells, lines[i].text);
        decimals |= has_decimals(cells);
        rows++;
    }
    return rows && (named || (counted && decimals && rows >= LEAST_COUNTED_ROWS));
}
