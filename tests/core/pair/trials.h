/* Seeded pairs of shapes in hard poses, and the judging of an answer for them. */
#ifndef TESTS_PAIR_TRIALS_H
#define TESTS_PAIR_TRIALS_H

#include "oracle.h"

typedef enum trial_kind {
    KIND_SPHERE,
    KIND_SPHEROID,
    KIND_CYLINDER,
    KIND_CONE,
    KIND_PARABOLOID,
    KIND_TWO_SHEETS,
    KIND_BOX,
    KIND_CAPSULE,
    KIND_HULL,
    KIND_TRIANGLE,
    KIND_CUSTOM,
    CONVEX_KINDS,
    KIND_ONE_SHEET = CONVEX_KINDS,
    KIND_SHELL,
    ALL_KINDS
} trial_kind;

typedef enum placing {
    PLACE_AT_RANDOM, /* apart, or overlapping however deep; often within a shell */
    PLACE_AT_GAP,    /* apart, touching or just overlapping */
    PLACE_SYMMETRIC, /* axes parallel or square, and most offsets 0 */
    PLACE_NUDGED,    /* a hair away from that */
    PLACE_ON_GRID,   /* as people type them: diagonal axes, round angles and round offsets */
    PLACINGS
} placing;

typedef struct trial {
    aq_shape a, b;
    hull_store points_a, points_b;
    double size; /* the smaller shape's reach, doubled */
} trial;

const char *trial_kind_name(trial_kind kind);

/* With `extreme`, sizes run from 1e-4 to 1e4, differ up to a hundredfold, and a shape may be a
 * disc or a needle of 1000:1. */
void make_trial(rng *random, trial_kind a, trial_kind b, placing place, bool extreme, trial *made);

/* The trial of that number in the long run of axiquad-pair-errors. */
typedef struct numbered_trial {
    trial_kind a, b;
    rng random; /* goes on from where the trial left it */
} numbered_trial;

numbered_trial make_numbered_trial(long number, trial *made);

/* All in units of the trial's size, and 0 at best. */
typedef struct verdict {
    double error;        /* of the distance */
    double bound_excess; /* of the lower bound over a distance that was attained */
    double off_surface;  /* of the witness points */
} verdict;

/* With `search`, the oracle also looks for a better answer than the one given. */
verdict judge_trial(const trial *made, const aq_pair_result *result, bool search, rng *random);

#endif
