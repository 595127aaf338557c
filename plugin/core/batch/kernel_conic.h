/* The ellipse and the hyperbola. Floats find the root; doubles take one more step, and measure. */
#ifndef AQ_BATCH_KERNEL_CONIC_H
#define AQ_BATCH_KERNEL_CONIC_H

#include "batch/kernel_cut.h"

/* g (1 + t²)² / 2, a polynomial in t = tan(θ/2). */
WIDE_INLINE wide residual_at(const batch_conic *conic, bool ellipse, wide x, wide y, wide t) {
    const wide_secular e = equation_at(conic, ellipse, x, y);
    const wide cos = 1.0 - t * t, half_q = y * (0.5 * conic->ratio);
    return (2.0 - cos) * (e.p * t - half_q * cos) - (e.k * t) * cos;
}

WIDE_INLINE void polish_root(const batch_conic *conic, conic_axes axes, bool ellipse, block *work,
                             size_t i) {
    const wide t = wide_from_floats(work->rough_root.floats + i);
    const wide residual =
        residual_at(conic, ellipse, wide_load(axes.major + i), wide_load(axes.minor + i), t);
    wide_store(work->root + i, t - residual * wide_from_floats(work->inverse_slope.floats + i));
}

/* A normal needs all the root's digits, and so one more step. Near a centre of curvature it is so
 * sensitive that two roundings would disagree, and those lanes are left in doubt. */
WIDE_INLINE void perfect_root(const batch_conic *conic, conic_axes axes, bool ellipse, block *work,
                              size_t i) {
    const wide x = wide_load(axes.major + i), y = wide_load(axes.minor + i);
    const wide t = wide_load(work->root + i), square = t * t;
    const wide_secular e = equation_at(conic, ellipse, x, y);
    const wide slope = (e.p - e.k) + square * (3.0 * (e.p + e.k) + 2.0 * e.q * t);
    const wide least = 5e-3 * (e.p + wide_abs(e.q) + wide_abs(e.k)) + 1e-9 / conic->shrink;
    const wide step = residual_at(conic, ellipse, x, y, t) / slope;
    wide_store(work->root + i, t - nan_unless(wide_less(least * (1.0 + square), slope), step));
}

WIDE_INLINE void keep_conic_tangent(const batch_conic *conic, conic_axes axes, bool ellipse,
                                    bool with_normal, block *work, size_t i) {
    const wide x = wide_load(axes.major + i), y = wide_load(axes.minor + i);
    const wide t = wide_load(work->root + i);
    const double half = 0.5 * conic->ratio * conic->outward;
    const wide normal_x = half * (ellipse ? 1.0 - t * t : 1.0 + t * t);
    const wide normal_y = ellipse ? t : t * -conic->outward;
    /* The tangent's equation, with its terms in t² gathered. */
    const wide gap = normal_x * (x + conic->a) + (normal_y * y - conic->b * conic->outward);
    const bool swap = with_normal && conic->x_is_axial;
    keep_tangent(work, i, gap,
                 (wide_planar){swap ? normal_y : normal_x, swap ? normal_x : normal_y},
                 with_normal);
}

/* What the loop must know as constants, so that it holds no tests. */
typedef struct conic_variant {
    bool ellipse, signed_k, second_feet;
} conic_variant;

WIDE_INLINE void approach_round(pipeline now, const batch_plan *plan, conic_variant is,
                                conic_axes axes, const aq_vec3 *points, block *work) {
    if (is_due(now, 5)) take_step(work, group_of(now, 5), settled_step_for(is.second_feet), true);
    if (is_due(now, 4)) take_early_step(work, group_of(now, 4));
    if (is_due(now, 3)) take_early_step(work, group_of(now, 3));
    if (is_due(now, 2))
        start_direction(&plan->conic, axes, is.ellipse, is.signed_k, work, group_of(now, 2));
    project_round(now, plan, true, points, work);
    if (is.second_feet && is_due(now, 1)) choose_feet(plan, is.ellipse, work, group_of(now, 1));
}

