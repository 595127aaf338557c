/* The kernel takes a block of points through a few loops, while it stays in the first-level cache.
 */
#ifndef AQ_BATCH_KERNEL_BLOCK_H
#define AQ_BATCH_KERNEL_BLOCK_H

#include "batch/kernel_pipeline.h"
#include "batch/plan.h"

/* Enough groups that a loop spends most of its rounds with every phase at work. */
enum { BLOCK = LANES < 8 ? 256 : 512, BLOCK_GROUPS = BLOCK / GROUP };

#define STAGE static __attribute__((noinline))

/* Written a group at a time, and read in halves. */
typedef union rough_array {
    rough groups[BLOCK_GROUPS];
    float floats[BLOCK];
} rough_array;

typedef struct block {
    _Alignas(64) double rho[BLOCK], z[BLOCK];
    /* The z at which the curve is solved: |z| if it is mirrored, but −|z| for a second foot. */
    double height[BLOCK];
    double root[BLOCK], square[BLOCK];
    /* The uncut curve's answer, and then the shape's. A lane that is in doubt has NaN. */
    double distance[BLOCK], normal_rho[BLOCK], normal_z[BLOCK];
    rough p[BLOCK_GROUPS], q[BLOCK_GROUPS], k[BLOCK_GROUPS], cos[BLOCK_GROUPS], sin[BLOCK_GROUPS];
    rough_array rough_root, inverse_slope;
    rough_mask moving[BLOCK_GROUPS];
    size_t count;
    const aq_vec3 *upcoming; /* `count` points to fetch meanwhile */
} block;

typedef struct wide_planar {
    wide rho, z;
} wide_planar;

/* The foot itself is `query − distance * normal`. */
typedef struct wide_foot {
    wide distance;
    wide_planar normal;
} wide_foot;

WIDE_INLINE wide nan_unless(wide_mask sure, wide value) {
    return wide_select(sure, value, wide_of(NAN));
}

/* A sum is finite only if all its terms are, which is the cheapest test there is. */
WIDE_INLINE bool is_finite_sum(wide sum) {
    return mask_all(wide_less(wide_abs(sum), wide_of(INFINITY)));
}

WIDE_INLINE wide planar_square(wide_planar v) { return v.rho * v.rho + v.z * v.z; }
WIDE_INLINE wide dot_with(wide_planar v, planar fixed) { return v.rho * fixed.rho + v.z * fixed.z; }

WIDE_INLINE wide_vec3 offsets_of(const batch_plan *plan, const aq_vec3 *points) {
    const wide_vec3 p = wide_points(points);
    return (wide_vec3){p.x - plan->origin.x, p.y - plan->origin.y, p.z - plan->origin.z};
}

WIDE_INLINE void prefetch_points(const block *work, size_t group) {
    for (size_t byte = 0; byte < GROUP * sizeof(aq_vec3); byte += 64)
        __builtin_prefetch((const char *)(work->upcoming + group * GROUP) + byte);
}

WIDE_INLINE wide square_of(wide_vec3 v) { return v.x * v.x + v.y * v.y + v.z * v.z; }

/* (u, v, w) of batch_turns. */
WIDE_INLINE wide_vec3 turned_to_axis(const batch_turns *by, wide_vec3 offset) {
    const wide t = by->cos * offset.x + by->sin * offset.y;
    return (wide_vec3){by->u_by_y * offset.y + by->u_by_x * offset.x,
                       by->v_by_t * t + by->v_by_z * offset.z,
                       by->w_by_t * t + by->w_by_z * offset.z};
}

/* The part of an offset that lies across the axis. */
WIDE_INLINE wide_vec3 across_axis(const batch_turns *by, wide_vec3 offset) {
    const wide_vec3 turned = turned_to_axis(by, offset);
    const wide u = turned.x, v = turned.y, t = by->v_by_t * v;
    return (wide_vec3){by->u_by_x * u + by->cos * t, by->u_by_y * u + by->sin * t, by->v_by_z * v};
}

/* With ρ² in the place of ρ. */
WIDE_INLINE wide_planar squared_projection(const batch_turns *by, wide_vec3 offset) {
    const wide_vec3 turned = turned_to_axis(by, offset);
    return (wide_planar){turned.y * turned.y + turned.x * turned.x, turned.z};
}

WIDE_INLINE wide height_of(const batch_plan *plan, wide z) {
    return (wide)((wide_bits)z & (plan->mirrored ? INT64_MAX : (int64_t)-1));
}

WIDE_INLINE rough rough_group(const double *values, size_t group) {
    const double *from = values + group * GROUP;
    return rough_from_wides(wide_load(from), wide_load(from + LANES));
}

WIDE_INLINE wide_planar query_at(const block *work, size_t i) {
    return (wide_planar){wide_load(work->rho + i), wide_load(work->z + i)};
}

/* Keeps a foot that was found at `height`, with its normal turned to the side of `z`. */
WIDE_INLINE void keep_foot(block *work, size_t i, wide_foot foot) {
    wide_store(work->distance + i, foot.distance);
    const wide normal_z = wide_flip(foot.normal.z, wide_load(work->z + i));
    wide_store(work->normal_rho + i, foot.normal.rho);
    wide_store(work->normal_z + i, wide_flip(normal_z, wide_load(work->height + i)));
}

/* Phases 0 and 1 of a loop: from the points into the half-plane. */
WIDE_INLINE void project_round(pipeline now, const batch_plan *plan, bool with_height,
                               const aq_vec3 *points, block *work) {
    if (is_due(now, 1)) {
        FOR_HALVES(i, group_of(now, 1))
        wide_store(work->rho + i, wide_sqrt(wide_load(work->rho + i)));
    }
    if (is_due(now, 0)) {
        FOR_HALVES(i, group_of(now, 0)) {
            const wide_planar query =
                squared_projection(&plan->turns, offsets_of(plan, points + i));
            wide_store(work->rho + i, query.rho);
            wide_store(work->z + i, query.z);
            if (with_height) wide_store(work->height + i, height_of(plan, query.z));
        }
    }
}

/* The last phase for a distance to a tangent: `distance` holds the gap along a normal that is not
 * unit, and `square` that normal's squared length. */
WIDE_INLINE void finish_distances(block *work, size_t group, double *distances, wide *sum) {
    FOR_HALVES(i, group) {
        const wide distance =
            wide_over_sqrt(wide_load(work->distance + i), wide_load(work->square + i));
        wide_store(distances + i, distance);
        *sum += distance;
    }
    prefetch_points(work, group);
}

WIDE_INLINE void keep_tangent(block *work, size_t i, wide gap, wide_planar normal,
                              bool with_normal) {
    if (!with_normal) {
        wide_store(work->distance + i, gap);
        wide_store(work->square + i, planar_square(normal));
        return;
    }
    const wide shrink = wide_over_sqrt(wide_of(1), planar_square(normal));
    keep_foot(work, i, (wide_foot){gap * shrink, {normal.rho * shrink, normal.z * shrink}});
}

#endif
