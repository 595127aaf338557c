#include "input/source.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { BLOCK = 1 << 16, CAPACITY = MAX_LINE_BYTES + 4 * BLOCK };

struct source {
    FILE *stream;
    messages *log;
    place where;
    double size, bytes_read;
    bool ended;

    const char *encoding; /* NULL where bytes pass as they are */
    iconv_t decoder;
    char raw[BLOCK]; /* read and not yet decoded */
    size_t raw_count;

    char *begin, *end; /* decoded and not yet consumed */
    /* The next of each, or `end`. Kept, so that a file with only one kind is searched once for the
     * other. */
    char *line_feed, *carriage_return;
    char bytes[CAPACITY];
};

typedef struct signature {
    const char *bytes;
    size_t length;
    const char *meaning;
} signature;

static const signature *find_signature(const source *input, const signature *list, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (input->raw_count >= list[i].length &&
            memcmp(input->raw, list[i].bytes, list[i].length) == 0)
            return &list[i];
    return NULL;
}

static void read_block(source *input) {
    const size_t wanted = BLOCK - input->raw_count;
    const size_t count = fread(input->raw + input->raw_count, 1, wanted, input->stream);
    input->raw_count += count;
    input->bytes_read += (double)count;
    input->ended = count < wanted;
    if (ferror(input->stream))
        set_error(input->log, (place){input->where.file, 0}, "cannot read it: %s", strerror(errno));
}

static void drop_raw(source *input, size_t count) {
    input->raw_count -= count;
    memmove(input->raw, input->raw + count, input->raw_count);
}

static void decode_block(source *input) {
    if (!input->encoding) {
        memcpy(input->end, input->raw, input->raw_count);
        input->end += input->raw_count;
        input->raw_count = 0;
        return;
    }
    char *from = input->raw;
    size_t left = input->raw_count, room = (size_t)(input->bytes + CAPACITY - input->end);
    const bool stopped = iconv(input->decoder, &from, &left, &input->end, &room) == (size_t)-1;
    if (stopped && (errno != EINVAL || input->ended)) {
        set_error(input->log, (place){input->where.file, 0},
                  "it begins as %s, but breaks off or is damaged at byte %.0f", input->encoding,
                  input->bytes_read - (double)left);
        input->ended = true;
    }
    drop_raw(input, input->raw_count - left);
}

/* Returns false where there is no more. */
static bool refill(source *input) {
    if (input->ended) return false;
    const size_t kept = (size_t)(input->end - input->begin);
    memmove(input->bytes, input->begin, kept);
    input->begin = input->bytes;
    input->end = input->bytes + kept;
    input->line_feed = input->carriage_return = NULL;
    read_block(input);
    decode_block(input);
    return true;
}

static bool detect_encoding(source *input) {
    static const signature marks[] = {{"\xEF\xBB\xBF", 3, NULL},
                                      {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                                      {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                                      {"\xFF\xFE", 2, "UTF-16LE"},
                                      {"\xFE\xFF", 2, "UTF-16BE"}};
    const signature *mark = find_signature(input, marks, COUNT_OF(marks));
    const char *raw = input->raw, *encoding = mark ? mark->meaning : NULL;
    if (mark)
        drop_raw(input, mark->length);
    else if (input->raw_count >= 4 && !raw[0] == !raw[2] && !raw[1] == !raw[3] &&
             !raw[0] != !raw[1])
        encoding = raw[0] ? "UTF-16LE" : "UTF-16BE";
    if (!encoding) return true;
    input->decoder = iconv_open("UTF-8", encoding);
    if ((intptr_t)input->decoder == -1)
        return refuse_at(input->log, input->where, "this system cannot decode %s", encoding);
    input->encoding = encoding;
    return true;
}

static bool is_readable_kind(const source *input) {
    static const signature kinds[] = {
        {"PK\3\4", 4, "a workbook or a ZIP archive; save it as CSV, or unpack it"},
        {"\xD0\xCF\x11\xE0", 4, "an Excel workbook; save it as CSV"},
        {"\x1F\x8B", 2, "compressed by gzip; unpack it, or pipe it in through zcat"},
        {"BZh9", 4, "compressed by bzip2; unpack it, or pipe it in through bzcat"},
        {"\xFD"
         "7zXZ",
         5, "compressed by xz; unpack it, or pipe it in through xzcat"},
        {"MATLAB 5.0 MAT-file", 19, "a MAT-file; write it with writematrix"},
        {"MATLAB 7.3 MAT-file", 19, "a MAT-file; write it with writematrix"},
        {"ASTM-E57", 8, "an E57 point cloud; convert it to PLY, PCD or CSV"},
        {"\x93NUMPY", 6, "a NumPy array; write it with numpy.savetxt"},
        {"LASF", 4, "a LAS point cloud; convert it to PLY, PCD or CSV"}};
    const signature *kind = find_signature(input, kinds, COUNT_OF(kinds));
    return !kind || refuse_at(input->log, input->where, "this is %s", kind->meaning);
}

source *source_from_stream(FILE *stream, const char *name, messages *log) {
    source *input = calloc(1, sizeof *input);
    if (!input) {
        if (stream != stdin) fclose(stream);
        set_memory_error(log);
        return NULL;
    }
    input->stream = stream;
    input->log = log;
    input->where.file = name;
    input->begin = input->end = input->bytes;
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode))
        input->size = (double)status.st_size;

    read_block(input);
    if (is_readable_kind(input) && detect_encoding(input)) decode_block(input);
    if (!log->failed) return input;
    source_close(input);
    return NULL;
}

