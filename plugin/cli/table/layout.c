#include "table/layout.h"

#include "number/number.h"
#include "table/labels.h"

#include <stdint.h>
#include <string.h>

#define NO_LINE SIZE_MAX

typedef struct survey {
    table_layout *layout;
    const table_options *options;
    const table_line *lines;
    size_t count;
    const char *separators;
    cell_list *cells;
} survey;

/* A line of the sample and the separator to split it at. */
typedef struct reading {
    size_t line;
    char separator;
    size_t known;
} reading;

static bool is_comment(const survey *s, size_t line) { return comment_mark(s->lines[line].text); }

static const cell_list *cells_of(const survey *s, size_t line, char separator) {
    split_cells(s->lines[line].text, separator, s->cells);
    return s->cells;
}

/* The first line from `line` on that is no comment, or the count of lines. */
static size_t next_row(const survey *s, size_t line) {
    while (line < s->count && is_comment(s, line)) line++;
    return line;
}

static size_t previous_row(const survey *s, size_t line) {
    while (line-- > 0)
        if (!is_comment(s, line)) return line;
    return NO_LINE;
}

static bool is_labelled(const survey *s, size_t first, size_t width) {
    return rows_are_labelled(s->lines + first, s->count - first, s->layout->separator, width,
                             s->cells);
}

/* R leaves the column of row names out of its header. */
static bool header_lacks_labels(const survey *s, size_t first) {
    const size_t width = s->layout->names.count, row = next_row(s, first);
    return row < s->count && !has_width(cells_of(s, row, s->layout->separator), width) &&
           is_labelled(s, first, width + 1);
}

/* The most numbers that any separator finds in a line, and whether they are all that it holds. */
static size_t most_numbers(const survey *s, size_t line, bool *only_numbers) {
    size_t most = 0;
    for (const char *separator = s->separators; *separator; separator++) {
        const size_t count = count_numeric(cells_of(s, line, *separator));
        if (count <= most) continue;
        most = count;
        *only_numbers = count == filled_width(s->cells);
    }
    return most;
}

/* The widths that a row could have, by one separator or another. */
typedef struct row_widths {
    size_t line;
    size_t least[sizeof SEPARATORS], most[sizeof SEPARATORS];
} row_widths;

/* Where there is no row, any width will do. */
static row_widths widths_of(const survey *s, size_t line) {
    row_widths widths = {.line = line, .most = {line == s->count ? SIZE_MAX : 0}};
    for (size_t i = 0; s->separators[i] && line < s->count; i++) {
        widths.least[i] = filled_width(cells_of(s, line, s->separators[i]));
        widths.most[i] = s->cells->count;
    }
    return widths;
}

static bool could_have(const row_widths *widths, size_t width) {
    for (size_t i = 0; i < sizeof SEPARATORS; i++)
        if (widths->least[i] <= width && width <= widths->most[i]) return true;
    return false;
}

static reading read_as_header(const survey *s, size_t line, const row_widths *below) {
    column_names *names = &s->layout->names;
    reading best = {line, 0, 0};
    bool best_fits = false;
    for (const char *separator = s->separators; *separator; separator++) {
        names_read(names, s->lines[line].text, *separator, s->cells);
        const size_t known =
            s->options->count_known(names->columns, names->count, s->options->context);
        if (known < best.known || known <= count_numeric(s->cells)) continue;
        const bool fits = could_have(below, names->count);
        /* A comment may mention the columns in passing, so it must be as wide as the row below. */
        if (!fits && is_comment(s, line)) continue;
        if (known == best.known && (best_fits || !fits)) continue;
        best = (reading){line, *separator, known};
        best_fits = fits;
    }
    return best;
}

static reading find_known_header(const survey *s) {
    reading best = {NO_LINE, 0, 0};
    bool numbers_between = false;
    row_widths below = {0};
    for (size_t line = 0; line < s->count && s->options->count_known; line++) {
        bool only_numbers = false;
        const size_t numbers = is_comment(s, line) ? 0 : most_numbers(s, line, &only_numbers);
        if (below.line <= line) below = widths_of(s, next_row(s, line + 1));
        const reading next = read_as_header(s, line, &below);
        const bool yields = is_comment(s, line) && best.known && !is_comment(s, best.line);
        if (next.known > best.known ||
            (next.known && next.known == best.known && !numbers_between && !yields)) {
            best = next;
            numbers_between = false;
        } else if (best.known ? numbers >= 2 : only_numbers && numbers >= 3) {
            break;
        } else {
            numbers_between |= numbers > 0;
        }
    }
    return best;
}

