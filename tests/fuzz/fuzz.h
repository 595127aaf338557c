/* What the fuzzers of text and files share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "input/source.h"
#include "require.h"

#include <string.h>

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

#endif
