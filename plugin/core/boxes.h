/* Boxes along the axes. */
#ifndef AQ_BOXES_H
#define AQ_BOXES_H

#include "vec3.h"

#include <axiquad/geometry.h>

/* Joined to a box, it gives that box. */
#define NO_BOUNDS ((aq_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline aq_vec3 vec3_lowest(aq_vec3 a, aq_vec3 b) {
    return vec3(lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z));
}

static inline aq_vec3 vec3_highest(aq_vec3 a, aq_vec3 b) {
    return vec3(greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z));
}

static inline aq_bounds bounds_joined(aq_bounds a, aq_bounds b) {
    return (aq_bounds){vec3_lowest(a.low, b.low), vec3_highest(a.high, b.high)};
}

#endif
