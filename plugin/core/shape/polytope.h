/* Triangles around the shapes that are not shapes of revolution, in their own frames. The caller
 * destroys the mesh. AQ_ERROR_DEGENERATE for a shape that has no area. */
#ifndef AQ_SHAPE_POLYTOPE_H
#define AQ_SHAPE_POLYTOPE_H

#include <axiquad/geometry.h>

/* The convex hull, with only the points that it uses. A flat one has two sides. */
aq_status aqi_hull_mesh(const aq_vec3 *points, size_t count, aq_mesh *mesh);

/* Exact for a box, a triangle and a hull. A custom shape is met to within `max_error` from inside,
 * and must have a volume. */
aq_status aqi_polytope_mesh(const aq_shape *shape, double max_error, aq_mesh *mesh);

/* Allocates the two arrays, for the caller to fill. */
aq_status aqi_mesh_allocate(size_t vertex_count, size_t face_count, aq_mesh *mesh);

#endif
