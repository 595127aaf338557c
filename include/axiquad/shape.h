/* Finite shapes, solid or hollow. A shape's axis is its local z.
 * Constructors validate once and name the bad parameter, so queries cannot fail on the shape.
 * Those that derive one shape from another accept the same pointer for both.
 * On failure the output stays untouched. */
#ifndef AXIQUAD_SHAPE_H
#define AXIQUAD_SHAPE_H

#include <axiquad/pose.h>
#include <axiquad/quadric.h>

/* Every length of a shape lies between these, unless it may be 0, and no coordinate exceeds the
 * greater. Past them a constructor returns AQ_ERROR_OUT_OF_RANGE. */
#define AQ_MIN_LENGTH 1e-30
#define AQ_MAX_LENGTH 1e30

typedef enum aq_shape_type {
    AQ_SHAPE_NONE = 0,
    AQ_SHAPE_SPHERE,
    AQ_SHAPE_SPHEROID,
    AQ_SHAPE_CYLINDER,
    AQ_SHAPE_CONE,
    AQ_SHAPE_PARABOLOID,
    AQ_SHAPE_HYPERBOLOID_ONE_SHEET,
    AQ_SHAPE_HYPERBOLOID_TWO_SHEETS,
    AQ_SHAPE_BOX,
    AQ_SHAPE_CAPSULE,
    AQ_SHAPE_HULL,
    AQ_SHAPE_TRIANGLE,
    AQ_SHAPE_HALF_SPACE,
    AQ_SHAPE_CUSTOM
} aq_shape_type;

typedef enum aq_caps {
    AQ_CAPS_NONE = 0,
    AQ_CAPS_BOTTOM = 1,
    AQ_CAPS_TOP = 2,
    AQ_CAPS_BOTH = 3
} aq_caps;

/* The circle at which a quadric ends. Its radius is exactly 0 at a pole, an apex or a vertex. */
typedef struct aq_rim {
    double radius, z;
} aq_rim;

/* The curved side of a quadric shape, between two rims:
 *   sphere, spheroid   ρ²/radial² + z²/axial² = 1
 *   paraboloid         ρ²/radial² = z/axial
 *   one sheet          ρ²/radial² − z²/axial² = 1
 *   two sheets         z²/axial² − ρ²/radial² = 1, on either side of z = 0
 *   cylinder, cone     the straight line between the rims; radial and axial are 0 */
typedef struct aq_profile {
    double radial, axial;
    aq_rim bottom, top;
} aq_profile;

typedef struct aq_capsule {
    double radius, height;
} aq_capsule;

/* With `first_edge`, the neighbours of point i are `edges[first_edge[i]]` up to, but without,
 * `edges[first_edge[i + 1]]`. */
typedef struct aq_hull {
    const aq_vec3 *points;
    size_t count;
    const uint32_t *first_edge, *edges;
} aq_hull;

/* Returns a point of the shape that lies farthest along `direction`, a unit vector, both in the
 * shape's own frame. It is called from the thread that queries. */
typedef aq_vec3 (*aq_support_function)(const void *context, aq_vec3 direction);

typedef struct aq_custom {
    aq_support_function support;
    const void *context;
} aq_custom;

/* A plain value. Read it freely; only the constructors write it. */
typedef struct aq_shape {
    aq_shape_type type;
    aq_caps caps;     /* of a shell */
    double thickness; /* of a shell; 0 for a solid */
    aq_pose pose;     /* where its own frame lies */
    aq_vec3 centre;   /* in its own frame: inside a convex shape, on the axis of a quadric */
    double reach;     /* no point of it lies farther from `centre`; infinite for a half-space */
    union {
        aq_profile profile; /* the seven quadric types */
        aq_vec3 half_size;  /* box */
        aq_capsule capsule;
        aq_hull hull;
        aq_vec3 corners[3]; /* triangle */
        aq_custom custom;
    };
    uint64_t reserved[21];
} aq_shape;

/* Centred. A radius of 0 gives a point. */
AQ_API aq_status aq_make_sphere(double radius, aq_shape *shape);

/* Centred. Equal radii give a sphere. */
AQ_API aq_status aq_make_spheroid(double radius, double polar_radius, aq_shape *shape);

/* Centred. */
AQ_API aq_status aq_make_cylinder(double radius, double height, aq_shape *shape);

