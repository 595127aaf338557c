/* Lower bounds on the distance of two shapes at every instant of a span. */
#ifndef AQ_ROBOT_BOUNDS_H
#define AQ_ROBOT_BOUNDS_H

#include "sweep.h"

/* One of the two. An obstacle has no sweep. */
typedef struct aqi_side {
    const aq_shape *shape;
    double rounding;
    const aqi_sweep *sweep;
} aqi_side;

static inline const aq_pose *aqi_end_of(const aqi_side *side, bool at_end) {
    if (!side->sweep) return NULL;
    return at_end ? &side->sweep->end : &side->sweep->start;
}

/* For any two shapes whose points move along chords, given the bounds at the two ends, the longest
 * chord between them and the sum of their roundings. */
double aqi_chord_bound(double start, double end, double chord, double rounding);

/* How far apart the cores lie along a unit normal from the first to the second, at one end. */
double aqi_core_gap(const aqi_side sides[2], aq_vec3 normal, bool at_end);

/* By a plane whose normal turns from one end to the other, given aqi_core_gap at both. It bounds
 * the shapes' convex hulls, sag and stray included. */
double aqi_plane_bound(const aqi_side sides[2], const aq_vec3 normals[2], const double gaps[2]);

/* For a first side within a convex shell at rest, given the lesser of the bounds at the two ends.
 * Sag and stray are left out. */
double aqi_inside_bound(const aqi_side sides[2], double nearer);

/* By the hull of the moving first side at both ends, which holds all its chords, against a second
 * side at rest. Sag and stray are left out. It may stop once the bound passes `enough`. */
double aqi_swept_hull_bound(const aqi_side sides[2], double enough, double tolerance);

#endif
