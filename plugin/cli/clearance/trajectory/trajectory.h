/* A table of joint values, as planners and recorders write it, made into waypoints. */
#ifndef CLI_TRAJECTORY_H
#define CLI_TRAJECTORY_H

#include "input/source.h"

#include <axiquad/motion.h>

/* Of rows, and of rows times the robot's variables. */
enum { MAX_TRAJECTORY_ROWS = 10000000, MAX_TRAJECTORY_VALUES = 100000000 };

/* The options of the same names. A text is NULL where its option is absent. */
typedef struct trajectory_options {
    const char *joints, *columns, *time_column, *time_unit;
    bool degrees, unwrap, decimal_comma;
} trajectory_options;

typedef struct variable_remarks {
    bool held; /* the file has no value for it */
    bool beyond_limits;
} variable_remarks;

/* Zero it to begin. */
typedef struct trajectory {
    const char *file;
    size_t count, width; /* rows, and the robot's variables */
    bool timed;
    double *values;            /* row after row, in radians and metres */
    double *times;             /* seconds from the first row, or else the row's index */
    size_t *lines;             /* of each row in the file */
    variable_remarks *remarks; /* for each variable */
} trajectory;

/* Call trajectory_free whatever it returns. */
bool trajectory_read(source *input, const aq_robot *robot, const trajectory_options *options,
                     trajectory *made, messages *log);

void trajectory_free(trajectory *made);

static inline aq_trajectory trajectory_view(const trajectory *motion) {
    return (aq_trajectory){
        .waypoints = motion->values, .times = motion->times, .count = motion->count};
}

static inline place trajectory_place(const trajectory *motion, size_t row) {
    return (place){motion->file, motion->lines[row]};
}

#endif
