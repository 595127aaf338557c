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
 * term keeps the power normal. */
WIDE_INLINE void start_slope(double inverse_focal, block *work, size_t group) {
    const double *rho = work->rho + group * GROUP, *z = work->z + group * GROUP;
    const rough a = rough_from_wides(2.0 - wide_load(z) * inverse_focal,
                                     2.0 - wide_load(z + LANES) * inverse_focal);
    const rough b =
        rough_from_wides(wide_load(rho) * inverse_focal, wide_load(rho + LANES) * inverse_focal);
    const rough square = a * a + rough_power_four_thirds(b + 1e-18F);
    const rough inverse = rough_guess_inverse_sqrt(square);
    /* An overflow must give NaN: from 0, steps that underflow would pass for having settled. */
    const rough shallow = b * inverse + 0.0F * square;
    work->p[group] = a;
    work->q[group] = b;
    work->rough_root.groups[group] =
        rough_select(rough_less(rough_of(0), a), shallow, rough_guess_inverse_sqrt(inverse));
}

/* Halley's method leaves 1e-3 of t, and then Newton's 1e-6. */
WIDE_INLINE void step_slope(block *work, size_t group, bool halley) {
    const rough t = work->rough_root.groups[group], a = work->p[group], square = t * t;
    const rough value = t * (square + a) - work->q[group], slope = 3.0F * square + a;
    const rough inverse_slope = halley
                                    ? slope * rough_guess_inverse(slope * slope - 3.0F * t * value)
                                    : rough_guess_inverse(slope);
    work->rough_root.groups[group] = t - value * inverse_slope;
    if (!halley) work->inverse_slope.groups[group] = inverse_slope;
}

WIDE_INLINE void keep_parabola_tangent(const batch_plan *plan, bool with_normal, block *work,
                                       size_t i) {
    const wide_planar query = query_at(work, i);
    const wide a = 2.0 - query.z * plan->inverse_focal, b = query.rho * plan->inverse_focal;
    wide t = wide_from_floats(work->rough_root.floats + i);
    const wide step = (t * (t * t + a) - b) * wide_from_floats(work->inverse_slope.floats + i);
    t = nan_unless(wide_less(wide_abs(step), 1e-5 * t + 1e-15), t - step);
    if (with_normal) {
        /* As for the other conics: all the digits, but not near a centre of curvature. */
        const wide slope = 3.0 * t * t + a;
        t = nan_unless(wide_less(wide_of(5e-3), slope), t - (t * (t * t + a) - b) / slope);
    }
    keep_tangent(work, i, t * (query.rho - plan->radius * t) - query.z,
                 (wide_planar){t, wide_of(-1)}, with_normal);
}

/* Phases 0 to 5 of a loop: from the points to the tangents. */
WIDE_INLINE void parabola_round(pipeline now, const batch_plan *plan, bool with_normal,
                                const aq_vec3 *points, block *work) {
    if (is_due(now, 5)) {
        FOR_HALVES(i, group_of(now, 5)) keep_parabola_tangent(plan, with_normal, work, i);
    }
    if (is_due(now, 4)) step_slope(work, group_of(now, 4), false);
    if (is_due(now, 3)) step_slope(work, group_of(now, 3), true);
    if (is_due(now, 2)) start_slope(plan->inverse_focal, work, group_of(now, 2));
    project_round(now, plan, with_normal, points, work);
}

WIDE_INLINE void parabola_distances_round(pipeline now, const batch_plan *plan,
                                          const aq_vec3 *points, block *work, double *distances,
                                          wide *sum) {
    if (is_due(now, 6)) finish_distances(work, group_of(now, 6), distances, sum);
    parabola_round(now, plan, false, points, work);
}

/* False if a slot is left in doubt. */
STAGE bool measure_parabola_distances(const batch_plan *restrict plan, const aq_vec3 *points,
                                      block *restrict work, double *restrict distances) {
    wide sum = wide_of(0);
    RUN_PIPELINE(7, work->count, parabola_distances_round, plan, points, work, distances, &sum);
    return is_finite_sum(sum);
}

STAGE void measure_parabola_feet(const batch_plan *restrict plan, const aq_vec3 *points,
                                 block *restrict work) {
    RUN_PIPELINE(6, work->count, parabola_round, plan, true, points, work);
}

#endif
