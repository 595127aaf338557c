#include "table/table.h"

#include "number/number.h"
#include "table/joins.h"

#include <math.h>
#include <stdlib.h>

struct table {
    messages *log;
    table_lines lines;
    table_layout layout;
    join_watch joins;
    char mark;        /* the decimal mark; 0 until a number has shown it */
    size_t mark_line; /* where it did; 0 if the user gave it */
    bool noted_comment;
    const char *width_advice; /* or NULL */
    size_t count;             /* of the rows so far, or since the last line that counts them */

    place where;
    cell_list cells;
    bool plain; /* the row is all plain numbers, and they are in `values` */
    double values[MAX_COLUMNS];
};

table *table_open(source *input, const table_options *options, messages *log) {
    table *rows = calloc(1, sizeof *rows);
    if (!rows) {
        set_memory_error(log);
        return NULL;
    }
    rows->log = rows->lines.log = log;
    rows->lines.input = input;
    rows->joins.layout = &rows->layout;
    rows->joins.cells = &rows->cells;
    rows->where = source_place(input);
    rows->mark = options->decimal_comma ? ',' : '\0';
    if (lines_sample(&rows->lines) &&
        layout_detect(&rows->layout, &rows->lines, options, &rows->cells))
        return rows;
    table_close(rows);
    return NULL;
}

void table_close(table *rows) {
    if (!rows) return;
    lines_free(&rows->lines);
    names_free(&rows->layout.names);
    joins_free(&rows->joins);
    free(rows);
}

const table_header *table_columns(const table *rows) { return &rows->layout.header; }
void table_keep_options(table *rows, const table_options *options) { rows->joins.known = *options; }
void table_advise_on_width(table *rows, const char *advice) { rows->width_advice = advice; }
span table_cell(const table *rows, size_t column) { return rows->cells.items[column]; }
place table_place(const table *rows) { return rows->where; }

bool table_counts_from(const table *rows, size_t first) {
    for (size_t i = first, number; i < rows->layout.header.count; i++)
        if (!cell_read_count(rows->cells.items[i], &number) || number != i - first) return false;
    return true;
}

/* Nearly every row of a large file is split and read in this one pass. */
static bool read_plain_row(table *rows, span line) {
    const char separator = rows->layout.separator, mark = (char)(rows->mark ? rows->mark : '.');
    if (mark == separator || (!rows->mark && span_holds(line, '.'))) return false;
    const char *at = line.begin;
    for (size_t i = 0; i < rows->layout.header.count; i++) {
        if (i && (at == line.end || *at++ != separator)) return false;
        while (at < line.end && *at == ' ') at++;
        const char *end = number_scan((span){at, line.end}, mark, &rows->values[i]);
        if (!end) return false;
        rows->cells.items[i] = (span){at, end};
        at = end;
    }
    return at == line.end;
}

static void note_if_like_a_row(table *rows) {
    if (rows->noted_comment || !rows->layout.labels_first) return;
    if (rows->cells.count != rows->layout.header.count || !count_numeric(&rows->cells)) return;
    rows->noted_comment = true;
    add_note(rows->log, rows->where,
             "this line, like any other that begins so, is taken as a comment; if it is a row, put "
             "its first cell in quotes");
}

static bool check_width(const table *rows) {
    const table_header *header = &rows->layout.header;
    const bool is_short = rows->cells.count < header->count;
    const size_t count = is_short ? rows->cells.count : filled_width(&rows->cells);
    if (!is_short && count <= header->count) return true;
    const char *hint = "";
    if (rows->width_advice)
        hint = rows->width_advice;
    else if (!is_short && rows->layout.separator == ',')
        hint = "; a cell with a comma in it needs quotes";
    else if (header->named && count == header->count + 1 && !rows->count)
        hint = "; if the first is an index, give it a name in the header";
    return refuse_at(rows->log, rows->where, "the row is too %s: it has %zu column%s, and %s %zu%s",
                     is_short ? "short" : "long", count, plural(count),
                     header->named ? "the header has" : "the first row has", header->count, hint);
}

static bool check_not_total(const table *rows) {
    static const char *const words[] = {"total", "totals", "subtotal", "grand total", "sum"};
    const span label = rows->cells.items[0];
    return !span_is_any(label, words, COUNT_OF(words)) ||
           refuse_at(rows->log, rows->where, "'%.*s' begins a row of totals; remove it",
                     QUOTED(label));
}

