#include "quadric/secular.h"

#include "vec3.h"

enum { MOST_STEPS = 64 };

/* Under this share of the largest term, q leaves nothing to iterate on. */
static const double NEGLIGIBLE = 1e-60;

/* The steps form sixth powers, so terms far from 1 are brought there. */
static secular in_range(secular equation, double *largest) {
    const double unit = greater(equation.p, greater(equation.q, equation.k));
    *largest = unit;
    if (unit > 1e-15 && unit < 1e15) return equation;
    *largest = 1;
    if (!(unit > 0)) return (secular){0, 1, 0};
    return (secular){equation.p / unit, equation.q / unit, equation.k / unit};
}

static angle root_on_major_axis(secular equation) {
    const double p = equation.p, k = equation.k;
    if (p > k) return (angle){1, equation.q / (p - k)};
    if (p == k) return (angle){1, cbrt(2 * equation.q / k)};
    return (angle){p / k, sqrt((k - p) * (k + p)) / k};
}

static angle angle_at(secular equation, double s) {
    const double cos = equation.p * fabs(s), sin = copysign(equation.q * (s + equation.k), s);
    const double shrink = 1 / sqrt(cos * cos + sin * sin);
    return (angle){cos * shrink, sin * shrink};
}

/* A value of s that is not above the root, and within a small factor of it. */
static double start_below_root(secular equation) {
    const double p = equation.p, q = equation.q, k = equation.k, square = p * p + q * q;
    const double start = greater(greater(q, p - k), sqrt(square) - k * p * p / square);
    if (start > 0.02 * k) return start;
    /* Near the cusp of the evolute, s² (s + k − p) is at least q² k / 2. */
    const double bound = 0.25 * q * q * k, at_cusp = cbrt(bound);
    return greater(start, k - p > at_cusp ? sqrt(bound / (k - p)) : at_cusp);
}

/* Newton's method on 1 / sqrt(cos² + sin²) − 1, which is concave between its poles, so that no step
 * passes the root. The residual is the share by which p and q would have to move to make s exact.
 * False where the function turns back before it reaches 0. */
static inline bool climb_to_root(secular equation, double *root) {
    double s = *root;
    for (int count = 0; count < MOST_STEPS; count++) {
        const double shifted = s + equation.k, product = fabs(s) * shifted;
        const double cos2 = squared(equation.p * s), sin2 = squared(equation.q * shifted);
        const double slope = cos2 * s + sin2 * shifted, residual = sqrt(cos2 + sin2) - product;
        if (residual <= 2e-16 * product) break;
        if (!(slope > 0 && shifted > 0)) return false;
        const double step = residual * ((cos2 + sin2) / slope);
        const bool last = residual * step < 1e-16 * product * fabs(s);
        s += copysign(step, s);
        if (last) break;
    }
    *root = s;
    return s + equation.k >= 0;
}

angle aqi_secular_root(secular equation) {
    double largest;
    equation = in_range(equation, &largest);
    if (equation.q < NEGLIGIBLE * largest) return root_on_major_axis(equation);
    double s = start_below_root(equation);
    climb_to_root(equation, &s);
    return angle_at(equation, s);
}

bool aqi_secular_second_root(secular equation, angle *root) {
    if (!(equation.p + equation.q < equation.k)) return false;
    double largest;
    equation = in_range(equation, &largest);
    if (equation.q < NEGLIGIBLE * largest) {
        *root = root_on_major_axis(equation);
        root->sin = -root->sin;
        return true;
    }
    /* Here cos is at least p / k, which bounds the sine. */
    const double p = equation.p, k = equation.k;
    double s = -equation.q * k / sqrt((k - p) * (k + p));
    if (!(s + k > 0) || !climb_to_root(equation, &s)) return false;
    *root = angle_at(equation, s);
    return true;
}
