/* The first contact along a translation, by steps that the lower bound shows to be safe. */
#include "pair/separation.h"
#include "shape/profile.h"

#include <float.h>

enum { SWEEP_STEPS = 2000 };

static aq_status check_sweep(const aq_sweep *sweep) {
    if (!vec3_is_finite(sweep->translation) || !isfinite(sweep->margin)) return AQ_ERROR_NOT_FINITE;
    if (vec3_max_norm(sweep->translation) > AQ_MAX_LENGTH) return AQ_ERROR_OUT_OF_RANGE;
    const bool reserved = sweep->reserved[0] || sweep->reserved[1] || sweep->reserved[2];
    return reserved ? AQ_ERROR_BAD_OPTION : AQ_OK;
}

aq_status aq_pair_sweep(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                        const aq_pose *frame_b, const aq_sweep *sweep, aq_sweep_hit *hit) {
    if (!a || !b || !sweep || !hit) return AQ_ERROR_NULL_ARGUMENT;
    aq_status status = check_sweep(sweep);
    if (status != AQ_OK) return status;
    const bool convex = aq_shape_is_convex(a) && aq_shape_is_convex(b);
    const aq_pose start = frame_b ? *frame_b : aq_pose_identity();
    const aq_pair_options options = {.tolerance = sweep->tolerance, .max_distance = INFINITY};
    const double length = vec3_length(sweep->translation);
    const double near = greater(sweep->tolerance, 1e-9 * lesser(a->reach, b->reach));
    aq_pair_cache cache = {{0}};
    aq_sweep_hit found = {.hit = true};
    for (int step = 0; step < SWEEP_STEPS; step++) {
        aq_pose frame = start;
        frame.position = vec3_along(start.position, found.fraction, sweep->translation);
        status = aq_pair_distance_in(a, frame_a, b, &frame, &options, &cache, &found.contact);
        if (status != AQ_OK) return status;
        const double room = found.contact.lower_bound - sweep->margin;
        if (room <= near + 8 * DBL_EPSILON * (length + vec3_max_norm(frame.position))) break;
        const double speed = convex ? -vec3_dot(found.contact.normal, sweep->translation) : length;
        if (!(room <= (1 - found.fraction) * speed)) {
            found.hit = false;
            break;
        }
        found.fraction += room / speed;
    }
    *hit = found;
    return AQ_OK;
}
