/* Constructors of the quadric shapes, their cuts and their shells. */
#include "make.h"

/* A cut this near to z = 0 is at 0, so that no rim's squared radius underflows. */
#define NEGLIGIBLE_HEIGHT (AQ_MIN_LENGTH * AQ_MIN_LENGTH)

static aq_rim rim_at(const aq_shape *shape, double z) {
    return (aq_rim){profile_radius(shape, z), z};
}

/* Narrows [low, high] to [floor, ceiling], which is where the surface exists. */
static aq_status clamp_cut(double *low, double *high, double floor, double ceiling) {
    if (isnan(*low) || isnan(*high)) return AQ_ERROR_NOT_FINITE;
    *low = greater(*low, floor);
    *high = lesser(*high, ceiling);
    if (!(*low < *high)) return AQ_ERROR_EMPTY_CUT;
    if (isinf(*low) || isinf(*high)) return AQ_ERROR_UNBOUNDED;
    if (greater(-*low, *high) > AQ_MAX_LENGTH) return AQ_ERROR_OUT_OF_RANGE;
    if (fabs(*low) < NEGLIGIBLE_HEIGHT) *low = 0;
    if (fabs(*high) < NEGLIGIBLE_HEIGHT) *high = 0;
    return AQ_OK;
}

/* The same for a surface in two parts, which begin at z = ±gap. */
static aq_status clamp_to_one_part(double *low, double *high, double gap) {
    const bool keeps_lower = *low < -gap, keeps_upper = gap < *high;
    if (keeps_lower && keeps_upper)
        return isinf(*low) || isinf(*high) ? AQ_ERROR_UNBOUNDED : AQ_ERROR_CUT_IN_TWO;
    return keeps_lower ? clamp_cut(low, high, -INFINITY, -gap)
                       : clamp_cut(low, high, gap, INFINITY);
}

static aq_status make_curved(aq_shape_type type, double radial, double axial, double low,
                             double high, aq_shape *shape) {
    aq_shape draft = aqi_blank_shape;
    draft.type = type;
    draft.profile.radial = radial;
    draft.profile.axial = axial;
    draft.profile.bottom = rim_at(&draft, low);
    draft.profile.top = rim_at(&draft, high);
    return aqi_shape_finish(&draft, shape);
}

static aq_status make_straight(aq_rim bottom, aq_rim top, aq_shape *shape) {
    aq_shape draft = aqi_blank_shape;
    draft.type = bottom.radius == top.radius ? AQ_SHAPE_CYLINDER : AQ_SHAPE_CONE;
    draft.profile.bottom = bottom;
    draft.profile.top = top;
    return aqi_shape_finish(&draft, shape);
}

aq_status aq_make_sphere(double radius, aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    const aq_status status = check_length_or_zero(radius, AQ_ERROR_BAD_RADIUS);
    if (status != AQ_OK) return status;
    /* Written in place, as a simulation makes one for every ball at every step. */
    *shape = aqi_blank_shape;
    shape->type = AQ_SHAPE_SPHERE;
    shape->reach = fabs(radius);
    shape->profile =
        (aq_profile){shape->reach, shape->reach, {0, -shape->reach}, {0, shape->reach}};
    return AQ_OK;
}

aq_status aq_make_spheroid(double radius, double polar_radius, aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    const aq_status status = first_error(check_length(radius, AQ_ERROR_BAD_RADIUS),
                                         check_length(polar_radius, AQ_ERROR_BAD_POLAR_RADIUS));
    if (status != AQ_OK) return status;
    return make_curved(radius == polar_radius ? AQ_SHAPE_SPHERE : AQ_SHAPE_SPHEROID, radius,
                       polar_radius, -polar_radius, polar_radius, shape);
}

aq_status aq_make_cylinder(double radius, double height, aq_shape *shape) {
    return aq_make_cone(radius, radius, height, shape);
}

aq_status aq_make_cone(double radius, double top_radius, double height, aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    if (radius == 0 && top_radius == 0) return AQ_ERROR_BAD_RADIUS;
    const aq_status status =
        first_error(check_length_or_zero(radius, AQ_ERROR_BAD_RADIUS),
                    first_error(check_length_or_zero(top_radius, AQ_ERROR_BAD_TOP_RADIUS),
                                check_length(height, AQ_ERROR_BAD_HEIGHT)));
    if (status != AQ_OK) return status;
    return make_straight((aq_rim){fabs(radius), -height / 2},
                         (aq_rim){fabs(top_radius), height / 2}, shape);
}

aq_status aq_make_paraboloid(double radius, double height, aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    const aq_status status = first_error(check_length(radius, AQ_ERROR_BAD_RADIUS),
                                         check_length(height, AQ_ERROR_BAD_HEIGHT));
    if (status != AQ_OK) return status;
    return make_curved(AQ_SHAPE_PARABOLOID, radius, height, 0, height, shape);
}

static aq_status make_hyperboloid(aq_shape_type type, double a, double c, double low, double high,
                                  aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    aq_status status = first_error(check_length(a, AQ_ERROR_BAD_SEMI_AXIS_A),
                                   check_length(c, AQ_ERROR_BAD_SEMI_AXIS_C));
    if (status != AQ_OK) return status;
    status = type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET ? clamp_cut(&low, &high, -INFINITY, INFINITY)
                                                    : clamp_to_one_part(&low, &high, c);
    return status != AQ_OK ? status : make_curved(type, a, c, low, high, shape);
}