/* A PTS file may hold several scans, each under its own count. */
static bool takes_next_count(table *rows, table_line line) {
    table_layout *layout = &rows->layout;
    size_t more;
    if (!layout->stated_line || layout->stated_rows != rows->count ||
        !cell_read_count(span_trimmed(line.text), &more))
        return false;
    layout->stated_rows = more;
    layout->stated_line = line.number;
    rows->count = 0;
    return true;
}

static bool find_row(table *rows) {
    for (table_line line; lines_next(&rows->lines, &line);) {
        rows->where.line = line.number;
        rows->plain = read_plain_row(rows, line.text);
        if (rows->plain) return true;
        if (joins_take_repeat(&rows->joins, line) || takes_next_count(rows, line)) continue;
        split_cells(line.text, rows->layout.separator, &rows->cells);
        if (!comment_mark(line.text)) return check_width(rows) && check_not_total(rows);
        note_if_like_a_row(rows);
        /* Those above the first row were weighed with the header. */
        if (rows->count) joins_take_comment(&rows->joins, line);
    }
    return false;
}

bool table_next(table *rows) {
    if (find_row(rows)) {
        rows->count++;
        return !rows->joins.line || joins_check(&rows->joins, rows->log);
    }
    const table_layout *layout = &rows->layout;
    if (layout->stated_line && layout->stated_rows != rows->count)
        set_error(rows->log, (place){rows->where.file, layout->stated_line},
                  "the row is too short, or else it counts %zu row%s and %zu follow",
                  layout->stated_rows, plural(layout->stated_rows), rows->count);
    return false;
}

static bool refuse_cell(const table *rows, size_t column, const char *fault) {
    const char *title = rows->layout.header.columns[column].title;
    const span cell = rows->cells.items[column];
    if (*title)
        return refuse_at(rows->log, rows->where, "'%.*s' in column '%.60s' %s", QUOTED(cell), title,
                         fault);
    return refuse_at(rows->log, rows->where, "'%.*s' in column %zu %s", QUOTED(cell), column + 1,
                     fault);
}

/* A file keeps to one decimal mark; the other would be a mark of thousands. */
static bool accept_mark(table *rows, size_t column, char mark) {
    if (rows->mark == mark) return true;
    if (rows->mark && !rows->mark_line)
        return refuse_cell(rows, column, "has a point, but --decimal-comma is given");
    if (rows->mark) {
        char fault[128];
        snprintf(fault, sizeof fault,
                 "has another decimal mark than line %zu; use one, and no thousands separators",
                 rows->mark_line);
        return refuse_cell(rows, column, fault);
    }
    const span cell = rows->cells.items[column];
    if (has_ambiguous_mark(cell, mark) && rows->layout.clear_mark != mark) {
        /* Semicolons come from the countries that write 1.234 for a thousand and more. */
        if (rows->layout.separator == ';')
            add_note(rows->log, rows->where,
                     "the %s in '%.*s' is taken as the decimal mark, not as parting thousands",
                     mark == ',' ? "comma" : "point", QUOTED(cell));
        else if (mark == ',')
            return refuse_cell(rows, column,
                               "is ambiguous: give --decimal-comma if its comma marks decimals, or "
                               "save the file without thousands separators");
    }
    rows->mark = mark;
    rows->mark_line = rows->where.line;
    return true;
}

/* Some mark stands between a digit and exactly three more. */
static bool has_grouped_digits(span cell) {
    if (span_is_empty(cell) || !is_digit(cell.end[-1]) || is_letter(*cell.begin)) return false;
    size_t runs = 0, length = 0;
    for (const char *at = cell.begin; at <= cell.end; at++) {
        if (at < cell.end && is_digit(*at)) {
            length++;
        } else if (length) {
            if (runs++) return length == 3;
            length = 0;
        }
    }
    return false;
}

static bool read_cell(table *rows, size_t column, double *value) {
    const span cell = rows->cells.items[column];
    const char mark = span_holds(cell, ',') ? ',' : '.';
    if (number_read(cell, mark, value))
        return !isfinite(*value) || !span_holds(cell, mark) || accept_mark(rows, column, mark);
    *value = NAN;
    if (cell_is_missing(cell)) return true;
    return refuse_cell(rows, column,
                       has_grouped_digits(cell)
                           ? "is not a number; save the file without thousands separators"
                           : "is not a number");
}

bool table_number(table *rows, size_t column, double *value) {
    if (!rows->plain) return read_cell(rows, column, value);
    *value = rows->values[column];
    return true;
}
