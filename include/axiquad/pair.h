/* Distance, penetration and time of contact between two shapes. Lengths are in the shapes' unit,
 * and points and directions in the space that both are posed in. Outputs stay untouched on error.
 */
#ifndef AXIQUAD_PAIR_H
#define AXIQUAD_PAIR_H

#include <axiquad/shape.h>

typedef struct aq_pair_options {
    /* The most by which `distance` may exceed `lower_bound`, as a length. 0 asks for under 1e-9 of
     * the smaller shape's size, or for what rounding allows. */
    double tolerance;
    /* Only pairs within this distance matter, so a query may stop once it has proven them farther.
     * It never stops for 0, so that zeroed options give the true distance. To learn only whether
     * they touch, give DBL_MIN. */
    double max_distance;
    uint64_t reserved[6]; /* zero */
} aq_pair_options;

/* What one query of a pair leaves for the next. Zero it at first, and keep one for each ordered
 * pair. It changes the time taken, never the guarantees, however stale it is. */
typedef struct aq_pair_cache {
    double state[12]; /* private */
} aq_pair_cache;

typedef enum aq_pair_flag {
    /* It stopped early: `lower_bound` exceeds `max_distance`, and the rest may be rough. */
    AQ_PAIR_BEYOND = 1,
    /* An overlap past a shell's middle surface, or into a solid that is not convex. The depth is an
     * estimate, and `lower_bound` equals it. */
    AQ_PAIR_ESTIMATE = 2,
    /* A loop hit its cap before the tolerance was met. `lower_bound` still holds. */
    AQ_PAIR_CAPPED = 4
} aq_pair_flag;

/* `point_b = point_a + distance * normal`, with each point on its shape's surface. */
typedef struct aq_pair_result {
    double distance;    /* negative by the least translation that parts the shapes */
    double lower_bound; /* the true distance is never under it */
    aq_vec3 point_a, point_b;
    aq_vec3 normal; /* unit, from A to B */
    uint32_t flags; /* of aq_pair_flag */
    uint32_t steps; /* the work done, for comparing one query with another */
    uint64_t reserved[4];
} aq_pair_result;

typedef struct aq_sweep_options {
    double margin; /* they count as touching at this distance, which may be negative */
    /* The most room that may be left at a hit, as a length. 0 asks for under 1e-9 of the smaller
     * shape's size, or for what rounding allows. */
    double tolerance;
    uint64_t reserved[6]; /* zero */
} aq_sweep_options;

typedef struct aq_sweep_hit {
    bool hit;
    /* Of the translation, and never past first contact: 0 if they start so, 1 for a miss. */
    double fraction;
    aq_pair_result contact; /* of a hit; AQ_PAIR_CAPPED here means that it may have stopped short */
    uint64_t reserved[4];
} aq_sweep_hit;

/* The default tolerance and no early stop, which NULL options mean too. */
AQ_API aq_pair_options aq_pair_defaults(void);

/* Signed distance between two shapes in their poses. `options` and `cache` may be NULL.
 * AQ_ERROR_UNBOUNDED for two half-spaces, AQ_ERROR_BAD_SHAPE for a shape that no constructor made,
 * AQ_ERROR_BAD_TOLERANCE for one that is negative or not finite, and AQ_ERROR_BAD_OPTION for a
 * `max_distance` of NaN or reserved room that is not zero. */
AQ_API aq_status aq_pair_distance(const aq_shape *a, const aq_shape *b,
                                  const aq_pair_options *options, aq_pair_cache *cache,
                                  aq_pair_result *result);

/* The same for shapes carried by frames, such as bodies or links, as aq_make_moved would carry
 * them. A frame may be NULL. Its axes are trusted to be orthonormal. AQ_ERROR_BAD_POSE for a frame
 * that is not finite, and AQ_ERROR_OUT_OF_RANGE for shapes far more than AQ_MAX_LENGTH apart. */
AQ_API aq_status aq_pair_distance_in(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                                     const aq_pose *frame_b, const aq_pair_options *options,
                                     aq_pair_cache *cache, aq_pair_result *result);

/* No margin and the default tolerance, which NULL options mean too. */
AQ_API aq_sweep_options aq_sweep_defaults(void);

/* The first contact while B slides by `translation` and A rests. The frames and `options` may be
 * NULL. A miss is AQ_OK with `hit` false. It fails as aq_pair_distance_in does, with
 * AQ_ERROR_NOT_FINITE for such a translation or margin, and with AQ_ERROR_OUT_OF_RANGE for a
 * translation far longer than AQ_MAX_LENGTH. */
AQ_API aq_status aq_pair_sweep(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                               const aq_pose *frame_b, aq_vec3 translation,
                               const aq_sweep_options *options, aq_sweep_hit *hit);

#endif
