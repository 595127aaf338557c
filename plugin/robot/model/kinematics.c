#include "model.h"

#include "failure.h"
#include "vec3.h"

/* One turn or slide of a joint, in the frame that the steps before it leave. */
typedef struct joint_step {
    aq_vec3 axis;
    bool slides;
    size_t variable; /* counted from the joint's first */
} joint_step;

enum { MAX_STEPS = 6 };

/* A frame with its z along `axis`. Its x is nearest to the coordinate axis that comes after the
 * largest component, so z gives (x, y), x gives (y, z) and y gives (z, x). */
static aq_pose frame_along(aq_vec3 axis) {
    const double largest = vec3_max_norm(axis);
    const aq_vec3 next = fabs(axis.z) == largest   ? vec3(1, 0, 0)
                         : fabs(axis.x) == largest ? vec3(0, 1, 0)
                                                   : vec3(0, 0, 1);
    const aq_vec3 across = vec3_unit(vec3_along(next, -vec3_dot(next, axis), axis));
    return (aq_pose){across, vec3_cross(axis, across), axis, vec3(0, 0, 0)};
}

static size_t steps_of(const aq_joint *joint, joint_step steps[MAX_STEPS]) {
    if (joint->type == AQ_JOINT_FIXED) return 0;
    if (joint->type == AQ_JOINT_PLANAR) {
        const aq_pose plane = frame_along(joint->axis);
        steps[0] = (joint_step){plane.x_axis, true, 0};
        steps[1] = (joint_step){plane.y_axis, true, 1};
        steps[2] = (joint_step){plane.z_axis, false, 2};
        return 3;
    }
    if (joint->type == AQ_JOINT_FLOATING) {
        const aq_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (size_t i = 0; i < 3; i++) {
            steps[i] = (joint_step){axes[i], true, i};
            steps[5 - i] = (joint_step){axes[i], false, 3 + i}; /* yaw is outermost */
        }
        return 6;
    }
    steps[0] = (joint_step){joint->axis, joint->type == AQ_JOINT_PRISMATIC, 0};
    return 1;
}

static void advance(aq_pose *pose, bool slides, double value) {
    if (slides) {
        pose->position = vec3_along(pose->position, value, pose->z_axis);
        return;
    }
    const double cosine = cos(value), sine = sin(value);
    const aq_vec3 x = pose->x_axis, y = pose->y_axis;
    pose->x_axis = vec3_along(vec3_scale(x, cosine), sine, y);
    pose->y_axis = vec3_along(vec3_scale(y, cosine), -sine, x);
}

aq_pose aqi_frame_pose(const aqi_frame *frame, const aq_pose *parent, const double *configuration) {
    aq_pose pose = pose_to_parent(parent, &frame->origin);
    advance(&pose, frame->slides,
            frame->multiplier * configuration[frame->variable] + frame->offset);
    return pose;
}

/* A proof takes time for each turn, also of a joint that a gear drives. */
static aq_status find_largest(aqi_model *model) {
    const size_t count = model->robot.variable_count;
    model->largest = aqi_pool_array(&model->pool, count, sizeof *model->largest);
    if (!model->largest) return AQ_ERROR_NO_MEMORY;
    for (size_t i = 0; i < count; i++) model->largest[i] = AQ_MAX_JOINT_VALUE;
    for (size_t i = 1; i < model->frame_count; i++) {
        const aqi_frame *frame = &model->frames[i];
        double *largest = &model->largest[frame->variable];
        *largest = lesser(*largest, AQ_MAX_JOINT_VALUE / greater(fabs(frame->multiplier), 1));
    }
    return AQ_OK;
}

aq_status aqi_build_frames(aqi_model *model) {
    const aq_robot *robot = &model->robot;
    joint_step steps[MAX_STEPS];
    size_t count = 1;
    for (size_t i = 0; i < robot->joint_count; i++) count += steps_of(&robot->joints[i], steps);
    model->frames = aqi_pool_array(&model->pool, count, sizeof *model->frames);
    model->mounts = aqi_pool_array(&model->pool, robot->link_count, sizeof *model->mounts);
    if (!model->frames || !model->mounts) return AQ_ERROR_NO_MEMORY;
    model->frame_count = 1;
    model->mounts[0].pose = aq_pose_identity();
    for (size_t link = 1; link < robot->link_count; link++) {
        const aq_joint *joint = &robot->joints[robot->links[link].joint];
        aqi_mount mount = model->mounts[joint->parent];
        mount.pose = pose_to_parent(&mount.pose, &joint->origin);
        for (size_t i = 0, step_count = steps_of(joint, steps); i < step_count; i++) {
            const aq_pose aligned = frame_along(steps[i].axis),
                          way_back = aq_pose_inverse(&aligned);
            aq_pose origin = pose_to_parent(&mount.pose, &aligned);
            if (joint->variable == AQ_NO_INDEX) { /* it mimics a fixed joint */
                advance(&origin, steps[i].slides, joint->offset);
                mount.pose = pose_to_parent(&origin, &way_back);
                continue;
            }
            model->frames[model->frame_count] =
                (aqi_frame){mount.frame,       origin,        joint->variable + steps[i].variable,
                            joint->multiplier, joint->offset, steps[i].slides};
            mount = (aqi_mount){model->frame_count++, way_back};
        }
        model->mounts[link] = mount;
    }
    return find_largest(model);
}

bool aqi_is_rigid(const aq_pose *pose) {
    aq_shape probe;
    return aq_make_sphere(1, &probe) == AQ_OK && aq_make_moved(&probe, pose, &probe) == AQ_OK;
}

aq_status aqi_check_configuration(const aq_robot *robot, const double *configuration) {
    if (!configuration) return robot->variable_count ? AQ_ERROR_NULL_ARGUMENT : AQ_OK;
    for (size_t i = 0; i < robot->variable_count; i++)
        if (!(fabs(configuration[i]) <= aqi_model_of(robot)->largest[i]))
            return isfinite(configuration[i]) ? AQ_ERROR_OUT_OF_RANGE : AQ_ERROR_NOT_FINITE;
    return AQ_OK;
}

/* Moves from the pose of one frame to that of a frame at most one joint below it. */
static aq_pose descend(const aqi_model *model, size_t from, const aq_pose *pose, size_t to,
                       const double *configuration) {
    if (from == to) return *pose;
    const aqi_frame *frame = &model->frames[to];
    const aq_pose parent = descend(model, from, pose, frame->parent, configuration);
    return aqi_frame_pose(frame, &parent, configuration);
}

aq_status aq_robot_link_poses(const aq_robot *robot, const aq_pose *base,
                              const double *configuration, aq_pose *poses) {
    if (!robot || !poses) return AQ_ERROR_NULL_ARGUMENT;
    if (base && !aqi_is_rigid(base)) return AQ_ERROR_BAD_POSE;
    AQI_TRY(aqi_check_configuration(robot, configuration));
    const aqi_model *model = aqi_model_of(robot);
    const aqi_mount *mounts = model->mounts;
    /* Each slot holds the pose of its link's frame first, and the link's own in the end. */
    poses[0] = base ? *base : aq_pose_identity();
    for (size_t i = 1; i < robot->link_count; i++) {
        const size_t parent = robot->links[i].parent;
        poses[i] =
            descend(model, mounts[parent].frame, &poses[parent], mounts[i].frame, configuration);
    }
    for (size_t i = 1; i < robot->link_count; i++)
        poses[i] = pose_to_parent(&poses[i], &mounts[i].pose);
    return AQ_OK;
}
