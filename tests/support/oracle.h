/* Distances from a point in 113-bit arithmetic, by a method that shares nothing with the product:
 * every stationary point of the distance along a rational curve, from the roots of a quartic. */
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include <axiquad/axiquad.h>

double oracle_quadric_distance(const aq_quadric *quadric, aq_vec3 point);

/* For a sphere, spheroid, cylinder, cone, paraboloid or hyperboloid, solid or shell. */
double oracle_shape_distance(const aq_shape *shape, aq_vec3 point);

#endif