/* Rows as wide as the header count most, or with no header those as wide as the row before; then
 * cells that are numbers. */
static long separator_fit(const survey *s, size_t first, char separator, size_t width) {
    long fit = 0;
    size_t before = 0;
    for (size_t line = next_row(s, first); line < s->count; line = next_row(s, line + 1)) {
        const cell_list *cells = cells_of(s, line, separator);
        const long numbers = (long)count_numeric(cells),
                   others = (long)filled_width(cells) - numbers;
        if (width ? has_width(cells, width) : numbers > 1 && cells->count == before)
            fit += 4L * MAX_COLUMNS;
        before = cells->count;
        /* Tabs may be doubled to line the columns up, so an empty cell counts against them. */
        if (numbers) fit += 2 * numbers - (others < numbers ? others : numbers);
    }
    return fit;
}

static char choose_separator(const survey *s, size_t first, char favourite, size_t width) {
    char best = favourite;
    long best_fit = separator_fit(s, first, best, width);
    for (const char *separator = s->separators; *separator; separator++) {
        const long fit = separator_fit(s, first, *separator, width);
        if (fit <= best_fit) continue;
        best = *separator;
        best_fit = fit;
    }
    return best;
}

/* Generous, so that a damaged first row is refused rather than passed over as a title. */
static bool looks_like_row(const cell_list *cells) {
    const size_t numbers = count_numeric(cells);
    size_t filled = 0;
    for (size_t i = 0; i < cells->count; i++) filled += !span_is_empty(cells->items[i]);
    return numbers && (numbers >= 3 || 2 * numbers >= filled || cell_is_numeric(cells->items[0]));
}

/* Of the first line that holds several numbers and nothing else; 0 if there is none. */
static size_t width_of_plain_row(const survey *s) {
    for (size_t line = next_row(s, 0); line < s->count; line = next_row(s, line + 1)) {
        const size_t width = filled_width(cells_of(s, line, s->layout->separator));
        if (width > 1 && count_numeric(s->cells) == width) return width;
    }
    return 0;
}

/* A title such as "Scan 1" begins with a word, and is not as wide as the rows. */
static size_t find_first_row(const survey *s) {
    const size_t width = width_of_plain_row(s);
    size_t line = next_row(s, 0);
    for (; line < s->count; line = next_row(s, line + 1)) {
        const cell_list *cells = cells_of(s, line, s->layout->separator);
        if (!looks_like_row(cells)) continue;
        const span first = cells->items[0];
        const bool is_word = !span_is_empty(first) && !cell_is_numeric(first);
        if (!is_word || !width || has_width(cells, width) || count_numeric(cells) >= 3) break;
    }
    return line;
}

/* A column that the first row leaves empty still counts if a later row fills it. */
static size_t width_of_rows(const survey *s, size_t first) {
    const size_t limit = cells_of(s, first, s->layout->separator)->count;
    size_t width = 0;
    for (size_t line = first; line < s->count && width < limit; line = next_row(s, line + 1)) {
        const size_t filled = filled_width(cells_of(s, line, s->layout->separator));
        if (filled > width && filled <= limit) width = filled;
    }
    return width;
}

static size_t find_unknown_header(const survey *s, size_t first) {
    const char separator = s->layout->separator;
    size_t line = previous_row(s, first);
    if (line == NO_LINE) return NO_LINE;
    if (is_row_of_units(cells_of(s, line, separator)) && previous_row(s, line) != NO_LINE)
        line = previous_row(s, line);
    names_read(&s->layout->names, s->lines[line].text, separator, s->cells);
    if (separator == ' ' && count_numeric(s->cells)) return NO_LINE; /* "Bowl scan 2024" */
    const bool fits = has_width(cells_of(s, first, separator), s->layout->names.count);
    return fits || header_lacks_labels(s, first) ? line : NO_LINE;
}

