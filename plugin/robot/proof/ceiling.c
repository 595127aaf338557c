#include "ceiling.h"

#include "shape/profile.h"

/* A point of each core, in its side's own frame. */
typedef struct tie {
    aq_vec3 points[2];
} tie;

static aq_vec3 placed(const aqi_side *side, bool at_end, aq_vec3 point) {
    const aq_pose *pose = aqi_end_of(side, at_end);
    return pose ? point_to_parent(pose, point) : point;
}

static aq_vec3 carried(const aqi_side *side, bool at_end, aq_vec3 point) {
    const aq_pose *pose = aqi_end_of(side, at_end);
    return pose ? point_to_local(pose, point) : point;
}

static double room_to_wall(const aq_shape *shell, aq_vec3 point) {
    return profile_radius(shell, point.z) - hypot(point.x, point.y);
}

static bool is_on_cap(const aq_shape *shell, aq_caps cap, aq_vec3 first, aq_vec3 second) {
    const double z = cap == AQ_CAPS_TOP ? shell->profile.top.z : shell->profile.bottom.z;
    return (shell->caps & cap) && fabs(first.z - z) + fabs(second.z - z) <= 1e-12 * shell->reach;
}

/* How far the line between two points of a core can leave it. Within a convex shell the radial room
 * to the wall is concave, so its values at the ends and the middle bound it. */
static double departure(const aq_shape *shape, aq_vec3 first, aq_vec3 second) {
    if (aq_shape_is_convex(shape)) return 0;
    const double half = vec3_distance(first, second) / 2;
    if (shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET) return half;
    first = point_to_local(&shape->pose, first);
    second = point_to_local(&shape->pose, second);
    if (is_on_cap(shape, AQ_CAPS_BOTTOM, first, second) ||
        is_on_cap(shape, AQ_CAPS_TOP, first, second))
        return 0;
    const double middle = room_to_wall(shape, vec3_scale(vec3_add(first, second), 0.5));
    return lesser(half,
                  2 * middle - lesser(room_to_wall(shape, first), room_to_wall(shape, second)));
}

/* Let each point slide from its place in one tie to that in the other while its side moves along
 * its chords. It then keeps near the straight line between its two ends, and the distance between
 * two such lines is greatest at an end. */
static double ceiling_of_ties(const aqi_side sides[2], const tie ties[2]) {
    double longest = 0, slack = 0;
    for (int end = 0; end < 2; end++)
        longest = greater(longest, vec3_distance(placed(&sides[0], end, ties[end].points[0]),
                                                 placed(&sides[1], end, ties[end].points[1])));
    for (int i = 0; i < 2; i++) {
        const aq_vec3 from = ties[0].points[i], to = ties[1].points[i], way = vec3_sub(to, from);
        const aqi_sweep *sweep = sides[i].sweep;
        slack += departure(sides[i].shape, from, to) - sides[i].rounding;
        if (sweep)
            slack += vec3_distance(direction_to_parent(&sweep->start, way),
                                   direction_to_parent(&sweep->end, way)) /
                     4;
    }
    return longest + slack;
}

static tie tie_of(const aqi_side sides[2], bool at_end, const aqi_witnesses *found) {
    const aq_vec3 first = vec3_along(found->points[0], -sides[0].rounding, found->normal);
    const aq_vec3 second = vec3_along(found->points[1], sides[1].rounding, found->normal);
    return (tie){{carried(&sides[0], at_end, first), carried(&sides[1], at_end, second)}};
}

/* Ties a point of the first core to the second, where that is nearest to the surface above it. */
static tie tie_from(const aqi_side sides[2], bool at_end, aq_vec3 point, aq_vec3 normal) {
    const aq_vec3 surface = vec3_along(placed(&sides[0], at_end, point), sides[0].rounding, normal);
    const aq_vec3 query = carried(&sides[1], at_end, surface);
    const aq_proximity nearest = aq_shape_nearest(sides[1].shape, query);
    if (nearest.distance <= -sides[1].rounding) return (tie){{point, query}};
    return (tie){{point, vec3_along(nearest.point, -sides[1].rounding, nearest.normal)}};
}

double aqi_ceiling(const aqi_side sides[2], const aqi_witnesses *start, const aqi_witnesses *end,
                   double enough) {
    const tie found[2] = {tie_of(sides, false, start), tie_of(sides, true, end)};
    const double bound = ceiling_of_ties(sides, found);
    if (bound < enough) return bound;
    /* Where many points are equally near the witnesses jump, and one that stays does better. */
    const tie kept[2] = {tie_from(sides, false, found[0].points[0], start->normal),
                         tie_from(sides, true, found[0].points[0], start->normal)};
    return lesser(bound, ceiling_of_ties(sides, kept));
}
