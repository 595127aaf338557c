/* The parabola: its slope t = dz/dρ at the foot is the largest root of t³ + a t = b, with
 * a = 2 − z / f and b = ρ / f. Floats find it, and a step in doubles proves it. */
#ifndef AQ_BATCH_KERNEL_PARABOLA_H
#define AQ_BATCH_KERNEL_PARABOLA_H

#include "batch/kernel_block.h"

/* value^(4/3) within 6%: a float's bits, read as an integer, are nearly its logarithm. */
WIDE_INLINE rough rough_power_four_thirds(rough value) {
    const rough logarithm = __builtin_convertvector((rough_bits)value, rough);
    const rough scaled = logarithm * (4.0F / 3) - (127 - 0.045F) * 0x1p23F / 3;
    return (rough) __builtin_convertvector(scaled, rough_bits);
}

/* With u = hypot(a, b^(2/3)), both b / u for a > 0 and sqrt(u) for a < 0 are within 12%. The small
 * terms keep the floats normal. */
WIDE_INLINE void start_slopes(double inverse_focal, block *work) {
    for (size_t group = 0; group < work->count / GROUP; group++) {
        const double *rho = work->rho + group * GROUP, *z = work->z + group * GROUP;
        const rough a = rough_from_wides(2.0 - wide_load(z) * inverse_focal,
                                         2.0 - wide_load(z + LANES) * inverse_focal);
        const rough b = rough_from_wides(wide_load(rho) * inverse_focal + 1e-18,
                                         wide_load(rho + LANES) * inverse_focal + 1e-18);
        const rough inverse =
            rough_guess_inverse_sqrt(a * a + rough_power_four_thirds(rough_max(rough_of(0), b)));
        work->p[group] = a;
        work->q[group] = b;
        work->rough_sin.groups[group] = rough_select(rough_less(rough_of(0), a), b * inverse,
                                                     rough_guess_inverse_sqrt(inverse));
    }
}

WIDE_INLINE void step_slopes(block *work) {
    for (size_t group = 0; group < work->count / GROUP; group++) {
        const rough t = work->rough_sin.groups[group], a = work->p[group], square = t * t;
        const rough inverse_slope = rough_guess_inverse(3.0F * square + a);
        work->rough_sin.groups[group] = t - (t * (square + a) - work->q[group]) * inverse_slope;
        work->inverse_slope.groups[group] = inverse_slope;
    }
}

WIDE_INLINE void polish_slopes(double inverse_focal, bool with_normal, block *work) {
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide a = 2.0 - wide_load(work->z + i) * inverse_focal;
        const wide b = wide_load(work->rho + i) * inverse_focal;
        wide t = wide_from_floats(work->rough_sin.floats + i);
        const wide step = (t * (t * t + a) - b) * wide_from_floats(work->inverse_slope.floats + i);
        t = nan_unless(wide_less(wide_abs(step), 2e-6 * t + 1e-15), t - step);
        if (with_normal) {
            /* As for the other conics: all the digits, but not near a centre of curvature. */
            const wide slope = 3.0 * t * t + a;
            t = nan_unless(wide_less(wide_of(5e-3), slope), t - (t * (t * t + a) - b) / slope);
        }
        wide_store(work->sin + i, t);
    }
}

WIDE_INLINE void measure_parabola(double focal_length, bool with_normal, block *work) {
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_planar query = query_at(work, i);
        const wide t = wide_load(work->sin + i), square = 1.0 + t * t;
        const wide gap = t * (query.rho - focal_length * t) - query.z;
        if (!with_normal) {
            wide_store(work->distance + i, wide_over_sqrt(gap, square));
            continue;
        }
        const wide shrink = wide_over_sqrt(wide_of(1), square);
        keep_foot(work, i, (wide_foot){gap * shrink, {t * shrink, -shrink}}, true);
    }
}

STAGE void solve_parabola(const batch_plan *restrict plan, bool with_normal, block *restrict work) {
    const double inverse_focal = 1 / plan->radius;
    start_slopes(inverse_focal, work);
    for (int step = 0; step < 3; step++) step_slopes(work);
    if (with_normal) {
        polish_slopes(inverse_focal, true, work);
        measure_parabola(plan->radius, true, work);
    } else {
        polish_slopes(inverse_focal, false, work);
        measure_parabola(plan->radius, false, work);
    }
}

#endif
