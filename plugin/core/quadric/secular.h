/* The one equation behind the feet of an ellipse and of a hyperbola:
 *     p / cos − q / sin = k,   or, with cos = p / (s + k) and sin = q / s,   cos² + sin² = 1. */
#ifndef AQ_QUADRIC_SECULAR_H
#define AQ_QUADRIC_SECULAR_H

#include "vec3.h"

/* Three lengths, none negative and not all 0. */
typedef struct secular {
    double p, q, k;
} secular;

typedef struct angle {
    double cos, sin;
} angle;

/* One step of Halley's method on 1 / sqrt(cos² + sin²) − 1, with the square root replaced by its
 * Padé approximant, which keeps the third order and leaves a single division. */
static inline double secular_step(secular equation, double s, bool from_afar) {
    const double shifted = s + equation.k, product = s * shifted, product2 = product * product;
    const double cos2 = squared(equation.p * s), sin2 = squared(equation.q * shifted);
    const double square = cos2 + sin2, slope = cos2 * s + sin2 * shifted;
    const double excess = square - product2,
                 newton = (0.5 * square + 1.5 * product2) * squared(slope);
    const double bend = 1.5 * equation.k * equation.k * cos2 * sin2 * excess;
    return (excess * product) * (square * slope) /
           (from_afar ? greater(newton - bend, 0.4 * newton) : newton - bend);
}

/* Finds s to 3e-8 of itself, which is enough for a distance, nearly always in two steps. False near
 * the cusp of the evolute, and where the steps' 15th powers would leave the range of a double. */
static inline bool secular_quick_root(secular equation, double *root) {
    /* About hypot(q, max(p − k, 0)). */
    const double beyond = equation.p - equation.k;
    double s = greater(greater(equation.q, beyond), 0.73 * (equation.q + beyond));
    if (!(s > 1e-18 && equation.p + equation.q + equation.k < 1e18)) return false;
    s += secular_step(equation, s, true);
    for (int count = 0; count < 4; count++) {
        const double step = secular_step(equation, s, false);
        s += step;
        if (fabs(step) < 3e-3 * s) {
            *root = s;
            return true;
        }
    }
    return false;
}

/* From a quick root to the last bit. So near, Newton's method needs no square root either. */
static inline angle secular_polished(secular equation, double s) {
    const double shifted = s + equation.k, product = s * shifted;
    const double cos2 = squared(equation.p * s), sin2 = squared(equation.q * shifted);
    const double excess = cos2 + sin2 - product * product, slope = cos2 * s + sin2 * shifted;
    s += excess * product * (0.5 / slope);
    return (angle){equation.p / (s + equation.k), equation.q / s};
}

/* The root in the first quadrant, which belongs to the nearest foot. */
angle aqi_secular_root(secular equation);

/* The root with a negative sine that is a local minimum of the distance. There is one only for a
 * point within the evolute. */
bool aqi_secular_second_root(secular equation, angle *root);

#endif
