/* Measures cores that touch from a place nearby where they are free. The exact answer there is
 * taken back along its normal to where they really are. */
#ifndef AQ_PAIR_FREE_PLACE_H
#define AQ_PAIR_FREE_PLACE_H

#include "pair/concave.h"

typedef struct overlap {
    const core *a, *b;
    const aq_pose *pose_b;
    pair_limits limits;
    separation caps[4]; /* each against the other core's hull */
    int cap_count;
    bool caps_may_hide;
    uint32_t steps;
} overlap;

/* Whether there are caps, and the cores would touch without them too. */
bool aqi_caps_may_hide(overlap *pair);

/* With B moved. False if it is not free there. */
bool aqi_try_moved(overlap *pair, aq_vec3 move, separation *gap);

/* The same with A scaled about a point. */
bool aqi_try_scaled(overlap *pair, aq_vec3 about, double factor, separation *gap);

/* Whether the cores only touch: the least of moves along the normal of `best` must open a gap as
 * wide as itself. That then gives `best` its bound and its point. */
bool aqi_prove_touch(overlap *pair, separation *best);

#endif
