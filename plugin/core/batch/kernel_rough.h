/* The root of g = p sin − q cos − k sin cos (quadric/secular.h), in floats. */
#ifndef AQ_BATCH_KERNEL_ROUGH_H
#define AQ_BATCH_KERNEL_ROUGH_H

#include "batch/kernel_block.h"

enum { MOST_ROUGH_STEPS = 8 };

/* Rounding moves the root in proportion to k over the slope of g, which grows without bound at the
 * evolute. Past this ratio a float is not good enough. */
static const float WORST_CONDITION = 100;

typedef struct wide_secular {
    wide p, q, k;
} wide_secular;

typedef struct rough_angle {
    rough cos, sin;
} rough_angle;

WIDE_INLINE wide_secular equation_at(const batch_conic *conic, bool ellipse, wide x, wide y) {
    const wide fixed = wide_of(conic->fixed);
    return (wide_secular){ellipse ? x : fixed, y * conic->ratio, ellipse ? fixed : x};
}

/* A block's coordinates along the conic's axes. */
typedef struct conic_axes {
    const double *major, *minor;
} conic_axes;

WIDE_INLINE conic_axes axes_of(const batch_conic *conic, const block *work) {
    if (conic->x_is_axial) return (conic_axes){work->height, work->rho};
    return (conic_axes){work->rho, work->height};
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
    return (rough_angle){work->cos[group], work->sin[group]};
}

WIDE_INLINE void keep_direction(block *work, size_t group, rough_angle direction) {
    work->cos[group] = direction.cos;
    work->sin[group] = direction.sin;
}

/* Starts from s = hypot(q, max(p − k, 0)). The small term gives q = 0 a direction. Only from behind
 * the centre of one sheet of two is k negative. */
WIDE_INLINE void start_direction(const batch_conic *conic, conic_axes axes, bool ellipse,
                                 bool signed_k, block *work, size_t group) {
    const rough x = rough_group(axes.major, group) * conic->shrink;
    const rough fixed = rough_of((float)conic->fixed * conic->shrink);
    const rough p = ellipse ? x : fixed, k = ellipse ? fixed : x;
    const rough q = rough_group(axes.minor, group) * ((float)conic->ratio * conic->shrink) + 1e-18F;
    const rough ahead = signed_k ? rough_max(k, rough_of(0)) : k;
    const rough beyond = rough_max(p - k, rough_of(0));
    const rough sin = rough_abs(q) * rough_guess_inverse_sqrt(beyond * beyond + q * q);
    work->p[group] = p;
    work->q[group] = q;
    work->k[group] = k;
    keep_direction(work, group, (rough_angle){signed_k ? p + (ahead - k) : p, q + ahead * sin});
}

WIDE_INLINE void take_early_step(block *work, size_t group) {
    keep_direction(work, group, next_direction(work, group, direction_of(work, group), false));
}

/* Steps are measured as shares of tan. After a step of d, at most 1.5 d² remains, or 40 d² at a
 * second foot. The step in doubles then leaves about 1e-7, and the distance, being stationary, is
 * good to rounding. */
WIDE_INLINE float settled_step_for(bool second_feet) { return second_feet ? 6e-4F : 2.5e-3F; }

/* Notes which lanes are still moving. One that had settled stays as it is, so that no point's
 * answer depends on its neighbours. */
WIDE_INLINE void take_step(block *work, size_t group, float settled_step, bool all_lanes) {
    const rough_angle at = direction_of(work, group);
    rough_angle next = next_direction(work, group, at, true);
    if (!all_lanes)
        next = (rough_angle){rough_select(work->moving[group], next.cos, at.cos),
                             rough_select(work->moving[group], next.sin, at.sin)};
    keep_direction(work, group, next);
    const rough product = next.cos * at.sin;
    work->moving[group] =
        rough_less(settled_step * product, rough_abs(product - next.sin * at.cos));
}

/* Lists of the groups that need another step spare a branch that nothing could predict. Lanes that
 * never settle are left in doubt. */
STAGE void settle_directions(block *work, float settled_step) {
    size_t pending[BLOCK_GROUPS], count = 0;
    for (size_t group = 0; group < work->count / GROUP; group++) {
        pending[count] = group;
        count += rough_any(work->moving[group]);
    }
    for (int step = 0; count > 0 && step < MOST_ROUGH_STEPS; step++) {
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const size_t group = pending[i];
            take_step(work, group, settled_step, false);
            pending[kept] = group;
            kept += rough_any(work->moving[group]);
        }
        count = kept;
    }
    for (size_t i = 0; i < count; i++) {
        rough *cos = &work->cos[pending[i]];
        *cos = rough_select(work->moving[pending[i]], rough_of(NAN), *cos);
    }
}

/* Turns a settled direction, whose length is the slope of g, into t = tan(θ/2) and the inverse
 * slope of the polynomial in kernel_conic.h. */
WIDE_INLINE void halve_direction(const batch_conic *conic, block *work, size_t group) {
    const rough_angle at = direction_of(work, group);
    const rough square = at.cos * at.cos + at.sin * at.sin;
    const rough guess = rough_guess_inverse_sqrt(square), near = square * guess;
    const rough across = (at.cos + near) + (0.5F * guess) * (square - near * near);
    const rough least_slope = rough_abs(work->k[group]) * (1 / WORST_CONDITION) + 1e-11F;
    const rough inverse = (across * guess) * (guess * (0.5F * conic->shrink));
    work->rough_root.groups[group] = at.sin / across;
    work->inverse_slope.groups[group] =
        rough_select(rough_less(least_slope, near), inverse, rough_of(NAN));
}

#endif
