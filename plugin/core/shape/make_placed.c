/* Constructors that move or stretch a shape. */
#include "make.h"

/* A rotation that has been through single precision, or printed to five decimals, is accepted. */
#define ROTATION_ALLOWANCE 1e-4
#define ROTATION_ROUNDING 4e-15
/* Stretched axes count as square, or as equally long, within this share. */
#define SYMMETRY_ALLOWANCE 1e-12

/* How far the axes are from orthonormal and right-handed. NaN if one is not finite. */
static double skew(const aq_pose *pose) {
    const aq_vec3 x = pose->x_axis, y = pose->y_axis;
    const aq_vec3 gap = vec3_sub(vec3_cross(x, y), pose->z_axis);
    return fabs(vec3_dot(x, x) - 1) + fabs(vec3_dot(y, y) - 1) + fabs(vec3_dot(x, y)) +
           fabs(gap.x) + fabs(gap.y) + fabs(gap.z);
}

/* Keeps the direction of z, as that is the shape's axis. */
static void straighten(aq_pose *pose) {
    pose->z_axis = vec3_unit(pose->z_axis);
    pose->y_axis = vec3_unit(vec3_cross(pose->z_axis, pose->x_axis));
    pose->x_axis = vec3_cross(pose->y_axis, pose->z_axis);
}

aq_status aq_make_moved(const aq_shape *shape, const aq_pose *frame, aq_shape *moved) {
    if (!shape || !frame || !moved) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape_is_made(shape)) return AQ_ERROR_BAD_SHAPE;
    if (!vec3_is_finite(frame->position) || !(skew(frame) <= ROTATION_ALLOWANCE))
        return AQ_ERROR_BAD_POSE;
    aq_pose pose = pose_to_parent(frame, &shape->pose);
    if (vec3_max_norm(pose.position) > AQ_MAX_LENGTH) return AQ_ERROR_OUT_OF_RANGE;
    if (skew(&pose) > ROTATION_ROUNDING) straighten(&pose);
    if (moved != shape) *moved = *shape;
    moved->pose = pose;
    return AQ_OK;
}

static aq_vec3 stretched(aq_vec3 v, aq_vec3 scale) {
    return vec3(v.x * scale.x, v.y * scale.y, v.z * scale.z);
}

static bool alike(double a, double b) { return fabs(a - b) <= SYMMETRY_ALLOWANCE * (a + b); }

static double least_factor(aq_vec3 scale) { return lesser(scale.x, lesser(scale.y, scale.z)); }

static bool is_uniform(aq_vec3 scale) { return alike(least_factor(scale), vec3_max_norm(scale)); }

/* Gives the pose its stretched axes and tells how each one grew. False if they are not square. */
static bool stretch_axes(aq_pose *pose, aq_vec3 scale, aq_vec3 *growth) {
    *growth = scale;
    if (scale.x == scale.y && scale.y == scale.z) return true;
    const aq_vec3 x = stretched(pose->x_axis, scale), y = stretched(pose->y_axis, scale);
    const aq_vec3 z = stretched(pose->z_axis, scale);
    *growth = vec3(vec3_length(x), vec3_length(y), vec3_length(z));
    *pose = (aq_pose){vec3_unit(x), vec3_unit(y), vec3_unit(z), pose->position};
    if (skew(pose) > SYMMETRY_ALLOWANCE) return false;
    straighten(pose);
    return true;
}

/* A whole sphere has no axis of its own, so it takes the one whose factor is the odd one out. */
static void turn_to_odd_axis(aq_pose *pose, aq_vec3 scale) {
    const aq_vec3 x = {1, 0, 0}, y = {0, 1, 0}, z = {0, 0, 1};
    if (alike(scale.x, scale.y))
        *pose = (aq_pose){x, y, z, pose->position};
    else if (alike(scale.y, scale.z))
        *pose = (aq_pose){y, z, x, pose->position};
    else
        *pose = (aq_pose){z, x, y, pose->position};
}

static bool stretch_quadric(aq_shape *shape, aq_vec3 scale) {
    if (shape->reach == 0) return true;
    if (shape->type == AQ_SHAPE_SPHERE && profile_is_closed(shape) && !is_uniform(scale))
        turn_to_odd_axis(&shape->pose, scale);
    aq_vec3 growth;
    if (!stretch_axes(&shape->pose, scale, &growth) || !alike(growth.x, growth.y)) return false;
    const double across = growth.x, along = is_uniform(growth) ? across : growth.z;
    const aq_profile old = shape->profile;
    shape->profile = (aq_profile){old.radial * across,
                                  old.axial * along,
                                  {old.bottom.radius * across, old.bottom.z * along},
                                  {old.top.radius * across, old.top.z * along}};
    shape->thickness *= least_factor(scale);
    if (shape->type == AQ_SHAPE_SPHERE || shape->type == AQ_SHAPE_SPHEROID)
        shape->type =
            shape->profile.radial == shape->profile.axial ? AQ_SHAPE_SPHERE : AQ_SHAPE_SPHEROID;
    /* The rims must stay on the rounded profile, which near a pole is steep in z. */
    if (!profile_is_straight(shape)) {
        shape->profile.bottom.radius = profile_radius(shape, shape->profile.bottom.z);
        shape->profile.top.radius = profile_radius(shape, shape->profile.top.z);
    }
    return true;
}

/* Stretches all but the position. False where the result would be of no type. */
static bool stretch(aq_shape *shape, aq_vec3 scale) {
    aq_pose *pose = &shape->pose;
    switch (shape->type) {
    case AQ_SHAPE_BOX: {
        aq_vec3 growth;
        const bool square = stretch_axes(pose, scale, &growth);
        shape->half_size = stretched(shape->half_size, growth);
        return square;
    }
    case AQ_SHAPE_CAPSULE:
        shape->capsule =
            (aq_capsule){shape->capsule.radius * scale.x, shape->capsule.height * scale.x};
        return is_uniform(scale);
    case AQ_SHAPE_TRIANGLE:
        for (int i = 0; i < 3; i++)
            shape->corners[i] = direction_to_local(
                pose, stretched(direction_to_parent(pose, shape->corners[i]), scale));
        return true;
    case AQ_SHAPE_HALF_SPACE: {
        const aq_vec3 inverse = {1 / scale.x, 1 / scale.y, 1 / scale.z};
        return aq_pose_from_axis(pose->position, stretched(pose->z_axis, inverse), pose) == AQ_OK;
    }
    case AQ_SHAPE_HULL:
    case AQ_SHAPE_CUSTOM: return scale.x == 1 && scale.y == 1 && scale.z == 1;
    default: return stretch_quadric(shape, scale);
    }
}

aq_status aq_make_scaled(const aq_shape *shape, aq_vec3 scale, aq_shape *scaled) {
    if (!shape || !scaled) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape_is_made(shape)) return AQ_ERROR_BAD_SHAPE;
    if (!vec3_is_finite(scale) || least_factor(scale) <= 0) return AQ_ERROR_BAD_SCALE;
    if (!length_in_range(least_factor(scale)) || !length_in_range(vec3_max_norm(scale)))
        return AQ_ERROR_OUT_OF_RANGE;
    aq_shape draft = *shape;
    if (!stretch(&draft, scale)) return AQ_ERROR_BAD_SCALE;
    draft.pose.position = stretched(shape->pose.position, scale);
    return aqi_shape_finish(&draft, scaled);
}
