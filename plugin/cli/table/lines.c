#include "table/lines.h"

#include "table/cells.h"

#include <string.h>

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

/* Any number of comments may come first; the last of them may be the header. */
static void keep_last_comment(table_lines *lines, size_t *ends) {
    buffer *text = &lines->sample_text;
    const size_t last = lines->sample_count - 1;
    text->length = ends[0] = ends[last] - ends[last - 1];
    memmove(text->bytes, text->bytes + ends[last - 1], text->length);
    lines->sample[0].number = lines->sample[last].number;
    lines->sample_count = 1;
}

bool lines_sample(table_lines *lines) {
    buffer *text = &lines->sample_text;
    size_t ends[MAX_SAMPLE_LINES] = {0}; /* in the text, which moves as it grows */
    table_line line;
    for (size_t rows = 0; rows < SAMPLE_ROWS;) {
        if (lines->sample_count == MAX_SAMPLE_LINES || text->length > SAMPLE_BYTES) {
            if (rows || lines->sample_count < 2) break;
            keep_last_comment(lines, ends);
        }
        if (!read_line(lines, &line)) break;
        buffer_append(text, line.text.begin, span_length(line.text));
        if (text->failed) return refuse_memory(lines->log);
        ends[lines->sample_count] = text->length;
        lines->sample[lines->sample_count++].number = line.number;
        rows += !comment_mark(line.text);
    }
    for (size_t i = 0; i < lines->sample_count; i++)
        lines->sample[i].text = (span){text->bytes + (i ? ends[i - 1] : 0), text->bytes + ends[i]};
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
