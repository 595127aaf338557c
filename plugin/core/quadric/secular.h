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

/* The iteration needs p and q only as squares, so it can start before a square root has given them.
 */
typedef struct secular_squares {
    double p2, q2, k;
} secular_squares;

static inline secular_squares squares_of(secular equation) {
    return (secular_squares){squared(equation.p), squared(equation.q), equation.k};
}

/* cos² and sin² at s, times product², where product = s (s + k). */
typedef struct secular_terms {
    double shifted, product, product2, cos2, sin2;
} secular_terms;

static inline secular_terms secular_terms_at(secular_squares e, double s) {
    const double shifted = s + e.k, product = s * shifted;
    return (secular_terms){shifted, product, product * product, e.p2 * (s * s),
                           e.q2 * (shifted * shifted)};
}

/* One step of Halley's method on cos² + sin² − 1: of third order, with one division and no root. */
static inline double secular_step(secular_squares e, double s, bool from_afar) {
    const secular_terms at = secular_terms_at(e, s);
    const double excess = (at.cos2 - at.product2) + at.sin2;
    const double slope = at.cos2 * s + at.sin2 * at.shifted, newton = slope * slope;
    const double bend = at.cos2 * (s * s) + at.sin2 * (at.shifted * at.shifted);
    const double halley = newton - (0.75 * excess) * bend;
    return (0.5 * at.product * excess) * slope /
           (from_afar ? greater(halley, 0.25 * newton) : halley);
}

/* Finds s to 3e-8 of itself, which is enough for a distance, nearly always in two steps. `roughly`
 * may be off by a few parts in a hundred. False near the cusp of the evolute, and where the steps'
 * 11th powers would leave the range of a double. */
static inline bool secular_quick_root(secular_squares e, secular roughly, double *root) {
    /* About hypot(q, max(p − k, 0)). */
    const double beyond = roughly.p - roughly.k;
    double s = greater(greater(roughly.q, beyond), 0.73 * roughly.q + 0.73 * beyond);
    if (!(s > 1e-18 && s + roughly.k < 1e18)) return false;
    s += secular_step(e, s, true);
#pragma GCC unroll 1
    for (int count = 0; count < 4; count++) {
        const double step = secular_step(e, s, false);
        s += step;
        if (fabs(step) < 3e-3 * s) {
            *root = s;
            return s > 1e-19;
        }
    }
    return false;
}

/* From a quick root to the last bit, by a step so short that its first order will do. */
static inline angle secular_polished(secular equation, double s) {
    const secular_terms at = secular_terms_at(squares_of(equation), s);
    const double share =
        0.5 * (at.cos2 + at.sin2 - at.product2) / (at.cos2 * s + at.sin2 * at.shifted);
    const double inverse = 1 / at.product, cos = equation.p * s * inverse,
                 sin = equation.q * at.shifted * inverse;
    return (angle){cos - cos * s * share, sin - sin * at.shifted * share};
}

/* The root in the first quadrant, which belongs to the nearest foot. */
angle aqi_secular_root(secular equation);

/* The root with a negative sine that is a local minimum of the distance. There is one only for a
 * point within the evolute. */
bool aqi_secular_second_root(secular equation, angle *root);

#endif
