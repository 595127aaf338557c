#include "output/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double PATIENCE = 0.5, INTERVAL = 0.1;
enum { LINE_WIDTH = 64 };

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

progress progress_begin(const char *noun) {
    const double now = seconds_now();
    return (progress){
        .noun = noun, .enabled = isatty(STDERR_FILENO), .started = now, .due = now + PATIENCE};
}

void progress_update(progress *meter, size_t count, double fraction) {
    if (!meter->enabled) return;
    const double now = seconds_now();
    if (now < meter->due) return;
    meter->due = now + INTERVAL;
    meter->shown = true;
    char line[LINE_WIDTH + 1];
    if (fraction > 0 && fraction <= 1)
        snprintf(line, sizeof line, "%3.0f%%  %zu %s, about %.0f s left", 100 * fraction, count,
                 meter->noun, (now - meter->started) * (1 - fraction) / fraction);
    else
        snprintf(line, sizeof line, "%zu %s", count, meter->noun);
    fprintf(stderr, "%-*s\r", LINE_WIDTH, line);
}

double progress_end(progress *meter) {
    if (meter->shown) fprintf(stderr, "%*s\r", LINE_WIDTH, "");
    meter->shown = false;
    return seconds_now() - meter->started;
}
