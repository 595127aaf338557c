#include "bounds.h"

#include <axiquad/pair.h>

#include <float.h>

/* For a point at distances a and b from any set at the ends of a chord of length c, the distance at
 * the share s of it is at least the root of (1 − s) a² + s b² − s (1 − s) c². */
double aqi_chord_bound(double start, double end, double chord, double rounding) {
    const double a = start + rounding, b = end + rounding;
    if (fabs(a - b) >= chord) return lesser(start, end);
    if (a <= 0 || b <= 0 || a + b <= chord) return (start + end - chord) / 2;
    const double difference = (a - b) * (a + b), square = squared(chord);
    if (fabs(difference) >= square) return lesser(start, end);
    const double foot = (square + difference) / (2 * chord);
    return sqrt(greater((a - foot) * (a + foot), 0)) - rounding;
}

/* The most that a point of the core, put in each of two poses, gives for the mean of its heights
 * along the directions that go with them. */
static double mean_height(const aqi_side *side, const aq_pose *first, aq_vec3 along_first,
                          const aq_pose *second, aq_vec3 along_second) {
    double shift = 0;
    if (first) {
        shift = vec3_dot(along_first, first->position) + vec3_dot(along_second, second->position);
        along_first = direction_to_local(first, along_first);
        along_second = direction_to_local(second, along_second);
    }
    const aq_vec3 sum = vec3_add(along_first, along_second);
    const double length = vec3_length(sum);
    if (length < 1e-6) return INFINITY;
    return (shift + vec3_dot(sum, aq_shape_support(side->shape, sum)) - side->rounding * length) /
           2;
}

static double mixed_gap(const aqi_side sides[2], bool first_end, aq_vec3 first, bool second_end,
                        aq_vec3 second) {
    return -mean_height(&sides[0], aqi_end_of(&sides[0], first_end), first,
                        aqi_end_of(&sides[0], second_end), second) -
           mean_height(&sides[1], aqi_end_of(&sides[1], first_end), vec3_negate(first),
                       aqi_end_of(&sides[1], second_end), vec3_negate(second));
}

double aqi_core_gap(const aqi_side sides[2], aq_vec3 normal, bool at_end) {
    return mixed_gap(sides, at_end, normal, at_end, normal);
}

/* The least of (1 − s)² start + 2 s (1 − s) middle + s² end for s from 0 to 1. */
static double least_of_parabola(double start, double middle, double end) {
    if (middle >= lesser(start, end)) return lesser(start, end);
    const double fall = start - middle, rise = end - middle;
    return middle + fall * rise / (fall + rise);
}

/* With the normal n and each pair of points w = b − a both linear in s, n·w is a parabola whose
 * Bernstein coefficients are n₀·w₀, (n₁·w₀ + n₀·w₁)/2 and n₁·w₁. The least of each over all pairs
 * takes one support point a shape. A plane that stood still would lose the first order of any tilt
 * of an edge; this one loses the second. */
double aqi_plane_bound(const aqi_side sides[2], const aq_vec3 normals[2], const double gaps[2]) {
    const double turn = vec3_length_squared(vec3_sub(normals[0], normals[1]));
    if (turn > 2) return -INFINITY;
    const aqi_sweep *first = sides[0].sweep, *second = sides[1].sweep;
    const double sag = first->sag + (second ? second->sag : 0);
    const double stray = first->stray + (second ? second->stray : 0);
    /* Between the ends n has the squared length 1 − s (1 − s) turn. */
    const double shortest = sqrt(1 - turn / 4);
    const double middle = mixed_gap(sides, false, normals[1], true, normals[0]) - 2 * sag;
    if (!isfinite(middle)) return -INFINITY;
    double least = least_of_parabola(gaps[0], middle, gaps[1]);
    least = least > 0 ? least_of_parabola(gaps[0], middle + least * turn / 4, gaps[1])
                      : least / shortest;
    return least - stray - sides[0].rounding - sides[1].rounding;
}

/* The shell lies in the boundary of a convex solid, within which the distance to that boundary is
 * concave: along a chord it is least at an end. The boundary also has the planes of the rims. */
double aqi_inside_bound(const aqi_side sides[2], double nearer) {
    aq_shape solid = *sides[1].shape;
    if (solid.thickness == 0 || solid.type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET || nearer <= 0)
        return -INFINITY;
    solid.thickness = 0;
    solid.caps = AQ_CAPS_NONE;
    const aq_vec3 axis = solid.pose.z_axis;
    const double middle = vec3_dot(axis, solid.pose.position);
    double room = INFINITY;
    for (int i = 0; i < 2; i++) {
        const aq_pose *pose = aqi_end_of(&sides[0], i);
        const aq_vec3 top = aqi_support_in(sides[0].shape, pose, axis);
        const aq_vec3 bottom = aqi_support_in(sides[0].shape, pose, vec3_negate(axis));
        room = lesser(room, lesser(middle + solid.profile.top.z - vec3_dot(axis, top),
                                   vec3_dot(axis, bottom) - middle - solid.profile.bottom.z));
        if (room <= 0 || aq_shape_distance(&solid, top) >= 0) return -INFINITY;
    }
    return lesser(nearer, room - sides[1].rounding);
}

static aq_vec3 swept_support(const void *context, aq_vec3 direction) {
    const aqi_side *side = context;
    aq_vec3 points[2];
    for (int i = 0; i < 2; i++)
        points[i] = aqi_support_in(side->shape, aqi_end_of(side, i), direction);
    return points[vec3_dot(direction, vec3_sub(points[1], points[0])) > 0];
}

static aq_status make_swept_hull(const aqi_side *side, aq_shape *hull) {
    const aq_shape *shape = side->shape;
    if (!shape_is_ball(shape)) return aq_make_custom(swept_support, side, hull);
    const aq_vec3 start = point_to_parent(&side->sweep->start, shape->pose.position);
    const aq_vec3 way = vec3_sub(point_to_parent(&side->sweep->end, shape->pose.position), start);
    aq_pose pose;
    AQI_TRY(aq_pose_from_axis(vec3_along(start, 0.5, way), way, &pose));
    AQI_TRY(aq_make_capsule(side->rounding, vec3_length(way), hull));
    return aq_make_moved(hull, &pose, hull);
}

double aqi_swept_hull_bound(const aqi_side sides[2], double enough, double tolerance) {
    const aq_pair_options options = {.tolerance = tolerance,
                                     .max_distance = greater(enough, DBL_MIN)};
    aq_shape hull;
    aq_pair_result result;
    if (make_swept_hull(&sides[0], &hull) != AQ_OK ||
        aq_pair_distance(&hull, sides[1].shape, &options, NULL, &result) != AQ_OK ||
        (result.flags & AQ_PAIR_ESTIMATE))
        return -INFINITY;
    return result.lower_bound;
}
