/* The ellipse and the hyperbola: the root of g = p sin − q cos − k sin cos (quadric/secular.h).
 * Floats find it. Doubles then take one more step, and measure. */
#ifndef AQ_BATCH_KERNEL_CONIC_H
#define AQ_BATCH_KERNEL_CONIC_H

#include "batch/kernel_block.h"

enum { MOST_ROUGH_STEPS = 8 };

/* Rounding moves the root in proportion to k over the slope of g, which grows without bound at the
 * evolute. Past this ratio a float is not good enough. */
static const float WORST_CONDITION = 100;

typedef struct wide_secular {
    wide p, q, k;
} wide_secular;

typedef struct wide_angle {
    wide cos, sin;
} wide_angle;

typedef struct rough_angle {
    rough cos, sin;
} rough_angle;

WIDE_INLINE const double *major_of(const batch_conic *conic, const block *work) {
    return conic->x_is_axial ? work->height : work->rho;
}
WIDE_INLINE const double *minor_of(const batch_conic *conic, const block *work) {
    return conic->x_is_axial ? work->rho : work->height;
}

WIDE_INLINE wide_secular equation_at(const batch_conic *conic, bool ellipse, wide x, wide y) {
    return (wide_secular){ellipse ? x * conic->p_by_x : wide_of(1), y * conic->q_by_y,
                          ellipse ? wide_of(conic->k_fixed) : x * conic->k_by_x};
}

/* Newton's method on tan: the next direction is that to the query from the centre of curvature,
 * (p − k cos³, q + k sin³). At the root its length is the slope of g. Far from the root, a guess of
 * the last direction's length will do. */
WIDE_INLINE rough_angle next_direction(const block *work, size_t group, rough_angle at,
                                       bool precise) {
    const rough cos2 = at.cos * at.cos, sin2 = at.sin * at.sin, square = cos2 + sin2;
    const rough guess = rough_guess_inverse_sqrt(square), guess2 = guess * guess;
    rough k = (work->k[group] * guess) * guess2;
    if (precise) k *= 2.5F - (1.5F * square) * guess2;
    return (rough_angle){work->p[group] - (k * at.cos) * cos2,
                         work->q[group] + (k * at.sin) * sin2};
}

WIDE_INLINE rough_angle direction_of(const block *work, size_t group) {
    return (rough_angle){work->rough_cos.groups[group], work->rough_sin.groups[group]};
}

WIDE_INLINE void keep_direction(block *work, size_t group, rough_angle direction) {
    work->rough_cos.groups[group] = direction.cos;
    work->rough_sin.groups[group] = direction.sin;
}

/* Starts from s = hypot(q, max(p − k, 0)). The small term gives q = 0 a direction. */
WIDE_INLINE void start_roots(const batch_conic *conic, bool ellipse, bool signed_k, block *work) {
    const double *major = major_of(conic, work), *minor = minor_of(conic, work);
    for (size_t group = 0; group < work->count / GROUP; group++) {
        const double *xs = major + group * GROUP, *ys = minor + group * GROUP;
        const wide_secular low = equation_at(conic, ellipse, wide_load(xs), wide_load(ys));
        const wide_secular high =
            equation_at(conic, ellipse, wide_load(xs + LANES), wide_load(ys + LANES));
        const rough p = ellipse ? rough_from_wides(low.p, high.p) : rough_of(1);
        const rough k = rough_from_wides(low.k, high.k);
        const rough q = rough_from_wides(low.q + 1e-18, high.q + 1e-18);
        const rough ahead = signed_k ? rough_max(k, rough_of(0)) : k;
        const rough beyond = rough_max(p - k, rough_of(0));
        const rough sin = rough_abs(q) * rough_guess_inverse_sqrt(beyond * beyond + q * q);
        work->p[group] = p;
        work->q[group] = q;
        work->k[group] = k;
        work->rough_cos.groups[group] = signed_k ? p + (ahead - k) : p;
        work->rough_sin.groups[group] = q + ahead * sin;
    }
}

/* Whether any lane is still moving. One that had settled stays as it is, so that no point's answer
 * depends on its neighbours. */
WIDE_INLINE bool take_step(block *work, size_t group, float settled_step, bool all_lanes) {
    const rough_angle at = direction_of(work, group);
    rough_angle next = next_direction(work, group, at, true);
    if (!all_lanes)
        next = (rough_angle){rough_select(work->moving[group], next.cos, at.cos),
                             rough_select(work->moving[group], next.sin, at.sin)};
    keep_direction(work, group, next);
    const rough product = next.cos * at.sin;
    work->moving[group] =
        rough_less(settled_step * product, rough_abs(product - next.sin * at.cos));
    return rough_any(work->moving[group]);
}

/* A list of the groups that need another step spares a branch that nothing could predict. Lanes
 * that never settle are left in doubt. */
WIDE_INLINE void settle_directions(block *work, float settled_step) {
    size_t pending[BLOCK_GROUPS], count = 0;
    for (size_t group = 0; group < work->count / GROUP; group++) {
        pending[count] = group;
        count += take_step(work, group, settled_step, true);
    }
    for (int step = 0; count > 0 && step < MOST_ROUGH_STEPS; step++) {
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const size_t group = pending[i];
            pending[kept] = group;
            kept += take_step(work, group, settled_step, false);
        }
        count = kept;
    }
    for (size_t i = 0; i < count; i++) {
        rough *cos = &work->rough_cos.groups[pending[i]];
        *cos = rough_select(work->moving[pending[i]], rough_of(NAN), *cos);
    }
}

