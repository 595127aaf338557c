/* Random points about a tilted surface, with their true distances. */
#ifndef BENCHMARK_CLOUD_H
#define BENCHMARK_CLOUD_H

#include "report/report.h"
#include "truth/body.h"

#define SURFACE_COUNT 9
#define POSE_COUNT 64

/* A whole surface, and the finite part of it that the other libraries are given. */
typedef struct surface {
    body solid; /* only the description; its name is the surface's */
    aq_quadric_type kind;
    bool extra; /* beyond one of each kind */
} surface;

extern const surface surfaces[SURFACE_COUNT];

/* OUTSIDE and INSIDE keep the points that are nearest to the solid's curved side, so the solid and
 * the whole surface give one answer. */
typedef enum region { AROUND, OUTSIDE, INSIDE } region;

typedef struct cloud {
    const surface *about;
    body solid;
    aq_pose pose; /* of the solid */
    aq_vec3 centre;
    aq_quadric quadric;
    aq_shape shape; /* the solid in its pose */
    size_t count;
    aq_vec3 *points;
    double *truths;

    /* The same points again, each carried along with the surface into one of several poses in turn.
     * That varies what is classified, and GJK's time depends on how its first direction lies. */
    aq_pose poses[POSE_COUNT];
    aq_equation equations[POSE_COUNT];
    aq_vec3 *carried_points;
} cloud;

bool surface_wanted(const report *out, const surface *about);

/* Whether the nearest point takes a root of a quartic: spheroids and hyperboloids. */
bool surface_is_quartic(const surface *about);

/* Whether it takes only a projection: spheres, cylinders and cones. */
bool surface_is_elementary(const surface *about);

cloud cloud_create(const report *out, const surface *about, region where);
void cloud_release(cloud *points);

#endif
