/* How far around a local minimum between two surfaces there can be no lower one.
 *
 * Seen from a point of it with outward normal n, a quadric is exactly n·v + ½ vᵀ K v = 0, where
 * K = (I − (1 + α) a aᵀ) / R, a is its axis and R the length of the normal up to that axis. One
 * of the two surfaces is convex towards the other, and grown by the distance it stays within such a
 * quadric, tangent to the other. They then part wherever vᵀ (K_grown − K_other) v ≥ 0: along the
 * tangent plane at a true minimum, and so for all v up to some slope from it. */
#include "pair/step.h"
#include "pair/surface_search.h"

/* K = (I − lean a aᵀ) / radius */
typedef struct bending {
    aq_vec3 axis;
    double lean, radius;
} bending;

/* The part of a convex shape that is farthest along the normal, and along all within `margin` (a
 * sine) of it: a quadric of this α, or a straight one, whose α growing leaves alone. */
typedef struct feature {
    aq_vec3 axis;
    double alpha, radius, margin;
    bool straight;
} feature;

/* A disc is a spheroid of no thickness. */
static const double DISC_ALPHA = -1e30;

static feature side_feature(const aq_shape *shape, aq_vec3 axis, planar at) {
    const double radius = length_of(at.rho, profile_subnormal(shape, at.z));
    return (feature){axis, profile_alpha(shape), radius, 1, profile_is_straight(shape)};
}

static bending bending_of(feature side) {
    return (bending){side.axis, 1 + side.alpha, side.radius};
}

/* The length over which the normal turns by at most a radian. */
static double turning_length(feature side) { return side.radius / greater(fabs(side.alpha), 1); }

static feature revolved_feature(const aq_shape *shape, const aq_proximity *near) {
    const aq_vec3 axis = {0, 0, 1};
    const planar foot = into_meridian(near->point), facing = into_meridian(near->normal);
    const aq_rim bottom = shape->profile.bottom, top = shape->profile.top;
    const aq_rim rim = foot.z - bottom.z < top.z - foot.z ? bottom : top;
    const bool is_pole = rim.radius == 0 && !profile_is_straight(shape);
    if (foot.z != rim.z || is_pole) return side_feature(shape, axis, foot);
    const planar side = rim_normal(shape, rim);
    const double margin = planar_dot(side, facing) > 0 ? fabs(planar_cross(side, facing)) : 1;
    return (feature){axis, rim.radius > 0 ? DISC_ALPHA : -1, rim.radius / greater(facing.rho, 1e-9),
                     margin, false};
}

/* A vertex is a sphere of no radius, and an edge a cylinder. */
static bool polytope_feature(const partner *other, const aq_proximity *near, feature *found) {
    const double tolerance = 0.1 * other->limits.tolerance;
    body solid = {.margin = 0};
    body_of_shape(other->shape, &solid);
    *found = (feature){{0, 0, 1}, -1, 0, 1, false};
    aq_vec3 tip;
    for (uint32_t id = 0; body_vertex(&solid, id, &tip); id = next_vertex(&solid, id)) {
        const aq_vec3 offset = vec3_sub(tip, near->point);
        const double length = vec3_length(offset), drop = -vec3_dot(offset, near->normal);
        if (length <= tolerance) continue;
        const aq_vec3 unit = vec3_scale(offset, 1 / length);
        if (drop > tolerance) {
            found->margin = lesser(drop / length, found->margin);
        } else if (!found->straight) {
            *found = (feature){unit, 0, 0, found->margin, true};
        } else if (vec3_length(vec3_cross(offset, found->axis)) > tolerance) {
            return false;
        }
    }
    return solid.kind != BODY_CUSTOM;
}

/* The quadric that holds a feature grown by `by`, and touches it along the normal. */
static bool grow(feature part, double by, bending *grown) {
    const double radius = part.radius + by, rest = part.radius - part.alpha * by;
    *grown =
        (bending){part.axis, 1 + (part.straight ? part.alpha : part.alpha * radius / rest), radius};
    return part.straight || rest > 0;
}

typedef struct form {
    aq_vec3 first, second, normal;
    symmetric along;
    tilt mixed;
    double across;
} form;

static void add_bending(form *sum, bending bent, double sign) {
    const double weight = sign / bent.radius, lean = -weight * bent.lean;
    const tilt flat = {vec3_dot(sum->first, bent.axis), vec3_dot(sum->second, bent.axis)};
    const double up = vec3_dot(sum->normal, bent.axis);
    sum->along.first += weight;
    sum->along.second += weight;
    symmetric_add(&sum->along, lean, flat);
    sum->mixed = tilt_along(sum->mixed, lean * up, flat);
    sum->across += weight + lean * up * up;
}

typedef struct parting {
    double sine;      /* of the slope up to which the surfaces part */
    double stiffness; /* what is left over, to absorb a misfit of the normals */
} parting;

static parting part_from(feature convex, double by, bending other, double sign, aq_vec3 normal) {
    form sum = {.normal = normal};
    bending grown;
    if (!grow(convex, by, &grown)) return (parting){0, 0};
    vec3_basis(normal, &sum.first, &sum.second);
    add_bending(&sum, grown, 1);
    add_bending(&sum, other, -sign);
    const double least = symmetric_least(sum.along), used = 0.9 * least;
    if (!(least > 1e-12 * (fabs(sum.along.first) + fabs(sum.along.second)))) return (parting){0, 0};
    const double mixed = sqrt(tilt_dot(sum.mixed, sum.mixed));
    const double run = mixed + sqrt(mixed * mixed + greater(-sum.across, 0) * used);
    return (parting){used / length_of(used, run), least - used};
}

bubble aqi_bubble_around(const surface *sheet, const partner *other, const sample *best) {
    const bubble none = {best->point, 0, 0};
    const aq_vec3 outward = surface_normal(sheet, best);
    const double sign = copysign(1, vec3_dot(outward, best->near.normal));
    const double misfit = vec3_distance(vec3_scale(outward, sign), best->near.normal);
    const double distance = best->near.distance;
    if (!(distance > 0 && misfit < 1e-4)) return none;

    const feature own = side_feature(sheet->shape, sheet->pose->z_axis, best->section);
    feature convex = own, wall = own;
    double reach = turning_length(own), slope_share = 2;
    if (other->hollow) { /* the sheet is the convex one, within the partner */
        if (sign > 0 || !(sample_outwardness(other->shape, best) < 0) ||
            sheet->shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET ||
            other->shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET)
            return none;
        wall = side_feature(other->shape, vec3(0, 0, 1), best->side.foot.point);
        reach = lesser(turning_length(wall), reach);
        slope_share = 1;
    } else if (shape_has_profile(other->shape)) {
        convex = revolved_feature(other->shape, &best->near);
    } else if (!polytope_feature(other, &best->near, &convex)) {
        return none;
    }
    if (!(reach > 0)) return none;

    /* Growing a sharp feature by more than it must keeps the form well balanced. */
    const double side = other->hollow ? 1 : sign;
    parting found =
        part_from(convex, greater(distance, 0.05 * reach), bending_of(wall), side, outward);
    if (found.sine == 0) found = part_from(convex, distance, bending_of(wall), side, outward);
    if (found.sine == 0) return none;
    const double radius = reach * lesser(lesser(slope_share * found.sine, convex.margin), 0.7);
    const double loss = misfit * lesser(radius, misfit / found.stiffness);
    return (bubble){best->point, radius, distance - loss - 0.2 * other->limits.tolerance};
}
