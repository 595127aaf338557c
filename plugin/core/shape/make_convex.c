/* Constructors of the shapes that are not quadrics. */
#include "make.h"

/* A custom shape is probed along the cell centres of a cube's faces, this many to an edge. */
enum { PROBES_PER_EDGE = 8 };

aq_status aq_make_box(aq_vec3 size, aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    if (!vec3_is_finite(size) || size.x <= 0 || size.y <= 0 || size.z <= 0)
        return AQ_ERROR_BAD_SIZE;
    aq_shape draft = aqi_blank_shape;
    draft.type = AQ_SHAPE_BOX;
    draft.half_size = vec3_scale(size, 0.5);
    return aqi_shape_finish(&draft, shape);
}

aq_status aq_make_capsule(double radius, double height, aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    const aq_status status = first_error(check_length(radius, AQ_ERROR_BAD_RADIUS),
                                         check_length_or_zero(height, AQ_ERROR_BAD_HEIGHT));
    if (status != AQ_OK) return status;
    aq_shape draft = aqi_blank_shape;
    draft.type = AQ_SHAPE_CAPSULE;
    draft.capsule = (aq_capsule){radius, fabs(height)};
    return aqi_shape_finish(&draft, shape);
}

static bool points_are_finite(const aq_vec3 *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!vec3_is_finite(points[i])) return false;
    return true;
}

/* Every point has neighbours, and each of them is another point. */
static bool edges_are_sound(const aq_hull *hull) {
    if (!hull->edges || hull->count > UINT32_MAX) return false;
    for (size_t i = 0; i < hull->count; i++)
        if (hull->first_edge[i + 1] < hull->first_edge[i] ||
            (hull->first_edge[i + 1] == hull->first_edge[i] && hull->count > 1))
            return false;
    for (size_t i = 0; i < hull->count; i++)
        for (uint32_t edge = hull->first_edge[i]; edge < hull->first_edge[i + 1]; edge++)
            if (hull->edges[edge] >= hull->count || hull->edges[edge] == i) return false;
    return true;
}

aq_status aq_make_hull(const aq_vec3 *points, size_t count, aq_shape *shape) {
    const aq_hull hull = {points, count, NULL, NULL};
    return aq_make_hull_with_edges(&hull, shape);
}

aq_status aq_make_hull_with_edges(const aq_hull *hull, aq_shape *shape) {
    if (!hull || !shape) return AQ_ERROR_NULL_ARGUMENT;
    if (hull->count == 0) return AQ_ERROR_BAD_POINTS;
    if (!hull->points) return AQ_ERROR_NULL_ARGUMENT;
    if (!points_are_finite(hull->points, hull->count) ||
        (hull->first_edge && !edges_are_sound(hull)))
        return AQ_ERROR_BAD_POINTS;
    aq_shape draft = aqi_blank_shape;
    draft.type = AQ_SHAPE_HULL;
    draft.hull = *hull;
    return aqi_shape_finish(&draft, shape);
}

aq_status aq_make_triangle(aq_vec3 first, aq_vec3 second, aq_vec3 third, aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    aq_shape draft = aqi_blank_shape;
    draft.type = AQ_SHAPE_TRIANGLE;
    draft.corners[0] = first;
    draft.corners[1] = second;
    draft.corners[2] = third;
    if (!points_are_finite(draft.corners, 3)) return AQ_ERROR_BAD_POINTS;
    return aqi_shape_finish(&draft, shape);
}

aq_status aq_make_half_space(aq_vec3 normal, double offset, aq_shape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    if (!vec3_is_finite(normal) || !isfinite(offset)) return AQ_ERROR_NOT_FINITE;
    aq_shape draft = aqi_blank_shape;
    draft.type = AQ_SHAPE_HALF_SPACE;
    const aq_status status = aq_pose_from_axis(vec3(0, 0, 0), normal, &draft.pose);
    if (status != AQ_OK) return status;
    draft.pose.position = vec3_scale(draft.pose.z_axis, offset);
    return aqi_shape_finish(&draft, shape);
}

static aq_vec3 probe_direction(int index) {
    const int face = index % 6, cell = index / 6;
    const int row = cell / PROBES_PER_EDGE, column = cell % PROBES_PER_EDGE;
    double along[3];
    along[face % 3] = face < 3 ? 1 : -1;
    along[(face + 1) % 3] = (2.0 * row + 1) / PROBES_PER_EDGE - 1;
    along[(face + 2) % 3] = (2.0 * column + 1) / PROBES_PER_EDGE - 1;
    return vec3_unit(vec3(along[0], along[1], along[2]));
}

aq_status aq_make_custom(aq_support_function support, const void *context, aq_shape *shape) {
    if (!support || !shape) return AQ_ERROR_NULL_ARGUMENT;
    enum { PROBES = 6 * PROBES_PER_EDGE * PROBES_PER_EDGE };
    aq_vec3 points[PROBES];
    for (int i = 0; i < PROBES; i++) points[i] = support(context, probe_direction(i));
    if (!points_are_finite(points, PROBES)) return AQ_ERROR_NOT_FINITE;
    aq_shape probed;
    const aq_status status = aq_make_hull(points, PROBES, &probed);
    if (status != AQ_OK) return status;

    aq_shape draft = aqi_blank_shape;
    draft.type = AQ_SHAPE_CUSTOM;
    draft.custom = (aq_custom){support, context};
    draft.centre = probed.centre;
    /* The farthest point lies within an angle of some probe, whose sine is at most half a cell's
     * diagonal, so that probe saw at least the reach times its cosine. */
    draft.reach = probed.reach / sqrt(1 - 2 / squared(PROBES_PER_EDGE));
    return aqi_shape_finish(&draft, shape);
}
