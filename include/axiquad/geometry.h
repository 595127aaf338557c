/* What else there is to know of one shape. All of it is in the frame that the shape is posed in. */
#ifndef AXIQUAD_GEOMETRY_H
#define AXIQUAD_GEOMETRY_H

#include <axiquad/shape.h>

/* aq_mesh_create makes no more. */
#define AQ_MAX_MESH_FACES 4000000

typedef struct aq_bounds {
    aq_vec3 low, high;
} aq_bounds;

/* The points origin + t * direction for t from 0 to `limit`, which may be infinite. The
 * direction need not be unit. */
typedef struct aq_ray {
    aq_vec3 origin, direction;
    double limit;
} aq_ray;

typedef struct aq_ray_hit {
    bool hit;
    bool from_inside; /* the ray began within the shape, and leaves it here */
    double t;
    aq_vec3 point;
    aq_vec3 normal; /* unit, out of the shape */
} aq_ray_hit;

/* For a density of 1, so the mass is the volume. */
typedef struct aq_mass_properties {
    double volume;
    aq_vec3 centre;
    double inertia[3][3]; /* the tensor about the centre of mass */
} aq_mass_properties;

/* Three corners, anticlockwise as seen from outside. */
typedef struct aq_face {
    uint32_t corners[3];
} aq_face;

typedef struct aq_mesh {
    aq_vec3 *vertices;
    size_t vertex_count;
    aq_face *faces;
    size_t face_count;
    double error; /* the mesh and the true surface lie no farther apart */
} aq_mesh;

/* A point of the shape that lies farthest along `direction`, of any length. A half-space, which
 * has none, gives the origin of its own frame. */
AQ_API aq_vec3 aq_shape_support(const aq_shape *shape, aq_vec3 direction);

/* The tightest box along the axes around the shape, as carried by `frame`, which may be NULL. A
 * half-space's is infinite on every side that it does not face squarely. */
AQ_API aq_bounds aq_shape_bounds(const aq_shape *shape, const aq_pose *frame);

/* Where a ray first crosses the surface. A miss is AQ_OK with `hit` false. AQ_ERROR_OUT_OF_RANGE
 * for an origin or a direction, such as zero, past the limits on lengths, and where a ray runs so
 * closely along a shell's curved wall that the search hits its cap. */
AQ_API aq_status aq_shape_ray(const aq_shape *shape, const aq_ray *ray, aq_ray_hit *hit);

/* A shell is weighed as it is defined, with its round rims and its caps. A flat shape has volume 0.
 * A hull or a custom shape needs memory for a mesh, and the latter's volume may be up to 0.1%
 * short. AQ_ERROR_UNBOUNDED for a half-space. */
AQ_API aq_status aq_shape_mass(const aq_shape *shape, aq_mass_properties *mass);

/* Allocates a closed triangle mesh that lies within `max_error` of the surface.
 * AQ_ERROR_TOO_LARGE past AQ_MAX_MESH_FACES, AQ_ERROR_UNBOUNDED for a half-space, and
 * AQ_ERROR_DEGENERATE for a point, a segment or a flat custom shape. */
AQ_API aq_status aq_mesh_create(const aq_shape *shape, double max_error, aq_mesh *mesh);

/* Frees the arrays and empties the mesh. */
AQ_API void aq_mesh_destroy(aq_mesh *mesh);

#endif
