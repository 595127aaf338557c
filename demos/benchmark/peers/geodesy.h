/* The height above an oblate spheroid, which geodesy computes, is the signed distance to it. */
#ifndef BENCHMARK_GEODESY_H
#define BENCHMARK_GEODESY_H

#include "harness/method.h"

static inline bool is_geodetic(const task *work) {
    return work->a->type == AQ_SHAPE_SPHEROID && work->a->axial < work->a->radial &&
           work->b->radial == 0;
}

static inline double flattening(const task *work) { return 1 - work->a->axial / work->a->radial; }

/* Geodesy knows no poses, so the points are taken into the spheroid's frame before the timing. */
static inline void localise_points(const task *work, aq_vec3 *points) {
    for (size_t i = 0; i < work->count; i++) {
        const aq_pose inverse = aq_pose_inverse(&work->poses_a[i]);
        points[i] = aq_pose_apply(&inverse, work->poses_b[i].position);
    }
}

#endif