/* Steps are measured as shares of tan. After a step of d, at most 1.5 d² remains, or 40 d² at a
 * second foot. The step in doubles then leaves about 1e-7, and the distance, being stationary, is
 * good to rounding. */
STAGE void settle_roots(block *work, bool second_feet) {
    const size_t groups = work->count / GROUP;
    for (int step = 0; step < 2; step++)
        for (size_t group = 0; group < groups; group++)
            keep_direction(work, group,
                           next_direction(work, group, direction_of(work, group), false));
    settle_directions(work, second_feet ? 6e-4F : 2.5e-3F);
    for (size_t group = 0; group < groups; group++) {
        const rough_angle at = direction_of(work, group);
        const rough square = at.cos * at.cos + at.sin * at.sin;
        const rough guess = rough_guess_inverse_sqrt(square);
        const rough shrink = guess + guess * (0.5F - (square * guess) * (0.5F * guess));
        const rough condition = (rough_abs(work->k[group]) + 1e-9F) * guess;
        keep_direction(work, group, (rough_angle){at.cos * shrink, at.sin * shrink});
        work->inverse_slope.groups[group] =
            rough_select(rough_less(condition, rough_of(WORST_CONDITION)), guess, rough_of(NAN));
    }
}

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

WIDE_INLINE void keep_conic_tangent(const batch_conic *conic, bool ellipse, bool with_normal,
                                    wide x, wide y, wide_angle root, block *work, size_t i) {
    const wide lack = lack_of_unit(root), length = 1.0 - lack * (0.5 + 0.125 * lack);
    const wide normal_x = conic->normal_x * (ellipse ? root.cos : length);
    const wide normal_y = ellipse ? root.sin : conic->normal_y * root.sin;
    const wide gap = (normal_x * x + normal_y * y) - conic->offset * (ellipse ? length : root.cos);
    const bool swap = with_normal && conic->x_is_axial;
    keep_tangent(work, i, gap,
                 (wide_planar){swap ? normal_y : normal_x, swap ? normal_x : normal_y},
                 with_normal);
}

WIDE_INLINE void keep_root(block *work, size_t i, wide_angle root) {
    wide_store(work->cos + i, root.cos);
    wide_store(work->sin + i, root.sin);
}

WIDE_INLINE wide_angle root_at(const block *work, size_t i) {
    return (wide_angle){wide_load(work->cos + i), wide_load(work->sin + i)};
}

WIDE_INLINE void find_rough_roots(const batch_plan *plan, bool ellipse, block *work) {
    if (!ellipse && !plan->mirrored)
        start_roots(&plan->conic, ellipse, true, work);
    else
        start_roots(&plan->conic, ellipse, false, work);
    settle_roots(work, plan->has_second_foot);
}

WIDE_INLINE void conic_round(pipeline round, const batch_conic *conic, bool ellipse, block *work,
                             double *distances, wide *sum) {
    const double *major = major_of(conic, work), *minor = minor_of(conic, work);
    if (phase_is_due(round, 2)) finish_distance(work, phase_start(round, 2), distances, sum);
    if (phase_is_due(round, 1)) {
        const size_t i = phase_start(round, 1);
        keep_conic_tangent(conic, ellipse, false, wide_load(major + i), wide_load(minor + i),
                           root_at(work, i), work, i);
    }
    if (phase_is_due(round, 0)) {
        const size_t i = round.ahead;
        const wide_secular equation =
            equation_at(conic, ellipse, wide_load(major + i), wide_load(minor + i));
        keep_root(work, i, polished_root(equation, work, i));
        prefetch_points(work, i);
    }
}

/* False if a slot is left in doubt. */
WIDE_INLINE bool conic_distances(const batch_plan *plan, bool ellipse, block *work,
                                 double *distances) {
    const batch_conic conic = plan->conic;
    wide sum = wide_of(0);
    find_rough_roots(plan, ellipse, work);
    RUN_PIPELINE(3, work->count, conic_round, &conic, ellipse, work, distances, &sum);
    return is_finite_sum(sum);
}

WIDE_INLINE void conic_feet(const batch_plan *plan, bool ellipse, block *work) {
    find_rough_roots(plan, ellipse, work);
    const batch_conic *conic = &plan->conic;
    const double *major = major_of(conic, work), *minor = minor_of(conic, work);
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_secular equation =
            equation_at(conic, ellipse, wide_load(major + i), wide_load(minor + i));
        keep_root(work, i, polished_root(equation, work, i));
    }
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_secular equation =
            equation_at(conic, ellipse, wide_load(major + i), wide_load(minor + i));
        keep_root(work, i, perfected_root(equation, root_at(work, i)));
    }
    for (size_t i = 0; i < work->count; i += LANES)
        keep_conic_tangent(conic, ellipse, true, wide_load(major + i), wide_load(minor + i),
                           root_at(work, i), work, i);
}

STAGE bool measure_conic_distances(const batch_plan *restrict plan, block *restrict work,
                                   double *distances) {
    return plan->curve == CURVE_ELLIPSE ? conic_distances(plan, true, work, distances)
                                        : conic_distances(plan, false, work, distances);
}

STAGE void measure_conic_feet(const batch_plan *restrict plan, block *restrict work) {
    if (plan->curve == CURVE_ELLIPSE)
        conic_feet(plan, true, work);
    else
        conic_feet(plan, false, work);
}

#endif
