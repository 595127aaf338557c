/* A file read once from start to end, in bounded memory, as lines or as bytes.
 * A byte-order mark is dropped, and UTF-16 and UTF-32 arrive as UTF-8. Other bytes arrive as they
 * are, for text_append_as_utf8 to mend where they matter. */
#ifndef CLI_SOURCE_H
#define CLI_SOURCE_H

#include "base/messages.h"
#include "base/text.h"

enum { MAX_LINE_BYTES = 1 << 20 };

typedef struct source source;

/* "-" is standard input. The path and the log are borrowed: every failure of the source goes to
 * that log. Returns NULL on failure. */
source *source_open(const char *path, messages *log);

/* The same for an open stream, which the source then owns. */
source *source_from_stream(FILE *stream, const char *name, messages *log);

/* Takes NULL too. */
void source_close(source *input);

/* The next line without its LF, CRLF or CR, valid until the next call. False at the end of the file
 * and on failure, which `log->failed` tells apart. */
bool source_line(source *input, span *line);

/* What comes next, without consuming it: at least `count` bytes, which is at most MAX_LINE_BYTES,
 * unless the file ends first. */
span source_peek(source *input, size_t count);

/* Consumes `count` bytes, as above, or returns NULL if there are fewer. */
const char *source_take(source *input, size_t count);

/* Appends all that is left as valid UTF-8 with LF line ends, or refuses more than `limit` bytes.
 * `foreign_line` gets the first line that had to be taken as Windows-1252, or 0. */
bool source_read_text(source *input, size_t limit, buffer *text, size_t *foreign_line);

/* The file's name and the line last read. */
place source_place(const source *input);

/* How much of the file has been read, or -1 where its size is not known. */
double source_fraction(const source *input);

#endif
