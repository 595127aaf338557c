/* Unpacks the LZF format piece by piece. liblzf needs both the whole input and the whole output in
 * memory, which a large cloud would fill. */
#ifndef CLI_LZF_H
#define CLI_LZF_H

#include "input/source.h"

#include <stdint.h>

enum { LZF_WINDOW = 8192 };

/* Set `input`, and zero the rest. */
typedef struct lzf_stream {
    source *input;
    const char *literals; /* the run under way, or NULL where it repeats earlier output */
    size_t run, distance;
    uint64_t written;
    char window[LZF_WINDOW];
} lzf_stream;

/* False where the data is damaged or ends first. */
bool lzf_read(lzf_stream *packed, char *out, size_t count);

#endif
