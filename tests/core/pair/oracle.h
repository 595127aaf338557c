/* Slow answers for pairs, which share no code with the pair query. */
#ifndef TESTS_PAIR_ORACLE_H
#define TESTS_PAIR_ORACLE_H

#include "support/shapes.h"

/* A farthest point of a shape's convex hull along a unit direction, worked out in long double. */
aq_vec3 oracle_support(const aq_shape *shape, aq_vec3 direction);

/* The gap between the two hulls along a unit normal: never above their signed distance. */
double oracle_gap_along(const aq_shape *a, const aq_shape *b, aq_vec3 normal);

/* The greatest such gap that a search from many normals finds. */
double oracle_widest_gap(const aq_shape *a, const aq_shape *b, rng *random);

/* The least point distance to `other` that a search over the surface of a quadric shape finds, less
 * half its thickness: never under their distance, while neither reaches into the other's middle. */
double oracle_nearest_sample(const aq_shape *quadric, const aq_shape *other);

#endif
