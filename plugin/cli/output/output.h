/* Where results go. A file appears whole or not at all: it is written under another name, and takes
 * its own only once every byte is on the disk. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "base/messages.h"

typedef struct output output;

/* Call first. However the program then ends, short of SIGKILL, it leaves no unfinished file. */
void output_prepare(void);

/* NULL or "-" is standard output. Open a file before long work, so that a bad path is told at once.
 * Returns NULL on failure. */
output *output_open(const char *path, messages *log);

bool output_is_terminal(const output *target);

bool output_write(output *target, const char *bytes, size_t count, messages *log);

/* Writes the text and empties it, or reports that it ran out of memory. */
bool output_drain(output *target, buffer *text, messages *log);

/* Gets every byte to the disk, so that output_close has only the name left to give. */
bool output_flush(output *target, messages *log);

/* Ends an output, which may be NULL. The file takes its name if `keep` is set and all went well,
 * which is what this returns. Otherwise whatever had that name stays as it was. */
bool output_close(output *target, bool keep, messages *log);

/* Writes the text to standard output and frees it. */
bool output_print(buffer *text, messages *log);

/* Refuses an output path that names the same file as an input, which may be "-". Either may be
 * NULL. */
bool output_spares(const char *path, const char *input, messages *log);

#endif
