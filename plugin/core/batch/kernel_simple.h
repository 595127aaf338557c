/* Spheres, cylinders and cones, which need no iteration. Their distances are so cheap that each
 * goes through one loop, from the points to the answers. */
#ifndef AQ_BATCH_KERNEL_SIMPLE_H
#define AQ_BATCH_KERNEL_SIMPLE_H

#include "batch/kernel_block.h"

STAGE void measure_simple_feet(const batch_plan *restrict plan, const aq_vec3 *points,
                               block *restrict work) {
    RUN_PIPELINE(2, work->count, project_round, plan, true, points, work);
    for (size_t i = 0; i < work->count; i += LANES) {
        const wide_planar query = {wide_load(work->rho + i), wide_load(work->height + i)};
        wide_foot foot = {dot_with(query, plan->normal) - plan->radius,
                          {wide_of(plan->normal.rho), wide_of(plan->normal.z)}};
        if (plan->curve == CURVE_CIRCLE) {
            const wide length = wide_sqrt(planar_square(query)), shrink = 1.0 / length;
            foot = (wide_foot){length - plan->radius, {query.rho * shrink, query.z * shrink}};
        }
        keep_foot(work, i, foot);
    }
}

/* What a loop must know as constants, so that it holds no tests. */
typedef struct simple_variant {
    batch_curve curve;
    batch_form form;
    bool quick_divider;
} simple_variant;

/* A point's last root. With a slow divider the loop would wait for it. */
WIDE_INLINE wide last_sqrt(simple_variant is, wide square) {
    return is.quick_divider ? wide_sqrt(square) : wide_sqrt_by_products(square);
}

/* The distance is min(|sqrt(square) − less|, to_cap), and it is negative where `sign` is. */
typedef struct cut_terms {
    wide square, less, to_cap, sign;
} cut_terms;

/* What the phases leave for one another, for each half of a group. In a round, a slot of the ring
 * is read and then written anew. */
typedef struct simple_slot {
    wide_planar squared, query; /* the first has ρ² */
    cut_terms terms;
} simple_slot;

typedef struct simple_ring {
    simple_slot slots[LAG][2];
} simple_ring;

WIDE_INLINE simple_slot *slot_of(simple_ring *ring, pipeline now, size_t i) {
    return &ring->slots[now.round % now.lag][i / LANES % 2];
}

/* A cone's distance is the difference of ρ and |z| once its normal is folded into the turns. Moving
 * the first cosine into the later factors saves a product; where that is 0, a stand-in far below
 * rounding leaves no trace in the difference. */
WIDE_INLINE batch_turns turns_for(const batch_plan *plan, batch_curve curve) {
    const batch_turns by = plan->turns;
    if (curve != CURVE_LINE) return by;
    const double across = plan->normal.rho, along = plan->normal.z;
    const double cos = fabs(by.cos) < 0x1p-80 ? 0x1p-80 : by.cos;
    return (batch_turns){.cos = 1,
                         .sin = by.sin / cos,
                         .u_by_x = across * by.u_by_x,
                         .u_by_y = across * by.u_by_y,
                         .v_by_t = across * by.v_by_t * cos,
                         .v_by_z = across * by.v_by_z,
                         .w_by_t = along * by.w_by_t * cos,
                         .w_by_z = along * by.w_by_z};
}

WIDE_INLINE void uncut_round(pipeline now, const batch_plan *plan, const batch_turns *turns,
                             simple_variant is, const aq_vec3 *points, simple_ring *ring,
                             double *distances, wide *sum) {
    if (is_due(now, 1)) {
        FOR_HALVES(i, group_of(now, 1)) {
            const cut_terms *terms = &slot_of(ring, now, i)->terms;
            const wide distance = last_sqrt(is, terms->square) -
                                  (is.curve == CURVE_LINE ? terms->less : wide_of(plan->radius));
            wide_store(distances + i, is.form == BATCH_SHELL
                                          ? wide_abs(distance) - plan->half_thickness
                                          : distance);
            *sum += distance;
        }
    }
    if (is_due(now, 0)) {
        FOR_HALVES(i, group_of(now, 0)) {
            simple_slot *slot = slot_of(ring, now, i);
            const wide_vec3 offset = offsets_of(plan, points + i);
            const wide_planar query = squared_projection(turns, offset);
            slot->terms.square = is.curve == CURVE_CIRCLE ? square_of(offset) : query.rho;
            if (is.curve == CURVE_LINE) slot->terms.less = wide_abs(query.z);
        }
    }
}

