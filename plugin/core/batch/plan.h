/* A surface or a shape, reduced to the constants that the kernel needs. */
#ifndef AQ_BATCH_PLAN_H
#define AQ_BATCH_PLAN_H

#include "quadric/meridian.h"

#include <axiquad/shape.h>

/* The curve in the half-plane through the axis. */
typedef enum batch_curve {
    CURVE_NONE, /* not for the kernel: each point takes the query for one point */
    CURVE_CIRCLE,
    CURVE_UPRIGHT_LINE,
    CURVE_LINE,
    CURVE_PARABOLA,
    CURVE_ELLIPSE,
    CURVE_HYPERBOLA
} batch_curve;

typedef enum batch_form { BATCH_UNCUT, BATCH_SOLID, BATCH_SHELL } batch_form;

/* Two turns that take an offset (x, y, z) to (u, v) across the axis and w along it:
 *     t = cos x + sin y,   u = u_by_x x + u_by_y y,
 *     v = v_by_t t + v_by_z z,   w = w_by_t t + w_by_z z */
typedef struct batch_turns {
    double cos, sin, u_by_x, u_by_y, v_by_t, v_by_z, w_by_t, w_by_z;
} batch_turns;

/* x²/a² ± y²/b² = 1. The terms of quadric/secular.h, divided by a, are
 *     p = x,       q = ratio y,   k = fixed   (ellipse),
 *     p = fixed,   q = ratio y,   k = x       (hyperbola).
 * The root is kept as t = tan(θ/2), which makes its tangent a polynomial:
 *     ½ ratio (1 − t²) x + t y = ½ b (1 + t²)   (ellipse),
 *     ½ ratio (1 + t²) x − t y = ½ b (1 − t²)   (hyperbola). */
typedef struct batch_conic {
    bool x_is_axial;
    double a, b, ratio, fixed;
    double outward; /* 1, or −1 where the side of the focus is inside a hyperboloid */
    float shrink;   /* brings the terms near 1, for the floats */
} batch_conic;

typedef struct batch_rim {
    planar point;
    planar onward; /* the side's unit tangent, pointing past the rim */
    /* Where the curve has two minima, the tangent speaks only for queries on the rim's side of
     * z = 0. These are added to its verdict: 0, or an infinity that overrules it. */
    double bias_above, bias_below;
    double least_offset; /* of a query's ρ from the rim's: 0 under a cap, else −infinity */
    double cos, sin;     /* of the root that belongs to the rim, for the second minimum */
} batch_rim;

/* A segment or an arc of a circle, in coordinates `out` along its middle normal and `along` across
 * that. Its ends lie at (end_out, middle ± end_along). */
typedef struct batch_span {
    planar outward;
    double end_out, middle, end_along;
    /* The caps lie at z = cap_middle ± cap_spread, with radii cap_radius ± cap_growth. Only the one
     * that is nearer in z can be nearest. One cap stands twice, and absent ones have no radius. */
    double cap_middle, cap_spread, cap_radius, cap_growth;
} batch_span;

typedef struct batch_plan {
    batch_curve curve;
    batch_form form;
    aq_vec3 origin, axis;
    batch_turns turns;
    bool mirrored;        /* the curve is symmetric in z, and solved for |z| */
    bool has_two_minima;  /* an oblate spheroid, or a hyperboloid of one sheet */
    bool has_second_foot; /* for z > 0, a foot below z = 0 can be the nearest within the cut */
    double radius;        /* circle, upright line; the focal length of a parabola */
    double inverse_focal; /* parabola */
    planar normal;        /* line: the distance is normal·query − radius */
    batch_conic conic;
    batch_rim bottom, top;
    batch_span span;
    double half_thickness;
    double extent; /* of the rims from the origin */

    /* One of the two, for the points that the kernel leaves. */
    const aq_quadric *quadric;
    const aq_shape *shape;
} batch_plan;

/* The plan borrows its subject, which must be a real surface or a made shape. */
batch_plan aqi_plan_for_quadric(const aq_quadric *quadric);
batch_plan aqi_plan_for_shape(const aq_shape *shape);

/* Where the answers go: one of the two arrays. */
typedef struct batch_output {
    double *distances;
    aq_proximity *proximities;
} batch_output;

static inline batch_output output_from(batch_output output, size_t first) {
    if (output.distances) return (batch_output){output.distances + first, NULL};
    return (batch_output){NULL, output.proximities + first};
}

/* These fill `count` slots, and return whether all the points were finite. */
typedef bool batch_kernel(const batch_plan *plan, const aq_vec3 *points, size_t count,
                          batch_output output);
batch_kernel aqi_batch_one_by_one, aqi_batch_portable, aqi_batch_avx2, aqi_batch_avx512;

#endif
