/* The shapes that the pairs are made of: descriptions, for body_build. */
#ifndef BENCHMARK_BODIES_H
#define BENCHMARK_BODIES_H

#include "truth/body.h"

#define CONVEX_COUNT 10
#define SHELL_COUNT 6

/* About 1 across. The sphere comes first. */
extern const body convex_bodies[CONVEX_COUNT];

/* About 2 across, and open at their rims. */
extern const body shell_bodies[SHELL_COUNT];

/* One of either list, built. */
body body_named(const char *name, double scale);

#endif
