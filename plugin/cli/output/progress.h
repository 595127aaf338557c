/* One line on standard error that shows how far long work has come. It appears only on a terminal,
 * and only once the work has taken half a second. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct progress {
    const char *noun; /* what is counted, such as "points" */
    bool enabled, shown;
    double started, due;
} progress;

progress progress_begin(const char *noun);

/* Cheap enough to call often, from one thread at a time. `fraction` is negative where the whole is
 * not known. */
void progress_update(progress *meter, size_t count, double fraction);

/* Clears the line, and returns the seconds since the beginning. */
double progress_end(progress *meter);

#endif