/* `radius` at z = −height/2 and `top_radius` at +height/2. One of them may be 0. Equal radii
 * give a cylinder. */
AQ_API aq_status aq_make_cone(double radius, double top_radius, double height, aq_shape *shape);

/* Its vertex at the origin and `radius` at z = height. */
AQ_API aq_status aq_make_paraboloid(double radius, double height, aq_shape *shape);

/* ρ²/a² − z²/c² = 1 for z from `low` to `high`. The only solid that is not convex. */
AQ_API aq_status aq_make_hyperboloid_one_sheet(double a, double c, double low, double high,
                                               aq_shape *shape);

/* z²/c² − ρ²/a² = 1 for z from `low` to `high`, which must keep one sheet. */
AQ_API aq_status aq_make_hyperboloid_two_sheets(double a, double c, double low, double high,
                                                aq_shape *shape);

/* The part of a classified surface from `low` to `high` along its axis, counted from its centre,
 * and posed where the surface lies. A limit may be infinite where the surface itself ends. */
AQ_API aq_status aq_make_from_quadric(const aq_quadric *quadric, double low, double high,
                                      aq_shape *shape);

/* Keeps the part of a quadric shape from z = `low` to `high`, clamped to the shape. */
AQ_API aq_status aq_make_cut(const aq_shape *shape, double low, double high, aq_shape *cut);

/* All points within thickness/2 of a quadric's curved side and of the discs that `caps` names. */
AQ_API aq_status aq_make_shell(const aq_shape *solid, double thickness, aq_caps caps,
                               aq_shape *shell);

/* Centred; `size` holds the three full lengths. */
AQ_API aq_status aq_make_box(aq_vec3 size, aq_shape *shape);

/* Centred; `height`, which may be 0, lies between the centres of the two ends. */
AQ_API aq_status aq_make_capsule(double radius, double height, aq_shape *shape);

/* The convex hull of one or more points, which it borrows: they must outlive the shape. */
AQ_API aq_status aq_make_hull(const aq_vec3 *points, size_t count, aq_shape *shape);

/* The same, and quicker for more than a few dozen points. Every point must be a vertex of the
 * hull, and every edge of the hull must be listed from both ends. All three arrays are borrowed. */
AQ_API aq_status aq_make_hull_with_edges(const aq_hull *hull, aq_shape *shape);

AQ_API aq_status aq_make_triangle(aq_vec3 first, aq_vec3 second, aq_vec3 third, aq_shape *shape);

/* The points p with n·p ≤ offset, n being `normal` made unit. In its own frame that is z ≤ 0. */
AQ_API aq_status aq_make_half_space(aq_vec3 normal, double offset, aq_shape *shape);

/* Any bounded convex shape, known by its support function. `context` is borrowed. */
AQ_API aq_status aq_make_custom(aq_support_function support, const void *context, aq_shape *shape);

/* Carries a shape along with a frame: its new pose is `frame` composed with its old one. Axes
 * within 1e-4 of a rotation are made exact; others are AQ_ERROR_BAD_POSE. */
AQ_API aq_status aq_make_moved(const aq_shape *shape, const aq_pose *frame, aq_shape *moved);

/* Stretches a shape about the origin of the frame that it is posed in, along that frame's axes. A
 * shell's thickness follows the smallest factor. AQ_ERROR_BAD_SCALE where the result would be no
 * shape of this library, as when a quadric would lose its symmetry, and for a hull or custom
 * shape, which is borrowed and cannot be rewritten. */
AQ_API aq_status aq_make_scaled(const aq_shape *shape, aq_vec3 scale, aq_shape *scaled);

/* False for shells and for the hyperboloid of one sheet. */
AQ_API bool aq_shape_is_convex(const aq_shape *shape);

/* A static string, such as "hyperboloid_one_sheet". */
AQ_API const char *aq_shape_type_name(aq_shape_type type);

/* Signed distance from a point to a shape in its pose. For a shell that is the distance to its
 * middle surface less half its thickness. NaN for a point that is not finite. */
AQ_API double aq_shape_distance(const aq_shape *shape, aq_vec3 point);

/* The same with the nearest point and the normal. A tie always falls the same way. */
AQ_API aq_proximity aq_shape_nearest(const aq_shape *shape, aq_vec3 point);

#endif
