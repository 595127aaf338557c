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

/* Within `radius` of `centre`, no local minimum on the surface lies under `floor`. */
typedef struct bubble {
    aq_vec3 centre;
    double radius, floor;
} bubble;

/* Outward, in the partner's frame. */
static inline aq_vec3 surface_normal(const surface *sheet, const sample *at) {
    const aq_shape *const shape = sheet->shape;
    const planar flat = rim_normal(shape, (aq_rim){at->section.rho, at->section.z});
    return direction_to_parent(sheet->pose,
                               vec3(flat.rho * at->heading.rho, flat.rho * at->heading.z, flat.z));
}

/* `to_beat` is a distance that is known already. */
surface_result aqi_search_surface(const surface *sheet, partner *other, double to_beat);

/* Newton's method from a sample to the local minimum beside it. Returns the samples taken. */
uint32_t aqi_polish_sample(const surface *sheet, partner *other, sample *best);

/* Around a polished sample of a side. The rims of both shapes need their own search. */
bubble aqi_bubble_around(const surface *sheet, const partner *other, const sample *best);

#endif
