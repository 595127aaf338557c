/* Shapes for tests: those of the reference cases, and seeded random ones. */
#ifndef TESTS_SHAPES_H
#define TESTS_SHAPES_H

#include "random.h"

#include <axiquad/axiquad.h>

#include <jansson.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Define it larger for a long run of the property tests of rays, mass and meshes. */
#ifndef SHAPE_TEST_ROUNDS
#define SHAPE_TEST_ROUNDS 1
#endif

enum { TEST_HULL_CAPACITY = 256 };

/* Where a hull's points live. It must outlive the shape and all its copies. */
typedef struct hull_store {
    aq_vec3 points[TEST_HULL_CAPACITY];
    size_t count;
} hull_store;

typedef enum shape_form {
    FORM_WHOLE, /* a solid, cut only where it must be */
    FORM_CUT,   /* a solid, cut at one end or both */
    FORM_SHELL, /* whole or cut, with any caps */
    FORM_COUNT
} shape_form;

/* The shape, in its pose, that a case's JSON object describes. Fails the running test if there is
 * none. `store` may be NULL unless it is a hull. */
aq_shape case_shape(const json_t *object, hull_store *store);

/* A shape in the identity pose, whose lengths are about `size`, within a factor of four or so.
 * Only quadrics heed `form`. `store` may be NULL unless it is a hull or a custom shape. */
aq_shape random_shape(rng *random, aq_shape_type type, shape_form form, double size,
                      hull_store *store);

/* One of the seven quadric types. */
aq_shape_type random_quadric_type(rng *random);

/* Any quadric, mostly a shell, often flattened or drawn out, and often so thick that its offset
 * folds or its bore closes. */
aq_shape random_awkward_quadric(rng *random, double size);

/* A custom shape that borrows a convex one and asks it for its support points. */
aq_shape custom_twin(const aq_shape *shape);

/* aq_make_moved, which must succeed. */
aq_shape shape_moved(const aq_shape *shape, aq_pose frame);

#ifdef __cplusplus
}
#endif

#endif