/* Returns the first row. */
static size_t adopt_header(const survey *s, reading header) {
    table_layout *layout = s->layout;
    names_read(&layout->names, s->lines[header.line].text, header.separator, s->cells);
    layout->header.named = true;
    layout->header.count = layout->names.count;
    layout->header.where.line = s->lines[header.line].number;
    layout->header_text = s->lines[header.line].text;
    layout->header_separator = header.separator;
    layout->separator = choose_separator(s, header.line + 1, header.separator, layout->names.count);

    const size_t first = next_row(s, header.line + 1);
    if (first == s->count || !is_row_of_units(cells_of(s, first, layout->separator)))
        return header.line + 1;
    names_add_units(&layout->names, s->cells);
    return first + 1;
}

static void note_names_in_comment(const survey *s, size_t first, messages *log) {
    const row_widths any = widths_of(s, s->count);
    for (size_t line = 0; line < first && s->options->count_known; line++) {
        if (!is_comment(s, line) || !read_as_header(s, line, &any).known) continue;
        add_note(log, (place){s->layout->header.where.file, s->lines[line].number},
                 "this comment names columns, but is not as wide as the rows, so it is no header "
                 "and its order is not used");
        return;
    }
}

/* Returns the first row, or NO_LINE. */
static size_t do_without_known_header(const survey *s, messages *log) {
    table_layout *layout = s->layout;
    layout->separator = choose_separator(s, 0, s->separators[0], 0);
    const size_t first = find_first_row(s);
    if (first == s->count) return NO_LINE;

    const size_t header = find_unknown_header(s, first);
    if (header != NO_LINE) return adopt_header(s, (reading){header, layout->separator, 0});
    note_names_in_comment(s, first, log);
    layout->header.count = width_of_rows(s, first);
    layout->header.where.line = s->lines[first].number;
    names_make_blank(&layout->names, layout->header.count);
    if (previous_row(s, first) != NO_LINE)
        add_note(log, layout->header.where,
                 "the numbers begin here; the text above is taken as a title");
    const size_t by_tabs = filled_width(cells_of(s, first, '\t'));
    if (layout->separator == ' ' && by_tabs > layout->header.count)
        add_note(log, layout->header.where, "a run of tabs is taken as one, not as empty cells");
    return first;
}

/* The comment that is nearest to the rows has the first say. */
static void study_units(const survey *s, size_t first) {
    table_layout *layout = s->layout;
    for (size_t i = next_row(s, first); i-- > 0;) {
        const table_line line = s->lines[i];
        if (line.number == layout->header.where.line) continue;
        if (is_comment(s, i) && comment_gives_units(line.text, layout->names.count, s->cells))
            names_add_units(&layout->names, s->cells);
        if (line_mentions_degrees(line.text)) layout->header.degrees_line = line.number;
        if (line_mentions_length(line.text)) layout->header.length_line = line.number;
    }
}

static bool has_clear_mark(span cell, char mark) {
    double value;
    return span_holds(cell, mark) && number_read(cell, mark, &value) &&
           !has_ambiguous_mark(cell, mark);
}

static void study_labels(const survey *s, size_t first, messages *log) {
    table_header *header = &s->layout->header;
    if (header->named && header->count < MAX_COLUMNS && header_lacks_labels(s, first)) {
        names_insert_blank(&s->layout->names);
        header->count++;
        s->layout->label_added = true;
        add_note(log, header->where,
                 "the rows have one cell more than the header, so their first is taken as a label");
    }
    header->labelled = is_labelled(s, first, header->count);
}

static void study_rows(const survey *s, size_t first) {
    table_layout *layout = s->layout;
    for (size_t line = next_row(s, first); line < s->count; line = next_row(s, line + 1)) {
        layout->header.rows_seen++;
        const cell_list *cells = cells_of(s, line, layout->separator);
        layout->labels_first |= cells->count && !cell_is_numeric(cells->items[0]);
        for (size_t i = 0; i < cells->count && layout->clear_mark != ','; i++) {
            if (has_clear_mark(cells->items[i], '.')) layout->clear_mark = '.';
            if (has_clear_mark(cells->items[i], ',')) layout->clear_mark = ',';
        }
    }
}

