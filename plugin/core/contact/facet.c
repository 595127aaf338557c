/* Finds a face of a hull that is known only by its points. A plane laid on the topmost point is
 * tipped until it meets a second, then turned about those two until it meets a third. */
#include "contact/parts.h"

/* Of the hull's reach. Points nearer than this to a line are too near to define a plane. */
#define THIN 1e-4

/* Of the same. Hulls often come in single precision, so their faces are no flatter than this. */
#define FLAT 5e-7

typedef struct cloud {
    const aq_vec3 *points;
    size_t count;
    double reach;
} cloud;

static aq_vec3 topmost(const cloud *hull, aq_vec3 direction) {
    aq_vec3 top = hull->points[0];
    for (size_t i = 1; i < hull->count; i++)
        if (vec3_dot(vec3_sub(hull->points[i], top), direction) > 0) top = hull->points[i];
    return top;
}

/* The unit vector from `top` that falls least steeply. False where all the points coincide. */
static bool gentlest_edge(const cloud *hull, aq_vec3 top, aq_vec3 direction, aq_vec3 *edge) {
    double gentlest = HUGE_VAL;
    for (size_t i = 0; i < hull->count; i++) {
        const aq_vec3 step = vec3_sub(hull->points[i], top);
        const double square = vec3_length_squared(step), fall = squared(vec3_dot(step, direction));
        if (square > squared(THIN * hull->reach) && fall < gentlest * square) {
            gentlest = fall / square;
            *edge = step;
        }
    }
    if (gentlest == HUGE_VAL) return false;
    *edge = vec3_unit(*edge);
    return true;
}

/* Turns `normal` about the edge by the least angle. False where all the points are in line. */
static bool turn_onto_face(const cloud *hull, aq_vec3 top, aq_vec3 edge, aq_vec3 *normal) {
    const aq_vec3 across = vec3_cross(edge, *normal);
    double best_run = 0, best_fall = 0;
    bool found = false;
    for (size_t i = 0; i < hull->count; i++) {
        const aq_vec3 step = vec3_sub(hull->points[i], top);
        const double run = vec3_dot(step, across), fall = -vec3_dot(step, *normal);
        if (squared(run) + squared(fall) <= squared(THIN * hull->reach)) continue;
        if (found && fall * fabs(best_run) >= best_fall * fabs(run)) continue;
        best_run = run;
        best_fall = fall;
        found = true;
    }
    if (!found) return false;
    const double lean = best_run < 0 ? -best_fall : best_fall;
    *normal = vec3_unit(vec3_along(vec3_scale(*normal, fabs(best_run)), lean, across));
    return true;
}

/* The face's farthest point along each of 16 headings, which come in order round it. A face with
 * more corners loses only blunt ones. */
static void trace_outline(const cloud *hull, const aq_pose *plane, contact_patch *patch) {
    static const double headings[MAX_PATCH_CORNERS / 4][2] = {
        {0.995, 0.1}, {0.881, 0.473}, {0.633, 0.774}, {0.288, 0.958}};
    aq_vec3 extremes[MAX_PATCH_CORNERS];
    double extents[MAX_PATCH_CORNERS];
    for (int k = 0; k < MAX_PATCH_CORNERS; k++) {
        extremes[k] = vec3(0, 0, 0); /* the plane's origin is a corner */
        extents[k] = 0;
    }
    for (size_t i = 0; i < hull->count; i++) {
        const aq_vec3 point = point_to_local(plane, hull->points[i]);
        if (fabs(point.z) > FLAT * hull->reach) continue;
        for (int k = 0; k < 4; k++) {
            const double ahead = headings[k][0] * point.x + headings[k][1] * point.y;
            const double left = headings[k][0] * point.y - headings[k][1] * point.x;
            const double extent[4] = {ahead, left, -ahead, -left};
            for (int quarter = 0; quarter < 4; quarter++) {
                if (extent[quarter] <= extents[4 * quarter + k]) continue;
                extents[4 * quarter + k] = extent[quarter];
                extremes[4 * quarter + k] = point;
            }
        }
    }
    patch->count = 0;
    patch->radius = 0;
    for (int k = 0; k < MAX_PATCH_CORNERS; k++) {
        const aq_vec3 step = vec3_sub(extremes[(k + 1) % MAX_PATCH_CORNERS], extremes[k]);
        if (step.x == 0 && step.y == 0) continue;
        patch->corners[patch->count] = extremes[k];
        patch->outward[patch->count++] = radial_direction(vec3(step.y, -step.x, 0));
        patch->radius = greater(patch->radius, extents[k] / 2);
    }
}

void aqi_patch_of_points(const contact_body *body, const aq_vec3 *points, size_t count,
                         aq_vec3 direction, contact_patch *patch) {
    const cloud hull = {points, count, body->shape->reach};
    aq_pose plane = {.position = topmost(&hull, direction)};
    aq_vec3 edge = direction;
    if (!gentlest_edge(&hull, plane.position, direction, &edge)) return;
    const aq_vec3 upright = vec3_along(direction, -vec3_dot(direction, edge), edge);
    if (vec3_length_squared(upright) < 1e-6) return; /* the tip of a needle */
    plane.z_axis = vec3_unit(upright);
    const bool flat = turn_onto_face(&hull, plane.position, edge, &plane.z_axis);
    vec3_basis(plane.z_axis, &plane.x_axis, &plane.y_axis);
    trace_outline(&hull, &plane, patch);
    if (patch->count < 2) return;
    patch->kind = flat && patch->count > 2 ? PATCH_POLYGON : PATCH_EDGE;
    patch->frame = pose_to_parent(&body->pose, &plane);
    patch->normal = patch->frame.z_axis;
}
