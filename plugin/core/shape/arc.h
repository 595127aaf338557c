/* One piece of a shape's outline in the half-plane through its axis. Along an arc ρ and z are both
 * monotonic, and the normal turns one way, by a right angle at most. */
#ifndef AQ_SHAPE_ARC_H
#define AQ_SHAPE_ARC_H

#include "profile.h"

/* Enough halvings to find the tip of the sharpest needle that the limits on lengths allow. */
enum { ARC_MAX_HALVINGS = 256 };

/* Each kind has its own parameter u, which runs from 0 to 1 along a line. */
typedef enum arc_kind {
    ARC_LINE,
    ARC_RIM,       /* a circle about `centre`; u is the tangent of half the latitude */
    ARC_BY_HEIGHT, /* parallel to the profile; u is the profile's z */
    ARC_BY_RADIUS  /* the same near a pole, where z resolves too little; u is the profile's ρ */
} arc_kind;

typedef struct arc_point {
    double u;
    planar at;
    planar normal; /* unit, out of the shape */
} arc_point;

typedef struct arc {
    arc_kind kind;
    double side;   /* 1 on the outer wall and −1 on the inner */
    double offset; /* from the rim or the profile */
    planar centre; /* of a rim; by radius, the pole */
    arc_point start, end;
} arc;

/* u lies between those of the two ends. */
arc_point aqi_arc_at(const aq_shape *shape, const arc *piece, double u);

/* dz/du. */
double aqi_arc_rise(const aq_shape *shape, const arc *piece, double u);

/* The profile's curvature, positive where it is convex, is this over the cube of the normal's
 * length to the axis. For a curved profile only. */
double aqi_profile_bend(const aq_shape *shape);

/* The point of an arc that spans the height z. */
arc_point aqi_arc_at_height(const aq_shape *shape, const arc *piece, double z);

/* Keeps the part with ρ ≥ 0. False if there is none. */
bool aqi_arc_clip_at_axis(const aq_shape *shape, arc *piece);

/* The tangent of half the angle by which the normal turns. */
static inline double arc_half_turn(const arc_point *start, const arc_point *end) {
    const planar a = start->normal, b = end->normal;
    return fabs(a.rho * b.z - a.z * b.rho) / (1 + planar_dot(a, b));
}

static inline double planar_distance(planar a, planar b) {
    return length_of(a.rho - b.rho, a.z - b.z);
}

/* Where a chord is nearest to a point: 0 at its start and 1 at its end. */
static inline double share_of_chord(planar start, planar end, planar point) {
    const planar chord = planar_sub(end, start);
    return clamped(planar_dot(planar_sub(point, start), chord) / planar_dot(chord, chord), 0, 1);
}

#endif
