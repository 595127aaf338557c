/* Robots from URDF and SRDF files, in metres and radians. Part of libaxiquad-robot.
 * A loaded robot never changes, so any number of threads may share it.
 * Outputs stay untouched on error. */
#ifndef AXIQUAD_ROBOT_H
#define AXIQUAD_ROBOT_H

#include <axiquad/error.h>
#include <axiquad/shape.h>

/* In place of an index where there is no such thing. */
#define AQ_NO_INDEX SIZE_MAX

#define AQ_MAX_ROBOT_BYTES ((size_t)16 << 20) /* of a URDF or SRDF file */
#define AQ_MAX_LINKS ((size_t)4096)
#define AQ_MAX_PARTS ((size_t)16384)

/* No value of a configuration may be larger in magnitude, nor its product with a mimic rule's
 * multiplier. */
#define AQ_MAX_JOINT_VALUE 1e6

typedef enum aq_joint_type {
    AQ_JOINT_FIXED = 0,
    AQ_JOINT_REVOLUTE = 1,
    AQ_JOINT_CONTINUOUS = 2,
    AQ_JOINT_PRISMATIC = 3,
    /* Three variables: NAME/x and NAME/y across its axis, then NAME/theta about it. */
    AQ_JOINT_PLANAR = 4,
    /* Six variables: NAME/x, NAME/y, NAME/z, NAME/roll, NAME/pitch and NAME/yaw, read like the xyz
     * and rpy of an origin. */
    AQ_JOINT_FLOATING = 5
} aq_joint_type;

/* One free number. A configuration is an array with a value for each variable. */
typedef struct aq_variable {
    const char *name; /* its joint's, but see aq_joint_type */
    size_t joint;
    double lower, upper; /* infinite where there is no limit; queries do not enforce them */
    bool angular;        /* radians rather than metres */
    bool periodic;       /* an angle without limits, of which a whole turn changes nothing */
    uint64_t reserved[4];
} aq_variable;

typedef struct aq_joint {
    const char *name;
    aq_joint_type type;
    size_t parent, child; /* links */
    aq_pose origin;       /* the child in the parent's frame, with the joint at 0 */
    aq_vec3 axis;         /* unit, in the child's frame */
    double lower, upper;
    /* The joint's value is `multiplier * configuration[variable] + offset`. A planar or floating
     * joint has its first variable here, and a fixed one AQ_NO_INDEX. */
    size_t variable;
    double multiplier, offset;
    size_t mimics; /* the free joint at the end of its chain of mimic rules, or AQ_NO_INDEX */
    uint64_t reserved[8];
} aq_joint;

typedef struct aq_link {
    const char *name;
    size_t parent, joint; /* AQ_NO_INDEX for the root */
    uint64_t reserved[4];
} aq_link;

/* One piece of collision geometry. */
typedef struct aq_part {
    const char *name; /* an attachment's own, or else its link's */
    size_t link;
    aq_shape shape;        /* posed in the link's frame */
    const char *mesh_file; /* the file of which it is a hull, or NULL */
    bool attached;         /* by a scene */
    uint64_t reserved[4];
} aq_part;

typedef struct aq_link_pair {
    size_t first, second;
    uint64_t reserved[1];
} aq_link_pair;

/* Read it freely; only the library makes one, and a later version may add to its end. */
typedef struct aq_robot {
    const char *name;
    const aq_link *links; /* the root first, and each link after its parent */
    size_t link_count;
    const aq_joint *joints; /* in the file's order */
    size_t joint_count;
    const aq_variable *variables; /* in the file's order */
    size_t variable_count;
    const aq_part *parts;
    size_t part_count;
    const aq_link_pair *disabled; /* by the SRDF */
    size_t disabled_count;
    const char *const *notes; /* sentences for the user: what was assumed, and what left out */
    size_t note_count;
} aq_robot;

typedef struct aq_robot_options {
    const char *srdf; /* a path, or NULL */
    /* Folders in which `package://` names are sought first. Then come the URDF's folder and those
     * above it, ROS_PACKAGE_PATH and AMENT_PREFIX_PATH. */
    const char *const *package_paths;
    size_t package_path_count;
    uint64_t reserved[5]; /* zero */
} aq_robot_options;

/* No SRDF and no further folders, which NULL options mean too. */
AQ_API aq_robot_options aq_robot_defaults(void);

/* Reads a URDF file and the collision meshes that it names. AQ_ERROR_FILE if one cannot be found or
 * read, AQ_ERROR_TOO_LARGE past a limit, and AQ_ERROR_FORMAT or a closer status for a fault in it.
 */
AQ_API aq_status aq_robot_load(const char *path, const aq_robot_options *options, aq_robot **robot,
                               aq_error *error);

/* The same from memory. `path` names the text in messages, and meshes are sought beside it. */
AQ_API aq_status aq_robot_parse(const char *text, size_t size, const char *path,
                                const aq_robot_options *options, aq_robot **robot, aq_error *error);

/* NULL will do, here and for the other things that this library destroys. */
AQ_API void aq_robot_destroy(aq_robot *robot);

/* The index that goes with a name, or AQ_NO_INDEX. */
AQ_API size_t aq_robot_find_link(const aq_robot *robot, const char *name);
AQ_API size_t aq_robot_find_joint(const aq_robot *robot, const char *name);
AQ_API size_t aq_robot_find_variable(const aq_robot *robot, const char *name);

/* Writes a pose for each link, with the root at `base`, or at the origin if that is NULL.
 * AQ_ERROR_BAD_POSE for a base that is not rigid. AQ_ERROR_NOT_FINITE for such a value in the
 * configuration, and AQ_ERROR_OUT_OF_RANGE past AQ_MAX_JOINT_VALUE. */
AQ_API aq_status aq_robot_link_poses(const aq_robot *robot, const aq_pose *base,
                                     const double *configuration, aq_pose *poses);

/* A static string, such as "revolute". */
AQ_API const char *aq_joint_type_name(aq_joint_type type);

#endif
