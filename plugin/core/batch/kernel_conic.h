/* The ellipse and the hyperbola. Floats find the root; doubles take one more step, and measure. */
#ifndef AQ_BATCH_KERNEL_CONIC_H
#define AQ_BATCH_KERNEL_CONIC_H

#include "batch/kernel_cut.h"

typedef struct wide_angle {
    wide cos, sin;
} wide_angle;

/* Turns the angle back by `turn`, and lengthens its vector by a factor of sqrt(1 + turn²). */
WIDE_INLINE wide_angle turned_back(wide_angle at, wide turn) {
    return (wide_angle){at.cos + turn * at.sin, at.sin - turn * at.cos};
}

WIDE_INLINE wide lack_of_unit(wide_angle at) { return 1.0 - at.cos * at.cos - at.sin * at.sin; }

/* g, for a vector within 1e-6 of unit length. */
WIDE_INLINE wide residual_at(wide_secular e, wide_angle at) {
    const wide k = e.k + (0.5 * e.k) * lack_of_unit(at);
    return at.sin * (e.p - k * at.cos) - e.q * at.cos;
}

WIDE_INLINE wide_angle polished_root(wide_secular equation, const block *work, size_t i) {
    const wide_angle at = {wide_from_floats(work->rough_cos.floats + i),
                           wide_from_floats(work->rough_sin.floats + i)};
    return turned_back(at, residual_at(equation, at) *
                               wide_from_floats(work->inverse_slope.floats + i));
}

/* A normal needs all the root's digits, and so one more step. Near a centre of curvature it is so
 * sensitive that two roundings would disagree, and those lanes are left in doubt. */
WIDE_INLINE wide_angle perfected_root(wide_secular e, wide_angle at) {
    const wide growth = 0.5 * lack_of_unit(at);
    at = (wide_angle){at.cos + at.cos * growth, at.sin + at.sin * growth};
    const wide slope = at.cos * (e.p - e.k * at.cos) + at.sin * (e.q + e.k * at.sin);
    const wide_mask steady = wide_less(5e-3 * (e.p + wide_abs(e.q) + wide_abs(e.k)) + 1e-9, slope);
    return turned_back(at, nan_unless(steady, residual_at(e, at) / slope));
}

WIDE_INLINE void keep_root(block *work, size_t i, wide_angle root) {
    wide_store(work->cos + i, root.cos);
    wide_store(work->sin + i, root.sin);
}

WIDE_INLINE wide_angle root_at(const block *work, size_t i) {
    return (wide_angle){wide_load(work->cos + i), wide_load(work->sin + i)};
}

WIDE_INLINE void keep_conic_tangent(const batch_conic *conic, bool ellipse, bool with_normal,
                                    block *work, size_t i) {
    const wide x = wide_load(major_of(conic, work) + i), y = wide_load(minor_of(conic, work) + i);
    const wide_angle root = root_at(work, i);
    const wide lack = lack_of_unit(root), length = 1.0 - lack * (0.5 + 0.125 * lack);
    const wide normal_x = conic->normal_x * (ellipse ? root.cos : length);
    const wide normal_y = ellipse ? root.sin : conic->normal_y * root.sin;
    const wide gap = (normal_x * x + normal_y * y) - conic->offset * (ellipse ? length : root.cos);
    const bool swap = with_normal && conic->x_is_axial;
    keep_tangent(work, i, gap,
                 (wide_planar){swap ? normal_y : normal_x, swap ? normal_x : normal_y},
                 with_normal);
}

WIDE_INLINE wide_secular equation_of(const batch_conic *conic, bool ellipse, const block *work,
                                     size_t i) {
    return equation_at(conic, ellipse, wide_load(major_of(conic, work) + i),
                       wide_load(minor_of(conic, work) + i));
}

WIDE_INLINE void approach_round(pipeline now, const batch_plan *plan, bool ellipse, bool signed_k,
                                const aq_vec3 *points, block *work) {
    if (is_due(now, 5)) take_step(work, group_of(now, 5), settled_step_for(plan), true);
    if (is_due(now, 4)) take_early_step(work, group_of(now, 4));
    if (is_due(now, 3)) take_early_step(work, group_of(now, 3));
    if (is_due(now, 2)) start_direction(&plan->conic, ellipse, signed_k, work, group_of(now, 2));
    project_round(now, plan, points, work);
    if (!signed_k && plan->has_second_foot && is_due(now, 1))
        choose_feet(plan, ellipse, work, group_of(now, 1));
}

/* From the points to settled directions. */
STAGE void approach_roots(const batch_plan *restrict plan, const aq_vec3 *points,
                          block *restrict work) {
    if (plan->curve == CURVE_ELLIPSE)
        RUN_PIPELINE(6, LONG_LAG, work->count, approach_round, plan, true, false, points, work);
    else if (plan->mirrored)
        RUN_PIPELINE(6, LONG_LAG, work->count, approach_round, plan, false, false, points, work);
    else
        RUN_PIPELINE(6, LONG_LAG, work->count, approach_round, plan, false, true, points, work);
    settle_directions(work, settled_step_for(plan));
}

/* Phases 0 and 1 of a loop. */
WIDE_INLINE void polish_round(pipeline now, const batch_conic *conic, bool ellipse, block *work) {
    if (is_due(now, 1)) {
        FOR_HALVES(i, group_of(now, 1))
        keep_root(work, i, polished_root(equation_of(conic, ellipse, work, i), work, i));
    }
    if (is_due(now, 0)) split_direction(work, group_of(now, 0));
}

WIDE_INLINE void conic_distances_round(pipeline now, const batch_conic *conic, bool ellipse,
                                       block *work, double *distances, wide *sum) {
    if (is_due(now, 3)) finish_distances(work, group_of(now, 3), distances, sum);
    if (is_due(now, 2)) {
        FOR_HALVES(i, group_of(now, 2)) keep_conic_tangent(conic, ellipse, false, work, i);
    }
    polish_round(now, conic, ellipse, work);
}

WIDE_INLINE void conic_feet_round(pipeline now, const batch_conic *conic, bool ellipse,
                                  block *work) {
    if (is_due(now, 3)) {
        FOR_HALVES(i, group_of(now, 3)) keep_conic_tangent(conic, ellipse, true, work, i);
    }
    if (is_due(now, 2)) {
        FOR_HALVES(i, group_of(now, 2))
        keep_root(work, i, perfected_root(equation_of(conic, ellipse, work, i), root_at(work, i)));
    }
    polish_round(now, conic, ellipse, work);
}

/* False if a slot is left in doubt. */
STAGE bool measure_conic_distances(const batch_plan *restrict plan, const aq_vec3 *points,
                                   block *restrict work, double *restrict distances) {
    wide sum = wide_of(0);
    approach_roots(plan, points, work);
    if (plan->curve == CURVE_ELLIPSE)
        RUN_PIPELINE(4, LONG_LAG, work->count, conic_distances_round, &plan->conic, true, work,
                     distances, &sum);
    else
        RUN_PIPELINE(4, LONG_LAG, work->count, conic_distances_round, &plan->conic, false, work,
                     distances, &sum);
    return is_finite_sum(sum);
}

STAGE void measure_conic_feet(const batch_plan *restrict plan, const aq_vec3 *points,
                              block *restrict work) {
    approach_roots(plan, points, work);
    if (plan->curve == CURVE_ELLIPSE)
        RUN_PIPELINE(4, LONG_LAG, work->count, conic_feet_round, &plan->conic, true, work);
    else
        RUN_PIPELINE(4, LONG_LAG, work->count, conic_feet_round, &plan->conic, false, work);
}

#endif
