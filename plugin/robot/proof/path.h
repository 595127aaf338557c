/* A path through the waypoints. A place on it is a waypoint's index plus a fraction of the way to
 * the next, so the proof never depends on the times. */
#ifndef AQ_ROBOT_PATH_H
#define AQ_ROBOT_PATH_H

#include <axiquad/motion.h>

typedef struct aqi_span {
    double from, to;
} aqi_span;

typedef struct aqi_path {
    aq_trajectory trajectory;
    size_t width; /* the number of variables */
    /* Row m holds the strays of the span from m − h to m + h, h being the lowest bit of m. NULL for
     * up to two waypoints. */
    double *strays;
} aqi_path;

/* Fills `strays`, which has room for a row a waypoint. `scratch` holds aqi_path_scratch numbers. */
void aqi_path_prepare(aqi_path *path, double *scratch);

size_t aqi_path_scratch(size_t width);

void aqi_path_configuration(const aqi_path *path, double place, double *configuration);

/* By how much each variable strays: every configuration within the span lies so near to one on the
 * straight line between its ends. NULL for a straight span; else it may point into `scratch`. */
const double *aqi_path_strays(const aqi_path *path, aqi_span span, double *scratch);

/* Where to part a span: at its roundest waypoint, or in the middle if it holds none. */
double aqi_span_split(aqi_span span);

double aqi_path_time(const aqi_path *path, double place);

/* The last place at that time. */
double aqi_path_place(const aqi_path *path, double time);

#endif
