/* True answers about one body, in its own frame: slow, plain, and in long double. */
#ifndef BENCHMARK_PROFILE_H
#define BENCHMARK_PROFILE_H

#include "truth/body.h"
#include "truth/wide.h"

/* A point of a quadric's side in a plane through its axis, and a tangent that leads upwards. */
typedef struct profile_point {
    real rho, z;
    real d_rho, d_z;
} profile_point;

/* `share` runs from 0 at the bottom rim to 1 at the top one. */
profile_point profile_at(const body *quadric, real share);

/* To the curved side alone; negative within the solid. */
real side_distance(const body *quadric, wide point);

/* Signed, to a quadric solid with its caps or to a shell. */
real body_distance(const body *quadric, wide point);

/* For a convex solid, or for the convex hull of a shell's middle surface. */
wide body_support(const body *convex, wide direction);

/* The point of a convex solid that lies farthest from `point`, which is off the axis. */
wide body_farthest(const body *convex, wide point);

#endif
