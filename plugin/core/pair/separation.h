/* What the pair solvers are asked and what they answer. All of it is in the frame of A. */
#ifndef AQ_PAIR_SEPARATION_H
#define AQ_PAIR_SEPARATION_H

#include "pair/limits.h"

/* The point on B is `point_a + distance * normal`. */
typedef struct separation {
    double distance, lower_bound;
    aq_vec3 normal, point_a;
    uint32_t flags, steps;
} separation;

/* The content of an aq_pair_cache. Nothing in it is trusted. */
typedef struct warm_start {
    aq_vec3 normal;
    float drift[3]; /* how the normal changed in the last query */
    uint32_t count; /* of the vertices that held the contact */
    uint32_t id_a[3], id_b[3];
    float weight[3];
} warm_start;

static inline aq_vec3 separation_point_b(const separation *gap) {
    return vec3_along(gap->point_a, gap->distance, gap->normal);
}

/* From two cores to the shapes that are those cores rounded. */
static inline void separation_round(separation *gap, double margin_a, double margin_b) {
    gap->point_a = vec3_along(gap->point_a, margin_a, gap->normal);
    gap->distance -= margin_a + margin_b;
    gap->lower_bound -= margin_a + margin_b;
}

/* Takes the answer for B against A, in B's frame, to that for A against B, in A's. */
static inline void separation_swap(separation *gap, const aq_pose *pose_b) {
    gap->point_a = point_to_parent(pose_b, separation_point_b(gap));
    gap->normal = vec3_negate(direction_to_parent(pose_b, gap->normal));
}

#endif
