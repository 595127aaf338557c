/* The ellipse and the hyperbola: the root of g = p sin − q cos − k sin cos (quadric/secular.h).
 * Floats find it. Doubles then take one more step, whose size proves the result. */
#ifndef AQ_BATCH_KERNEL_CONIC_H
#define AQ_BATCH_KERNEL_CONIC_H

#include "batch/kernel_block.h"

enum { MOST_ROUGH_STEPS = 10 };

/* Steps are measured as shares of tan = sin / cos. After a step of d, at most 1.5 d² remains. */
static const float SETTLED_STEP = 2.5e-3F;
static const double PROVEN_STEP = 1.5e-5;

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

/* Newton's method on tan: the direction to the query from the centre of curvature. At the root its
 * length is the slope of g. */
WIDE_INLINE rough_angle next_direction(rough p, rough q, rough k, rough_angle at) {
    return (rough_angle){p - k * at.cos * (at.cos * at.cos), q + k * at.sin * (at.sin * at.sin)};
}

WIDE_INLINE rough inverse_length(rough_angle v) {
    const rough square = v.cos * v.cos + v.sin * v.sin, guess = rough_guess_inverse_sqrt(square);
    return guess * 1.5F - (square * guess) * (guess * guess * 0.5F);
}

WIDE_INLINE rough_angle roughly_unit(rough cos, rough sin) {
    const rough shrink = rough_guess_inverse_sqrt(cos * cos + sin * sin);
    return (rough_angle){cos * shrink, sin * shrink};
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

/* So far from the root, a guessed length will do. */
STAGE void take_first_step(block *work) {
    for (size_t group = 0; group < work->count / GROUP; group++) {
        const rough_angle start =
            roughly_unit(work->rough_cos.groups[group], work->rough_sin.groups[group]);
        const rough_angle next =
            next_direction(work->p[group], work->q[group], work->k[group], start);
        work->rough_cos.groups[group] = next.cos;
        work->rough_sin.groups[group] = next.sin;
    }
    for (size_t group = 0; group < work->count / GROUP; group++) {
        const rough_angle next = {work->rough_cos.groups[group], work->rough_sin.groups[group]};
        const rough shrink = inverse_length(next);
        work->rough_cos.groups[group] = next.cos * shrink;
        work->rough_sin.groups[group] = next.sin * shrink;
    }
}

/* Whether any lane is still unsettled. One that had settled stays as it is, so that no point's
 * answer depends on its neighbours. */
WIDE_INLINE bool take_step(block *work, size_t group, bool all_lanes) {
    const rough_angle at = {work->rough_cos.groups[group], work->rough_sin.groups[group]};
    rough_angle next = next_direction(work->p[group], work->q[group], work->k[group], at);
    rough shrink = inverse_length(next);
    const rough product = next.cos * at.sin;
    rough unsettled = rough_abs(product - next.sin * at.cos) - (SETTLED_STEP * product + 1e-17F);
    next = (rough_angle){next.cos * shrink, next.sin * shrink};
    if (!all_lanes) {
        const rough_mask moving = rough_less(rough_of(0), work->unsettled[group]);
        next.cos = rough_select(moving, next.cos, at.cos);
        next.sin = rough_select(moving, next.sin, at.sin);
        shrink = rough_select(moving, shrink, work->inverse_slope.groups[group]);
        unsettled = rough_select(moving, unsettled, rough_of(0));
    }
    work->rough_cos.groups[group] = next.cos;
    work->rough_sin.groups[group] = next.sin;
    work->inverse_slope.groups[group] = shrink;
    work->unsettled[group] = unsettled;
    return rough_any(rough_less(rough_of(0), unsettled));
}

/* A list of the groups that need another step spares a branch that nothing could predict. */
STAGE void settle_roots(block *work) {
    size_t pending[BLOCK_GROUPS], count = 0;
    for (size_t group = 0; group < work->count / GROUP; group++) {
        pending[count] = group;
        count += take_step(work, group, true);
    }
    for (int step = 0; count > 0 && step < MOST_ROUGH_STEPS; step++) {
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const size_t group = pending[i];
            pending[kept] = group;
            kept += take_step(work, group, false);
        }
        count = kept;
    }
}

WIDE_INLINE wide residual_at(wide_secular equation, wide_angle at) {
    return at.sin * (equation.p - equation.k * at.cos) - equation.q * at.cos;
}

/* Lengthens the angle's vector by a factor of sqrt(1 + turn²). */
WIDE_INLINE wide_angle turned_back(wide_angle at, wide turn) {
    return (wide_angle){at.cos + turn * at.sin, at.sin - turn * at.cos};
}

