/* The ray query: checks, the move into the shape's frame, and the shapes known by their points. */
#include "ray.h"

#include "make.h"
#include "nearest.h"
#include "nearest_plain.h"

#include <axiquad/geometry.h>
#include <axiquad/pair.h>

#include <float.h>

/* Each approach gains 15 digits, and the limits on lengths span 60. */
enum { MAX_APPROACHES = 6 };

/* Moves the origin along the ray to where it passes the shape's centre, and returns that t. A fused
 * step rounds only its result, so the new origin is on the same line however far away the old. */
static double approach(const aq_shape *shape, aq_vec3 direction, aq_vec3 *origin) {
    const aq_vec3 centre = point_to_parent(&shape->pose, shape->centre);
    const double square = vec3_length_squared(direction);
    double total = 0;
    for (int i = 0; i < MAX_APPROACHES; i++) {
        const double t = vec3_dot(vec3_sub(centre, *origin), direction) / square;
        *origin = vec3(fma(t, direction.x, origin->x), fma(t, direction.y, origin->y),
                       fma(t, direction.z, origin->z));
        total += t;
        if (t * t * square <= squared(1e6 * shape->reach)) break;
    }
    return total;
}

/* a d − b c, with its digits and its sign even where the products all but cancel. */
static double determinant(double a, double b, double c, double d) {
    const double product = b * c;
    return fma(a, d, -product) - fma(b, c, -product);
}

/* Both faces are its outside. False where the ray sees it edge on, to within rounding. Only the
 * view along the ray is rounded, so a hit lies on the triangle however shallow the angle. */
static bool cross_triangle(const aq_shape *shape, const local_ray *ray, crossing *first) {
    aq_pose view = {.position = ray->origin, .z_axis = ray->direction};
    vec3_basis(ray->direction, &view.x_axis, &view.y_axis);
    aq_vec3 seen[3];
    for (int i = 0; i < 3; i++) seen[i] = point_to_local(&view, shape->corners[i]);
    double weights[3], total = 0, depth = 0, longest = 0;
    for (int i = 0; i < 3; i++) {
        const aq_vec3 next = seen[(i + 1) % 3], last = seen[(i + 2) % 3];
        weights[i] = determinant(next.x, next.y, last.x, last.y);
        total += weights[i];
        depth += weights[i] * seen[i].z;
        longest = greater(longest, fabs(next.x - last.x) + fabs(next.y - last.y));
    }
    if (fabs(total) <= rounding_of(shape) * longest) return false;
    const double least = lesser(weights[0], lesser(weights[1], weights[2]));
    const double most = greater(weights[0], greater(weights[1], weights[2]));
    *first = no_crossing();
    if ((least < 0 && most > 0) || depth / total < ray->start) return true;
    const aq_vec3 normal = triangle_normal(shape->corners);
    first->t = depth / total;
    first->normal = vec3_dot(normal, ray->direction) > 0 ? vec3_negate(normal) : normal;
    return true;
}

/* Slides a point along the ray, between two values of t, until it touches a convex shape. */
static aq_status slide(const aq_shape *shape, const local_ray *ray, double from, double to,
                       aq_sweep_hit *hit) {
    aq_shape point;
    const aq_status status = aq_make_sphere(0, &point);
    const aq_pose start = aq_pose_at(ray_at(ray, from));
    const aq_vec3 way = vec3_scale(ray->direction, to - from);
    return status != AQ_OK ? status : aq_pair_sweep(shape, NULL, &point, &start, way, NULL, hit);
}

/* From inside, the way out is the first touch of the same line run backwards. */
static aq_status cross_convex(const aq_shape *shape, const local_ray *ray, crossing *first) {
    aq_shape unposed = *shape;
    unposed.pose = aq_pose_identity();
    double from = ray->start, to = ray->end;
    aq_sweep_hit hit;
    aq_status status = slide(&unposed, ray, from, to, &hit);
    const bool inside = status == AQ_OK && hit.hit && hit.fraction == 0 && hit.contact.distance < 0;
    if (inside) {
        to = from;
        from = 2 * shape->reach;
        status = slide(&unposed, ray, from, to, &hit);
    }
    *first = no_crossing();
    if (status == AQ_OK && hit.hit)
        *first = (crossing){from + hit.fraction * (to - from), hit.contact.normal, inside};
    return status;
}

