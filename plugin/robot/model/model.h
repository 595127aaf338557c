/* What a robot holds besides its public fields. */
#ifndef AQ_ROBOT_MODEL_H
#define AQ_ROBOT_MODEL_H

#include "pool.h"

#include <axiquad/robot.h>

/* Kinematics knows one kind of joint: a frame that turns about its own z or slides along it. Fixed
 * joints fold away, and planar and floating ones take several frames. Frame 0 is the base. */
typedef struct aqi_frame {
    size_t parent; /* a lower index */
    aq_pose origin;
    size_t variable;
    double multiplier, offset;
    bool slides;
} aqi_frame;

/* Where a link lies in the frame that carries it. */
typedef struct aqi_mount {
    size_t frame;
    aq_pose pose;
} aqi_mount;

typedef struct aqi_model {
    aq_robot robot; /* first, so that either pointer gives the other */
    aqi_frame *frames;
    size_t frame_count;
    aqi_mount *mounts; /* one a link */
    double
        *largest; /* by variable: the magnitude that takes it, or a mimic, to AQ_MAX_JOINT_VALUE */
    aq_shape *hulls; /* those that the parts borrow from */
    size_t hull_count;
    aqi_pool pool;
} aqi_model;

static inline const aqi_model *aqi_model_of(const aq_robot *robot) {
    return (const aqi_model *)robot;
}

/* Derives the frames and mounts from the links and joints. */
aq_status aqi_build_frames(aqi_model *model);

aq_pose aqi_frame_pose(const aqi_frame *frame, const aq_pose *parent, const double *configuration);

bool aqi_is_rigid(const aq_pose *pose);

/* AQ_OK if every value is finite and within its `largest`. */
aq_status aqi_check_configuration(const aq_robot *robot, const double *configuration);

#endif
