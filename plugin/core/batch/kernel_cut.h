/* From the foot on the uncut curve to the answer for a solid or a shell. */
#ifndef AQ_BATCH_KERNEL_CUT_H
#define AQ_BATCH_KERNEL_CUT_H

#include "batch/kernel_rough.h"

/* Positive where the nearest foot lies past the rim: there the distance still falls at the rim. */
WIDE_INLINE wide lead_past(const batch_rim *rim, bool two_minima, wide_planar query) {
    const wide radial = (query.rho - rim->point.rho) * rim->onward.rho;
    const wide lead = radial + (query.z - rim->point.z) * rim->onward.z;
    if (!two_minima) return lead;
    return lead + wide_select(wide_less(query.z, wide_of(0)), wide_of(rim->bias_below),
                              wide_of(rim->bias_above));
}

/* From the nearest point of the rim, or of its cap, to the query. */
WIDE_INLINE wide_planar offset_from_end(const batch_rim *rim, wide_planar query) {
    return (wide_planar){wide_max(query.rho - rim->point.rho, wide_of(rim->least_offset)),
                         query.z - rim->point.z};
}

/* Where the nearest foot is cut away and the query lies within the evolute, which is where
 * p^(2/3) + q^(2/3) < k^(2/3), the lane solves for the second foot instead. */
WIDE_INLINE void choose_feet(const batch_plan *plan, bool ellipse, block *work, size_t group) {
    FOR_HALVES(i, group) {
        const wide_planar query = query_at(work, i);
        const wide_secular e = equation_at(&plan->conic, ellipse, query.rho, query.z);
        const wide room = e.k * e.k - e.p * e.p - e.q * e.q, product = e.p * e.q * e.k;
        const wide_mask within = wide_less(27.0 * product * product, room * room * room);
        const wide_mask cut_away = wide_less(wide_of(0), lead_past(&plan->top, true, query));
        const wide_mask second =
            mask_and(mask_and(within, cut_away), wide_less(wide_of(-0x1p-1022), query.z));
        /* Never 0, so that its sign tells which foot was chosen. */
        const wide height = wide_abs(query.z) + 0x1p-1022;
        wide_store(work->height + i, wide_select(second, -height, height));
    }
}

/* Positive where the foot that the lane solved for is cut away. */
WIDE_INLINE wide lead_past_cut(const batch_plan *plan, bool two_minima, bool second_feet,
                               wide_planar query, const block *work, size_t i) {
    const wide first = wide_max(lead_past(&plan->bottom, two_minima, query),
                                lead_past(&plan->top, two_minima, query));
    if (!second_feet) return first;
    /* The second foot is placed by the angle from each rim's root to its own. */
    const wide t = wide_load(work->root + i), cos = 1.0 - t * t, sin = t + t;
    const wide second = wide_max(sin * plan->bottom.cos - cos * plan->bottom.sin,
                                 cos * plan->top.sin - sin * plan->top.cos);
    return wide_select(wide_less(wide_load(work->height + i), wide_of(0)), second, first);
}

/* Negative inside the solid. `side` is the signed distance to the uncut curve. */
WIDE_INLINE wide solid_sign(const batch_plan *plan, wide_planar query, wide side) {
    const wide below_top = query.z - plan->top.point.z,
               above_bottom = query.z - plan->bottom.point.z;
    return (wide)((wide_bits)side & (wide_bits)below_top & ~(wide_bits)above_bottom);
}

WIDE_INLINE wide cut_distance(const batch_plan *plan, bool solid, wide_planar query, wide side,
                              wide lead) {
    const wide to_end = wide_sqrt(wide_min(planar_square(offset_from_end(&plan->bottom, query)),
                                           planar_square(offset_from_end(&plan->top, query))));
    const wide nearest =
        wide_select(wide_less(wide_of(0), lead), to_end, wide_min(wide_abs(side), to_end));
    /* The last term carries a NaN past the minima. */
    if (solid) return wide_flip(nearest, solid_sign(plan, query, side)) + 0.0 * side;
    return nearest + (0.0 * side - plan->half_thickness);
}

