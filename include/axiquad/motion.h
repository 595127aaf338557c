/* Clearance along a whole motion, proven for every instant. Part of libaxiquad-robot.
 * Lengths are in metres, and times in the unit of the trajectory. Outputs stay untouched on error.
 */
#ifndef AXIQUAD_MOTION_H
#define AXIQUAD_MOTION_H

#include <axiquad/scene.h>

/* Each variable moves linearly from one waypoint to the next, exactly as given: no angle wraps. */
typedef struct aq_trajectory {
    const double *waypoints; /* `count` configurations, one after another */
    const double *times;     /* never falling; NULL means 0, 1, 2 and so on */
    size_t count;            /* 1 is a single pose */
    uint64_t reserved[4];    /* zero */
} aq_trajectory;

/* Hears how much is done, from 0 to 1, on the thread that started the check. False cancels it. */
typedef bool (*aq_progress_function)(void *context, double done);

typedef struct aq_motion_options {
    /* The most by which a distance exceeds its lower bound: 1e-9 or more, or 0 for 0.1 mm. */
    double tolerance;
    double min_clearance; /* to be kept; not negative, and touching does not keep 0 */
    size_t profile_count; /* the spans of time in aq_motion_result.profile */
    int threads;  /* at most this many; 0: one for each processor. No result depends on it */
    bool by_link; /* fill aq_motion_result.links, which takes longer */
    aq_progress_function progress; /* or NULL */
    void *progress_context;
    uint64_t reserved[6]; /* zero */
} aq_motion_options;

/* A stretch of time in which the clearance asked for is not proven. Throughout it the clearance is
 * under `min_clearance + tolerance`. */
typedef struct aq_violation {
    double start, end;
    aq_clearance least;
    uint64_t reserved[4];
} aq_violation;

/* Read it freely; only the library makes one, and a later version may add to its end. Its names
 * belong to the scene. */
typedef struct aq_motion_result {
    bool clear; /* `min_clearance` is proven at every instant: there are no violations */
    aq_clearance least;
    /* Whether `least.distance` is under 1e-12. Then nothing touches before `first_contact.time`, at
     * which its pair is within the tolerance of touching, or overlaps from the start. */
    bool collides;
    aq_clearance first_contact;
    const aq_clearance *links; /* the least of each link of the robot; NULL without `by_link` */
    const aq_violation *violations; /* in order; every instant under `min_clearance` is in one */
    size_t violation_count;
    /* The least in each of equal spans of time, so that a plot misses no dip. One for a pose. */
    const aq_clearance *profile;
    size_t profile_count;
    /* Pairs that touch at the start and at each of 256 instants to the end, as they are at the
     * start: those that the user may have meant to allow. One for each pair of names. */
    const aq_clearance *touching;
    size_t touching_count;
    /* Parts that start inside a closed mesh without touching it, and so count as clear of it. */
    const aq_clearance *enclosed;
    size_t enclosed_count;
    uint64_t pair_queries; /* the work done */
} aq_motion_result;

/* A tolerance of 0.1 mm, no clearance asked for, by link, no profile, every core. NULL options mean
 * these too. */
AQ_API aq_motion_options aq_motion_defaults(void);

/* Finds the least clearance over continuous time. A collision is AQ_OK with `collides` set.
 * AQ_ERROR_CANCELLED if `progress` said so. AQ_ERROR_BAD_TOLERANCE or AQ_ERROR_BAD_OPTION for such
 * options, and the latter for a trajectory that is empty or whose time falls. Its values fail as in
 * aq_robot_link_poses. */
AQ_API aq_status aq_motion_check(const aq_scene *scene, const aq_trajectory *trajectory,
                                 const aq_motion_options *options, aq_motion_result **result,
                                 aq_error *error);

AQ_API void aq_motion_result_destroy(aq_motion_result *result);

/* The configuration at a time, which is clamped to those of the trajectory.
 * AQ_ERROR_NOT_FINITE for a NaN, and AQ_ERROR_BAD_OPTION where there is no waypoint. */
AQ_API aq_status aq_trajectory_at(const aq_robot *robot, const aq_trajectory *trajectory,
                                  double time, double *configuration);

#endif
