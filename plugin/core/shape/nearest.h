/* The point query in a shape's own frame. */
#ifndef AQ_SHAPE_NEAREST_H
#define AQ_SHAPE_NEAREST_H

#include <axiquad/shape.h>

/* Ignores the shape's pose. In closed form for every type but hulls and custom shapes, which go to
 * the pair query. `local` is finite, and its coordinates lie under 1e150. */
aq_proximity aqi_local_nearest(const aq_shape *shape, aq_vec3 local);

#endif
