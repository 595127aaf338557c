#include "cell.h"

#include "harness/support.h"

#include <axiquad/planner.h>

#include <math.h>
#include <stdlib.h>

aq_robot *load_arm(void) {
    aq_robot *arm;
    aq_error error;
    if (aq_robot_load(ARM_URDF, NULL, &arm, &error) != AQ_OK) fail("%s", error.message);
    return arm;
}

double *wander(size_t count, double seconds) {
    static const double middles[ARM_JOINTS] = {0, 0.6, 0, 1.1, 0, 0.5, 0};
    static const double swings[ARM_JOINTS] = {1.6, 0.4, 0.5, 0.5, 1.2, 0.8, 2.5};
    double *waypoints = allocate(count * ARM_JOINTS, sizeof *waypoints);
    dice random = dice_seeded("wander");
    for (size_t joint = 0; joint < ARM_JOINTS; joint++) {
        const double pace = dice_between(&random, 0.6, 1.6),
                     phase = dice_between(&random, 0, 2 * PI);
        for (size_t row = 0; row < count; row++) {
            const double time = seconds * (double)row / (double)(count - 1);
            waypoints[row * ARM_JOINTS + joint] =
                middles[joint] + swings[joint] * sin(phase + pace * time);
        }
    }
    return waypoints;
}

aq_scene *make_scene(const aq_robot *arm, const aq_obstacle *obstacles, size_t count,
                     bool self_collision) {
    aq_scene_options options = aq_scene_defaults();
    options.obstacles = obstacles;
    options.obstacle_count = count;
    options.self_collision = self_collision;
    aq_scene *scene;
    require(aq_scene_create(arm, &options, &scene, NULL), "the scene");
    return scene;
}

static aq_shape random_solid(dice *random, size_t kind) {
    const double radius = dice_between(random, 0.03, 0.1), height = dice_between(random, 0.05, 0.3);
    aq_shape shape;
    require(kind == 0   ? aq_make_box((aq_vec3){2 * radius, radius, height}, &shape)
            : kind == 1 ? aq_make_cylinder(radius, height, &shape)
            : kind == 2 ? aq_make_sphere(radius, &shape)
            : kind == 3 ? aq_make_cone(radius, 0, height, &shape)
                        : aq_make_capsule(radius, height, &shape),
            "an obstacle");
    const aq_pose pose = dice_pose(random, 1.5);
    require(aq_make_moved(&shape, &pose, &shape), "an obstacle");
    return shape;
}

static bool is_near_miss(const aq_scene *scene, const aq_trajectory *motion) {
    enum { GLANCES = 40 };
    const double nearest = 0.01, farthest = 0.25;
    aq_checker *checker;
    require(aq_checker_create(scene, &checker), "a checker");
    double least = INFINITY;
    for (size_t i = 0; i < GLANCES; i++) {
        aq_clearance found;
        require(aq_checker_pose(checker,
                                motion->waypoints + i * motion->count / GLANCES * ARM_JOINTS,
                                &found, NULL),
                "a pose");
        least = fmin(least, found.distance);
    }
    bool clear = least > nearest && least < farthest;
    for (size_t row = 1; clear && row < motion->count; row++) {
        const double *to = motion->waypoints + row * ARM_JOINTS;
        require(aq_checker_segment(checker, to - ARM_JOINTS, to, nearest, 1e-3, &clear, NULL),
                "a segment");
    }
    aq_checker_destroy(checker);
    return clear;
}

aq_obstacle *scatter_obstacles(const aq_robot *arm, const aq_trajectory *motion, size_t count) {

    aq_obstacle *obstacles = allocate(count, sizeof *obstacles);
    dice random = dice_seeded("obstacles");
    for (size_t kept = 0; kept < count;) {
        obstacles[kept].shape = random_solid(&random, kept % 5);
        aq_scene *scene = make_scene(arm, &obstacles[kept], 1, false);
        kept += is_near_miss(scene, motion);
        aq_scene_destroy(scene);
    }
    return obstacles;
}

/* Of the parts' six outermost points. The true figure is no less, so this favours the sampler. */
static double farthest_move(const aq_robot *arm, const aq_pose *before, const aq_pose *after) {
    static const aq_vec3 directions[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                         {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    double farthest = 0;
    for (size_t i = 0; i < arm->part_count * COUNT_OF(directions); i++) {
        const aq_part *part = &arm->parts[i / COUNT_OF(directions)];
        const aq_vec3 point = aq_shape_support(&part->shape, directions[i % COUNT_OF(directions)]);
        const aq_vec3 from = aq_pose_apply(&before[part->link], point),
                      to = aq_pose_apply(&after[part->link], point);
        farthest = fmax(farthest, hypot(hypot(to.x - from.x, to.y - from.y), to.z - from.z));
    }
    return farthest;
}

size_t *samples_for(const aq_robot *arm, const aq_trajectory *motion, double tolerance) {
    size_t *samples = allocate(motion->count, sizeof *samples);
    aq_pose *poses = allocate(2 * arm->link_count, sizeof *poses);
    for (size_t row = 0; row < motion->count; row++) {
        aq_pose *now = poses + row % 2 * arm->link_count,
                *before = poses + (row + 1) % 2 * arm->link_count;
        require(aq_robot_link_poses(arm, NULL, motion->waypoints + row * ARM_JOINTS, now),
                "a pose");
        samples[row] = row ? (size_t)ceil(farthest_move(arm, before, now) / (2 * tolerance)) : 1;
    }
    free(poses);
    return samples;
}
