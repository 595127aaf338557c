/* Every foot of a normal through a point, with the paper's case. Each root is approached from one
 * side within its own bracket, where the paper takes radicals. */
#include "quadric/classify.h"
#include "quadric/conic.h"
#include "quadric/range.h"

/* The error of a coordinate in the surface's frame, as a share of the coordinates it came from. A
 * point within it of an axis or of the evolute is taken to lie there. */
#define PLACEMENT_ROUNDING (64 * DBL_EPSILON)

/* From farther than this many times a surface's size, its feet cannot be told apart. */
#define MOST_SIZES_AWAY 1e100

/* The nearest foot stands first. A foot across the axis has a negative ρ. */
typedef struct planar_feet {
    aq_feet_case feet_case;
    int count;
    planar_foot feet[AQ_MAX_FEET];
} planar_feet;

typedef enum evolute_side { WITHIN_EVOLUTE, ON_EVOLUTE, BEYOND_EVOLUTE } evolute_side;

static double snapped(double coordinate, double noise) {
    return fabs(coordinate) <= noise ? 0 : coordinate;
}

static planar shifted(planar point, double along_rho, double along_z) {
    return (planar){greater(point.rho + along_rho, 0), greater(point.z + along_z, 0)};
}

/* From how far within the evolute the point lies at least and at most. */
static evolute_side side_of(double least, double most) {
    return least > 0 ? WITHIN_EVOLUTE : most >= 0 ? ON_EVOLUTE : BEYOND_EVOLUTE;
}

static planar_feet circle_feet(double radius, planar query) {
    const planar_foot near = aqi_circle_foot(radius, query);
    const planar_foot far = {
        near.distance + 2 * radius, {-near.point.rho, -near.point.z}, near.normal};
    return (planar_feet){AQ_CASE_NONE, 2, {near, far}};
}

/* The line through `through` along the unit `direction`, and its mirror image in the axis. */
static planar_feet line_feet(planar through, planar direction, planar query) {
    planar_feet found = {.feet_case = AQ_CASE_NONE, .count = 2};
    for (int i = 0; i < 2; ++i) {
        const double along = planar_dot(planar_sub(query, through), direction);
        const planar point = {through.rho + along * direction.rho, through.z + along * direction.z};
        found.feet[i] = foot_at(point, (planar){direction.z, -direction.rho}, query);
        through.rho = -through.rho;
        direction.rho = -direction.rho;
    }
    return found;
}

/* Positive where ρ² < 4 (z − 2f)³ / (27 f). */
static double parabola_evolute_margin(double f, planar query) {
    return query.z - 2 * f - 3 * cbrt(f / 4) * squared(cbrt(query.rho));
}

/* With t the slope at a foot, f t³ + (2f − z) t = ρ. */
static planar_foot parabola_foot_at(double f, double t, planar query) {
    return foot_at((planar){2 * f * t, f * t * t}, (planar){t, -1}, query);
}

static planar_feet parabola_feet(double f, planar query, double noise) {
    query.rho = snapped(query.rho, noise);
    planar_feet found = {AQ_CASE_B3, 1, {aqi_paraboloid_foot(f, query)}};
    const double largest = found.feet[0].point.rho / (2 * f);

    /* The three slopes add up to 0 and multiply to ρ / f, so the other two are
     * −largest (1 ± sqrt(1 − ratio)) / 2. */
    double ratio = 0;
    if (query.rho == 0) {
        found.feet_case = query.z > noise ? AQ_CASE_A2 : AQ_CASE_A1;
        if (query.z <= 2 * f + noise) return found;
    } else if (fabs(query.z - 2 * f) <= noise) {
        found.feet_case = AQ_CASE_B4;
        return found;
    } else {
        const evolute_side side =
            side_of(parabola_evolute_margin(f, shifted(query, noise, -noise)),
                    parabola_evolute_margin(f, shifted(query, -noise, noise)));
        if (side == BEYOND_EVOLUTE) return found;
        found.feet_case = side == ON_EVOLUTE ? AQ_CASE_B2 : AQ_CASE_B1;
        ratio = side == ON_EVOLUTE ? 1 : lesser(4 * (query.rho / f) / pow(largest, 3), 1);
    }
    const double sum = 1 + sqrt(1 - ratio);
    found.feet[found.count++] = parabola_foot_at(f, -largest * sum / 2, query);
    found.feet[found.count++] = parabola_foot_at(f, -largest * ratio / (2 * sum), query);
    return found;
}

