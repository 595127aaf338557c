/* From a point to a finite shape. */
#include "shape/nearest.h"

#include "quadric/conic.h"
#include "quadric/range.h"
#include "quadric/tuning.h"
#include "shape/nearest_plain.h"
#include "shape/profile.h"
#include "shape/side.h"

#include <axiquad/geometry.h>
#include <axiquad/pair.h>

OUT_OF_LINE static aq_proximity nearest_by_pair_query(const aq_shape *shape, aq_vec3 query) {
    if (shape->reach == 0) return towards(shape->centre, query, vec3(1, 0, 0));
    aq_shape unposed = *shape, point;
    unposed.pose = aq_pose_identity();
    aq_make_sphere(0, &point);
    point.pose.position = query;
    aq_pair_result pair;
    if (aq_pair_distance(&unposed, &point, NULL, NULL, &pair) == AQ_OK)
        return (aq_proximity){pair.distance, pair.point_a, pair.normal};
    /* It refuses only what is out of its range, and from so far the direction decides. */
    const aq_vec3 direction = vec3_unit(vec3_sub(query, shape->centre));
    return towards(aq_shape_support(&unposed, direction), query, direction);
}

static bool is_solid(const aq_shape *shape, aq_shape_type type) {
    return shape->type == type && shape->thickness == 0;
}

/* A cylinder's section is a box's. */
static planar_foot cylinder_foot(const aq_profile *profile, planar query) {
    const double middle = 0.5 * (profile->bottom.z + profile->top.z);
    const aq_proximity found =
        box_nearest(vec3(profile->top.radius, INFINITY, profile->top.z - middle),
                    vec3(query.rho, 0, query.z - middle));
    return (planar_foot){
        found.distance, {found.point.x, found.point.z + middle}, {found.normal.x, found.normal.z}};
}

static planar_foot profile_foot(const aq_shape *shape, planar query) {
    if (is_solid(shape, AQ_SHAPE_CYLINDER)) return cylinder_foot(&shape->profile, query);
    if (is_solid(shape, AQ_SHAPE_SPHEROID) && profile_is_closed(shape))
        return spheroid_foot(shape->profile.radial, shape->profile.axial, query);
    return aqi_profile_nearest(shape, query);
}

ALL_INLINED aq_proximity aqi_local_nearest(const aq_shape *shape, aq_vec3 local) {
    switch (shape->type) {
    case AQ_SHAPE_SPHERE:
    case AQ_SHAPE_SPHEROID:
    case AQ_SHAPE_CYLINDER:
    case AQ_SHAPE_CONE:
    case AQ_SHAPE_PARABOLOID:
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET:
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: {
        const planar_foot foot = profile_foot(shape, into_meridian(local));
        return out_of_meridian(&foot, local);
    }
    case AQ_SHAPE_BOX: return box_nearest(shape->half_size, local);
    case AQ_SHAPE_CAPSULE: return capsule_nearest(shape->capsule, local);
    case AQ_SHAPE_TRIANGLE: return triangle_nearest(shape->corners, local);
    case AQ_SHAPE_HALF_SPACE: return (aq_proximity){local.z, {local.x, local.y, 0}, {0, 0, 1}};
    case AQ_SHAPE_HULL:
    case AQ_SHAPE_CUSTOM: return nearest_by_pair_query(shape, local);
    default: return no_proximity();
    }
}

/* Each kind of shape has a function of its own, which takes the offset from the shape's position in
 * registers and writes straight to the caller's result. */

ALL_INLINED OUT_OF_LINE static aq_proximity other_nearest(const aq_shape *shape, double x, double y,
                                                          double z) {
    const aq_proximity local =
        aqi_local_nearest(shape, direction_to_local(&shape->pose, vec3(x, y, z)));
    return (aq_proximity){local.distance, point_to_parent(&shape->pose, local.point),
                          direction_to_parent(&shape->pose, local.normal)};
}

static inline aq_proximity revolved_nearest(const aq_shape *shape, aq_vec3 offset) {
    const aq_vec3 local = direction_to_local(&shape->pose, offset);
    return out_of_meridian_in(&shape->pose, profile_foot(shape, into_meridian(local)), local);
}

FUSED static aq_proximity fused_revolved_nearest(const aq_shape *shape, double x, double y,
                                                 double z) {
    return revolved_nearest(shape, vec3(x, y, z));
}

ALL_INLINED OUT_OF_LINE static aq_proximity plain_revolved_nearest(const aq_shape *shape, double x,
                                                                   double y, double z) {
    return revolved_nearest(shape, vec3(x, y, z));
}

/* A ball looks the same in every frame. */
ALL_INLINED OUT_OF_LINE static aq_proximity ball_nearest(const aq_shape *shape, double x, double y,
                                                         double z) {
    const aq_proximity core = towards(vec3(0, 0, 0), vec3(x, y, z), shape->pose.z_axis);
    const double radius = shape->profile.radial;
    return (aq_proximity){core.distance - radius,
                          vec3_along(shape->pose.position, radius, core.normal), core.normal};
}

static inline aq_proximity posed_nearest(const aq_shape *shape, aq_vec3 offset) {
    if (!shape_has_profile(shape)) return other_nearest(shape, offset.x, offset.y, offset.z);
    if (shape_is_ball(shape)) return ball_nearest(shape, offset.x, offset.y, offset.z);
    if (CAN_FUSE) return fused_revolved_nearest(shape, offset.x, offset.y, offset.z);
    return plain_revolved_nearest(shape, offset.x, offset.y, offset.z);
}

/* Seen from very far, the direction alone decides which point of a bounded shape is nearest. So the
 * query is brought nearer, to where its products with the shape's sizes fit in a double. */
OUT_OF_LINE static aq_proximity nearest_from_afar(const aq_shape *shape, double x, double y,
                                                  double z, double far) {
    const aq_vec3 point = vec3(x, y, z);
    if (!vec3_is_finite(point) || shape->type == AQ_SHAPE_NONE) return no_proximity();
    const aq_vec3 eighth =
        vec3_along(vec3_scale(point, 0.125), -0.125, shape->pose.position); /* cannot overflow */
    if (shape->type == AQ_SHAPE_HALF_SPACE) {
        const aq_vec3 normal = shape->pose.z_axis;
        const double height = vec3_dot(eighth, normal);
        const aq_vec3 foot = vec3_along(vec3_scale(point, 0.125), -height, normal);
        return (aq_proximity){saturated(8 * height), vec3_saturated(vec3_scale(foot, 8)), normal};
    }
    const aq_vec3 direction = vec3_unit_or(eighth, shape->pose.z_axis);
    aq_proximity found = posed_nearest(shape, vec3_scale(direction, far));
    found.distance = saturated(8 * vec3_dot(eighth, direction));
    return found;
}

ALL_INLINED aq_proximity aq_shape_nearest(const aq_shape *shape, aq_vec3 point) {
    if (!shape) return no_proximity();
    const aq_vec3 offset = vec3_sub(point, shape->pose.position);
    const double far = lesser(1e30 * (shape->reach + vec3_sum_norm(shape->centre)), 1e300);
    if (vec3_sum_norm(offset) <= far) return posed_nearest(shape, offset);
    return nearest_from_afar(shape, point.x, point.y, point.z, far > 0 ? far : 1);
}

ALL_INLINED double aq_shape_distance(const aq_shape *shape, aq_vec3 point) {
    return aq_shape_nearest(shape, point).distance;
}