WIDE_INLINE cut_terms cut_terms_at(const batch_plan *plan, batch_curve curve, wide_planar query) {
    const batch_span *span = &plan->span;
    const wide height = query.z - span->cap_middle, over_cap = wide_abs(height) - span->cap_spread;
    wide cap_radius = wide_of(span->cap_radius);
    if (curve != CURVE_UPRIGHT_LINE) cap_radius += wide_flip(wide_of(span->cap_growth), height);
    const wide to_cap =
        wide_select(wide_less(query.rho, cap_radius), wide_abs(over_cap), wide_of(INFINITY));

    /* The side is symmetric about its middle normal, which leaves one end to look at. */
    const planar along = {-span->outward.z, span->outward.rho};
    wide out = query.rho - span->end_out, past = wide_abs(query.z - span->middle);
    if (curve != CURVE_UPRIGHT_LINE) {
        out = query.rho * span->outward.rho + (query.z * span->outward.z - span->end_out);
        past = wide_abs(query.rho * along.rho + (query.z * along.z - span->middle));
    }
    past -= span->end_along;
    if (curve != CURVE_CIRCLE) {
        past = wide_max(wide_of(0), past);
        return (cut_terms){out * out + past * past, wide_of(0), to_cap, both_signs(out, over_cap)};
    }
    const wide from_centre = planar_square(query);
    const wide_mask on_arc = wide_less(past * span->end_out, out * span->end_along);
    return (cut_terms){wide_select(on_arc, from_centre, out * out + past * past),
                       wide_select(on_arc, wide_of(plan->radius), wide_of(0)), to_cap,
                       both_signs(from_centre - plan->radius * plan->radius, over_cap)};
}

WIDE_INLINE void cut_round(pipeline now, const batch_plan *plan, simple_variant is,
                           const aq_vec3 *points, simple_ring *ring, double *distances, wide *sum) {
    const batch_curve curve = is.curve;
    const bool solid = is.form == BATCH_SOLID;
    if (is_due(now, 3)) {
        FOR_HALVES(i, group_of(now, 3)) {
            const cut_terms *terms = &slot_of(ring, now, i)->terms;
            wide to_side = last_sqrt(is, terms->square);
            if (curve == CURVE_CIRCLE) to_side = wide_abs(to_side - terms->less);
            const wide nearest = wide_min(terms->to_cap, to_side);
            wide_store(distances + i,
                       solid ? wide_flip(nearest, terms->sign) : nearest - plan->half_thickness);
            *sum += nearest;
        }
    }
    if (is_due(now, 2)) {
        FOR_HALVES(i, group_of(now, 2)) {
            simple_slot *slot = slot_of(ring, now, i);
            const cut_terms terms = cut_terms_at(plan, curve, slot->query);
            slot->terms.square = terms.square;
            slot->terms.to_cap = terms.to_cap;
            if (curve == CURVE_CIRCLE) slot->terms.less = terms.less;
            if (solid) slot->terms.sign = terms.sign;
        }
    }
    if (is_due(now, 1)) {
        FOR_HALVES(i, group_of(now, 1)) {
            simple_slot *slot = slot_of(ring, now, i);
            slot->query = (wide_planar){wide_sqrt(slot->squared.rho), slot->squared.z};
        }
    }
    if (is_due(now, 0)) {
        FOR_HALVES(i, group_of(now, 0)) {
            const wide_vec3 offset = offsets_of(plan, points + i);
            slot_of(ring, now, i)->squared = squared_projection(&plan->turns, offset);
        }
    }
}

WIDE_INLINE bool run_simple(const batch_plan *plan, simple_variant is, bool cut,
                            const aq_vec3 *points, size_t count, double *distances) {
    /* With AVX-512's 32 registers, a ring of one slot needs no memory. */
    const size_t lag = LANES == 8 && is.quick_divider ? 1 : LAG;
    const batch_turns turns = turns_for(plan, is.curve);
    simple_ring ring;
    wide sum = wide_of(0);
    if (cut)
        RUN_PIPELINE_WITH_LAG(lag, 4, count, cut_round, plan, is, points, &ring, distances, &sum);
    else
        RUN_PIPELINE_WITH_LAG(lag, 2, count, uncut_round, plan, &turns, is, points, &ring,
                              distances, &sum);
    return is_finite_sum(sum);
}

WIDE_INLINE bool run_simple_form(const batch_plan *plan, batch_curve curve, bool quick,
                                 const aq_vec3 *points, size_t count, double *distances) {
    const simple_variant uncut = {curve, BATCH_UNCUT, quick}, solid = {curve, BATCH_SOLID, quick},
                         shell = {curve, BATCH_SHELL, quick};
    if (plan->form == BATCH_UNCUT) return run_simple(plan, uncut, false, points, count, distances);
    if (plan->form == BATCH_SOLID) return run_simple(plan, solid, true, points, count, distances);
    if (curve == CURVE_CIRCLE && plan->bottom.point.rho == 0 && plan->top.point.rho == 0)
        return run_simple(plan, shell, false, points, count, distances);
    return run_simple(plan, shell, true, points, count, distances);
}

WIDE_INLINE bool simple_distances_of(const batch_plan *plan, batch_curve curve,
                                     const aq_vec3 *points, size_t count, double *distances) {
    return divider_is_quick() ? run_simple_form(plan, curve, true, points, count, distances)
                              : run_simple_form(plan, curve, false, points, count, distances);
}

/* False if a slot is left in doubt. */
STAGE bool simple_distances(const batch_plan *restrict plan, const aq_vec3 *points, size_t count,
                            double *restrict distances) {
    switch (plan->curve) {
    case CURVE_CIRCLE: return simple_distances_of(plan, CURVE_CIRCLE, points, count, distances);
    case CURVE_LINE: return simple_distances_of(plan, CURVE_LINE, points, count, distances);
    default: return simple_distances_of(plan, CURVE_UPRIGHT_LINE, points, count, distances);
    }
}

#endif
