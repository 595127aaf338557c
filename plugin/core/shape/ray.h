/* What the parts of the ray query share. All of it is in the shape's own frame. */
#ifndef AQ_SHAPE_RAY_H
#define AQ_SHAPE_RAY_H

#include "profile.h"

#include <float.h>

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

static inline aq_vec3 ray_at(const local_ray *ray, double t) {
    return vec3_along(ray->origin, t, ray->direction);
}

static inline crossing no_crossing(void) { return (crossing){INFINITY, {0, 0, 1}, false}; }

/* A length that is only noise in the shape's coordinates. */
static inline double rounding_of(const aq_shape *shape) {
    return 8 * DBL_EPSILON * (shape->reach + vec3_max_norm(shape->centre));
}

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
