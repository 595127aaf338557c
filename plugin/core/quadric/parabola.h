/* The nearest foot on the parabola ρ² = 4 f z. With t its slope dz/dρ there, the foot is
 * (2 f t, f t²), and t is the largest root of t³ + a t = b. */
#ifndef AQ_QUADRIC_PARABOLA_H
#define AQ_QUADRIC_PARABOLA_H

#include "quadric/meridian.h"

#include <string.h>

/* b ≥ 0, and both lie under 1e100. */
typedef struct cubic {
    double a, b;
} cubic;

static inline cubic parabola_equation(double focal_length, planar query) {
    const double inverse = 1 / focal_length;
    return (cubic){2 - query.z * inverse, query.rho * inverse};
}

/* value^(2/3) within 6%: a double's bits, read as an integer, are nearly its logarithm. */
static inline double rough_power_two_thirds(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits = bits / 3 * 2 + (uint64_t)((1023 - 0.045) / 3 * 0x1p52);
    memcpy(&value, &bits, sizeof bits);
    return value;
}

static inline double cubic_halley_step(cubic equation, double t) {
    const double square = t * t, value = t * (square + equation.a) - equation.b;
    const double slope = 3 * square + equation.a;
    return t - value * slope / (slope * slope - 3 * t * value);
}

/* Good to 1e-8 of itself. With u about hypot(a, b^(2/3)), both b / u for a > 0 and sqrt(u) for
 * a < 0 are within 14%. The small term keeps the slope from vanishing at the cusp. */
static inline double cubic_quick_root(cubic equation) {
    const double alone = rough_power_two_thirds(equation.b + 1e-90), size = fabs(equation.a);
    const double u = greater(size, alone) + 0.45 * lesser(size, alone);
    const double starts[2] = {sqrt(u), equation.b / u};
    return cubic_halley_step(equation, cubic_halley_step(equation, starts[equation.a > 0]));
}

/* From a quick root to the last bit. */
static inline double cubic_polished(cubic equation, double t) {
    if (equation.a == 0) return cbrt(equation.b);
    return (2 * t * t * t + equation.b) / (3 * t * t + equation.a);
}

#endif
