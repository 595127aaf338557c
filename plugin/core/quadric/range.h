/* What the point queries do at the ends of a double's range. */
#ifndef AQ_QUADRIC_RANGE_H
#define AQ_QUADRIC_RANGE_H

#include "vec3.h"

#include <float.h>

/* The answer for a point that is not finite. */
static inline aq_proximity no_proximity(void) {
    const aq_proximity none = {NAN, {NAN, NAN, NAN}, {NAN, NAN, NAN}};
    return none;
}

/* Between finite points a distance can exceed the largest double; it then stops there. */
static inline double saturated(double value) { return clamped(value, -DBL_MAX, DBL_MAX); }

static inline aq_vec3 vec3_saturated(aq_vec3 v) {
    return vec3(saturated(v.x), saturated(v.y), saturated(v.z));
}

/* No less than the length, and NaN where a component is. */
static inline double vec3_sum_norm(aq_vec3 v) { return fabs(v.x) + fabs(v.y) + fabs(v.z); }

#endif
