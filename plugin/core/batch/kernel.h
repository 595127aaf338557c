/* The batch kernel. Each kernel_*.c names it and compiles it for one instruction set.
 * Its stages leave NaN in any lane whose answer they cannot vouch for, and the query for one point
 * then fills that slot. */
#ifndef AQ_BATCH_KERNEL_H
#define AQ_BATCH_KERNEL_H

#include "batch/kernel_cut.h"
#include "batch/kernel_parabola.h"

/* Circles and lines need no iteration. */
WIDE_INLINE wide_foot simple_foot(const batch_plan *plan, batch_curve curve, wide rho,
                                  wide height) {
    if (curve == CURVE_UPRIGHT_LINE)
        return (wide_foot){rho - plan->radius, {wide_of(1), wide_of(0)}};
    if (curve == CURVE_LINE)
        return (wide_foot){rho * plan->normal.rho + (height * plan->normal.z - plan->radius),
                           {wide_of(plan->normal.rho), wide_of(plan->normal.z)}};
    const wide length = wide_sqrt(rho * rho + height * height), shrink = 1.0 / length;
    return (wide_foot){length - plan->radius, {rho * shrink, height * shrink}};
}

WIDE_INLINE void measure_simple(const batch_plan *plan, batch_curve curve, bool with_normal,
                                block *work) {
    for (size_t i = 0; i < work->count; i += LANES)
        keep_foot(work, i,
                  simple_foot(plan, curve, wide_load(work->rho + i), wide_load(work->height + i)),
                  with_normal);
}

/* Leaves the answers in the block. */
WIDE_INLINE void solve(const batch_plan *plan, const aq_vec3 *points, bool with_normal,
                       block *work) {
    project(plan, points, work);
    switch (plan->curve) {
    case CURVE_ELLIPSE:
        if (plan->has_second_foot) choose_feet(plan, true, work);
        solve_ellipse(plan, with_normal, work);
        break;
    case CURVE_HYPERBOLA:
        if (plan->has_second_foot) choose_feet(plan, false, work);
        solve_hyperbola(plan, with_normal, work);
        break;
    case CURVE_PARABOLA: solve_parabola(plan, with_normal, work); break;
    case CURVE_CIRCLE: measure_simple(plan, CURVE_CIRCLE, with_normal, work); break;
    default: measure_simple(plan, CURVE_LINE, with_normal, work);
    }
    if (plan->form == BATCH_UNCUT) return;
    if (with_normal)
        apply_cut_to_feet(plan, work);
    else
        apply_cut_to_distances(plan, work);
}

/* A running sum is finite only if all its terms are, which is the cheapest test there is. */
WIDE_INLINE bool is_finite_sum(wide sum) {
    return mask_all(wide_less(wide_abs(sum), wide_of(INFINITY)));
}

/* These are so cheap that a second pass over the block would show. */
WIDE_INLINE bool simple_distances(const batch_plan *plan, batch_curve curve, const aq_vec3 *points,
                                  size_t count, double *distances) {
    wide sum = wide_of(0);
    for (size_t i = 0; i < count; i += LANES) {
        wide distance;
        if (curve == CURVE_CIRCLE) {
            distance = wide_sqrt(square_of(offsets_of(plan, points + i))) - plan->radius;
        } else {
            const wide_planar query = projected(plan, points + i);
            distance = simple_foot(plan, curve, query.rho, wide_abs(query.z)).distance;
        }
        wide_store(distances + i, distance);
        sum += distance;
    }
    return is_finite_sum(sum);
}

/* False if a slot is left in doubt. */
STAGE bool block_distances(const batch_plan *restrict plan, const aq_vec3 *points,
                           block *restrict work, double *restrict distances) {
    const size_t count = work->count;
    if (plan->form == BATCH_UNCUT) {
        if (plan->curve == CURVE_CIRCLE)
            return simple_distances(plan, CURVE_CIRCLE, points, count, distances);
        if (plan->curve == CURVE_UPRIGHT_LINE)
            return simple_distances(plan, CURVE_UPRIGHT_LINE, points, count, distances);
        if (plan->curve == CURVE_LINE)
            return simple_distances(plan, CURVE_LINE, points, count, distances);
    }
    solve(plan, points, false, work);
    wide sum = wide_of(0);
    for (size_t i = 0; i < count; i += GROUP) {
        const wide low = wide_load(work->distance + i),
                   high = wide_load(work->distance + i + LANES);
        wide_store(distances + i, low);
        wide_store(distances + i + LANES, high);
        sum += low + high;
    }
    return is_finite_sum(sum);
}

