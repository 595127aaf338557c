/* Exact quadric shapes in an unpatched Bullet world. Valid C and C++; bullet.hpp adds owning types.
 * Link axiquad-bullet with a float Bullet, and axiquad-bullet-float64 with a double one.
 *
 * Lengths and masses are in the world's units. No exception leaves these functions, and outputs
 * stay untouched on failure. Those that return a status give AQ_ERROR_NULL_ARGUMENT for a missing
 * argument and AQ_ERROR_NO_MEMORY where that runs out. A shape, point or frame beyond Bullet's
 * range is AQ_ERROR_OUT_OF_RANGE, and a Bullet of the other precision AQ_ERROR_PRECISION_MISMATCH.
 */
#ifndef AXIQUAD_BULLET_H
#define AXIQUAD_BULLET_H

#include <axiquad/pair.h>

#ifdef __cplusplus
class btCollisionObject;
class btCollisionShape;
class btCollisionWorld;
class btRigidBody;
#else
typedef struct btCollisionObject btCollisionObject;
typedef struct btCollisionShape btCollisionShape;
typedef struct btCollisionWorld btCollisionWorld;
typedef struct btRigidBody btRigidBody;
#endif

/* The plugin's place in one world. */
typedef struct aq_bullet_plugin aq_bullet_plugin;

/* Which objects a ray or a sweep may meet. */
typedef struct aq_bullet_cast_options {
    const btCollisionObject *ignored; /* such as the body that it starts from; may be NULL */
    /* Bullet's collision filter for the cast itself. 0 is Bullet's default: DefaultFilter for the
     * group, and AllFilter for the mask. */
    int32_t group, mask;
    uint64_t reserved[6]; /* zero */
} aq_bullet_cast_options;

/* The first object that a ray or a sweep meets. */
typedef struct aq_bullet_hit {
    const btCollisionObject *object; /* NULL for a miss */
    double fraction;                 /* of the way; 1 for a miss */
    aq_vec3 point;                   /* on that object */
    aq_vec3 normal;                  /* unit, out of that object */
    uint64_t reserved[4];
} aq_bullet_hit;

/* The precision of Bullet that the loaded library was built for. */
AQ_API bool aq_bullet_is_double_precision(void);

/* Worlds. These four must not run while the world steps or answers a query. */

/* Puts the exact algorithms in the world's dispatcher, for pairs that exist already too. A dynamics
 * world also gets an action, and its solver SOLVER_ENABLE_FRICTION_DIRECTION_CACHING. Worlds may
 * share a dispatcher; register each. AQ_ERROR_PRECISION_MISMATCH, AQ_ERROR_ALREADY_REGISTERED or
 * AQ_ERROR_FOREIGN_DISPATCHER. */
AQ_API aq_status aq_bullet_register(btCollisionWorld *world, aq_bullet_plugin **plugin);

/* Restores the world and frees the plugin, which may be NULL. Call it while the world, its
 * dispatcher and its broadphase still exist, as it writes to them. Shapes stay usable, through
 * Bullet's own algorithms. */
AQ_API void aq_bullet_unregister(aq_bullet_plugin *plugin);

/* Frees the plugin of a world that has been destroyed already, and touches nothing of Bullet's. The
 * dispatcher must not be used again, unless another registered world shares it. It may be NULL. */
AQ_API void aq_bullet_abandon(aq_bullet_plugin *plugin);

/* Off at first. On, Bullet's own cylinders and cones are exact too, against every partner, at their
 * constructors' sizes and with no margin. It holds for all worlds that share the dispatcher. */
AQ_API aq_status aq_bullet_set_exact_primitives(aq_bullet_plugin *plugin, bool exact);

/* Shapes. They need no plugin, and any number of objects and worlds may share one. */

/* A Bullet shape in the frame that `shape` is posed in. It copies `shape` and a hull's arrays; a
 * custom shape's context stays borrowed. AQ_ERROR_UNBOUNDED for a half-space.
 * Its margin is 0 and setMargin leaves it so. calculateLocalInertia is about that frame's origin.
 */
AQ_API aq_status aq_bullet_shape_create(const aq_shape *shape, btCollisionShape **created);

/* The same, in the frame that Bullet wants of a moving body or link: its origin is the centre of
 * mass and its axes are the principal ones. `mass_frame`, which may be NULL, gets where that frame
 * lies in the one that `shape` is posed in. */
