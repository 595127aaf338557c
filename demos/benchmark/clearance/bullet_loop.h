/* Clearance with stock Bullet, as a careful user would write it. */
#ifndef BENCHMARK_BULLET_LOOP_H
#define BENCHMARK_BULLET_LOOP_H

#include <axiquad/scene.h>

typedef struct bullet_cell bullet_cell;

typedef struct bullet_loop {
    /* For spheres, boxes, cylinders, cones and capsules. */
    bullet_cell *(*create)(const aq_scene *scene);
    void (*destroy)(bullet_cell *cell);
    /* The least distance at a configuration, or `known` if nothing is nearer than that. */
    double (*clearance)(bullet_cell *cell, const double *configuration, double known);
} bullet_loop;

#endif
