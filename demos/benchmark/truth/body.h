/* The benchmark's own description of a shape. The true answers and every library's shape are all
 * made from it, so that no truth passes through the product. Valid C and C++. */
#ifndef BENCHMARK_BODY_H
#define BENCHMARK_BODY_H

#include <axiquad/geometry.h>

/* `radial` and `axial` are those of aq_profile for the curved quadrics. A cylinder, a cone and a
 * capsule have the radius `radial` at z = `low` = −`high`. A hull is a coarse mesh of a spheroid.
 */
typedef struct body {
    const char *name;
    aq_shape_type type;
    double radial, axial;
    double low, high;  /* where it is cut, along z */
    double top_radius; /* of a cone */
    double thickness;  /* of a shell, which has no caps */
    aq_vec3 half_size; /* of a box */

    /* Filled by body_build. */
    aq_shape shape;
    aq_mesh mesh; /* a hull's faces, or about 2,000 triangles on a concave side; otherwise empty */
} body;

/* Scales the description, and makes the product's shape and the mesh. */
body body_build(body description, double scale);
void body_release(body *built);

#endif
