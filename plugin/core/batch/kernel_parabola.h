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

WIDE_INLINE void keep_parabola_tangent(double focal_length, bool with_normal, block *work,
                                       size_t i) {
    const wide_planar query = query_at(work, i);
    const wide a = 2.0 - query.z * (1 / focal_length), b = query.rho * (1 / focal_length);
    wide t = wide_from_floats(work->rough_sin.floats + i);
    const wide step = (t * (t * t + a) - b) * wide_from_floats(work->inverse_slope.floats + i);
    t = nan_unless(wide_less(wide_abs(step), 2e-6 * t + 1e-15), t - step);
    if (with_normal) {
        /* As for the other conics: all the digits, but not near a centre of curvature. */
        const wide slope = 3.0 * t * t + a;
        t = nan_unless(wide_less(wide_of(5e-3), slope), t - (t * (t * t + a) - b) / slope);
    }
    keep_tangent(work, i, t * (query.rho - focal_length * t) - query.z,
                 (wide_planar){t, wide_of(-1)}, with_normal);
}

STAGE void find_rough_slopes(double focal_length, block *work) {
    start_slopes(1 / focal_length, work);
    for (int step = 0; step < 3; step++) step_slopes(work);
}

WIDE_INLINE void parabola_round(pipeline round, double focal_length, block *work, double *distances,
                                wide *sum) {
    if (phase_is_due(round, 1)) finish_distance(work, phase_start(round, 1), distances, sum);
    if (phase_is_due(round, 0)) {
        keep_parabola_tangent(focal_length, false, work, round.ahead);
        prefetch_points(work, round.ahead);
    }
}

/* False if a slot is left in doubt. */
STAGE bool measure_parabola_distances(double focal_length, block *work, double *distances) {
    wide sum = wide_of(0);
    find_rough_slopes(focal_length, work);
    RUN_PIPELINE(2, work->count, parabola_round, focal_length, work, distances, &sum);
    return is_finite_sum(sum);
}

STAGE void measure_parabola_feet(double focal_length, block *work) {
    find_rough_slopes(focal_length, work);
    for (size_t i = 0; i < work->count; i += LANES)
        keep_parabola_tangent(focal_length, true, work, i);
}

#endif
