/* An even sample of a stream of measured points, small enough to draw. */
#ifndef CLI_SAMPLE_H
#define CLI_SAMPLE_H

#include <axiquad/base.h>

enum { SAMPLE_SIZE = 20000 };

typedef struct measured_point {
    aq_vec3 point;
    double distance;
} measured_point;

/* Zero it to begin. The same stream always gives the same sample. */
typedef struct point_sample {
    measured_point points[SAMPLE_SIZE];
    size_t count;
    uint64_t seen;
    measured_point least, greatest; /* of all that were seen */
} point_sample;

/* Passes over those that have no distance. */
void sample_add(point_sample *sample, const aq_vec3 *points, const double *distances, size_t count);

#endif
