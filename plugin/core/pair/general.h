/* The pair query without its shortcuts. */
#ifndef AQ_PAIR_GENERAL_H
#define AQ_PAIR_GENERAL_H

#include "quadric/tuning.h"

#include <axiquad/pair.h>

#include <float.h>
#include <math.h>

/* `size` is in bytes. */
static inline bool room_is_zero(const uint64_t *reserved, size_t size) {
    uint64_t bits = 0;
    for (size_t i = 0; i < size / sizeof bits; i++) bits |= reserved[i];
    return bits == 0;
}

static inline aq_status check_options(const aq_pair_options *options) {
    if (USUALLY(!options)) return AQ_OK;
    if (!(options->tolerance >= 0) || options->tolerance > DBL_MAX) return AQ_ERROR_BAD_TOLERANCE;
    const bool unused = room_is_zero(options->reserved, sizeof options->reserved);
    return unused && !isnan(options->max_distance) ? AQ_OK : AQ_ERROR_BAD_OPTION;
}

/* As aq_pair_distance_in. */
aq_status aqi_general_pair(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                           const aq_pose *frame_b, const aq_pair_options *options,
                           aq_pair_cache *cache, aq_pair_result *result);

#endif
