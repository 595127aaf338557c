/* What the libFuzzer programs share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "points/points.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define require(condition) require_at((condition), #condition, __FILE__, __LINE__)

static inline void require_at(bool holds, const char *condition, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: not so: %s\n", file, line, condition);
    abort();
}

/* The caller frees it. */
static inline char *as_string(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    require(text != NULL);
    memcpy(text, data, size);
    return text;
}

/* A reader either succeeds, or gives a cause on one line. */
static inline void require_outcome(bool succeeded, messages *log) {
    require(succeeded != log->failed);
    require(succeeded || (*log->error && !strchr(log->error, '\n')));
    messages_free(log);
}

static inline void read_all_points(const uint8_t *data, size_t size, point_options options) {
    char *bytes = as_string(data, size);
    FILE *stream = size ? fmemopen(bytes, size, "rb") : NULL;
    if (stream) {
        messages log = {0};
        source *input = source_from_stream(stream, "input", &log);
        point_reader *reader = input ? points_open(input, &options, &log) : NULL;
        size_t count = 0;
        for (aq_vec3 point; reader && points_read(reader, &point, 1);) count++;
        /* No format makes points from nothing; LZF packs at most 88 bytes into one. */
        require(count <= 30 * size);
        require_outcome(reader && !log.failed, &log);
        points_close(reader);
        source_close(input);
    }
    free(bytes);
}

#endif
