/* Reads points from memory, with the command's own reader. */
#ifndef TESTS_CLI_READING_H
#define TESTS_CLI_READING_H

#include "cli/support/run.h"
#include "points/points.h"

/* Valid until the next reading. */
typedef struct reading {
    const char *points; /* "x y z" for each, with | between */
    const char *error, *notes;
} reading;

reading read_points_with(span bytes, point_options options);

static inline reading read_points(span bytes) {
    return read_points_with(bytes, (point_options){0});
}

static inline span span_of_buffer(const buffer *text) {
    return (span){text->bytes, text->bytes + text->length};
}

#define assert_points(result, expected) check_points((result), (expected), __FILE__, __LINE__)

reading check_points(reading result, const char *expected, const char *file, int line);

#endif
