/* The batch kernel. Each kernel_*.c names it and compiles it for one instruction set.
 * Its stages leave NaN in any lane whose answer they cannot vouch for, and the query for one point
 * then fills that slot. */
#ifndef AQ_BATCH_KERNEL_H
#define AQ_BATCH_KERNEL_H

#include "batch/kernel_conic.h"
#include "batch/kernel_parabola.h"
#include "batch/kernel_simple.h"

/* Fewer points do not repay a group more at each end. */
enum { LEAST_TO_ALIGN = 2048 };

static bool is_simple(batch_curve curve) {
    return curve == CURVE_CIRCLE || curve == CURVE_UPRIGHT_LINE || curve == CURVE_LINE;
}

/* False if a slot is left in doubt. */
static bool block_distances(const batch_plan *plan, const aq_vec3 *points, block *work,
                            double *distances) {
    const bool sure = plan->curve == CURVE_PARABOLA
                          ? measure_parabola_distances(plan, points, work, distances)
                          : measure_conic_distances(plan, points, work, distances);
    return plan->form == BATCH_UNCUT ? sure : apply_cut_to_distances(plan, work, distances);
}

/* Leaves the distances and the normals in the block. */
static void find_feet(const batch_plan *plan, const aq_vec3 *points, block *work) {
    if (is_simple(plan->curve))
        measure_simple_feet(plan, points, work);
    else if (plan->curve == CURVE_PARABOLA)
        measure_parabola_feet(plan, points, work);
    else
        measure_conic_feet(plan, points, work);
    if (plan->form != BATCH_UNCUT) apply_cut_to_feet(plan, work);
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
    find_feet(plan, points, work);
    wide sum = wide_of(0);
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_planar query = query_at(work, i);
        const wide up = wide_load(work->normal_z + i);
        const wide out = wide_load(work->normal_rho + i) / query.rho;
        const wide_vec3 across = across_axis(&plan->turns, offsets_of(plan, points + i));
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

/* Whether the points in doubt were finite. */
static bool resolve_doubts(const batch_plan *plan, const aq_vec3 *points, size_t count,
                           batch_output output) {
    bool finite = true;
    for (size_t first = 0; first < count; first += LANES) {
        if (output.distances && is_finite_sum(wide_load(output.distances + first))) continue;
        for (size_t i = first; i < first + LANES; i++)
            if (!isfinite(output.distances ? output.distances[i] : output.proximities[i].distance))
                finite &= aqi_batch_one_by_one(plan, points + i, 1, output_from(output, i));
    }
    return finite;
}

/* For a whole number of groups. */
static bool run_groups(const batch_plan *plan, const aq_vec3 *points, size_t count,
                       batch_output output) {
    const bool simple = output.distances && is_simple(plan->curve);
    const size_t stride = simple ? 16 * BLOCK : BLOCK;
    bool finite = true;
    block work;
    for (size_t first = 0; first < count; first += stride) {
        const aq_vec3 *from = points + first;
        const batch_output to = output_from(output, first);
        work.count = count - first < stride ? count - first : stride;
        work.upcoming = first + 2 * stride <= count ? from + stride : from;
        const bool sure = simple         ? simple_distances(plan, from, work.count, to.distances)
                          : to.distances ? block_distances(plan, from, &work, to.distances)
                                         : block_proximities(plan, from, &work, to.proximities);
        if (!sure) finite &= resolve_doubts(plan, from, work.count, to);
    }
    return finite;
}

/* Fewer points than a group are padded with the last. */
static bool run_remainder(const batch_plan *plan, const aq_vec3 *points, size_t count,
                          batch_output output) {
    aq_vec3 padded[GROUP];
    for (size_t i = 0; i < GROUP; i++) padded[i] = points[i < count ? i : count - 1];
    if (output.distances) {
        double distances[GROUP];
        const bool finite = run_groups(plan, padded, GROUP, (batch_output){distances, NULL});
        memcpy(output.distances, distances, count * sizeof *distances);
        return finite;
    }
    aq_proximity proximities[GROUP];
    const bool finite = run_groups(plan, padded, GROUP, (batch_output){NULL, proximities});
    memcpy(output.proximities, proximities, count * sizeof *proximities);
    return finite;
}

static bool run_points(const batch_plan *plan, const aq_vec3 *points, size_t count,
                       batch_output output) {
    const size_t whole = count - count % GROUP;
    const bool finite = run_groups(plan, points, whole, output);
    if (whole == count) return finite;
    return run_remainder(plan, points + whole, count - whole, output_from(output, whole)) && finite;
}

/* A load that straddles two cache lines costs two. A point is three doubles long, so one of the
 * first LANES starts a vector's width of memory. */
static size_t first_aligned(const aq_vec3 *points) {
    for (size_t i = 0; i < LANES; i++)
        if ((uintptr_t)(points + i) % sizeof(wide) == 0) return i;
    return 0;
}

bool KERNEL_NAME(const batch_plan *plan, const aq_vec3 *points, size_t count, batch_output output) {
    const size_t lead = count < LEAST_TO_ALIGN ? 0 : first_aligned(points);
    const bool finite = run_points(plan, points, lead, output);
    return run_points(plan, points + lead, count - lead, output_from(output, lead)) && finite;
}

#endif
