/* What all shapes have: a type, limits, a centre and a reach. */
#include "make.h"

const aq_shape aqi_blank_shape = {.pose = {IDENTITY_AXES, {0, 0, 0}}};

static bool profile_in_range(const aq_shape *shape) {
    const aq_profile *profile = &shape->profile;
    if (shape->type == AQ_SHAPE_SPHERE && profile->radial == 0) return true;
    if (!profile_is_straight(shape) &&
        !(length_in_range(profile->radial) && length_in_range(profile->axial)))
        return false;
    const double middle = profile_radius(shape, (profile->bottom.z + profile->top.z) / 2);
    return profile->top.z - profile->bottom.z >= AQ_MIN_LENGTH &&
           length_in_range(greater(middle, greater(profile->bottom.radius, profile->top.radius))) &&
           greater(-profile->bottom.z, profile->top.z) <= AQ_MAX_LENGTH;
}

/* ρ² + (z − centre)² is convex in z, and so greatest at a rim, unless α < −1. */
static double profile_reach(const aq_shape *shape, double centre) {
    const aq_rim bottom = shape->profile.bottom, top = shape->profile.top;
    const double at_rims =
        greater(length_of(bottom.radius, bottom.z - centre), length_of(top.radius, top.z - centre));
    const double bend = 1 + profile_alpha(shape);
    if (bend >= 0) return at_rims;
    const double z = clamped(centre / bend, bottom.z, top.z);
    return greater(at_rims, length_of(profile_radius(shape, z), z - centre));
}

/* The mean of the points is inside their hull, which the middle of their bounds need not be. */
static aq_status enclose_points(const aq_vec3 *points, size_t count, aq_shape *shape) {
    aq_vec3 sum = {0, 0, 0};
    double spread = 0, farthest = 0;
    for (size_t i = 0; i < count; i++) {
        if (vec3_max_norm(points[i]) > AQ_MAX_LENGTH) return AQ_ERROR_OUT_OF_RANGE;
        const aq_vec3 offset = vec3_sub(points[i], points[0]);
        sum = vec3_add(sum, offset);
        spread = greater(spread, vec3_max_norm(offset));
    }
    if (spread > 0 && spread < AQ_MIN_LENGTH) return AQ_ERROR_OUT_OF_RANGE;
    shape->centre = vec3_along(points[0], 1 / (double)count, sum);
    for (size_t i = 0; i < count; i++)
        farthest = greater(farthest, vec3_length_squared(vec3_sub(points[i], shape->centre)));
    shape->reach = sqrt(farthest);
    return AQ_OK;
}

static aq_status enclose(aq_shape *shape) {
    switch (shape->type) {
    case AQ_SHAPE_BOX: {
        const aq_vec3 size = vec3_scale(shape->half_size, 2);
        shape->reach = vec3_length(shape->half_size);
        return length_in_range(size.x) && length_in_range(size.y) && length_in_range(size.z)
                   ? AQ_OK
                   : AQ_ERROR_OUT_OF_RANGE;
    }
    case AQ_SHAPE_CAPSULE:
        shape->reach = shape->capsule.radius + shape->capsule.height / 2;
        return first_error(check_length(shape->capsule.radius, AQ_ERROR_OUT_OF_RANGE),
                           check_length_or_zero(shape->capsule.height, AQ_ERROR_OUT_OF_RANGE));
    case AQ_SHAPE_HULL: return enclose_points(shape->hull.points, shape->hull.count, shape);
    case AQ_SHAPE_TRIANGLE: return enclose_points(shape->corners, 3, shape);
    case AQ_SHAPE_HALF_SPACE: shape->reach = INFINITY; return AQ_OK;
    case AQ_SHAPE_CUSTOM: return AQ_OK;
    default:
        if (!profile_in_range(shape)) return AQ_ERROR_OUT_OF_RANGE;
        shape->centre = vec3(0, 0, (shape->profile.bottom.z + shape->profile.top.z) / 2);
        shape->reach = profile_reach(shape, shape->centre.z) + shape->thickness / 2;
        return check_length_or_zero(shape->thickness, AQ_ERROR_OUT_OF_RANGE);
    }
}

aq_status aqi_shape_finish(aq_shape *draft, aq_shape *shape) {
    if (!vec3_is_finite(draft->pose.position) ||
        vec3_max_norm(draft->pose.position) > AQ_MAX_LENGTH)
        return AQ_ERROR_OUT_OF_RANGE;
    const aq_status status = enclose(draft);
    if (status == AQ_OK) *shape = *draft;
    return status;
}

bool aq_shape_is_convex(const aq_shape *shape) {
    return shape && shape_is_made(shape) && !shape_is_concave(shape);
}

const char *aq_shape_type_name(aq_shape_type type) {
    switch (type) {
    case AQ_SHAPE_NONE: return "none";
    case AQ_SHAPE_SPHERE: return "sphere";
    case AQ_SHAPE_SPHEROID: return "spheroid";
    case AQ_SHAPE_CYLINDER: return "cylinder";
    case AQ_SHAPE_CONE: return "cone";
    case AQ_SHAPE_PARABOLOID: return "paraboloid";
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: return "hyperboloid_one_sheet";
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: return "hyperboloid_two_sheets";
    case AQ_SHAPE_BOX: return "box";
    case AQ_SHAPE_CAPSULE: return "capsule";
    case AQ_SHAPE_HULL: return "hull";
    case AQ_SHAPE_TRIANGLE: return "triangle";
    case AQ_SHAPE_HALF_SPACE: return "half_space";
    case AQ_SHAPE_CUSTOM: return "custom";
    }
    return "unknown";
}
