#include "fixtures.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (strstr(text, part)) return;
    print_error("\"%s\" lacks \"%s\"\n", text, part);
    _fail(file, line);
}

static char scratch_folder[4096];

int enter_scratch_folder(void **state) {
    (void)state;
    const char *parent = getenv("TMPDIR");
    snprintf(scratch_folder, sizeof scratch_folder, "%s/axiquad-XXXXXX", parent ? parent : "/tmp");
    return !mkdtemp(scratch_folder) || chdir(scratch_folder) != 0;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

int leave_scratch_folder(void **state) {
    (void)state;
    return nftw(scratch_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void write_bytes(const char *path, const void *bytes, size_t size) {
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[256];
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        mkdir(folder, 0700);
    }
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text) { write_bytes(path, text, strlen(text)); }

double signed_volume(const aq_mesh *mesh) {
    double volume = 0;
    for (size_t i = 0; i < mesh->face_count; i++) {
        const uint32_t *corners = mesh->faces[i].corners;
        const aq_vec3 *at = mesh->vertices;
        volume += vec3_dot(at[corners[0]], vec3_cross(at[corners[1]], at[corners[2]])) / 6;
    }
    return volume;
}

aq_robot *robot_from(const char *urdf) {
    aq_robot *robot = NULL;
    aq_error error;
    if (aq_robot_parse(urdf, strlen(urdf), "r.urdf", NULL, &robot, &error) != AQ_OK)
        fail_msg("%s", error.message);
    return robot;
}

aq_robot *load_arm(void) {
    aq_robot *robot = NULL;
    assert_ok(aq_robot_load(ARM_URDF, NULL, &robot, NULL));
    return robot;
}

aq_scene *scene_from(const aq_robot *robot, const aq_scene_options *options) {
    aq_scene *scene = NULL;
    aq_error error;
    if (aq_scene_create(robot, options, &scene, &error) != AQ_OK) fail_msg("%s", error.message);
    return scene;
}

aq_scene *scene_among(const aq_robot *robot, const aq_obstacle *obstacles, size_t count) {
    aq_scene_options options = aq_scene_defaults();
    options.obstacles = obstacles;
    options.obstacle_count = count;
    return scene_from(robot, &options);
}

aq_motion_result *check_motion(const aq_scene *scene, const aq_trajectory *trajectory,
                               const aq_motion_options *options) {
    aq_motion_result *result = NULL;
    aq_error error;
    if (aq_motion_check(scene, trajectory, options, &result, &error) != AQ_OK)
        fail_msg("%s", error.message);
    return result;
}

aq_obstacle ball_at(const char *name, double radius, aq_vec3 centre) {
    aq_shape shape;
    assert_ok(aq_make_sphere(radius, &shape));
    return (aq_obstacle){.name = name, .shape = shape_moved(&shape, aq_pose_at(centre))};
}

aq_obstacle box_at(const char *name, aq_vec3 size, aq_vec3 centre) {
    aq_shape shape;
    assert_ok(aq_make_box(size, &shape));
    return (aq_obstacle){.name = name, .shape = shape_moved(&shape, aq_pose_at(centre))};
}

static double measure_obstacle(const aq_shape *part, const aq_obstacle *obstacle) {
    aq_pair_result result;
    if (!obstacle->mesh) {
        assert_ok(aq_pair_distance(part, &obstacle->shape, NULL, NULL, &result));
        return result.distance;
    }
    double least = INFINITY;
    for (size_t i = 0; i < obstacle->mesh->face_count; i++) {
        const uint32_t *corners = obstacle->mesh->faces[i].corners;
        const aq_vec3 *at = obstacle->mesh->vertices;
        aq_shape face;
        assert_ok(aq_make_triangle(at[corners[0]], at[corners[1]], at[corners[2]], &face));
        assert_ok(
            aq_pair_distance_in(part, NULL, &face, &obstacle->mesh_pose, NULL, NULL, &result));
        least = lesser(least, result.distance);
    }
    return least;
}

double measure_every_pair(const aq_scene *scene, const double *configuration, double *by_link) {
    aq_pose poses[16];
    assert_true(scene->robot->link_count <= COUNT(poses));
    assert_ok(aq_robot_link_poses(scene->robot, &scene->base, configuration, poses));
    for (size_t i = 0; by_link && i < scene->robot->link_count; i++) by_link[i] = INFINITY;
    double least = INFINITY;
    for (size_t i = 0; i < scene->part_count; i++) {
        const size_t link = scene->parts[i].link;
        const aq_shape part = shape_moved(&scene->parts[i].shape, poses[link]);
        for (size_t j = 0; j < scene->obstacle_count; j++) {
            const double distance = measure_obstacle(&part, &scene->obstacles[j]);
            if (by_link) by_link[link] = lesser(by_link[link], distance);
            least = lesser(least, distance);
        }
    }
    return least;
}

static void print_origin(rng *random, FILE *text, double half_side) {
    const aq_vec3 at = random_in_cube(random, half_side), turn = random_in_cube(random, AQ_PI);
    fprintf(text, "<origin xyz='%g %g %g' rpy='%g %g %g'/>", at.x, at.y, at.z, turn.x, turn.y,
            turn.z);
}

static void print_link(rng *random, FILE *text, int index) {
    static const char *const shapes[] = {BALL("0.04"), "<box size='0.03 0.06 0.2'/>",
                                         "<cylinder radius='0.03' length='0.2'/>",
                                         "<capsule radius='0.02' length='0.15'/>"};
    fprintf(text, "<link name='%d'><collision>", index);
    if (random_below(random, 4)) print_origin(random, text, 0.1);
    fprintf(text, "<geometry>%s</geometry></collision></link>", shapes[random_below(random, 4)]);
}

static void print_joint(rng *random, FILE *text, int index) {
    static const char *const types[] = {"revolute",  "revolute", "revolute", "continuous",
                                        "prismatic", "fixed",    "planar",   "floating"};
    const int type = index == 1 ? 0 : random_below(random, 8);
    const int parent = index > 1 && random_below(random, 5) == 0 ? index - 2 : index - 1;
    const aq_vec3 axis = random_below(random, 2) ? random_direction(random) : vec3(0, 0, 1);
    fprintf(text, "<joint name='j%d' type='%s'><parent link='%d'/><child link='%d'/>", index,
            types[type], parent, index);
    fprintf(text, "<axis xyz='%g %g %g'/>", axis.x, axis.y, axis.z);
    print_origin(random, text, 0.3);
    if (index > 1 && type == 1) fputs("<mimic joint='j1' multiplier='-1.5' offset='0.2'/>", text);
    fputs("</joint>", text);
}

static aq_robot *random_robot(rng *random) {
    char urdf[8192] = {0};
    FILE *text = fmemopen(urdf, sizeof urdf - 1, "w");
    assert_non_null(text);
    fputs("<robot>", text);
    for (int i = 0; i < RANDOM_LINKS; i++) print_link(random, text, i);
    for (int i = 1; i < RANDOM_LINKS; i++) print_joint(random, text, i);
    fputs("</robot>", text);
    fclose(text);
    return robot_from(urdf);
}

static aq_obstacle random_obstacle(rng *random, double spread, int index, random_cell *cell) {
    aq_pose pose = random_pose(random, 0);
    pose.position = vec3_scale(random_direction(random), spread);
    aq_obstacle obstacle = {.mesh = index == 0 ? &cell->mesh : NULL, .mesh_pose = pose};
    if (index == 1) {
        assert_ok(aq_make_half_space(pose.position, -1.5 * spread, &obstacle.shape));
    } else if (index == 2) { /* around the robot */
        obstacle.shape =
            random_shape(random, random_quadric_type(random), FORM_SHELL, 3 * spread, NULL);
        obstacle.shape = shape_moved(&obstacle.shape, random_pose(random, 0.2));
    } else {
        const aq_shape_type type = (aq_shape_type)(1 + random_below(random, AQ_SHAPE_TRIANGLE));
        const shape_form form = (shape_form)random_below(random, FORM_COUNT);
        obstacle.shape = random_shape(random, type, form, 0.2, &cell->hulls[index]);
        obstacle.shape = shape_moved(&obstacle.shape, pose);
    }
    return obstacle;
}

void make_random_cell(rng *random, double spread, random_cell *cell) {
    cell->robot = random_robot(random);
    for (uint32_t i = 0; i < 3 * RANDOM_FACES; i++) {
        const aq_vec3 near = i % 3 ? cell->vertices[i - 1] : random_in_cube(random, 0.3);
        cell->vertices[i] = vec3_add(near, random_in_cube(random, 0.15));
        cell->faces[i / 3].corners[i % 3] = i;
    }
    cell->mesh = (aq_mesh){cell->vertices, COUNT(cell->vertices), cell->faces, RANDOM_FACES, 0};
    aq_obstacle obstacles[RANDOM_OBSTACLES];
    aq_scene_options options = aq_scene_defaults();
    options.obstacles = obstacles;
    for (int i = 0; spread > 0 && i < RANDOM_OBSTACLES; i++)
        obstacles[options.obstacle_count++] = random_obstacle(random, spread, i, cell);
    const aq_shape_type type = random_below(random, 2) ? AQ_SHAPE_HULL : AQ_SHAPE_CONE;
    const aq_attachment tool = {
        .name = "tool",
        .link = "5",
        .shape = random_shape(random, type, FORM_WHOLE, 0.05, &cell->hulls[RANDOM_OBSTACLES])};
    options.attachments = &tool;
    options.attachment_count = 1;
    options.base = random_pose(random, 0.1);
    options.self_collision = spread == 0;
    cell->scene = scene_from(cell->robot, &options);
}

void destroy_random_cell(random_cell *cell) {
    aq_scene_destroy(cell->scene);
    aq_robot_destroy(cell->robot);
}
