/* Whole, uncut surfaces: from an equation to its kind, and from a point to the surface.
 * After B. Patra, A. M. Kolte and S. Bandyopadhyay, "A geometrical approach to determine the
 * proximity of a point to an axisymmetric quadric in space". */
#ifndef AXIQUAD_QUADRIC_H
#define AXIQUAD_QUADRIC_H

#include <axiquad/base.h>

/* The coefficients as people write them: xx x² + ... + xy x y + ... + constant = 0. */
typedef struct aq_equation {
    double xx, yy, zz, xy, yz, xz, x, y, z, constant;
} aq_equation;

typedef enum aq_quadric_type {
    AQ_QUADRIC_NOT_AXISYMMETRIC = 0,
    AQ_QUADRIC_SPHERE,
    AQ_QUADRIC_PROLATE_SPHEROID,
    AQ_QUADRIC_OBLATE_SPHEROID,
    AQ_QUADRIC_CYLINDER,
    AQ_QUADRIC_CONE,
    AQ_QUADRIC_PARABOLOID,
    AQ_QUADRIC_HYPERBOLOID_ONE_SHEET,
    AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS,
    AQ_QUADRIC_IMAGINARY_SPHERE,
    AQ_QUADRIC_IMAGINARY_SPHEROID,
    AQ_QUADRIC_IMAGINARY_CYLINDER,
    AQ_QUADRIC_IMAGINARY_CONE,
    AQ_QUADRIC_DEGENERATE
} aq_quadric_type;

typedef enum aq_degeneracy {
    AQ_DEGENERACY_NONE = 0,
    AQ_DEGENERACY_LINE,
    AQ_DEGENERACY_PLANES,
    AQ_DEGENERACY_PARABOLIC_CYLINDER,
    AQ_DEGENERACY_NO_QUADRATIC_TERM
} aq_degeneracy;

/* A classified surface: a plain value. Read it freely; only aq_classify writes it.
 * Sizes that do not apply to the type are 0. */
typedef struct aq_quadric {
    aq_quadric_type type;
    aq_degeneracy degeneracy;
    aq_vec3 centre; /* a paraboloid's vertex; the point of a cylinder's axis nearest the origin */
    aq_vec3 axis;   /* unit; into a paraboloid, otherwise with its largest component positive */
    double radius;  /* sphere, spheroids, cylinder */
    double polar_radius; /* spheroids */
    double a, c;         /* hyperboloids: ρ²/a² − z²/c² = ±1 */
    double slope;        /* cone: ρ = slope |z|, so its half angle is atan(slope) */
    double focal_length; /* paraboloid: ρ² = 4 focal_length z */
    double adjustment;   /* how far the equation had to move, in the measure of `tolerance` */
    uint64_t reserved[18];
} aq_quadric;

/* Where and why a text is no equation. */
typedef struct aq_parse_error {
    size_t offset;      /* bytes from the start of the text */
    const char *reason; /* a static string */
} aq_parse_error;

/* How deep brackets, roots and exponents may lie within each other in an equation's text. */
#define AQ_MAX_NESTING 64

#define AQ_MAX_FEET 4

/* A point of the surface whose normal passes through the query point. */
typedef struct aq_foot {
    double distance; /* unsigned */
    aq_vec3 point;
} aq_foot;

/* The paper's cases. Spheres, cylinders and cones have none. */
typedef enum aq_feet_case {
    AQ_CASE_NONE = 0,
    AQ_CASE_A1,
    AQ_CASE_A2,
    AQ_CASE_B1,
    AQ_CASE_B2,
    AQ_CASE_B3,
    AQ_CASE_B4,
    AQ_CASE_C1,
    AQ_CASE_C2,
    AQ_CASE_C3
} aq_feet_case;

typedef struct aq_feet {
    aq_feet_case feet_case;
    int count;
    aq_foot feet[AQ_MAX_FEET]; /* nearest first; a double foot stands twice */
} aq_feet;

/* Reads UTF-8 text such as "x^2 + y² = 4z", or ten numbers in the order of aq_equation, in any
 * locale. Fails with AQ_ERROR_SYNTAX, AQ_ERROR_NOT_QUADRATIC, AQ_ERROR_OUT_OF_RANGE or, past
 * AQ_MAX_NESTING, AQ_ERROR_TOO_LARGE; it then fills `error`, which may be NULL. */
AQ_API aq_status aq_parse_equation(const char *text, aq_equation *equation, aq_parse_error *error);

/* Finds the simplest axisymmetric surface within reach when each coefficient may move by
 * `tolerance` times the largest one of its own degree; 0 forgives rounding only.
 * Where there is no real such surface, it still sets `type`, and returns
 * AQ_ERROR_NOT_AXISYMMETRIC, AQ_ERROR_IMAGINARY or AQ_ERROR_DEGENERATE. Other errors leave
 * `quadric` untouched: a tolerance outside [0, 1), a coefficient that is not finite, or
 * AQ_ERROR_OUT_OF_RANGE for a size outside 1e-150 to 1e150. */
AQ_API aq_status aq_classify(const aq_equation *equation, double tolerance, aq_quadric *quadric);

/* Signed distance, negative where ρ² is below the profile. NaN for a point that is not finite, or
 * a surface that is not real. */
AQ_API double aq_quadric_distance(const aq_quadric *quadric, aq_vec3 point);

/* The same with the nearest point and the normal. A tie always falls the same way. */
AQ_API aq_proximity aq_quadric_nearest(const aq_quadric *quadric, aq_vec3 point);

/* Every foot of a normal, in one plane through the axis and the point. AQ_ERROR_NOT_FINITE for such
 * a point, AQ_ERROR_OUT_OF_RANGE for one more than 1e100 sizes away, and the status of aq_classify
 * for a surface that is not real. */
AQ_API aq_status aq_quadric_feet(const aq_quadric *quadric, aq_vec3 point, aq_feet *feet);

/* Static strings: "prolate_spheroid"; "a line"; "c.3". The last two give NULL for NONE. */
AQ_API const char *aq_quadric_type_name(aq_quadric_type type);
AQ_API const char *aq_degeneracy_name(aq_degeneracy degeneracy);
AQ_API const char *aq_feet_case_name(aq_feet_case feet_case);

#endif