AQ_API aq_status aq_bullet_shape_create_centred(const aq_shape *shape, btCollisionShape **created,
                                                aq_pose *mass_frame);

/* For a shape from the two functions above. It ignores NULL, and shapes of any other origin. */
AQ_API void aq_bullet_shape_destroy(btCollisionShape *shape);

/* What the shape is now, scaling included. A hull borrows its points until the shape is scaled or
 * destroyed. AQ_ERROR_FOREIGN_SHAPE for one that the plugin did not make. */
AQ_API aq_status aq_bullet_shape_geometry(const btCollisionShape *shape, aq_shape *geometry);

/* How the last setLocalScaling went. After AQ_ERROR_BAD_SCALE, for a scaling that would break the
 * symmetry, the shape is as it was. For a compound, the first failure among the plugin's shapes in
 * it. AQ_ERROR_FOREIGN_SHAPE for any other shape that the plugin did not make. */
AQ_API aq_status aq_bullet_shape_scaling_status(const btCollisionShape *shape);

/* Bodies that turn about their true centre of mass. */

/* A rigid body with the exact inertia and a shape of its own, for addRigidBody. A mass of 0 makes
 * it static; AQ_ERROR_BAD_MASS for one that is negative or not finite. `frame`, which may be NULL,
 * is where the frame that `shape` is posed in lies in the world. Bullet's own transforms of the
 * body are those of its mass frame. */
AQ_API aq_status aq_bullet_body_create(const aq_shape *shape, double mass, const aq_pose *frame,
                                       btRigidBody **created);

/* For a body from aq_bullet_body_create, once it has left its world. It ignores NULL, and bodies of
 * any other origin. */
AQ_API void aq_bullet_body_destroy(btRigidBody *body);

/* Read and set `frame` of aq_bullet_body_create, for any body with one of the plugin's shapes: the
 * frame that the shape was given in, which is the one to draw it in. AQ_ERROR_FOREIGN_SHAPE for
 * any other body, and AQ_ERROR_BAD_POSE for such a frame. */
AQ_API aq_status aq_bullet_body_frame(const btRigidBody *body, aq_pose *frame);
AQ_API aq_status aq_bullet_body_set_frame(btRigidBody *body, const aq_pose *frame);

/* Queries, in the world's frame. */

/* Signed distance between two objects, which need be in no world: convex shapes, the plugin's,
 * planes, meshes, heightfields, and compounds of them, each at the size it has in contacts.
 * `options` may be NULL, and so may `plugin`, which only tells whether Bullet's cones are exact.
 * Where nothing lies within `max_distance` the result may be only AQ_PAIR_BEYOND and its bound.
 * AQ_ERROR_UNSUPPORTED for two meshes, soft bodies and distance fields. */
AQ_API aq_status aq_bullet_closest_points(const aq_bullet_plugin *plugin,
                                          const btCollisionObject *a, const btCollisionObject *b,
                                          const aq_pair_options *options, aq_pair_result *result);

/* Any object that passes Bullet's default filter, which NULL options mean too. */
AQ_API aq_bullet_cast_options aq_bullet_cast_defaults(void);

/* The world's rayTest for the closest hit, exact on all the plugin's shapes, where Bullet's own is
 * exact on the concave ones only. `options` may be NULL. A miss is AQ_OK. AQ_ERROR_NOT_FINITE for
 * such an end, and AQ_ERROR_BAD_OPTION unless `reserved` is zero. */
AQ_API aq_status aq_bullet_ray_test(const aq_bullet_plugin *plugin, aq_vec3 from, aq_vec3 to,
                                    const aq_bullet_cast_options *options, aq_bullet_hit *hit);

/* The world's convexSweepTest for the closest hit, exact where either shape is the plugin's.
 * `options` are as for a ray. AQ_ERROR_UNSUPPORTED unless `shape` is convex, and AQ_ERROR_BAD_POSE
 * for such an end. */
AQ_API aq_status aq_bullet_sweep_test(const aq_bullet_plugin *plugin, const btCollisionShape *shape,
                                      const aq_pose *from, const aq_pose *to,
                                      const aq_bullet_cast_options *options, aq_bullet_hit *hit);

/* Call it after debugDrawWorld, which draws the plugin's concave shapes but not its convex ones.
 * It adds those, with the same drawer, mode and colours. */
AQ_API aq_status aq_bullet_debug_draw(const aq_bullet_plugin *plugin);

#endif