/* For a vector within 1e-5 of unit length. */
WIDE_INLINE wide_angle made_unit(wide_angle at) {
    const wide lack = 1.0 - at.cos * at.cos - at.sin * at.sin, growth = lack * (0.5 + 0.375 * lack);
    return (wide_angle){at.cos + at.cos * growth, at.sin + at.sin * growth};
}

/* Leaves each root good to 1e-7 of its tangent, and so the distance to rounding. It leaves NaN
 * where the step was too long to prove that, or the slope too small beside k for a float to know
 * it. */
WIDE_INLINE void polish_roots(const batch_conic *conic, bool ellipse, block *work) {
    const double *major = major_of(conic, work), *minor = minor_of(conic, work);
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_secular equation =
            equation_at(conic, ellipse, wide_load(major + i), wide_load(minor + i));
        const wide_angle at = made_unit((wide_angle){wide_from_floats(work->rough_cos.floats + i),
                                                     wide_from_floats(work->rough_sin.floats + i)});
        const wide inverse_slope = wide_from_floats(work->inverse_slope.floats + i);
        const wide turn = residual_at(equation, at) * inverse_slope;
        const wide share = PROVEN_STEP - 2e-8 * wide_abs(equation.k) * inverse_slope;
        const wide_mask proven = wide_less(wide_abs(turn), at.cos * at.sin * share + 1e-15);
        const wide_angle root = turned_back(at, nan_unless(proven, turn));
        wide_store(work->cos + i, root.cos);
        wide_store(work->sin + i, root.sin);
    }
}

/* The normal needs all the root's digits, and so one more step. Near a centre of curvature it is
 * so sensitive that two roundings would disagree, and those lanes are left in doubt. */
WIDE_INLINE void perfect_roots(const batch_conic *conic, bool ellipse, block *work) {
    const double *major = major_of(conic, work), *minor = minor_of(conic, work);
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_secular equation =
            equation_at(conic, ellipse, wide_load(major + i), wide_load(minor + i));
        const wide_angle at =
            made_unit((wide_angle){wide_load(work->cos + i), wide_load(work->sin + i)});
        const wide slope = at.cos * (equation.p - equation.k * at.cos) +
                           at.sin * (equation.q + equation.k * at.sin);
        const wide terms = equation.p + wide_abs(equation.q) + wide_abs(equation.k);
        const wide_mask steady = wide_less(5e-3 * terms + 1e-9, slope);
        const wide_angle root =
            turned_back(at, nan_unless(steady, residual_at(equation, at) / slope));
        wide_store(work->cos + i, root.cos);
        wide_store(work->sin + i, root.sin);
    }
}

/* The distance to the tangent at the root. */
WIDE_INLINE void measure_conic(const batch_conic *conic, bool ellipse, bool with_normal,
                               block *work) {
    const double *major = major_of(conic, work), *minor = minor_of(conic, work);
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide cos = wide_load(work->cos + i), sin = wide_load(work->sin + i);
        const wide length = 0.5 * (1.0 + cos * cos + sin * sin);
        const wide x = conic->normal_x * (ellipse ? cos : length), y = conic->normal_y * sin;
        const wide gap = x * wide_load(major + i) +
                         (y * wide_load(minor + i) - conic->offset * (ellipse ? length : cos));
        if (!with_normal) {
            wide_store(work->distance + i, wide_over_sqrt(gap, x * x + y * y));
            continue;
        }
        const wide shrink = wide_over_sqrt(wide_of(1), x * x + y * y);
        const wide_planar normal = {(conic->x_is_axial ? y : x) * shrink,
                                    (conic->x_is_axial ? x : y) * shrink};
        keep_foot(work, i, (wide_foot){gap * shrink, normal}, true);
    }
}

WIDE_INLINE void solve_conic(const batch_plan *plan, bool ellipse, bool with_normal, block *work) {
    if (!ellipse && !plan->mirrored)
        start_roots(&plan->conic, ellipse, true, work);
    else
        start_roots(&plan->conic, ellipse, false, work);
    take_first_step(work);
    settle_roots(work);
    polish_roots(&plan->conic, ellipse, work);
    if (with_normal) {
        perfect_roots(&plan->conic, ellipse, work);
        measure_conic(&plan->conic, ellipse, true, work);
    } else {
        measure_conic(&plan->conic, ellipse, false, work);
    }
}

STAGE void solve_ellipse(const batch_plan *restrict plan, bool with_normal, block *restrict work) {
    solve_conic(plan, true, with_normal, work);
}

STAGE void solve_hyperbola(const batch_plan *restrict plan, bool with_normal,
                           block *restrict work) {
    solve_conic(plan, false, with_normal, work);
}

#endif
