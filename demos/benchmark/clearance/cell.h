/* The arm, its motions and what stands around it. */
#ifndef BENCHMARK_CELL_H
#define BENCHMARK_CELL_H

#include <axiquad/motion.h>

enum { ARM_JOINTS = 7 };

aq_robot *load_arm(void);

/* A smooth motion of all the joints that never repeats. The caller frees the waypoints. */
double *wander(size_t count, double seconds);

/* Solids that Bullet has too, each about 1 to 25 cm from the motion. The caller frees them. */
aq_obstacle *scatter_obstacles(const aq_robot *arm, const aq_trajectory *motion, size_t count);

aq_scene *make_scene(const aq_robot *arm, const aq_obstacle *obstacles, size_t count,
                     bool self_collision);

/* For each step of a motion, the fewest samples that leave no point of the arm farther than
 * `tolerance` from a sampled position. The caller frees them. */
size_t *samples_for(const aq_robot *arm, const aq_trajectory *motion, double tolerance);

#endif