static aq_status cross(const aq_shape *shape, const local_ray *ray, crossing *first) {
    if (shape->thickness > 0)
        return aqi_ray_shell(shape, ray, first) ? AQ_OK : AQ_ERROR_OUT_OF_RANGE;
    if (shape->type == AQ_SHAPE_TRIANGLE && cross_triangle(shape, ray, first)) return AQ_OK;
    if (shape->type == AQ_SHAPE_TRIANGLE || shape->type == AQ_SHAPE_HULL ||
        shape->type == AQ_SHAPE_CUSTOM)
        return cross_convex(shape, ray, first);
    *first = aqi_ray_solid(shape, ray);
    return AQ_OK;
}

/* A tip or a corner has many normals, and the one found may have the ray cross the wrong way. That
 * of the nearest point, from just before the crossing, is of the face that the ray came to. */
static aq_vec3 normal_met(const aq_shape *shape, const local_ray *ray, const crossing *first) {
    const double facing = vec3_dot(first->normal, ray->direction);
    if ((first->leaving ? -facing : facing) <= 64 * DBL_EPSILON) return first->normal;
    if (shape->reach == 0) return vec3_negate(ray->direction);
    /* Outside a convex shape there is room to stand back from the rounding. A wall has none. */
    const double room = first->leaving || shape_is_concave(shape) ? 0 : 1e-9 * shape->reach;
    const double before = greater(first->t - room - 64 * rounding_of(shape), ray->start);
    return aqi_local_nearest(shape, ray_at(ray, before)).normal;
}

static aq_status check_ray(const aq_ray *ray) {
    if (!vec3_is_finite(ray->origin) || !vec3_is_finite(ray->direction) || isnan(ray->limit))
        return AQ_ERROR_NOT_FINITE;
    if (ray->limit < 0) return AQ_ERROR_BAD_OPTION;
    return vec3_max_norm(ray->origin) <= AQ_MAX_LENGTH &&
                   length_in_range(vec3_max_norm(ray->direction))
               ? AQ_OK
               : AQ_ERROR_OUT_OF_RANGE;
}

aq_status aq_shape_ray(const aq_shape *shape, const aq_ray *ray, aq_ray_hit *hit) {
    if (!shape || !ray || !hit) return AQ_ERROR_NULL_ARGUMENT;
    aq_status status = shape_is_made(shape) ? check_ray(ray) : AQ_ERROR_BAD_SHAPE;
    if (status != AQ_OK) return status;

    const bool bounded = shape->type != AQ_SHAPE_HALF_SPACE;
    const double speed = vec3_length(ray->direction);
    aq_vec3 origin = ray->origin;
    const double passed = bounded ? approach(shape, ray->direction, &origin) : 0;
    /* The bounding ball, widened so that rounding never hides a graze or an end of the ray. */
    const double around =
        1.001 * shape->reach +
        8 * DBL_EPSILON * (vec3_max_norm(shape->pose.position) + vec3_max_norm(shape->centre));
    const local_ray local = {
        point_to_local(&shape->pose, origin),
        direction_to_local(&shape->pose, vec3_scale(ray->direction, 1 / speed)),
        greater(-passed * speed, -around), lesser((ray->limit - passed) * speed, around)};

    crossing first = no_crossing();
    if (local.start <= local.end && vec3_distance(local.origin, shape->centre) <= around)
        status = cross(shape, &local, &first);
    if (status != AQ_OK) return status;
    /* A ray that all but skims a half-space meets it beyond the range of a double. */
    if (first.t > local.end || fabs(first.t) > 1e250) {
        *hit = (aq_ray_hit){.hit = false};
        return AQ_OK;
    }
    const double onward = first.t / speed;
    *hit = (aq_ray_hit){true, first.leaving, clamped(passed + onward, 0, ray->limit),
                        vec3_along(origin, onward, ray->direction),
                        direction_to_parent(&shape->pose, normal_met(shape, &local, &first))};
    return AQ_OK;
}
