/* Mesh files and convex hulls. Part of libaxiquad-robot. Outputs stay untouched on error. */
#ifndef AXIQUAD_MESH_FILE_H
#define AXIQUAD_MESH_FILE_H

#include <axiquad/error.h>
#include <axiquad/geometry.h>

#define AQ_MAX_MESH_FILE_BYTES ((size_t)512 << 20)
#define AQ_MAX_MESH_FILE_FACES ((size_t)10000000)

/* Reads every triangle of an STL, OBJ or DAE file, multiplied by `scale` along each axis. A
 * DAE file's unit and node transforms are applied, and its axes are kept whatever its up axis, as
 * ROS does. Free the mesh with aq_mesh_destroy. AQ_ERROR_FILE if it cannot be read,
 * AQ_ERROR_UNSUPPORTED for another extension, AQ_ERROR_FORMAT if it is damaged or has no triangle,
 * AQ_ERROR_TOO_LARGE past the limits above, and AQ_ERROR_BAD_SCALE for a factor of 0. */
AQ_API aq_status aq_mesh_load(const char *path, aq_vec3 scale, aq_mesh *mesh, aq_error *error);

/* The convex hull of points, which may be flat, as a shape that owns its vertices and their edges
 * and so answers quickly. The points are copied. Free it with aq_hull_destroy. It fails as
 * aq_make_hull does. */
AQ_API aq_status aq_hull_create(const aq_vec3 *points, size_t count, aq_shape *hull);

/* The same for all vertices of a mesh file, which is read as by aq_mesh_load. */
AQ_API aq_status aq_hull_load(const char *path, aq_vec3 scale, aq_shape *hull, aq_error *error);

/* Frees a hull from the two functions above, given it or a moved copy, and empties the shape. */
AQ_API void aq_hull_destroy(aq_shape *hull);

#endif
