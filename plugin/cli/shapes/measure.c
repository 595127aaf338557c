#include "shapes/measure.h"

#include "vec3.h"

#include <axiquad/batch.h>

enum { BLOCK = 512 };

/* The batch functions report only points that are not finite here, which their NaN shows too. */

/* A classified surface cannot be moved, so the points go to its frame, a block at a time. Returns
 * how many went. */
static size_t to_surface_frame(const model *target, const aq_vec3 *points, size_t count,
                               aq_vec3 local[BLOCK]) {
    if (count > BLOCK) count = BLOCK;
    for (size_t i = 0; i < count; i++) local[i] = point_to_local(&target->pose, points[i]);
    return count;
}

static aq_proximity from_surface_frame(const model *target, aq_proximity local) {
    return (aq_proximity){local.distance, point_to_parent(&target->pose, local.point),
                          direction_to_parent(&target->pose, local.normal)};
}

void model_distances(const model *target, const aq_vec3 *points, size_t count, double *distances) {
    if (target->kind == MODEL_SHAPE) {
        aq_shape_distances(&target->shape, points, count, distances, NULL);
        return;
    }
    aq_vec3 local[BLOCK];
    for (size_t done = 0; done < count; done += BLOCK) {
        const size_t moved = to_surface_frame(target, points + done, count - done, local);
        aq_quadric_distances(&target->surface, local, moved, distances + done, NULL);
    }
}

void model_proximities(const model *target, const aq_vec3 *points, size_t count,
                       aq_proximity *proximities) {
    if (target->kind == MODEL_SHAPE) {
        aq_shape_proximities(&target->shape, points, count, proximities, NULL);
        return;
    }
    aq_vec3 local[BLOCK];
    for (size_t done = 0; done < count; done += BLOCK) {
        const size_t moved = to_surface_frame(target, points + done, count - done, local);
        aq_quadric_proximities(&target->surface, local, moved, proximities + done, NULL);
    }
    for (size_t i = 0; i < count; i++) proximities[i] = from_surface_frame(target, proximities[i]);
}

aq_proximity model_nearest(const model *target, aq_vec3 point) {
    if (target->kind == MODEL_SHAPE) return aq_shape_nearest(&target->shape, point);
    return from_surface_frame(
        target, aq_quadric_nearest(&target->surface, point_to_local(&target->pose, point)));
}

aq_feet model_feet(const model *target, aq_vec3 point) {
    aq_feet feet = {.feet_case = AQ_CASE_NONE};
    if (target->kind == MODEL_SURFACE)
        aq_quadric_feet(&target->surface, point_to_local(&target->pose, point), &feet);
    for (int i = 0; i < feet.count; i++)
        feet.feet[i].point = point_to_parent(&target->pose, feet.feet[i].point);
    return feet;
}
