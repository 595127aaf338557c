/* A shell or a waisted solid, A, against any other bounded shape, in the frame of A. */
#ifndef AQ_PAIR_CONCAVE_H
#define AQ_PAIR_CONCAVE_H

#include "pair/partner.h"

/* A shape without what rounds it: a shell's middle surface, a capsule's segment, or any other solid
 * as it is. */
typedef struct core {
    aq_shape shape; /* with no thickness */
    aq_caps caps;   /* the discs that close a hollow one */
    bool hollow;    /* its surface alone counts */
    bool filled;    /* a hollow one that holds its inside too, being the waisted solid */
} core;

/* Farther than any part can be, but finite, so that it can change frames. */
#define NO_PART_YET (1e3 * AQ_MAX_LENGTH)

/* A search for the distance of two cores, over one part after another. */
typedef struct meeting {
    pair_limits limits;
    separation best; /* its lower bound is the least floor of the parts so far */
    bool touches;    /* then `best` only gives a place near the overlap */
} meeting;

static inline double meeting_enough(const meeting *state) {
    return lesser(state->best.distance - 0.5 * state->limits.tolerance,
                  state->limits.max_distance + state->limits.tolerance);
}

/* The convex hull of a core, as a solid. */
aq_shape aqi_core_hull(const core *inner);

/* A cap, as a cylinder of no height. False if the core has no such cap. */
bool aqi_core_cap(const core *inner, aq_caps which, aq_shape *disc);

/* Adds a part's answer, in the frame of the meeting. */
void aqi_meeting_add(meeting *state, const separation *part);

/* The distance of a convex solid from a quadric's curved side, with `hulls` that of their hulls, or
 * at most 0 where these overlap. */
void aqi_meet_side(const aq_shape *side, const aq_shape *solid, const aq_pose *pose, double hulls,
                   meeting *state);

/* A floor under a solid's distance from a side, and the nearest of its points that were tried. */
typedef struct near_point {
    double floor;
    aq_vec3 point;
    uint32_t steps;
} near_point;

/* For a solid within a straight side, by its support function alone. */
near_point aqi_bore_gap(const aq_shape *side, const aq_shape *solid, const aq_pose *pose,
                        const pair_limits *limits);

/* For a solid that is not custom, and small beside the side's curvature. */
near_point aqi_nestle(partner *wall, const aq_shape *solid, const aq_pose *pose, double enough);

/* The distance of two curved sides. */
void aqi_meet_sides(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b, meeting *state);

/* Exact while the cores are apart. */
meeting aqi_cores_meet(const core *a, const core *b, const aq_pose *pose_b,
                       const pair_limits *limits, warm_start *start);

/* For cores that touch: their depth, as a negative distance. It is flagged as an estimate unless
 * they are proven to do no more than touch. */
separation aqi_cores_escape(const core *a, const core *b, const aq_pose *pose_b,
                            const meeting *touch);

/* The whole query. With NEED_ONLY_THE_FACT, cores that touch get no more than a lower bound of
 * minus infinity. */
separation aqi_concave_distance(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b,
                                const pair_limits *limits, overlap_need need, warm_start *start);

#endif
