/* The one equation behind the feet of an ellipse and of a hyperbola:
 *     p / cos − q / sin = k,   or, with cos = p / (s + k) and sin = q / s,   cos² + sin² = 1. */
#ifndef AQ_QUADRIC_SECULAR_H
#define AQ_QUADRIC_SECULAR_H

#include <stdbool.h>

/* Three lengths, none negative and not all 0. */
typedef struct secular {
    double p, q, k;
} secular;

typedef struct angle {
    double cos, sin;
} angle;

/* The root in the first quadrant, which belongs to the nearest foot. */
angle aqi_secular_root(secular equation);

/* The root with a negative sine that is a local minimum of the distance. There is one only for a
 * point within the evolute. */
bool aqi_secular_second_root(secular equation, angle *root);

#endif
