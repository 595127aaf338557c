/* Files for the readers that take only a path. They lie in a folder of their own. */
#ifndef TESTS_FUZZ_SCRATCH_FILE_H
#define TESTS_FUZZ_SCRATCH_FILE_H

#include "fuzz.h"

#include <unistd.h>

static char scratch_folder[] = "/tmp/axiquad-fuzz-XXXXXX";

static inline void remove_scratch_folder(void) { rmdir(scratch_folder); }

/* The path lasts until the next call. The caller removes the file. */
static inline const char *scratch_file(const char *name, const uint8_t *data, size_t size) {
    static char path[64];
    if (!*path) require(mkdtemp(scratch_folder) && atexit(remove_scratch_folder) == 0);
    snprintf(path, sizeof path, "%s/%s", scratch_folder, name);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
    return path;
}

#endif
