/* The entry of the pair query. It answers the simplest pairs itself and hands on the rest. */
#include "pair/closed.h"
#include "pair/general.h"

aq_pair_options aq_pair_defaults(void) { return (aq_pair_options){.max_distance = INFINITY}; }

/* Each pair of types has a function of its own, which saves no registers and makes no stack frame
 * for the others. Whatever it cannot answer, bad arguments too, goes on as it came. */
#define SHORTCUT(name, answered)                                                                   \
    FUSED static aq_status name(const aq_shape *shape_a, const aq_pose *frame_a,                   \
                                const aq_shape *shape_b, const aq_pose *frame_b,                   \
                                const aq_pair_options *options, aq_pair_cache *cache,              \
                                aq_pair_result *result) {                                          \
        const placed a = {shape_a, frame_a}, b = {shape_b, frame_b};                               \
        if (USUALLY(result) && USUALLY(check_options(options) == AQ_OK) &&                         \
            USUALLY(frames_are_finite(frame_a, frame_b)) && USUALLY(answered))                     \
            return AQ_OK;                                                                          \
        return aqi_general_pair(shape_a, frame_a, shape_b, frame_b, options, cache, result);       \
    }

SHORTCUT(sphere_sphere, two_balls(a, b, result))
SHORTCUT(sphere_cylinder, cylinder_and_ball(b, a, true, result))
SHORTCUT(cylinder_sphere, cylinder_and_ball(a, b, false, result))
SHORTCUT(sphere_box, box_and_ball(b, a, true, result))
SHORTCUT(box_sphere, box_and_ball(a, b, false, result))
SHORTCUT(sphere_capsule, capsule_and_ball(b, a, true, result))
SHORTCUT(capsule_sphere, capsule_and_ball(a, b, false, result))
SHORTCUT(capsule_capsule, two_capsules(a, b, result))

typedef aq_status pair_query(const aq_shape *, const aq_pose *, const aq_shape *, const aq_pose *,
                             const aq_pair_options *, aq_pair_cache *, aq_pair_result *);

static inline pair_query *query_for(const aq_shape *a, const aq_shape *b) {
    if (!USUALLY(a && b && FUSED_CAN_RUN)) return aqi_general_pair;
    if (a->type == AQ_SHAPE_SPHERE) {
        if (USUALLY(b->type == AQ_SHAPE_SPHERE)) return sphere_sphere;
        if (b->type == AQ_SHAPE_CYLINDER) return sphere_cylinder;
        if (b->type == AQ_SHAPE_BOX) return sphere_box;
        if (b->type == AQ_SHAPE_CAPSULE) return sphere_capsule;
    } else if (b->type == AQ_SHAPE_SPHERE) {
        if (a->type == AQ_SHAPE_CYLINDER) return cylinder_sphere;
        if (a->type == AQ_SHAPE_BOX) return box_sphere;
        if (a->type == AQ_SHAPE_CAPSULE) return capsule_sphere;
    } else if (a->type == AQ_SHAPE_CAPSULE && b->type == AQ_SHAPE_CAPSULE) {
        return capsule_capsule;
    }
    return aqi_general_pair;
}

aq_status aq_pair_distance_in(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                              const aq_pose *frame_b, const aq_pair_options *options,
                              aq_pair_cache *cache, aq_pair_result *result) {
    return query_for(a, b)(a, frame_a, b, frame_b, options, cache, result);
}

aq_status aq_pair_distance(const aq_shape *a, const aq_shape *b, const aq_pair_options *options,
                           aq_pair_cache *cache, aq_pair_result *result) {
    return aq_pair_distance_in(a, NULL, b, NULL, options, cache, result);
}
