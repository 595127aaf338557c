/* `axiquad distance --points`: any number of points, in bounded memory. */
#ifndef CLI_STREAM_H
#define CLI_STREAM_H

#include "commands/answers.h"
#include "output/output.h"
#include "plot/sample.h"
#include "points/points.h"

typedef struct stream_job {
    const model *target;
    const char *path;
    point_options reading;
    answer_format format;
    int threads;
    output *out;
    point_sample *sample; /* receives the points for a plot; may be NULL */
} stream_job;

/* Writes a line for each point, in the file's order, and adds a summary as the last note. */
bool stream_distances(const stream_job *job, messages *log);

#endif
