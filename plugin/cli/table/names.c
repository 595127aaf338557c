#include "table/names.h"

#include <string.h>

/* The most that a byte of Windows-1252 grows to in UTF-8. */
enum { GROWTH = 3 };

/* Where the brackets that end a cell open, if they hold a unit; NULL for an index, as in q[0]. */
static const char *unit_bracket(span cell) {
    if (span_is_empty(cell) || (cell.end[-1] != ']' && cell.end[-1] != ')')) return NULL;
    const char opening = cell.end[-1] == ']' ? '[' : '(';
    const char *at = cell.end - 1;
    while (at > cell.begin && *at != opening) at--;
    return *at == opening && !cell_is_numeric((span){at + 1, cell.end - 1}) ? at : NULL;
}

/* Where the sign that ends a title such as "A1°" begins, in UTF-8 or Windows-1252; or NULL. */
static const char *degree_sign(span cell) {
    if (span_length(cell) < 2 || (cell.end[-1] != '\xB0' && cell.end[-1] != '\xBA')) return NULL;
    if (cell.end[-2] == '\xC2') return span_length(cell) > 2 ? cell.end - 2 : NULL;
    return (unsigned char)cell.end[-2] < 128 ? cell.end - 1 : NULL;
}

static bool is_bracketed(span cell) {
    const char *bracket = unit_bracket(cell);
    return bracket && bracket == cell.begin;
}

/* The caller has made room, so the strings stored before stay where they are. */
static const char *store(buffer *text, span piece) {
    const char *string = text->bytes + text->length;
    text_append_as_utf8(text, span_trimmed(piece));
    buffer_append(text, "", 1);
    return string;
}

/* Drops the mark of a comment, and a label after it such as "columns:". */
static span uncommented(span line) {
    const size_t mark = comment_mark(line);
    if (!mark) return line;
    span rest = {line.begin + mark, line.end};
    if (rest.begin[-1] == '%' && !span_is_empty(rest) && is_letter(*rest.begin)) return line;
    span after_label = rest;
    return span_ends_with(span_take_word(&after_label), ":") ? after_label : rest;
}

/* Split at spaces, "x [m]" has come apart. */
static void rejoin_units(cell_list *cells) {
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++) {
        const span cell = cells->items[i];
        if (kept && is_bracketed(cell))
            cells->items[kept - 1].end = cell.end;
        else
            cells->items[kept++] = cell;
    }
    cells->count = kept;
}

void names_read(column_names *names, span line, char separator, cell_list *cells) {
    split_cells(uncommented(line), separator, cells);
    if (separator == ' ') rejoin_units(cells);
    buffer *text = &names->text;
    names->count = text->length = names->unit_text.length = 0;
    if (!buffer_room(text, span_length(line) * 2 * GROWTH + 3 * cells->count)) return;

    names->count = filled_width(cells);
    for (size_t i = 0; i < names->count; i++) {
        const span cell = cells->items[i];
        const char *bracket = unit_bracket(cell), *sign = degree_sign(cell);
        const char *title = store(text, cell);
        if (bracket && bracket > cell.begin) {
            const char *name = store(text, (span){cell.begin, bracket});
            const char *unit = store(text, (span){bracket + 1, cell.end - 1});
            names->columns[i] = (table_column){title, name, unit};
        } else if (sign) {
            const char *name = store(text, (span){cell.begin, sign});
            names->columns[i] = (table_column){title, name, "°"};
        } else {
            names->columns[i] = (table_column){title, title, ""};
        }
    }
}

static bool is_unit(span cell) {
    static const char *const units[] = {
        "m",      "mm",     "cm",      "km",  "um",     "µm",      "in", "inch", "ft",  "metre",
        "metres", "meter",  "meters",  "s",   "ms",     "us",      "µs", "ns",   "sec", "seconds",
        "rad",    "radian", "radians", "deg", "degree", "degrees", "°",  "\xB0"};
    return span_is_any(cell, units, COUNT_OF(units));
}

/* Dashes, which stand for no unit or draw a rule under the header. */
static bool is_rule(span cell) {
    for (const char *at = cell.begin; at < cell.end; at++)
        if (*at != '-' && *at != '=' && *at != ':') return false;
    return !span_is_empty(cell);
}

static span unit_of(span cell) {
    if (is_bracketed(cell)) cell = (span){cell.begin + 1, cell.end - 1};
    return is_rule(cell) ? (span){cell.end, cell.end} : cell;
}

bool is_row_of_units(const cell_list *cells) {
    for (size_t i = 0; i < cells->count; i++) {
        const span cell = cells->items[i];
        if (is_rule(cell) || is_unit(cell) || is_bracketed(cell)) return !count_numeric(cells);
    }
    return false;
}

/* Stricter than for a row, as a comment may be a sentence such as "all in mm". */
static bool is_list_of_units(const cell_list *cells) {
    size_t known = 0, like = 0, words = 0;
    for (size_t i = 0; i < cells->count; i++) {
        const span cell = cells->items[i], unit = unit_of(cell);
        known += is_unit(unit);
        like += is_unit(unit) || span_is_empty(unit) || is_bracketed(cell) || span_holds(cell, '/');
        words += span_is(cell, "in");
    }
    return known && !count_numeric(cells) &&
           (like == cells->count || 2 * (like - words) > cells->count);
}

bool comment_gives_units(span line, size_t width, cell_list *cells) {
    line = uncommented(line);
    line.begin += comment_mark(line);
    for (const char *separator = SEPARATORS; *separator; separator++) {
        split_cells(line, *separator, cells);
        if (has_width(cells, width) && is_list_of_units(cells)) return true;
    }
    return false;
}

static bool mentions(span line, const char *const *words, size_t count) {
    for (span word = {line.begin, line.begin}; word.begin < line.end; word.begin = word.end) {
        while (word.end < line.end && is_letter(*word.end)) word.end++;
        if (span_is_any(word, words, count)) return true;
        word.end += span_is_empty(word);
    }
    return false;
}

bool line_mentions_degrees(span line) {
    static const char *const words[] = {"deg", "degree", "degrees"};
    return mentions(line, words, COUNT_OF(words));
}

bool line_mentions_length(span line) {
    static const char *const words[] = {"mm",          "millimetres", "millimeters", "cm",
                                        "centimetres", "centimeters", "inch",        "inches"};
    return mentions(line, words, COUNT_OF(words));
}

void names_add_units(column_names *names, const cell_list *cells) {
    if (names->unit_text.length) return;
    size_t size = 0;
    for (size_t i = 0; i < cells->count; i++) size += GROWTH * span_length(cells->items[i]) + 1;
    if (!buffer_room(&names->unit_text, size)) return;
    for (size_t i = 0; i < names->count && i < cells->count; i++)
        if (!*names->columns[i].unit)
            names->columns[i].unit = store(&names->unit_text, unit_of(cells->items[i]));
}

void names_make_blank(column_names *names, size_t count) {
    names->count = count;
    names->unit_text.length = 0;
    for (size_t i = 0; i < count; i++) names->columns[i] = (table_column){"", "", ""};
}

void names_insert_blank(column_names *names) {
    memmove(names->columns + 1, names->columns, names->count++ * sizeof *names->columns);
    names->columns[0] = (table_column){"", "", ""};
}

void names_free(column_names *names) {
    buffer_free(&names->text);
    buffer_free(&names->unit_text);
}