/* Rounding decides the direction from the axis for a point very near it, and the side of z = 0
 * likewise. Such lanes are left in doubt, so that both kinds of query give the same point. */
WIDE_INLINE wide_mask has_clear_direction(const batch_plan *plan, wide_planar query,
                                          wide normal_z) {
    const wide height = wide_abs(query.z);
    const wide off_axis = query.rho - (2e-3 * height + 1e-140);
    if (!plan->mirrored) return wide_less(wide_of(0), off_axis);
    const wide off_middle = wide_max(height - 1e-13 * query.rho, 1e-13 - wide_abs(normal_z));
    return wide_less(wide_of(0), wide_min(off_axis, off_middle));
}

STAGE bool block_proximities(const batch_plan *restrict plan, const aq_vec3 *points,
                             block *restrict work, aq_proximity *restrict proximities) {
    solve(plan, points, true, work);
    wide sum = wide_of(0);
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_planar query = query_at(work, i);
        const wide up = wide_load(work->normal_z + i);
        const wide out = wide_load(work->normal_rho + i) / query.rho;
        const wide_vec3 across = across_axis(plan, offsets_of(plan, points + i), query.z);
        const wide_vec3 normal = {out * across.x + up * plan->axis.x,
                                  out * across.y + up * plan->axis.y,
                                  out * across.z + up * plan->axis.z};
        const wide distance =
            nan_unless(has_clear_direction(plan, query, up), wide_load(work->distance + i));
        const wide_vec3 p = wide_points(points + i);
        const wide_vec3 foot = {p.x - distance * normal.x, p.y - distance * normal.y,
                                p.z - distance * normal.z};
        for (int lane = 0; lane < LANES; lane++)
            proximities[i + (size_t)lane] =
                (aq_proximity){distance[lane],
                               {foot.x[lane], foot.y[lane], foot.z[lane]},
                               {normal.x[lane], normal.y[lane], normal.z[lane]}};
        sum += distance;
    }
    return is_finite_sum(sum);
}

/* For a whole number of groups, up to a block. */
static bool run_block(const batch_plan *plan, const aq_vec3 *points, size_t count,
                      batch_output output) {
    block work;
    work.count = count;
    if (output.distances ? block_distances(plan, points, &work, output.distances)
                         : block_proximities(plan, points, &work, output.proximities))
        return true;
    bool finite = true;
    for (size_t i = 0; i < count; i++) {
        if (output.distances && i % LANES == 0 && is_finite_sum(wide_load(output.distances + i)))
            i += LANES - 1;
        else if (!isfinite(output.distances ? output.distances[i] : output.proximities[i].distance))
            finite &= aqi_batch_one_by_one(plan, points + i, 1, output_from(output, i));
    }
    return finite;
}

/* Fewer points than a group are padded with the last, and so get the same answers as any others. */
static bool run_remainder(const batch_plan *plan, const aq_vec3 *points, size_t count,
                          batch_output output) {
    aq_vec3 padded[GROUP];
    for (size_t i = 0; i < GROUP; i++) padded[i] = points[i < count ? i : count - 1];
    if (output.distances) {
        double distances[GROUP];
        const bool finite = run_block(plan, padded, GROUP, (batch_output){distances, NULL});
        memcpy(output.distances, distances, count * sizeof *distances);
        return finite;
    }
    aq_proximity proximities[GROUP];
    const bool finite = run_block(plan, padded, GROUP, (batch_output){NULL, proximities});
    memcpy(output.proximities, proximities, count * sizeof *proximities);
    return finite;
}

bool KERNEL_NAME(const batch_plan *plan, const aq_vec3 *points, size_t count, batch_output output) {
    const size_t whole = count - count % GROUP;
    bool finite = true;
    for (size_t first = 0; first < whole; first += BLOCK) {
        const size_t left = whole - first;
        finite &= run_block(plan, points + first, left < BLOCK ? left : BLOCK,
                            output_from(output, first));
    }
    if (whole == count) return finite;
    return run_remainder(plan, points + whole, count - whole, output_from(output, whole)) && finite;
}

#endif
