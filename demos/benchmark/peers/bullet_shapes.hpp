// Bullet's best representation of each body, at its true size and with no margin.
#ifndef BENCHMARK_BULLET_SHAPES_HPP
#define BENCHMARK_BULLET_SHAPES_HPP

#include "truth/body.h"

#include <btBulletCollisionCommon.h>

btTransform to_bullet(const aq_pose &pose);

// Its own primitive or hull, a true support function for another convex solid, and otherwise a
// mesh of the curved side. The shape lasts until the worker ends.
btCollisionShape *stock_shape(const body &from);

#endif
