#include "table/joins.h"

#include <string.h>

/* Of a header as it is written, which may leave out the column of labels. */
static size_t width_of(const table_layout *layout) {
    return layout->header.count - layout->label_added;
}

static const table_column *first_columns(const table_layout *layout) {
    return layout->header.columns + layout->label_added;
}

static bool share_name(const table_column *a, const table_column *b) {
    return span_is(span_of(column_bare_name(a)), column_bare_name(b));
}

static void take_names(join_watch *watch, table_line line, char separator) {
    if (!watch->line) names_make_blank(&watch->units, width_of(watch->layout));
    if (!watch->line) watch->line = line.number;
    names_read(&watch->names, line.text, separator, watch->cells);
}

/* From `cells`. With no names beside them, they go with those of the first header. */
static void take_units(join_watch *watch, size_t line) {
    const table_layout *layout = watch->layout;
    if (!watch->line) names_make_blank(&watch->units, width_of(layout));
    names_add_units(&watch->units, watch->cells);
    if (watch->line) return;
    watch->line = line;
    if (layout->header.named)
        names_read(&watch->names, layout->header_text, layout->header_separator, watch->cells);
    else
        names_make_blank(&watch->names, width_of(layout));
}

bool joins_take_repeat(join_watch *watch, table_line line) {
    const span header = span_trimmed(watch->layout->header_text), text = span_trimmed(line.text);
    if (watch->layout->header.named && span_length(text) == span_length(header) &&
        memcmp(text.begin, header.begin, span_length(text)) == 0) {
        take_names(watch, line, watch->layout->header_separator);
        return true;
    }
    if (!watch->line || watch->units.unit_text.length || comment_mark(text)) return false;
    split_cells(line.text, watch->layout->separator, watch->cells);
    if (!is_row_of_units(watch->cells)) return false;
    take_units(watch, line.number);
    return true;
}

/* How many of the names are the first header's, or else known to the caller. */
static size_t count_familiar(const join_watch *watch, const column_names *names) {
    const table_column *first = first_columns(watch->layout);
    size_t shared = 0;
    for (size_t i = 0; i < names->count; i++) {
        size_t at = 0;
        while (at < names->count && !share_name(&names->columns[i], &first[at])) at++;
        shared += at < names->count && *names->columns[i].name;
    }
    const table_options *caller = &watch->known;
    const size_t known = caller->count_known
                             ? caller->count_known(names->columns, names->count, caller->context)
                             : 0;
    return shared > known ? shared : known;
}

/* One familiar word among others may be chance. */
static bool is_header(join_watch *watch, span text, char separator) {
    column_names *trial = &watch->trial;
    names_read(trial, text, separator, watch->cells);
    if (trial->count != width_of(watch->layout) || 2 * count_numeric(watch->cells) > trial->count)
        return false;
    const size_t familiar = count_familiar(watch, trial);
    return familiar >= 2 || familiar == trial->count;
}

void joins_take_comment(join_watch *watch, table_line line) {
    for (const char *separator = SEPARATORS; *separator; separator++) {
        if (!is_header(watch, line.text, *separator)) continue;
        take_names(watch, line, *separator);
        return;
    }
    if (comment_gives_units(line.text, width_of(watch->layout), watch->cells))
        take_units(watch, line.number);
}

bool joins_check(join_watch *watch, messages *log) {
    const table_header *header = &watch->layout->header;
    const place where = {header->where.file, watch->line};
    watch->line = 0;
    if (watch->names.text.failed || watch->units.unit_text.failed || watch->trial.text.failed)
        return refuse_memory(log);
    for (size_t i = 0; i < watch->names.count; i++) {
        const table_column *now = &watch->names.columns[i],
                           *then = &first_columns(watch->layout)[i];
        const bool same_name = share_name(now, then);
        const char *unit = *now->unit ? now->unit : watch->units.columns[i].unit;
        if (same_name && span_is(span_of(unit), then->unit)) continue;
        return refuse_at(log, where,
                         "this header differs from the table's start on line %zu: column %zu has "
                         "the %s '%.60s' here and '%.60s' there; read the parts as separate files, "
                         "or give them the same columns",
                         header->where.line, i + 1, same_name ? "unit" : "name",
                         same_name ? unit : now->name, same_name ? then->unit : then->name);
    }
    return true;
}

void joins_free(join_watch *watch) {
    names_free(&watch->names);
    names_free(&watch->units);
    names_free(&watch->trial);
}