/* Positive where p^⅔ + q^⅔ < k^⅔; it has the sign of the paper's discriminant. */
static double evolute_margin(secular equation) {
    return squared(cbrt(equation.k)) - squared(cbrt(equation.p)) - squared(cbrt(equation.q));
}

/* Exchanging p and q turns a root (cos, sin) into (−sin, −cos). */
static secular exchanged(secular e) { return (secular){e.q, e.p, e.k}; }
static angle unexchanged(angle root) { return (angle){-root.sin, -root.cos}; }

/* The poles of cos² + sin² at s = 0 and s = −k part the roots. One lies beyond each pole. Within
 * the evolute two more lie between them, on either side of the minimum where tan³ = −q / p. */
static int secular_roots(secular equation, evolute_side side, angle roots[AQ_MAX_FEET]) {
    roots[0] = aqi_secular_root(equation);
    roots[1] = unexchanged(aqi_secular_root(exchanged(equation)));
    if (side == BEYOND_EVOLUTE) return 2;
    if (side == WITHIN_EVOLUTE && aqi_secular_second_root(equation, &roots[2]) &&
        aqi_secular_second_root(exchanged(equation), &roots[3])) {
        roots[3] = unexchanged(roots[3]);
    } else {
        const planar both =
            planar_unit_or((planar){cbrt(equation.p), -cbrt(equation.q)}, (planar){1, 0});
        roots[2] = roots[3] = (angle){both.rho, both.z};
    }
    return 4;
}

static aq_feet_case central_case(planar query, bool is_inside, aq_feet_case on_minor_axis,
                                 evolute_side side) {
    if (query.z == 0) return is_inside ? AQ_CASE_A1 : AQ_CASE_A2;
    if (query.rho == 0) return on_minor_axis;
    return side == WITHIN_EVOLUTE ? AQ_CASE_C1 : side == ON_EVOLUTE ? AQ_CASE_C2 : AQ_CASE_C3;
}

/* Only a coordinate that is not snapped to an axis is uncertain. */
static planar noise_of(planar query, double noise) {
    return (planar){query.rho > 0 ? noise : 0, query.z > 0 ? noise : 0};
}

static planar_feet ellipse_feet(double a, double b, planar query, double noise) {
    const planar by = noise_of(query, noise);
    const evolute_side side =
        side_of(evolute_margin(ellipse_equation(a, b, shifted(query, by.rho, by.z))),
                evolute_margin(ellipse_equation(a, b, shifted(query, -by.rho, -by.z))));
    angle roots[AQ_MAX_FEET];
    planar_feet found = {.feet_case = central_case(query, query.rho < a - noise, AQ_CASE_B1, side),
                         .count = secular_roots(ellipse_equation(a, b, query), side, roots)};
    for (int i = 0; i < found.count; ++i) found.feet[i] = ellipse_foot_at(a, b, roots[i], query);
    return found;
}

static planar_feet hyperbola_feet(double a, double b, planar query, double noise) {
    const hyperbola curve = hyperbola_seen_from(a, b, query);
    const planar by = noise_of(query, noise);
    const evolute_side side =
        side_of(evolute_margin(hyperbola_equation(&curve, shifted(query, -by.rho, by.z))),
                evolute_margin(hyperbola_equation(&curve, shifted(query, by.rho, -by.z))));
    angle roots[AQ_MAX_FEET];
    planar_feet found = {.feet_case = central_case(query, query.rho > a + noise, AQ_CASE_B2, side),
                         .count = secular_roots(hyperbola_equation(&curve, query), side, roots)};
    for (int i = 0; i < found.count; ++i)
        found.feet[i] = hyperbola_foot_at(&curve, roots[i], query);
    return found;
}