aq_status aq_make_hyperboloid_one_sheet(double a, double c, double low, double high,
                                        aq_shape *shape) {
    return make_hyperboloid(AQ_SHAPE_HYPERBOLOID_ONE_SHEET, a, c, low, high, shape);
}

aq_status aq_make_hyperboloid_two_sheets(double a, double c, double low, double high,
                                         aq_shape *shape) {
    return make_hyperboloid(AQ_SHAPE_HYPERBOLOID_TWO_SHEETS, a, c, low, high, shape);
}

/* The part of a surface in its own frame. */
static aq_status make_part(const aq_quadric *quadric, double low, double high, aq_shape *part) {
    const double radius = quadric->radius, slope = quadric->slope;
    aq_status status = AQ_OK;
    switch (quadric->type) {
    case AQ_QUADRIC_SPHERE: status = aq_make_sphere(radius, part); break;
    case AQ_QUADRIC_PROLATE_SPHEROID:
    case AQ_QUADRIC_OBLATE_SPHEROID:
        status = aq_make_spheroid(radius, quadric->polar_radius, part);
        break;
    case AQ_QUADRIC_CYLINDER:
        status = clamp_cut(&low, &high, -INFINITY, INFINITY);
        if (status != AQ_OK) return status;
        return make_straight((aq_rim){radius, low}, (aq_rim){radius, high}, part);
    case AQ_QUADRIC_CONE:
        status = clamp_to_one_part(&low, &high, 0);
        if (status != AQ_OK) return status;
        return make_straight((aq_rim){slope * fabs(low), low}, (aq_rim){slope * fabs(high), high},
                             part);
    case AQ_QUADRIC_PARABOLOID:
        status = clamp_cut(&low, &high, 0, INFINITY);
        if (status != AQ_OK) return status;
        return make_curved(AQ_SHAPE_PARABOLOID, 2 * sqrt(quadric->focal_length * high), high, low,
                           high, part);
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET:
        return aq_make_hyperboloid_one_sheet(quadric->a, quadric->c, low, high, part);
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS:
        return aq_make_hyperboloid_two_sheets(quadric->a, quadric->c, low, high, part);
    case AQ_QUADRIC_NOT_AXISYMMETRIC: return AQ_ERROR_NOT_AXISYMMETRIC;
    case AQ_QUADRIC_DEGENERATE: return AQ_ERROR_DEGENERATE;
    default: return AQ_ERROR_IMAGINARY;
    }
    return status != AQ_OK ? status : aq_make_cut(part, low, high, part);
}

aq_status aq_make_from_quadric(const aq_quadric *quadric, double low, double high,
                               aq_shape *shape) {
    if (!quadric || !shape) return AQ_ERROR_NULL_ARGUMENT;
    aq_shape draft;
    aq_status status = make_part(quadric, low, high, &draft);
    if (status == AQ_OK) status = aq_pose_from_axis(quadric->centre, quadric->axis, &draft.pose);
    return status != AQ_OK ? status : aqi_shape_finish(&draft, shape);
}

/* A point has no side to cut or to thicken. */
static aq_status check_has_side(const aq_shape *shape) {
    if (!shape_is_made(shape)) return AQ_ERROR_BAD_SHAPE;
    if (!shape_has_profile(shape)) return AQ_ERROR_NOT_A_QUADRIC;
    return shape->reach > 0 ? AQ_OK : AQ_ERROR_BAD_RADIUS;
}

aq_status aq_make_cut(const aq_shape *shape, double low, double high, aq_shape *cut) {
    if (!shape || !cut) return AQ_ERROR_NULL_ARGUMENT;
    aq_status status = check_has_side(shape);
    if (status == AQ_OK)
        status = clamp_cut(&low, &high, shape->profile.bottom.z, shape->profile.top.z);
    if (status != AQ_OK) return status;
    aq_shape draft = *shape;
    if (low > shape->profile.bottom.z) draft.profile.bottom = rim_at(shape, low);
    if (high < shape->profile.top.z) draft.profile.top = rim_at(shape, high);
    if (profile_is_straight(shape) && draft.profile.bottom.radius == draft.profile.top.radius)
        draft.type = AQ_SHAPE_CYLINDER;
    return aqi_shape_finish(&draft, cut);
}

aq_status aq_make_shell(const aq_shape *solid, double thickness, aq_caps caps, aq_shape *shell) {
    if (!solid || !shell) return AQ_ERROR_NULL_ARGUMENT;
    const aq_status status =
        first_error(check_has_side(solid), check_length(thickness, AQ_ERROR_BAD_THICKNESS));
    if (status != AQ_OK) return status;
    if ((unsigned)caps > AQ_CAPS_BOTH) return AQ_ERROR_BAD_CAPS;
    aq_shape draft = *solid;
    draft.thickness = thickness;
    draft.caps = caps;
    return aqi_shape_finish(&draft, shell);
}
