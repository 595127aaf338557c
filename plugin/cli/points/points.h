/* Points from a table, a PLY file or a PCD file, told apart by their content, as a stream. */
#ifndef CLI_POINTS_H
#define CLI_POINTS_H

#include "input/source.h"

#include <axiquad/base.h>

/* These concern tables only. */
typedef struct point_options {
    const char *columns; /* three names or numbers from 1, with commas between; or NULL */
    bool decimal_comma;
} point_options;

typedef struct point_reader point_reader;

/* Borrows the source and the log, which must be the source's. Returns NULL on failure. */
point_reader *points_open(source *input, const point_options *options, messages *log);

/* Returns how many it read, which is less than `capacity` only at the end or on failure;
 * `log->failed` tells those apart. A missing coordinate is NaN. */
size_t points_read(point_reader *reader, aq_vec3 *points, size_t capacity);

/* Takes NULL too. */
void points_close(point_reader *reader);

#endif
