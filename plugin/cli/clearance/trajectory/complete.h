/* From the values that a file gives to a value for every variable in every row. */
#ifndef CLI_COMPLETE_H
#define CLI_COMPLETE_H

#include "clearance/trajectory/trajectory.h"

/* Replaces every NaN among the times and the values, sets the remarks, and notes what it did. The
 * remarks must already say which variables are held. */
void trajectory_complete(trajectory *motion, const aq_robot *robot,
                         const trajectory_options *options, messages *log);

#endif
