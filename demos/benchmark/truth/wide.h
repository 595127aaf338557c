/* Vectors in long double, which has 11 more bits than double on x86-64 and 60 on AArch64. */
#ifndef BENCHMARK_WIDE_H
#define BENCHMARK_WIDE_H

#include <axiquad/pose.h>

#include <math.h>

typedef long double real;

typedef struct wide {
    real x, y, z;
} wide;

static inline wide widen(aq_vec3 v) { return (wide){v.x, v.y, v.z}; }
static inline aq_vec3 narrow(wide v) { return (aq_vec3){(double)v.x, (double)v.y, (double)v.z}; }

/* start + by * direction */
static inline wide along(wide start, real by, wide direction) {
    return (wide){start.x + by * direction.x, start.y + by * direction.y,
                  start.z + by * direction.z};
}
static inline wide minus(wide a, wide b) { return (wide){a.x - b.x, a.y - b.y, a.z - b.z}; }
static inline wide times(real by, wide v) { return (wide){by * v.x, by * v.y, by * v.z}; }
static inline real dot(wide a, wide b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline wide cross(wide a, wide b) {
    return (wide){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline real length(wide v) { return sqrtl(dot(v, v)); }
static inline wide unit(wide v) { return times(1 / length(v), v); }

static inline wide turned(const aq_pose *pose, wide v) {
    return along(along(times(v.x, widen(pose->x_axis)), v.y, widen(pose->y_axis)), v.z,
                 widen(pose->z_axis));
}
static inline wide unturned(const aq_pose *pose, wide v) {
    return (wide){dot(widen(pose->x_axis), v), dot(widen(pose->y_axis), v),
                  dot(widen(pose->z_axis), v)};
}
static inline wide carried(const aq_pose *pose, wide point) {
    return along(widen(pose->position), 1, turned(pose, point));
}
static inline wide uncarried(const aq_pose *pose, wide point) {
    return unturned(pose, minus(point, widen(pose->position)));
}

#endif