/* Of the four surfaces whose section is an ellipse or a hyperbola, for a query with z ≥ 0. */
static planar_feet central_feet(const aq_quadric *q, planar query, double noise) {
    query = (planar){snapped(query.rho, noise), snapped(query.z, noise)};
    if (q->type == AQ_QUADRIC_OBLATE_SPHEROID)
        return ellipse_feet(q->radius, q->polar_radius, query, noise);
    if (q->type == AQ_QUADRIC_HYPERBOLOID_ONE_SHEET)
        return hyperbola_feet(q->a, q->c, query, noise);
    planar_feet found = q->type == AQ_QUADRIC_PROLATE_SPHEROID
                            ? ellipse_feet(q->polar_radius, q->radius, swapped(query), noise)
                            : hyperbola_feet(q->c, q->a, swapped(query), noise);
    for (int i = 0; i < found.count; ++i) found.feet[i] = foot_swapped(found.feet[i]);
    return found;
}

static planar_feet surface_feet(const aq_quadric *q, planar query, double noise) {
    const planar up = {0, 1};
    if (q->type == AQ_QUADRIC_SPHERE) return circle_feet(q->radius, query);
    if (q->type == AQ_QUADRIC_CYLINDER) return line_feet((planar){q->radius, 0}, up, query);
    if (q->type == AQ_QUADRIC_PARABOLOID) return parabola_feet(q->focal_length, query, noise);
    planar_feet found =
        q->type == AQ_QUADRIC_CONE
            ? line_feet((planar){0, 0}, planar_unit_or((planar){q->slope, 1}, up), folded(query))
            : central_feet(q, folded(query), noise);
    for (int i = 0; i < found.count; ++i) found.feet[i] = foot_unfolded(found.feet[i], query);
    return found;
}

/* Keeps the first foot first, even where rounding makes its mirror image seem nearer. */
static void insert_foot(aq_feet *feet, aq_foot foot) {
    int place = feet->count++;
    if (place > 0) foot.distance = greater(foot.distance, feet->feet[0].distance);
    for (; place > 1 && foot.distance < feet->feet[place - 1].distance; --place)
        feet->feet[place] = feet->feet[place - 1];
    feet->feet[place] = foot;
}

aq_status aq_quadric_feet(const aq_quadric *quadric, aq_vec3 point, aq_feet *feet) {
    if (!quadric || !feet) return AQ_ERROR_NULL_ARGUMENT;
    if (status_of(quadric->type) != AQ_OK) return status_of(quadric->type);
    if (!vec3_is_finite(point)) return AQ_ERROR_NOT_FINITE;

    aq_pose frame = {.z_axis = quadric->axis, .position = quadric->centre};
    vec3_basis(frame.z_axis, &frame.x_axis, &frame.y_axis);
    const aq_vec3 local = point_to_local(&frame, point);
    const double size = greater(quadric->focal_length, greater(quadric->a, quadric->c));
    if (!(vec3_sum_norm(local) < (size > 0 ? MOST_SIZES_AWAY * size : 1e300)))
        return AQ_ERROR_OUT_OF_RANGE;

    const double noise =
        PLACEMENT_ROUNDING * (vec3_max_norm(point) + vec3_max_norm(frame.position));
    const planar_feet found = surface_feet(quadric, into_meridian(local), noise);
    *feet = (aq_feet){.feet_case = found.feet_case};
    for (int i = 0; i < found.count; ++i) {
        const aq_proximity foot = out_of_meridian(&found.feet[i], local);
        insert_foot(feet, (aq_foot){fabs(foot.distance), point_to_parent(&frame, foot.point)});
    }
    return AQ_OK;
}
