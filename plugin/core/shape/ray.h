/* What the parts of the ray query share. All of it is in the shape's own frame. */
#ifndef AQ_SHAPE_RAY_H
#define AQ_SHAPE_RAY_H

#include "profile.h"

/* origin + t * direction for t from `start` to `end`. The direction is unit, and the origin is near
 * the shape, so that a ray from far away loses nothing. */
typedef struct local_ray {
    aq_vec3 origin, direction;
    double start, end;
} local_ray;

/* Where the ray crosses the surface; t is infinite if it does not. */
typedef struct crossing {
    double t;
    aq_vec3 normal;
    bool leaving;
} crossing;

/* a t² + 2 b t + c, with b² − a c worked out by the caller in a form that does not cancel. */
typedef struct quadratic {
    double a, b, c, discriminant;
} quadratic;

static inline aq_vec3 ray_at(const local_ray *ray, double t) {
    return vec3_along(ray->origin, t, ray->direction);
}

static inline crossing no_crossing(void) { return (crossing){INFINITY, {0, 0, 1}, false}; }

/* ρ² − sign (offset + rate t)² − constant along the line from `origin`, with ρ times `weight`. */
quadratic aqi_ray_quadratic(aq_vec3 origin, aq_vec3 direction, double weight, double sign,
                            double offset, double rate, double constant);

/* The real roots in rising order; one of them is infinite where a is 0. False if there are none. */
bool aqi_quadratic_roots(quadratic equation, double roots[2]);

/* For quadric solids, boxes, capsules and half-spaces. */
crossing aqi_ray_solid(const aq_shape *shape, const local_ray *ray);

/* False where the search hit its cap. */
bool aqi_ray_shell(const aq_shape *shape, const local_ray *ray, crossing *first);

/* Narrows the ray to low ≤ origin + t * rate ≤ high. False if nothing is left. */
static inline bool clip_to_slab(double origin, double rate, double low, double high, double *start,
                                double *end) {
    if (rate == 0) return origin >= low && origin <= high && *start <= *end;
    const double at_low = (low - origin) / rate, at_high = (high - origin) / rate;
    *start = greater(*start, lesser(at_low, at_high));
    *end = lesser(*end, greater(at_low, at_high));
    return *start <= *end;
}

#endif
