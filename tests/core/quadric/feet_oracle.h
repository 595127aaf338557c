/* The distances to all feet, from a rational form of each conic: every real root of one polynomial,
 * by bisection between the roots of its derivative, in 113-bit arithmetic. */
#ifndef TESTS_FEET_ORACLE_H
#define TESTS_FEET_ORACLE_H

#include <axiquad/quadric.h>

#include <math.h>

#ifdef __SIZEOF_FLOAT128__
typedef __float128 quad;
#else
typedef long double quad;
#endif

static inline quad quad_abs(quad value) { return value < 0 ? -value : value; }

/* `c[i]` is the coefficient of t^i. */
static inline bool is_negative_at(const quad *c, int degree, quad t) {
    quad value = 0;
    for (int i = degree; i >= 0; --i) value = value * t + c[i];
    return value < 0;
}

static inline int real_roots(const quad *c, int degree, quad *roots) {
    if (degree == 0) return 0;
    quad slope[4], ends[5], bound = 1;
    for (int i = 0; i < degree; ++i) {
        slope[i] = (i + 1) * c[i + 1];
        bound += quad_abs(c[i] / c[degree]);
    }
    const int turns = real_roots(slope, degree - 1, ends + 1);
    ends[0] = -bound;
    ends[turns + 1] = bound;
    int count = 0;
    for (int i = 0; i <= turns; ++i) {
        quad low = ends[i], high = ends[i + 1];
        const bool rises = is_negative_at(c, degree, low);
        if (rises == is_negative_at(c, degree, high)) continue;
        for (int step = 0; step < 200 && high - low > 1e-22 * quad_abs(low); ++step) {
            const quad middle = (low + high) / 2;
            *(is_negative_at(c, degree, middle) == rises ? &low : &high) = middle;
        }
        roots[count++] = low;
    }
    return count;
}

/* For a query off both axes of the section. The distances come in rising order. */
static inline int oracle_feet(const aq_quadric *q, quad rho, quad z, double *distances) {
    const bool is_parabola = q->focal_length > 0, is_ellipse = q->radius > 0;
    const bool is_turned = q->type == AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS;
    const quad radial = q->radius + q->a, axial = q->polar_radius + q->c, f = q->focal_length;
    const quad a = is_turned ? axial : radial, b = is_turned ? radial : axial;
    const quad x = is_turned ? z : rho, y = is_turned ? rho : z;
    const quad parabola[] = {-8 * f * f * x, 4 * f * (2 * f - y), 0, 1};
    const quad ellipse[] = {-b * y, 2 * (a * x - a * a + b * b), 0, 2 * (a * x + a * a - b * b),
                            b * y};
    const quad hyperbola[] = {-a * a - b * b, 2 * (a * x - b * y), 0, -2 * (a * x + b * y),
                              a * a + b * b};
    quad roots[4];
    const int count = is_parabola ? real_roots(parabola, 3, roots)
                                  : real_roots(is_ellipse ? ellipse : hyperbola, 4, roots);
    for (int i = 0; i < count; ++i) {
        const quad t = roots[i];
        quad foot_x = t, foot_y;
        if (is_parabola) {
            foot_y = t * t / (4 * f);
        } else if (is_ellipse) {
            foot_x = a * (1 - t * t) / (1 + t * t);
            foot_y = b * 2 * t / (1 + t * t);
        } else {
            foot_x = a * (t + 1 / t) / 2;
            foot_y = b * (t - 1 / t) / 2;
        }
        const double distance = hypot((double)(foot_x - x), (double)(foot_y - y));
        int place = i;
        for (; place > 0 && distance < distances[place - 1]; --place)
            distances[place] = distances[place - 1];
        distances[place] = distance;
    }
    return count;
}

#endif