source *source_open(const char *path, messages *log) {
    if (strcmp(path, "-") == 0) return source_from_stream(stdin, "standard input", log);
    FILE *stream = fopen(path, "rb");
    if (stream) return source_from_stream(stream, path, log);
    set_error(log, (place){path, 0}, "cannot open it: %s", strerror(errno));
    return NULL;
}

void source_close(source *input) {
    if (!input) return;
    if (input->encoding) iconv_close(input->decoder);
    if (input->stream != stdin) fclose(input->stream);
    free(input);
}

static char *next_byte(const source *input, char *known, char byte) {
    if (known && known >= input->begin) return known;
    char *found = memchr(input->begin, byte, (size_t)(input->end - input->begin));
    return found ? found : input->end;
}

bool source_line(source *input, span *line) {
    char *stop;
    do {
        input->line_feed = next_byte(input, input->line_feed, '\n');
        input->carriage_return = next_byte(input, input->carriage_return, '\r');
        stop =
            input->line_feed < input->carriage_return ? input->line_feed : input->carriage_return;
        if (stop - input->begin > MAX_LINE_BYTES) {
            input->where.line++;
            return refuse_at(input->log, input->where,
                             "the line is longer than the limit of %d MiB", MAX_LINE_BYTES >> 20);
        }
        /* The byte after a CR must be here too, as it may be an LF. */
    } while (input->end - stop < 2 && refill(input));
    if (input->begin == input->end || input->log->failed) return false;

    *line = (span){input->begin, stop};
    const bool both = input->end - stop >= 2 && stop[0] == '\r' && stop[1] == '\n';
    input->begin = stop + (stop < input->end) + both;
    input->where.line++;
    return true;
}

span source_peek(source *input, size_t count) {
    while ((size_t)(input->end - input->begin) < count && refill(input)) continue;
    return (span){input->begin, input->end};
}

const char *source_take(source *input, size_t count) {
    const span rest = source_peek(input, count);
    if (span_length(rest) < count) return NULL;
    input->begin += count;
    return rest.begin;
}

/* In place; returns the new length. */
static size_t unify_line_ends(char *bytes, size_t length) {
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] != '\r')
            bytes[kept++] = bytes[i];
        else if (i + 1 == length || bytes[i + 1] != '\n')
            bytes[kept++] = '\n';
    }
    return kept;
}

bool source_read_text(source *input, size_t limit, buffer *text, size_t *foreign_line) {
    *foreign_line = 0;
    buffer raw = {0};
    for (span block; raw.length <= limit && !span_is_empty(block = source_peek(input, 1));) {
        buffer_append(&raw, source_take(input, span_length(block)), span_length(block));
        if (raw.failed) break;
    }
    if (raw.length > limit)
        set_error(input->log, input->where, "it is larger than the limit of %zu MiB", limit >> 20);
    if (!input->log->failed && raw.length) {
        const span bytes = {raw.bytes, raw.bytes + unify_line_ends(raw.bytes, raw.length)};
        const char *foreign = text_append_as_utf8(text, bytes);
        *foreign_line = foreign != NULL;
        for (const char *at = bytes.begin; foreign && at < foreign; at++)
            *foreign_line += *at == '\n';
    }
    if (raw.failed || text->failed) set_memory_error(input->log);
    buffer_free(&raw);
    return !input->log->failed;
}

place source_place(const source *input) { return input->where; }

double source_fraction(const source *input) {
    return input->size > 0 ? input->bytes_read / input->size : -1;
}
