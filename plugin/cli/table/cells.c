#include "table/cells.h"

#include "number/number.h"

#include <string.h>

enum { MAX_COUNT_DIGITS = 15 };

/* A spreadsheet's #N/A, in several of its languages. */
static const char *const NOT_AVAILABLE[] = {"#N/A", "#NV", "#N/D", "#N/B", "#I/T", "#Н/Д"};

static bool is_separator(char c) { return c == ',' || c == ';' || c == '|' || is_space(c); }

/* From within a quoted cell; `end` where there is none. A doubled quote is part of the text. */
static const char *closing_quote(const char *at, const char *end) {
    for (; at < end; at++) {
        if (*at != '"') continue;
        if (at + 1 == end || at[1] != '"') break;
        at++;
    }
    return at;
}

static bool begins_comment(const char *at, span line, char separator) {
    if (*at != '#' || at == line.begin || (at + 1 < line.end && at[1] != ' ')) return false;
    return at[-1] == ' ' || (at[-1] == '\t' && separator != '\t');
}

static span unquoted(span cell) {
    cell = span_trimmed(cell);
    if (span_length(cell) < 2 || *cell.begin != '"' || cell.end[-1] != '"') return cell;
    return span_trimmed((span){cell.begin + 1, cell.end - 1});
}

void split_cells(span line, char separator, cell_list *cells) {
    const bool by_spaces = separator == ' ';
    cells->count = 0;
    for (const char *at = line.begin; cells->count <= MAX_COLUMNS; at++) {
        while (at < line.end && is_space(*at) && (by_spaces || *at != separator)) at++;
        const char *begin = at;
        if (at < line.end && *at == '"') at = closing_quote(at + 1, line.end);
        while (at < line.end && !(by_spaces ? is_space(*at) : *at == separator) &&
               !begins_comment(at, line, separator))
            at++;
        if (by_spaces && at == begin) return;
        cells->items[cells->count++] = unquoted((span){begin, at});
        if (at == line.end || *at == '#') return;
    }
}

size_t filled_width(const cell_list *cells) {
    size_t width = cells->count;
    while (width && span_is_empty(cells->items[width - 1])) width--;
    return width;
}

bool has_width(const cell_list *cells, size_t width) {
    return cells->count >= width && filled_width(cells) <= width;
}

bool cell_is_missing(span cell) {
    static const char *const words[] = {"", "n/a", "na", "<na>", "null", "none"};
    return span_is_any(cell, words, COUNT_OF(words)) ||
           span_is_any(cell, NOT_AVAILABLE, COUNT_OF(NOT_AVAILABLE));
}

bool cell_is_numeric(span cell) {
    double value;
    if (span_is_empty(cell) || cell.end[-1] == ',') return false;
    return number_read(cell, '.', &value) || number_read(cell, ',', &value) ||
           cell_is_missing(cell);
}

size_t count_numeric(const cell_list *cells) {
    size_t count = 0;
    for (size_t i = 0; i < cells->count; i++) count += cell_is_numeric(cells->items[i]);
    return count;
}

bool cell_read_count(span cell, size_t *count) {
    *count = 0;
    if (span_is_empty(cell) || span_length(cell) > MAX_COUNT_DIGITS) return false;
    for (const char *at = cell.begin; at < cell.end; at++) {
        if (!is_digit(*at)) return false;
        *count = 10 * *count + (size_t)(*at - '0');
    }
    return true;
}

bool has_ambiguous_mark(span cell, char mark) {
    while (!span_is_empty(cell) && !is_digit(*cell.begin)) cell.begin++;
    const size_t length = span_length(cell);
    if (length < 5 || length > 7 || *cell.begin == '0' || cell.end[-4] != mark) return false;
    return is_digit(cell.end[-3]) && is_digit(cell.end[-2]) && is_digit(cell.end[-1]);
}

bool line_is_blank(span line) {
    line = span_trimmed(line);
    if (span_starts_with(line, "```")) return true;
    while (!span_is_empty(line) && (is_separator(*line.begin) || *line.begin == '"')) line.begin++;
    return span_is_empty(line);
}

/* A spreadsheet shows a number that is too wide as #####. A rule has no cells after it. */
static bool is_overflow(span word, span line) {
    for (const char *at = word.begin; at < word.end; at++)
        if (*at != '#') return false;
    const span rest = {word.end, line.end};
    return span_length(word) >= 4 && !line_is_blank(rest) && *rest.begin != ' ' &&
           !is_letter(rest.begin[1]);
}

/* What a spreadsheet leaves in a cell that it could not compute. In any language that is a word in
 * capitals between # and ! or ?, as #DIV/0! or #WERT! are. */
static bool begins_with_error(span line) {
    span word = {line.begin, line.begin};
    for (; word.end < line.end && !is_separator(*word.end); word.end++)
        if (*word.end >= 'a' && *word.end <= 'z') return false;
    if (span_is_any(word, NOT_AVAILABLE, COUNT_OF(NOT_AVAILABLE)) || is_overflow(word, line))
        return true;
    if (span_length(word) < 4 || (word.end[-1] != '!' && word.end[-1] != '?')) return false;
    /* Before more words, it is a remark such as "#NOTE! Not to scale". */
    const span rest = span_trimmed((span){word.end, line.end});
    return !span_is_empty(rest) && (*word.end != ' ' || !is_letter(*rest.begin));
}

size_t comment_mark(span line) {
    span rest = line;
    while (!span_is_empty(rest) && is_space(*rest.begin)) rest.begin++;
    const size_t indent = span_length(line) - span_length(rest);
    if (span_starts_with(rest, "//")) return indent + 2;
    if (span_starts_with(rest, "%")) return indent + 1;
    return span_starts_with(rest, "#") && !begins_with_error(rest) ? indent + 1 : 0;
}

bool quote_stays_open(span line, bool open) {
    for (const char *at = line.begin; at < line.end;) {
        if (open) {
            at = closing_quote(at, line.end);
            if (at == line.end) break;
            open = false;
        } else {
            at = memchr(at, '"', (size_t)(line.end - at));
            if (!at) break;
            /* One within a cell, as in 5" pipe, opens nothing. */
            const char *before = at;
            while (before > line.begin && before[-1] == ' ') before--;
            open = before == line.begin || is_separator(before[-1]);
        }
        at++;
    }
    return open;
}
