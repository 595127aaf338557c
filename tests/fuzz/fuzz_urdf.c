/* A URDF, and after a form feed its SRDF. */
#include "scratch_file.h"
#include "vec3.h"

#include <axiquad/planner.h>

static void require_sound(const aq_robot *robot) {
    double *rest = calloc(robot->variable_count + 1, sizeof *rest);
    aq_pose *poses = calloc(robot->link_count, sizeof *poses);
    require(rest && poses && aq_robot_link_poses(robot, NULL, rest, poses) == AQ_OK);
    for (size_t i = 0; i < robot->link_count; i++) {
        require(i == 0 || robot->links[i].parent < i);
        require(vec3_is_finite(poses[i].position) && fabs(vec3_length(poses[i].x_axis) - 1) < 1e-9);
    }
    for (size_t i = 0; i < robot->disabled_count; i++)
        require(robot->disabled[i].first < robot->disabled[i].second &&
                robot->disabled[i].second < robot->link_count);
    aq_scene *scene = NULL;
    aq_checker *checker = NULL;
    aq_clearance nearest;
    if (aq_scene_create(robot, &(aq_scene_options){.self_collision = true}, &scene, NULL) ==
            AQ_OK &&
        aq_checker_create(scene, &checker) == AQ_OK &&
        aq_checker_pose(checker, rest, &nearest, NULL) == AQ_OK)
        require(isfinite(nearest.distance) == (scene->self_pair_count > 0));
    aq_checker_destroy(checker);
    aq_scene_destroy(scene);
    free(poses);
    free(rest);
}

/* A mesh would be read from whatever path the input holds. Wide text has NULs between its letters.
 */
static bool may_name_mesh(const uint8_t *data, size_t size) {
    const char *rest = "mesh";
    for (size_t i = 0; i < size && *rest; i++)
        if (data[i]) rest = data[i] == (uint8_t)*rest ? rest + 1 : &"mesh"[data[i] == 'm'];
    return !*rest;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (may_name_mesh(data, size)) return 0;
    const uint8_t *feed = memchr(data, '\f', size);
    const size_t length = feed ? (size_t)(feed - data) : size;
    aq_robot_options options = aq_robot_defaults();
    if (feed) options.srdf = scratch_file("input.srdf", feed + 1, size - length - 1);
    aq_robot *robot = NULL;
    aq_error error = {0};
    if (aq_robot_parse((const char *)data, length, "input", &options, &robot, &error) == AQ_OK)
        require_sound(robot);
    else
        require(!robot && strstr(error.message, "input"));
    aq_robot_destroy(robot);
    if (feed) remove(options.srdf);
    return 0;
}
