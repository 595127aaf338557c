/* The least distance to a partner over a quadric's curved side, or over one of its rims, by branch
 * and bound. */
#ifndef AQ_PAIR_SURFACE_SEARCH_H
#define AQ_PAIR_SURFACE_SEARCH_H

#include "pair/partner.h"

typedef enum surface_part { PART_BOTTOM_RIM, PART_TOP_RIM, PART_SIDE } surface_part;

typedef struct surface {
    const aq_shape *shape;
    const aq_pose *pose; /* in the partner's frame */
    surface_part part;
} surface;

typedef struct surface_result {
    sample best;
    double floor;
    bool touches, capped;
    uint32_t steps;
} surface_result;

/* `to_beat` is a distance that is known already. */
surface_result aqi_search_surface(const surface *sheet, partner *other, double to_beat);

/* Newton's method from a sample to the local minimum beside it. Returns the samples taken. */
uint32_t aqi_polish_sample(const surface *sheet, partner *other, sample *best);

#endif