/* The same with the normal. It leaves in doubt the lanes where rounding decides between two points
 * that are equally near, or bends the direction from a rim. */
WIDE_INLINE wide_foot cut_foot(const batch_plan *plan, wide_planar query, wide_foot side,
                               wide lead) {
    const wide_planar bottom = offset_from_end(&plan->bottom, query);
    const wide_planar top = offset_from_end(&plan->top, query);
    const wide_mask upper = wide_less(planar_square(top), planar_square(bottom));
    const wide_planar end = {wide_select(upper, top.rho, bottom.rho),
                             wide_select(upper, top.z, bottom.z)};
    const wide to_end = wide_sqrt(planar_square(end));
    const wide to_side =
        wide_select(wide_less(wide_of(0), lead), wide_of(INFINITY), wide_abs(side.distance));
    const wide_mask on_side = wide_less(to_side, to_end);

    const wide scale = query.rho + wide_abs(query.z) + plan->extent;
    const wide_mask one_end =
        wide_less(1e-13 * scale * scale, wide_abs(planar_square(top) - planar_square(bottom)));
    const wide_mask clear =
        wide_less(1e-13 * scale, wide_min(wide_abs(to_side - to_end), wide_min(to_side, to_end)));
    const wide rim =
        wide_select(upper, wide_of(plan->top.point.rho), wide_of(plan->bottom.point.rho));
    const wide_mask steady = wide_less(2e-3 * scale, wide_max(wide_abs(query.rho - rim), to_end));
    const wide end_distance = nan_unless(mask_and(one_end, steady), to_end), shrink = 1.0 / to_end;

    const wide distance = nan_unless(clear, wide_select(on_side, to_side, end_distance));
    const wide sign =
        plan->form == BATCH_SOLID ? solid_sign(plan, query, side.distance) : wide_of(0);
    const wide rho =
        wide_select(on_side, wide_flip(side.normal.rho, side.distance), end.rho * shrink);
    const wide z = wide_select(on_side, wide_flip(side.normal.z, side.distance), end.z * shrink);
    return (wide_foot){wide_flip(distance, sign) + (0.0 * side.distance - plan->half_thickness),
                       {wide_flip(rho, sign), wide_flip(z, sign)}};
}

WIDE_INLINE bool cut_distances(const batch_plan *plan, bool solid, bool two_minima,
                               bool second_feet, const block *work, double *distances) {
    wide sum = wide_of(0);
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_planar query = query_at(work, i);
        const wide lead = lead_past_cut(plan, two_minima, second_feet, query, work, i);
        const wide distance = cut_distance(plan, solid, query, wide_load(distances + i), lead);
        wide_store(distances + i, distance);
        sum += distance;
    }
    return is_finite_sum(sum);
}

WIDE_INLINE bool cut_distances_of_form(const batch_plan *plan, bool solid, const block *work,
                                       double *distances) {
    if (plan->has_second_foot) return cut_distances(plan, solid, true, true, work, distances);
    if (plan->has_two_minima) return cut_distances(plan, solid, true, false, work, distances);
    return cut_distances(plan, solid, false, false, work, distances);
}

/* Replaces the distances to the uncut curve. False if a slot is left in doubt. */
STAGE bool apply_cut_to_distances(const batch_plan *restrict plan, const block *restrict work,
                                  double *restrict distances) {
    return plan->form == BATCH_SOLID ? cut_distances_of_form(plan, true, work, distances)
                                     : cut_distances_of_form(plan, false, work, distances);
}

STAGE void apply_cut_to_feet(const batch_plan *restrict plan, block *restrict work) {
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_planar query = query_at(work, i);
        const wide_foot side = {wide_load(work->distance + i),
                                {wide_load(work->normal_rho + i), wide_load(work->normal_z + i)}};
        const wide lead = lead_past_cut(plan, true, plan->has_second_foot, query, work, i);
        const wide_foot foot = cut_foot(plan, query, side, lead);
        wide_store(work->distance + i, foot.distance);
        wide_store(work->normal_rho + i, foot.normal.rho);
        wide_store(work->normal_z + i, foot.normal.z);
    }
}

#endif
