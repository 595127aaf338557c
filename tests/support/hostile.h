/* Seeded surfaces, shapes and points that crowd where the formulas for a nearest point break. */
#ifndef TESTS_HOSTILE_H
#define TESTS_HOSTILE_H

#include "random.h"

#include <axiquad/axiquad.h>

/* Any real surface whose largest length is `size`: ordinary, nearly a sphere, or up to 10,000:1.
 * Half of them stand upright at the origin, so that points can lie exactly on their axes. */
aq_quadric hostile_quadric(rng *random, double size);

/* On and beside the axes, at the centre, on the surface, on the evolute and its cusp, or far. */
aq_vec3 hostile_point(rng *random, const aq_quadric *quadric, double size);

/* A solid or a shell cut from the surface. */
aq_shape hostile_shape(rng *random, const aq_quadric *quadric, double size);

/* As hostile_point, or about a rim, its normal or its cap. */
aq_vec3 hostile_shape_point(rng *random, const aq_quadric *quadric, const aq_shape *shape,
                            double size);

#endif
