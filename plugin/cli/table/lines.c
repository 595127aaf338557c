#include "table/lines.h"

#include "table/cells.h"

enum { SAMPLE_ROWS = 200, SAMPLE_BYTES = 2 << 20 };

static bool join_quoted(table_lines *lines, table_line *line) {
    buffer *joined = &lines->joined;
    joined->length = 0;
    buffer_append(joined, line->text.begin, span_length(line->text));
    span more;
    do {
        if (joined->length > MAX_LINE_BYTES || !source_line(lines->input, &more))
            return refuse_at(lines->log, ((place){source_place(lines->input).file, line->number}),
                             "a quote opens here and is never closed");
        buffer_append_text(joined, "\n");
        buffer_append(joined, more.begin, span_length(more));
        if (joined->failed) return refuse_memory(lines->log);
    } while (quote_stays_open(more, true));
    line->text = (span){joined->bytes, joined->bytes + joined->length};
    return true;
}

static bool read_line(table_lines *lines, table_line *line) {
    do {
        if (!source_line(lines->input, &line->text)) return false;
    } while (span_is_empty(line->text) ||
             (!is_digit(line->text.end[-1]) && line_is_blank(line->text)));
    line->number = source_place(lines->input).line;
    if (!quote_stays_open(line->text, false) || comment_mark(line->text)) return true;
    return join_quoted(lines, line);
}

bool lines_sample(table_lines *lines) {
    buffer *text = &lines->sample_text;
    /* With all its room taken at once, the text never moves. */
    if (!buffer_room(text, SAMPLE_BYTES + 2 * MAX_LINE_BYTES + 1)) return refuse_memory(lines->log);
    table_line line;
    for (size_t rows = 0; rows < SAMPLE_ROWS;) {
        if (lines->sample_count == MAX_SAMPLE_LINES || text->length > SAMPLE_BYTES) {
            if (rows) break;
            /* Only comments so far, and any number of them may come first. */
            lines->sample_count = text->length = 0;
        }
        if (!read_line(lines, &line)) break;
        const char *begin = text->bytes + text->length;
        buffer_append(text, line.text.begin, span_length(line.text));
        lines->sample[lines->sample_count++] =
            (table_line){{begin, text->bytes + text->length}, line.number};
        rows += !comment_mark(line.text);
    }
    return !lines->log->failed;
}

bool lines_next(table_lines *lines, table_line *line) {
    if (lines->next == lines->sample_count) return read_line(lines, line);
    *line = lines->sample[lines->next++];
    return true;
}

void lines_free(table_lines *lines) {
    buffer_free(&lines->sample_text);
    buffer_free(&lines->joined);
}
