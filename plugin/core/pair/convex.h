/* Two convex bodies. With h the support function of the difference A − B, their signed distance is
 * the greatest −h(n) over unit normals n, apart or overlapping. So every normal gives a lower
 * bound, and every point of the difference an upper one: its length. */
#ifndef AQ_PAIR_CONVEX_H
#define AQ_PAIR_CONVEX_H

#include "pair/body.h"
#include "pair/separation.h"

typedef struct convex_pair {
    body a, b;          /* A is revolved if B is */
    aq_pose mirror;     /* places −B in the frame of A, so that the difference is a sum */
    pair_limits limits; /* for the cores */
} convex_pair;

/* A point of the difference, and the point of A that is part of it. */
typedef struct corner {
    aq_vec3 point, on_a;
    uint32_t id_a, id_b;
} corner;

typedef struct simplex {
    corner corners[4];
    double weights[4];
    int count;
} simplex;

/* How a solver ended. All but the last two leave a whole answer for the cores. */
typedef enum outcome {
    OUTCOME_PROVEN,
    OUTCOME_BEYOND,
    OUTCOME_LOCAL,   /* a locally best normal, along which they overlap */
    OUTCOME_OVERLAP, /* they touch or overlap */
    OUTCOME_STUCK
} outcome;

static inline void convex_pair_place(convex_pair *pair, const aq_pose *pose_b) {
    pair->mirror = (aq_pose){vec3_negate(pose_b->x_axis), vec3_negate(pose_b->y_axis),
                             vec3_negate(pose_b->z_axis), vec3_negate(pose_b->position)};
}

/* Of −B, in the frame of A. */
static inline vertex mirrored_support(const convex_pair *pair, aq_vec3 direction, uint32_t hint) {
    const vertex found = body_support(&pair->b, direction_to_local(&pair->mirror, direction), hint);
    return (vertex){point_to_parent(&pair->mirror, found.point), found.id};
}

static inline corner corner_of(vertex on_a, vertex mirrored) {
    return (corner){vec3_add(on_a.point, mirrored.point), on_a.point, on_a.id, mirrored.id};
}

static inline corner difference_support(const convex_pair *pair, aq_vec3 direction,
                                        const corner *hint) {
    return corner_of(body_support(&pair->a, direction, hint ? hint->id_a : 0),
                     mirrored_support(pair, direction, hint ? hint->id_b : 0));
}

static inline aq_vec3 simplex_point_on_a(const simplex *hull) {
    aq_vec3 point = vec3_scale(hull->corners[0].on_a, hull->weights[0]);
    for (int i = 1; i < hull->count; i++)
        point = vec3_along(point, hull->weights[i], hull->corners[i].on_a);
    return point;
}

/* Twice the area, as a normal. The shortest edge is one factor, which keeps a sliver accurate. */
static inline aq_vec3 triangle_cross(aq_vec3 p, aq_vec3 q, aq_vec3 r) {
    const aq_vec3 pq = vec3_sub(q, p), qr = vec3_sub(r, q), rp = vec3_sub(p, r);
    return vec3_length_squared(pq) < vec3_length_squared(rp) ? vec3_cross(pq, qr)
                                                             : vec3_cross(qr, rp);
}

/* Keeps the part of a simplex that is nearest the origin, sets its weights, and returns that point.
 * Four corners remain only around the origin. */
aq_vec3 aqi_simplex_reduce(simplex *hull);

/* Gilbert, Johnson and Keerthi's method, from a simplex that is not empty. Each solver adds to
 * `gap->steps`, and leaves the best normal that it saw in `gap`, with its lower bound. */
outcome aqi_gjk(const convex_pair *pair, simplex *hull, separation *gap);

/* The expanding polytope, from where aqi_gjk met the origin. */
outcome aqi_epa(const convex_pair *pair, simplex *hull, separation *gap);

/* Newton's method on the normal, for a revolved A, from the normal and the vertices of `start`,
 * where it leaves those that it ends with. No step turns it by much more than `trust`. */
outcome aqi_newton(const convex_pair *pair, double trust, warm_start *start, separation *gap);

/* Whether a quick argument shows that no normal leads out of an overlap sooner than that of `gap`,
 * which `contact` holds. */
bool aqi_depth_is_least(const convex_pair *pair, const warm_start *contact, const separation *gap);

/* Branch and bound over all normals, from a `gap` whose last solver ended in `so_far`. */
void aqi_search_normals(const convex_pair *pair, outcome so_far, warm_start *start,
                        separation *gap);

/* What is wanted of an overlap. */
typedef enum overlap_need { NEED_ONLY_THE_FACT, NEED_DEPTH } overlap_need;

/* The whole query on the convex hulls of two bounded solids. `start` is all zero for a cold one.
 * With NEED_ONLY_THE_FACT, cores that overlap get a sound lower bound, which may be loose, as their
 * distance. */
separation aqi_hull_distance(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b,
                             const pair_limits *limits, overlap_need need, warm_start *start);

#endif
