/* An upper bound on the distance of two shapes at every instant of a span. It shows in one step
 * that a long stretch stays under a level. Nothing is ever called clear by it. */
#ifndef AQ_ROBOT_CEILING_H
#define AQ_ROBOT_CEILING_H

#include "bounds.h"

/* A point on each of the two surfaces at one end, and the unit normal from the first. */
typedef struct aqi_witnesses {
    aq_vec3 points[2], normal;
} aqi_witnesses;

/* Sag and stray are left out. It may stop once the bound is under `enough`. */
double aqi_ceiling(const aqi_side sides[2], const aqi_witnesses *start, const aqi_witnesses *end,
                   double enough);

#endif
