/* The JSON that page.js reads. Its size is bounded whatever the robot, the scene and the motion. */
#ifndef CLI_DATA_H
#define CLI_DATA_H

#include "clearance/study.h"
#include "output/record.h"

#include <math.h>

/* Of the robot's parts, and again of the obstacles. */
enum { MAX_BODIES_DRAWN = 1500 };

/* Writes "bodies", a mesh for each part and obstacle, and "left_out" and "coarsened", which count
 * those that are not drawn or not in full. False if memory runs out. */
bool data_put_bodies(record *out, const study *done);

/* Writes "plot" and the "waypoints" to mark in it, "frames" with the closest pair in each, "tracks"
 * with the poses of each link, and "reach", a box round the moving robot. */
bool data_put_frames(record *out, const study *done, messages *log);

/* Ten micrometres are finer than any view. */
static inline void data_put_rounded(record *out, double value) {
    record_number(out, NULL, round(value * 1e5) / 1e5);
}

static inline void data_put_point(record *out, aq_vec3 point) {
    data_put_rounded(out, point.x);
    data_put_rounded(out, point.y);
    data_put_rounded(out, point.z);
}

#endif
