/* Rigid placements. */
#ifndef AXIQUAD_POSE_H
#define AXIQUAD_POSE_H

#include <axiquad/base.h>

/* A frame as its parent sees it. The axes, which are the columns of the rotation matrix, are
 * orthonormal and right-handed. */
typedef struct aq_pose {
    aq_vec3 x_axis, y_axis, z_axis;
    aq_vec3 position;
} aq_pose;

typedef struct aq_quaternion {
    double w, x, y, z;
} aq_quaternion;

AQ_API aq_pose aq_pose_identity(void);

/* No rotation. */
AQ_API aq_pose aq_pose_at(aq_vec3 position);

/* Roll, pitch and yaw as in URDF: turns about the parent's x, then y, then z. */
AQ_API aq_pose aq_pose_from_rpy(aq_vec3 position, aq_vec3 rpy);

/* The quaternion is normalised. AQ_ERROR_BAD_POSE if it is zero, or a number is not finite. */
AQ_API aq_status aq_pose_from_quaternion(aq_vec3 position, aq_quaternion rotation, aq_pose *pose);

/* A frame whose z runs along `axis`, of any length. AQ_ERROR_BAD_POSE as above. */
AQ_API aq_status aq_pose_from_axis(aq_vec3 position, aq_vec3 axis, aq_pose *pose);

/* Where `inner`, given in the frame `outer`, lies in the parent of `outer`. */
AQ_API aq_pose aq_pose_compose(const aq_pose *outer, const aq_pose *inner);

AQ_API aq_pose aq_pose_inverse(const aq_pose *pose);

/* Takes a point from the frame to its parent. */
AQ_API aq_vec3 aq_pose_apply(const aq_pose *pose, aq_vec3 point);

#endif
