/* From a point to a finite shape. */
#include "shape/nearest.h"

#include "quadric/range.h"
#include "quadric/tuning.h"
#include "shape/profile.h"
#include "shape/side.h"

#include <axiquad/geometry.h>
#include <axiquad/pair.h>

/* `fallback` is the normal where the two points coincide. */
static aq_proximity towards(aq_vec3 nearest, aq_vec3 query, aq_vec3 fallback) {
    const aq_vec3 offset = vec3_sub(query, nearest), normal = vec3_unit_or(offset, fallback);
    const double square = vec3_length_squared(offset);
    return (aq_proximity){square > 1e-280 && square < 1e280 ? sqrt(square)
                                                            : vec3_dot(offset, normal),
                          nearest, normal};
}

static aq_proximity box_nearest(aq_vec3 half, aq_vec3 query) {
    const aq_vec3 out =
        vec3(fabs(query.x) - half.x, fabs(query.y) - half.y, fabs(query.z) - half.z);
    const double most = greater(out.x, greater(out.y, out.z));
    aq_vec3 point = vec3(clamped(query.x, -half.x, half.x), clamped(query.y, -half.y, half.y),
                         clamped(query.z, -half.z, half.z));
    aq_vec3 normal = vec3(0, 0, 0);
    if (most > 0) return towards(point, query, normal);
    if (most == out.z) {
        normal.z = query.z < 0 ? -1 : 1;
        point.z = normal.z * half.z;
    } else if (most == out.y) {
        normal.y = query.y < 0 ? -1 : 1;
        point.y = normal.y * half.y;
    } else {
        normal.x = query.x < 0 ? -1 : 1;
        point.x = normal.x * half.x;
    }
    return (aq_proximity){most, point, normal};
}

static aq_proximity capsule_nearest(aq_capsule capsule, aq_vec3 query) {
    const double half = 0.5 * capsule.height;
    const aq_proximity core =
        towards(vec3(0, 0, clamped(query.z, -half, half)), query, vec3(1, 0, 0));
    return (aq_proximity){core.distance - capsule.radius,
                          vec3_along(core.point, capsule.radius, core.normal), core.normal};
}

static aq_vec3 nearest_on_segment(aq_vec3 start, aq_vec3 end, aq_vec3 query) {
    const aq_vec3 edge = vec3_sub(end, start), direction = vec3_unit_or(edge, vec3(1, 0, 0));
    const double along = vec3_dot(vec3_sub(query, start), direction);
    if (along >= vec3_dot(edge, direction)) return end;
    return vec3_along(start, greater(along, 0), direction);
}

/* Built on the longest edge and square to it, so that it suits a sliver or a segment too. */
static aq_vec3 triangle_normal(const aq_vec3 corners[3]) {
    int base = 0;
    double longest = 0;
    for (int i = 0; i < 3; i++) {
        const double length = vec3_max_norm(vec3_sub(corners[(i + 1) % 3], corners[i]));
        if (length > longest) {
            longest = length;
            base = i;
        }
    }
    const aq_vec3 edge = vec3_sub(corners[(base + 1) % 3], corners[base]);
    const aq_vec3 apex = vec3_sub(corners[(base + 2) % 3], corners[base]);
    aq_vec3 first, second;
    vec3_basis(vec3_unit_or(edge, vec3(1, 0, 0)), &first, &second);
    const aq_vec3 normal =
        vec3_along(vec3_scale(second, vec3_dot(apex, first)), -vec3_dot(apex, second), first);
    return vec3_unit_or(normal, first);
}

static aq_proximity triangle_nearest(const aq_vec3 corners[3], aq_vec3 query) {
    const aq_vec3 normal = triangle_normal(corners);
    aq_proximity best = {INFINITY, corners[0], normal};
    bool over_face = true;
    for (int i = 0; i < 3; i++) {
        const aq_vec3 start = corners[i], end = corners[(i + 1) % 3];
        const aq_vec3 point = nearest_on_segment(start, end, query);
        const aq_proximity edge = towards(point, query, normal);
        if (edge.distance < best.distance) best = edge;
        over_face &= vec3_dot(vec3_cross(normal, vec3_sub(end, start)), vec3_sub(query, start)) > 0;
    }
    if (!over_face) return best;
    const double height = vec3_dot(vec3_sub(query, corners[0]), normal);
    return (aq_proximity){fabs(height), vec3_along(query, -height, normal),
                          height < 0 ? vec3_negate(normal) : normal};
}

OUT_OF_LINE static aq_proximity nearest_by_pair_query(const aq_shape *shape, aq_vec3 query) {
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

static bool is_uncut_solid(const aq_shape *shape, aq_shape_type type) {
    return shape->type == type && shape->thickness == 0 && profile_is_closed(shape);
}

static planar_foot profile_foot(const aq_shape *shape, planar query) {
    if (is_uncut_solid(shape, AQ_SHAPE_SPHEROID))
        return aqi_spheroid_foot(shape->profile.radial, shape->profile.axial, query);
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

static aq_proximity posed_nearest(const aq_shape *shape, aq_vec3 offset) {
    if (is_uncut_solid(shape, AQ_SHAPE_SPHERE)) {
        /* A ball looks the same in every frame. */
        const aq_proximity core = towards(vec3(0, 0, 0), offset, shape->pose.z_axis);
        const double radius = shape->profile.radial;
        return (aq_proximity){core.distance - radius,
                              vec3_along(shape->pose.position, radius, core.normal), core.normal};
    }
    const aq_proximity local = aqi_local_nearest(shape, direction_to_local(&shape->pose, offset));
    return (aq_proximity){local.distance, point_to_parent(&shape->pose, local.point),
                          direction_to_parent(&shape->pose, local.normal)};
}

/* Seen from very far, the direction alone decides which point of a bounded shape is nearest. So the
 * query is brought nearer, to where its products with the shape's sizes fit in a double. */
OUT_OF_LINE static aq_proximity nearest_from_afar(const aq_shape *shape, aq_vec3 point,
                                                  double far) {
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
    return nearest_from_afar(shape, point, far > 0 ? far : 1);
}

ALL_INLINED double aq_shape_distance(const aq_shape *shape, aq_vec3 point) {
    return aq_shape_nearest(shape, point).distance;
}