WIDE_INLINE void approach_as(const batch_plan *plan, conic_variant is, const aq_vec3 *points,
                             block *work) {
    const conic_axes axes = axes_of(&plan->conic, work);
    RUN_PIPELINE(6, work->count, approach_round, plan, is, axes, points, work);
}

/* From the points to settled directions. */
STAGE void approach_roots(const batch_plan *restrict plan, const aq_vec3 *points,
                          block *restrict work) {
    const bool ellipse = plan->curve == CURVE_ELLIPSE;
    if (plan->has_second_foot)
        approach_as(plan, (conic_variant){.ellipse = ellipse, .second_feet = true}, points, work);
    else if (ellipse)
        approach_as(plan, (conic_variant){.ellipse = true}, points, work);
    else if (plan->mirrored)
        approach_as(plan, (conic_variant){.ellipse = false}, points, work);
    else
        approach_as(plan, (conic_variant){.signed_k = true}, points, work);
    settle_directions(work, settled_step_for(plan->has_second_foot));
}

/* Phases 0 and 1 of a loop. */
WIDE_INLINE void polish_round(pipeline now, const batch_conic *conic, conic_axes axes, bool ellipse,
                              block *work) {
    if (is_due(now, 1)) {
        FOR_HALVES(i, group_of(now, 1)) polish_root(conic, axes, ellipse, work, i);
    }
    if (is_due(now, 0)) halve_direction(conic, work, group_of(now, 0));
}

WIDE_INLINE void conic_distances_round(pipeline now, const batch_conic *conic, conic_axes axes,
                                       bool ellipse, block *work, double *distances, wide *sum) {
    if (is_due(now, 3)) finish_distances(work, group_of(now, 3), distances, sum);
    if (is_due(now, 2)) {
        FOR_HALVES(i, group_of(now, 2)) keep_conic_tangent(conic, axes, ellipse, false, work, i);
    }
    polish_round(now, conic, axes, ellipse, work);
}

WIDE_INLINE void conic_feet_round(pipeline now, const batch_conic *conic, conic_axes axes,
                                  bool ellipse, block *work) {
    if (is_due(now, 3)) {
        FOR_HALVES(i, group_of(now, 3)) keep_conic_tangent(conic, axes, ellipse, true, work, i);
    }
    if (is_due(now, 2)) {
        FOR_HALVES(i, group_of(now, 2)) perfect_root(conic, axes, ellipse, work, i);
    }
    polish_round(now, conic, axes, ellipse, work);
}

/* False if a slot is left in doubt. */
STAGE bool measure_conic_distances(const batch_plan *restrict plan, const aq_vec3 *points,
                                   block *restrict work, double *restrict distances) {
    const batch_conic conic = plan->conic;
    const conic_axes axes = axes_of(&conic, work);
    wide sum = wide_of(0);
    approach_roots(plan, points, work);
    if (plan->curve == CURVE_ELLIPSE)
        RUN_PIPELINE(4, work->count, conic_distances_round, &conic, axes, true, work, distances,
                     &sum);
    else
        RUN_PIPELINE(4, work->count, conic_distances_round, &conic, axes, false, work, distances,
                     &sum);
    return is_finite_sum(sum);
}

STAGE void measure_conic_feet(const batch_plan *restrict plan, const aq_vec3 *points,
                              block *restrict work) {
    const batch_conic conic = plan->conic;
    const conic_axes axes = axes_of(&conic, work);
    approach_roots(plan, points, work);
    if (plan->curve == CURVE_ELLIPSE)
        RUN_PIPELINE(4, work->count, conic_feet_round, &conic, axes, true, work);
    else
        RUN_PIPELINE(4, work->count, conic_feet_round, &conic, axes, false, work);
}

#endif
