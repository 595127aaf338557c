#include <axiquad/contact.h>

aq_status aq_pair_contacts(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                           const aq_pose *frame_b, const aq_pair_options *options,
                           aq_pair_cache *cache, aq_manifold *manifold) {
    if (!manifold) return AQ_ERROR_NULL_ARGUMENT;
    aq_pair_result nearest;
    const aq_status status = aq_pair_distance_in(a, frame_a, b, frame_b, options, cache, &nearest);
    if (status != AQ_OK) return status;
    *manifold = (aq_manifold){
        .contacts = {{nearest.distance, nearest.point_a, nearest.point_b, nearest.normal}},
        .count = !options || nearest.distance <= options->max_distance,
        .flags = nearest.flags};
    return AQ_OK;
}