/* Scanners' PTS files, and CloudCompare's text, put the number of points above them. */
static void take_count_of_rows(survey *s, table_line *sample, size_t *sample_count) {
    const size_t line = next_row(s, 0), below = next_row(s, line + 1);
    bool only_numbers = false;
    if (below >= s->count || most_numbers(s, below, &only_numbers) < 3 || !only_numbers) return;
    if (!cell_read_count(span_trimmed(sample[line].text), &s->layout->stated_rows)) return;
    s->layout->stated_line = sample[line].number;
    s->count = --*sample_count;
    memmove(sample + line, sample + line + 1, (s->count - line) * sizeof *sample);
}

static bool refuse_no_table(const table_lines *lines) {
    const char *file = source_place(lines->input).file;
    const table_line *last = &lines->sample[lines->sample_count - 1];
    if (span_holds((span){lines->sample[0].text.begin, last->text.end}, '\0'))
        return refuse_at(lines->log, ((place){file, 0}), "this is binary data, and no table");
    const span top = span_trimmed(lines->sample[0].text);
    const bool json = span_starts_with(top, "{") || span_starts_with(top, "[{");
    return refuse_at(lines->log, ((place){file, last->number}),
                     "found no header and no row of numbers up to here: '%.*s'%s",
                     QUOTED(last->text), json ? "; save the JSON as CSV" : "");
}

/* With no header to count them by, nothing would show that numbers had been split in two. */
static bool commas_do_both_jobs(const survey *s, size_t first) {
    if (!s->options->decimal_comma || s->layout->separator != ',' || s->layout->header.named)
        return false;
    for (size_t line = first; line < s->count; line = next_row(s, line + 1))
        if (span_holds(s->lines[line].text, '"')) return false;
    return true;
}

/* Such a line would pass for a title, where a file with no header was joined to one that has. */
static bool check_above_header(const survey *s, size_t header, messages *log) {
    const table_layout *layout = s->layout;
    for (size_t line = next_row(s, 0); line < header; line = next_row(s, line + 1)) {
        const cell_list *cells = cells_of(s, line, layout->separator);
        if (has_width(cells, layout->header.count) && count_numeric(cells) == layout->header.count)
            return refuse_at(log, ((place){layout->header.where.file, s->lines[line].number}),
                             "a row of numbers stands above the header on line %zu; move the "
                             "header to the top, or remove the row",
                             layout->header.where.line);
    }
    return true;
}

bool layout_detect(table_layout *layout, table_lines *lines, const table_options *options,
                   cell_list *cells) {
    survey s = {layout, options, lines->sample, lines->sample_count, SEPARATORS, cells};
    layout->header.columns = layout->names.columns;
    layout->header.where.file = source_place(lines->input).file;
    if (!s.count) return refuse_at(lines->log, layout->header.where, "it is empty");

    /* Excel's way to state the separator. */
    char stated[2] = "";
    const span top = s.lines[0].text;
    if (span_length(top) == 5 && span_starts_with(top, "sep=") && top.end[-1]) {
        stated[0] = top.end[-1];
        s.separators = stated;
        s.lines++;
        s.count--;
    } else {
        take_count_of_rows(&s, lines->sample, &lines->sample_count);
    }

    const reading header = find_known_header(&s);
    const size_t first =
        header.known ? adopt_header(&s, header) : do_without_known_header(&s, lines->log);
    if (first != NO_LINE) study_units(&s, first);
    if (layout->names.text.failed || layout->names.unit_text.failed)
        return refuse_memory(lines->log);
    if (first == NO_LINE) return refuse_no_table(lines);
    if (layout->header.count > MAX_COLUMNS)
        return refuse_at(lines->log, layout->header.where, "more columns than the limit of %d",
                         MAX_COLUMNS);
    if (commas_do_both_jobs(&s, first))
        return refuse_at(lines->log, layout->header.where,
                         "with --decimal-comma, commas cannot part the columns too; use "
                         "semicolons, or put the numbers in quotes");
    if (header.known && !check_above_header(&s, header.line, lines->log)) return false;
    study_labels(&s, first, lines->log);
    study_rows(&s, first);
    lines->next = (size_t)(s.lines - lines->sample) + first;
    return true;
}
