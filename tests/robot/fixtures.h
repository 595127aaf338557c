/* Robots, scenes and files for the robot library's tests. All of it fails the running test on an
 * error. */
#ifndef TESTS_ROBOT_FIXTURES_H
#define TESTS_ROBOT_FIXTURES_H

#include "support/shapes.h"
#include "support/testing.h"

#include <axiquad/motion.h>
#include <axiquad/planner.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Pieces of URDF text. */
#define ROBOT(body) "<robot name='r'>\n" body "</robot>\n"
#define BARE(name) "<link name='" name "'/>\n"
#define LINK(name, xyz, shape)                                                                     \
    "<link name='" name "'><collision><origin xyz='" xyz "'/><geometry>" shape                     \
    "</geometry></collision></link>\n"
#define JOINT(name, type, parent, child, rest)                                                     \
    "<joint name='" name "' type='" type "'><parent link='" parent "'/><child link='" child        \
    "'/>" rest "</joint>\n"
#define AXIS(xyz) "<axis xyz='" xyz "'/>"
#define AT(xyz) "<origin xyz='" xyz "'/>"
#define BALL(radius) "<sphere radius='" radius "'/>"

#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

/* A CMocka group's setup and teardown: the tests between them run in a new, empty folder. */
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);

/* Makes the folders on the way too. */
void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

/* Positive for a closed mesh that faces out. */
double signed_volume(const aq_mesh *mesh);

aq_robot *robot_from(const char *urdf);

/* The seven-joint arm of the demo. */
aq_robot *load_arm(void);

aq_scene *scene_from(const aq_robot *robot, const aq_scene_options *options);
aq_scene *scene_among(const aq_robot *robot, const aq_obstacle *obstacles, size_t count);

aq_motion_result *check_motion(const aq_scene *scene, const aq_trajectory *trajectory,
                               const aq_motion_options *options);

aq_obstacle ball_at(const char *name, double radius, aq_vec3 centre);
aq_obstacle box_at(const char *name, aq_vec3 size, aq_vec3 centre);

/* The least distance of each link to the obstacles, by trying every pair. Returns the least of all.
 */
double measure_every_pair(const aq_scene *scene, const double *configuration, double *by_link);

enum { RANDOM_LINKS = 6, RANDOM_OBSTACLES = 5, RANDOM_FACES = 12, MAX_VARIABLES = 32 };

/* A branching robot with every kind of joint and shape, among obstacles of every kind. */
typedef struct random_cell {
    aq_robot *robot;
    aq_scene *scene;
    hull_store hulls[RANDOM_OBSTACLES + 1];
    aq_vec3 vertices[3 * RANDOM_FACES];
    aq_face faces[RANDOM_FACES];
    aq_mesh mesh;
} random_cell;

/* The obstacles lie about `spread` from the base. With 0 there are none, and self-collision is on.
 */
void make_random_cell(rng *random, double spread, random_cell *cell);
void destroy_random_cell(random_cell *cell);

#endif
