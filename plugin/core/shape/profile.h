/* The small formulas of a quadric shape's profile, for z between its rims. */
#ifndef AQ_SHAPE_PROFILE_H
#define AQ_SHAPE_PROFILE_H

#include "quadric/meridian.h"

#include <axiquad/shape.h>

/* Whether `profile` is the member of the union in use. */
static inline bool shape_has_profile(const aq_shape *shape) {
    return shape->type >= AQ_SHAPE_SPHERE && shape->type <= AQ_SHAPE_HYPERBOLOID_TWO_SHEETS;
}

static inline bool shape_is_made(const aq_shape *shape) {
    return shape->type >= AQ_SHAPE_SPHERE && shape->type <= AQ_SHAPE_CUSTOM;
}

static inline bool profile_is_straight(const aq_shape *shape) {
    return shape->type == AQ_SHAPE_CYLINDER || shape->type == AQ_SHAPE_CONE;
}

/* A sphere or spheroid that no cut has touched. */
static inline bool profile_is_closed(const aq_shape *shape) {
    return shape->profile.bottom.radius == 0 && shape->profile.top.radius == 0;
}

/* A whole solid sphere. None of the three lengths is negative, so one comparison tests them all. */
static inline bool shape_is_ball(const aq_shape *shape) {
    return shape->type == AQ_SHAPE_SPHERE &&
           shape->thickness + shape->profile.bottom.radius + shape->profile.top.radius <= 0;
}

static inline bool shape_is_concave(const aq_shape *shape) {
    return shape->thickness > 0 || shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET;
}

/* dρ/dz of a cylinder or cone. */
static inline double profile_taper(const aq_profile *profile) {
    return (profile->top.radius - profile->bottom.radius) / (profile->top.z - profile->bottom.z);
}

/* f of a paraboloid, ρ² = 4 f z. */
static inline double profile_focal_length(const aq_profile *profile) {
    return 0.25 * profile->radial * (profile->radial / profile->axial);
}

/* ρ at z, without cancellation, and exactly 0 at a pole, an apex or a vertex. */
static inline double profile_radius(const aq_shape *shape, double z) {
    const aq_profile *profile = &shape->profile;
    const double radial = profile->radial, axial = profile->axial;
    switch (shape->type) {
    case AQ_SHAPE_SPHERE: return sqrt(greater((axial - z) * (axial + z), 0));
    case AQ_SHAPE_SPHEROID: return radial * (sqrt(greater((axial - z) * (axial + z), 0)) / axial);
    case AQ_SHAPE_PARABOLOID: return radial * sqrt(greater(z / axial, 0));
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: return radial * sqrt(1 + squared(z / axial));
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS:
        return radial * (sqrt(greater((z - axial) * (z + axial), 0)) / axial);
    case AQ_SHAPE_CONE: {
        const double height = profile->top.z - profile->bottom.z;
        return profile->bottom.radius * ((profile->top.z - z) / height) +
               profile->top.radius * ((z - profile->bottom.z) / height);
    }
    default: return profile->bottom.radius;
    }
}

/* α of ρ² = α z² + β z + γ. */
static inline double profile_alpha(const aq_shape *shape) {
    const aq_profile *profile = &shape->profile;
    switch (shape->type) {
    case AQ_SHAPE_SPHERE: return -1;
    case AQ_SHAPE_SPHEROID: return -squared(profile->radial / profile->axial);
    case AQ_SHAPE_CONE: return squared(profile_taper(profile));
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET:
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: return squared(profile->radial / profile->axial);
    default: return 0;
    }
}

/* ρ dρ/dz = α z + β/2, which unlike the slope is finite at a pole. The normal at z meets the axis
 * this far above z. */
static inline double profile_subnormal(const aq_shape *shape, double z) {
    const aq_profile *profile = &shape->profile;
    if (profile_is_straight(shape)) return profile_radius(shape, z) * profile_taper(profile);
    if (shape->type == AQ_SHAPE_PARABOLOID) return squared(profile->radial) / (2 * profile->axial);
    return profile_alpha(shape) * z;
}

/* The outward unit normal of the line from rim to rim. */
static inline planar chord_normal(const aq_profile *profile) {
    const planar outward = {1, 0};
    const planar across = {profile->top.z - profile->bottom.z,
                           profile->bottom.radius - profile->top.radius};
    return across.z == 0 ? outward : planar_unit_or(across, outward);
}

/* The unit normal of the curved side at a circle of it, out of the solid. At an apex it is that of
 * the side. */
static inline planar rim_normal(const aq_shape *shape, aq_rim rim) {
    if (profile_is_straight(shape)) return chord_normal(&shape->profile);
    const planar gradient = {rim.radius, -profile_subnormal(shape, rim.z)}, outward = {1, 0};
    return planar_unit_or(gradient, outward);
}

#endif
