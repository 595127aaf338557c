/* Rays against the solids that have a closed form. Each is an intersection of slabs and quadrics,
 * so the line lies within it over one span of t, or over two for a waisted one. */
#include "ray.h"

/* The normals are zero where the curved side bounds the span: they are needed at one end only. */
typedef struct span {
    double enter, leave;
    aq_vec3 enter_normal, leave_normal;
} span;

static const span whole_line = {-INFINITY, INFINITY, {0, 0, 0}, {0, 0, 0}};
static const span no_span = {INFINITY, -INFINITY, {0, 0, 0}, {0, 0, 0}};

/* a t² + 2 b t + c. */
typedef struct quadratic {
    double a, b, c;
} quadratic;

/* A curved side as a ray meets it: ρ² = sign (offset + rate t)² + constant + 2 climb t. */
typedef struct side_terms {
    double sign, offset, rate, constant, climb;
} side_terms;

/* The real roots in rising order; one of them is infinite where a is 0. False if there are none.
 * Along a tangent b and c are only rounding, and along a ruling all three are. The roots still lie
 * on the surface, so long as the discriminant comes from these very numbers. */
static bool quadratic_roots(quadratic equation, double roots[2]) {
    const double discriminant = squared(equation.b) - equation.a * equation.c;
    if (discriminant < 0) return false;
    const double pivot = -(equation.b + copysign(sqrt(discriminant), equation.b));
    if (pivot == 0) {
        roots[0] = roots[1] = 0;
        return equation.a != 0;
    }
    const double near = equation.c / pivot;
    const double far = equation.a == 0 ? copysign(INFINITY, pivot) : pivot / equation.a;
    roots[0] = lesser(near, far);
    roots[1] = greater(near, far);
    return true;
}

static span intersection(span a, span b) {
    if (b.enter > a.enter) {
        a.enter = b.enter;
        a.enter_normal = b.enter_normal;
    }
    if (b.leave < a.leave) {
        a.leave = b.leave;
        a.leave_normal = b.leave_normal;
    }
    return a;
}

/* Within low ≤ axis·p ≤ high. */
static span slab_span(const local_ray *ray, aq_vec3 axis, double low, double high) {
    const double rate = vec3_dot(ray->direction, axis);
    const aq_vec3 ahead = rate < 0 ? vec3_negate(axis) : axis;
    span slab = {-INFINITY, INFINITY, vec3_negate(ahead), ahead};
    return clip_to_slab(vec3_dot(ray->origin, axis), rate, low, high, &slab.enter, &slab.leave)
               ? slab
               : no_span;
}

/* Where a quadratic in t − shift is not positive, in rising order. */
static void spans_below_zero(quadratic equation, double shift, span spans[2]) {
    double roots[2];
    spans[0] = whole_line;
    spans[1] = no_span;
    if (!quadratic_roots(equation, roots)) {
        if (equation.a > 0 || (equation.a == 0 && equation.c > 0)) spans[0] = no_span;
    } else if (equation.a >= 0) {
        spans[0].enter = shift + roots[0];
        spans[0].leave = shift + roots[1];
    } else {
        spans[1] = whole_line;
        spans[0].leave = shift + roots[0];
        spans[1].enter = shift + roots[1];
    }
}

/* Where the ray is within a side, which matters only in the slab. The equation is set up at the
 * point of the slab where its two squares are least. Its rounding is then no larger than at any
 * crossing, even on a needle or beside an apex. */
static void spans_within_side(const local_ray *ray, side_terms side, span slab, span spans[2]) {
    const aq_vec3 origin = ray->origin, way = ray->direction;
    const double across = squared(way.x) + squared(way.y), growth = across + squared(side.rate);
    const double lead = origin.x * way.x + origin.y * way.y + side.offset * side.rate;
    const double shift = clamped(growth > 0 ? -lead / growth : 0, slab.enter, slab.leave);
    const aq_vec3 from = ray_at(ray, shift);
    const double offset = side.offset + side.rate * shift;
    const quadratic equation = {across - side.sign * squared(side.rate),
                                from.x * way.x + from.y * way.y - side.sign * offset * side.rate -
                                    side.climb,
                                squared(from.x) + squared(from.y) - side.sign * squared(offset) -
                                    (side.constant + 2 * side.climb * shift)};
    spans_below_zero(equation, shift, spans);
}

static side_terms side_along(const aq_shape *shape, const local_ray *ray) {
    const aq_profile *profile = &shape->profile;
    const double z = ray->origin.z, rise = ray->direction.z;
    if (profile_is_straight(shape)) {
        const double taper = profile_taper(profile);
        const aq_rim narrow = taper < 0 ? profile->top : profile->bottom;
        return (side_terms){1, narrow.radius + taper * (z - narrow.z), taper * rise, 0, 0};
    }
    if (shape->type == AQ_SHAPE_PARABOLOID) {
        const double subnormal = profile_subnormal(shape, 0);
        return (side_terms){.constant = 2 * subnormal * z, .climb = subnormal * rise};
    }
    const double ratio = profile->radial / profile->axial, square = squared(profile->radial);
    const bool closes = shape->type == AQ_SHAPE_SPHERE || shape->type == AQ_SHAPE_SPHEROID;
    return (side_terms){closes ? -1 : 1, ratio * z, ratio * rise,
                        shape->type == AQ_SHAPE_HYPERBOLOID_TWO_SHEETS ? -square : square, 0};
}

/* The first end of a span that lies on the ray. */
static crossing first_end(span within, const local_ray *ray) {
    if (within.enter > within.leave || within.leave < ray->start) return no_crossing();
    if (within.enter >= ray->start) return (crossing){within.enter, within.enter_normal, false};
    return (crossing){within.leave, within.leave_normal, true};
}

static aq_vec3 side_normal(const aq_shape *shape, aq_vec3 point) {
    const double rho = length_of(point.x, point.y);
    const double subnormal = profile_is_straight(shape) ? rho * profile_taper(&shape->profile)
                                                        : profile_subnormal(shape, point.z);
    return vec3_unit_or(vec3(point.x, point.y, -subnormal),
                        vec3(0, 0, point.z < shape->centre.z ? -1 : 1));
}

static span span_between_rims(const aq_shape *shape, const local_ray *ray) {
    return slab_span(ray, vec3(0, 0, 1), shape->profile.bottom.z, shape->profile.top.z);
}

static crossing cross_from_between_rims(const aq_shape *shape, const local_ray *ray) {
    const span slab = span_between_rims(shape, ray);
    span sides[2];
    spans_within_side(ray, side_along(shape, ray), slab, sides);
    /* Of a cone's two spans, one is within its mirror image beyond the apex. */
    if (shape->type == AQ_SHAPE_CONE && sides[1].enter <= sides[1].leave)
        sides[profile_taper(&shape->profile) * ray->direction.z > 0 ? 0 : 1] = no_span;
    for (int i = 0; i < 2; i++) {
        crossing first = first_end(intersection(slab, sides[i]), ray);
        if (isinf(first.t)) continue;
        if (vec3_max_norm(first.normal) == 0)
            first.normal = side_normal(shape, ray_at(ray, first.t));
        return first;
    }
    return no_crossing();
}

/* Heights are measured from a point between the rims. From any other, their rounding would move the
 * side of a flat shape far across the axis. */
static crossing cross_quadric(const aq_shape *shape, const local_ray *ray) {
    const span slab = span_between_rims(shape, ray);
    if (slab.enter > slab.leave) return no_crossing();
    const double shift = clamped(0, slab.enter, slab.leave);
    if (fabs(shift) > 2 * shape->reach) return no_crossing();
    local_ray moved = {ray_at(ray, shift), ray->direction, ray->start - shift, ray->end - shift};
    moved.origin.z = clamped(moved.origin.z, shape->profile.bottom.z, shape->profile.top.z);
    crossing first = cross_from_between_rims(shape, &moved);
    first.t += shift;
    return first;
}

static span ball_span(const local_ray *ray, double z, double radius) {
    const aq_vec3 from = vec3_sub(ray->origin, vec3(0, 0, z));
    const double room = squared(radius) - vec3_length_squared(vec3_cross(from, ray->direction));
    if (room < 0) return no_span;
    const double middle = -vec3_dot(from, ray->direction), half = sqrt(room);
    return (span){.enter = middle - half, .leave = middle + half};
}

static crossing cross_capsule(aq_capsule capsule, const local_ray *ray) {
    const double half = capsule.height / 2;
    const span slab = slab_span(ray, vec3(0, 0, 1), -half, half);
    span tube[2] = {no_span, no_span};
    if (slab.enter <= slab.leave)
        spans_within_side(ray, (side_terms){.constant = squared(capsule.radius)}, slab, tube);
    const span parts[3] = {intersection(slab, tube[0]), ball_span(ray, -half, capsule.radius),
                           ball_span(ray, half, capsule.radius)};
    span all = no_span;
    for (int i = 0; i < 3; i++) {
        if (parts[i].enter > parts[i].leave) continue;
        all.enter = lesser(all.enter, parts[i].enter);
        all.leave = greater(all.leave, parts[i].leave);
    }
    crossing first = first_end(all, ray);
    if (isinf(first.t)) return first;
    const aq_vec3 point = ray_at(ray, first.t);
    first.normal = vec3_unit_or(vec3(point.x, point.y, point.z - clamped(point.z, -half, half)),
                                vec3(0, 0, point.z < 0 ? -1 : 1));
    return first;
}

static span box_span(aq_vec3 half, const local_ray *ray) {
    return intersection(slab_span(ray, vec3(0, 0, 1), -half.z, half.z),
                        intersection(slab_span(ray, vec3(0, 1, 0), -half.y, half.y),
                                     slab_span(ray, vec3(1, 0, 0), -half.x, half.x)));
}

crossing aqi_ray_solid(const aq_shape *shape, const local_ray *ray) {
    if (shape->type == AQ_SHAPE_BOX) return first_end(box_span(shape->half_size, ray), ray);
    if (shape->type == AQ_SHAPE_CAPSULE) return cross_capsule(shape->capsule, ray);
    if (shape->type == AQ_SHAPE_HALF_SPACE)
        return first_end(slab_span(ray, vec3(0, 0, 1), -INFINITY, 0), ray);
    if (shape->reach > 0) return cross_quadric(shape, ray);
    const aq_vec3 back = vec3_negate(ray->direction);
    span point = ball_span(ray, 0, 0);
    point.enter_normal = back;
    return first_end(point, ray);
}
