#include "fixtures.h"

#include <string.h>

static const char slider[] = ROBOT(LINK("base", "0 0 0.5", "<box size='1 1 1'/>") LINK(
    "ball", "0 0 2", BALL("0.1")) JOINT("slide", "prismatic", "base", "ball", ""));

/* Three balls on two slides, and a fourth welded to the last. */
static const char beads[] = ROBOT(
    LINK("a", "0 0 0", BALL("0.1")) BARE("flange") LINK("b", "0 0 0", BALL("0.1"))
        LINK("c", "0 0 0", BALL("0.1")) LINK("d", "0.1 0 0", BALL("0.1")) JOINT(
            "mount", "fixed", "a", "flange", "") JOINT("first", "prismatic", "flange", "b", "")
            JOINT("second", "prismatic", "b", "c", "") JOINT("weld", "fixed", "c", "d", ""));

static const double there_and_on[] = {0, 1};
static const aq_trajectory one_metre = {.waypoints = there_and_on, .count = 2};

static aq_clearance least_of(const aq_robot *robot, const aq_scene_options *options,
                             const aq_trajectory *motion) {
    aq_scene *scene = scene_from(robot, options);
    aq_motion_result *result = check_motion(scene, motion, NULL);
    const aq_clearance least = result->least;
    aq_motion_result_destroy(result);
    aq_scene_destroy(scene);
    return least;
}

static void a_base_on_its_table(void **state) {
    (void)state;
    aq_robot *robot = robot_from(slider);
    const aq_obstacle table = box_at("table", vec3(9, 9, 1), vec3(0, 0, 0.5));
    aq_scene_options options = {
        .obstacles = &table, .obstacle_count = 1, .base = aq_pose_at(vec3(0, 0, 1))};
    aq_scene *scene = scene_from(robot, &options);
    aq_motion_result *result = check_motion(scene, &one_metre, NULL);
    assert_true(result->collides && !result->clear);
    assert_int_equal(result->touching_count, 1);
    assert_string_equal(result->touching[0].name, "base");
    assert_string_equal(result->touching[0].other_name, "table");
    options.allowed = &(aq_allowed_pair){.first = "table", .second = "base"};
    options.allowed_count = 1;
    assert_near(least_of(robot, &options, &one_metre).distance, 1.9, 1e-9);
    aq_motion_result_destroy(result);
    aq_scene_destroy(scene);
    aq_robot_destroy(robot);
}

static void an_attachment_moves_with_its_link(void **state) {
    (void)state;
    aq_robot *robot = robot_from(slider);
    const aq_obstacle post = ball_at("post", 0.1, vec3(2, 0, 2));
    const aq_attachment load = {
        .name = "load", .link = "ball", .shape = ball_at(NULL, 0.2, vec3(0.5, 0, 2)).shape};
    aq_scene_options options = {&post,
                                1,
                                &load,
                                1,
                                &(aq_allowed_pair){.first = "load", .second = "post"},
                                .base = aq_pose_identity()};
    const aq_clearance least = least_of(robot, &options, &one_metre);
    assert_near(least.distance, 0.2, 1e-9);
    assert_int_equal(least.link, aq_robot_find_link(robot, "ball"));
    assert_int_equal(least.part, robot->part_count);
    options.allowed_count = 1;
    assert_near(least_of(robot, &options, &one_metre).distance, 0.8, 1e-9);
    aq_robot_destroy(robot);
}

static void a_mesh_is_its_triangles(void **state) {
    (void)state;
    aq_robot *robot = robot_from(slider);
    aq_mesh room;
    const aq_obstacle solid = box_at(NULL, vec3(4, 6, 6), vec3(0, 0, 0));
    assert_ok(aq_mesh_create(&solid.shape, 1e-3, &room));
    const aq_obstacle walls = {.mesh = &room, .mesh_pose = aq_pose_at(vec3(-0.5, 0, 1))};
    aq_scene *scene = scene_among(robot, &walls, 1);
    aq_motion_result *inside = check_motion(scene, &one_metre, NULL);
    assert_near(inside->least.distance, 0.4, 1e-9);
    assert_string_equal(inside->least.other_name, "obstacle 1");
    assert_int_equal(inside->enclosed_count, 2);
    aq_motion_result *entering =
        check_motion(scene, &(aq_trajectory){.waypoints = (double[]){2, 1}, .count = 2}, NULL);
    assert_near(entering->first_contact.time, 0.4, 1e-4);
    assert_true(entering->least.distance < 0 && entering->least.flags == AQ_CLEARANCE_ESTIMATE);
    assert_int_equal(entering->enclosed_count, 1);
    aq_motion_result_destroy(inside);
    aq_motion_result_destroy(entering);
    aq_scene_destroy(scene);
    aq_mesh_destroy(&room);
    aq_robot_destroy(robot);
}

static void self_collision_skips_neighbours(void **state) {
    (void)state;
    aq_robot *robot = robot_from(beads);
    aq_scene_options options = aq_scene_defaults();
    const aq_trajectory motion = {.waypoints = (double[]){0, 1, 0, 0.5}, .count = 2};
    assert_true(isinf(least_of(robot, &options, &motion).distance));
    options.self_collision = true;
    aq_scene *scene = scene_from(robot, &options);
    assert_int_equal(scene->self_pair_count, 3); /* a-c, a-d and b-d */
    aq_motion_result *result = check_motion(scene, &motion, NULL);
    assert_near(result->least.distance, 0.3, 1e-9);
    assert_int_equal(result->least.obstacle, AQ_NO_INDEX);
    const aq_clearance *last = &result->links[aq_robot_find_link(robot, "d")];
    assert_string_equal(last->name, "d");
    assert_vec3_near(last->point_a, vec3(0.5, 0, 0), 1e-9);
    aq_motion_result_destroy(result);
    result = check_motion(scene, &(aq_trajectory){.waypoints = (double[]){0, 0, 1, 0}, .count = 2},
                          NULL);
    assert_int_equal(result->touching_count, 1);
    assert_string_equal(result->touching[0].name, "b");
    assert_string_equal(result->touching[0].other_name, "d");
    aq_motion_result_destroy(result);
    aq_scene_destroy(scene);
    aq_robot_destroy(robot);
}

static void an_srdf_disables_pairs_but_not_attachments(void **state) {
    (void)state;
    write_text(
        "r.srdf",
        ROBOT("<disable_collisions link1='c' link2='a'/><disable_collisions link1='a' link2='z'/>"
              "<disable_default_collisions link='d'/><enable_collisions link1='b' link2='d'/>"));
    aq_robot *robot;
    assert_ok(aq_robot_parse(beads, strlen(beads), "r.urdf", &(aq_robot_options){.srdf = "r.srdf"},
                             &robot, NULL));
    assert_contains(robot->notes[robot->note_count - 1], "does not have: `z`.");
    const aq_attachment load = {
        .name = "load", .link = "c", .shape = ball_at(NULL, 0.1, vec3(-0.25, 0, 0)).shape};
    aq_scene_options options = {
        .attachments = &load, .base = aq_pose_identity(), .self_collision = true};
    const aq_trajectory pose = {.waypoints = (double[]){0, 0.5}, .count = 1};
    assert_near(least_of(robot, &options, &pose).distance, 0.4, 1e-9);
    options.attachment_count = 1;
    assert_near(least_of(robot, &options, &pose).distance, 0.05, 1e-9);
    aq_robot_destroy(robot);
}

/* A load that reaches back from the forearm strikes the upper arm as the elbow turns. */
static void an_attachment_is_measured_against_adjacent_links(void **state) {
    (void)state;
    aq_robot *robot =
        robot_from(ROBOT(LINK("upper", "-1 0 0", BALL("0.1")) LINK("fore", "1 0 0", BALL("0.1"))
                             JOINT("elbow", "continuous", "upper", "fore", AXIS("0 0 1"))));
    const aq_attachment load = {
        .name = "load", .link = "fore", .shape = ball_at(NULL, 0.2, vec3(1.25, 0, 0)).shape};
    const aq_scene_options options = {.attachments = &load,
                                      .attachment_count = 1,
                                      .base = aq_pose_identity(),
                                      .self_collision = true};
    const aq_trajectory fold = {.waypoints = (double[]){0, 4}, .count = 2};
    assert_near(least_of(robot, &options, &fold).distance, -0.05, 1e-8);
    aq_robot_destroy(robot);
}

static void zeroed_options_and_poses_are_the_defaults(void **state) {
    (void)state;
    aq_robot *robot = robot_from(slider);
    const aq_mesh wall = {(aq_vec3[]){{2, -9, -9}, {2, 9, -9}, {2, 0, 9}}, 3,
                          (aq_face[]){{{0, 1, 2}}}, 1, 0};
    aq_scene *scene =
        scene_from(robot, &(aq_scene_options){.obstacles = &(aq_obstacle){.mesh = &wall}, 1});
    aq_motion_result *result = check_motion(scene, &one_metre, &(aq_motion_options){0});
    assert_near(result->least.distance, 0.9, 1e-9);
    assert_true(result->least.lower_bound >= 0.9 - 1e-4);
    aq_motion_result_destroy(result);
    aq_scene_destroy(scene);
    aq_robot_destroy(robot);
}

static void bad_scenes_name_their_cause(void **state) {
    (void)state;
    aq_robot *robot = robot_from(slider);
    const aq_pose base = aq_pose_identity();
    const aq_shape ball = ball_at(NULL, 1, vec3(0, 0, 0)).shape;
    const aq_mesh torn = {(aq_vec3[]){{0, 0, 0}}, 1, (aq_face[]){{{0, 1, 2}}}, 1, 0};
    const struct {
        aq_scene_options options;
        const char *message;
    } cases[] = {
        {{.base.position = {1, 0, 0}}, "the robot's base"},
        {{.reserved = {[5] = 1}}, "reserved"},
        {{.obstacles = &(aq_obstacle){.shape = ball, .reserved = {1}}, 1}, "reserved"},
        {{.attachments = &(aq_attachment){"tool", "base", ball, {1}}, 1}, "reserved"},
        {{.allowed = &(aq_allowed_pair){"base", "ball", {1}}, 1}, "reserved"},
        {{&(aq_obstacle){.name = "blank"}, 1, .base = base}, "obstacle `blank`"},
        {{&(aq_obstacle){.name = "torn", .mesh = &torn, .mesh_pose = base}, 1, .base = base},
         "obstacle `torn`"},
        {{.attachments = &(aq_attachment){.name = "tool", .link = "hand", .shape = ball},
          1,
          .base = base},
         "`hand`, which is no link"},
        {{.allowed = &(aq_allowed_pair){.first = "base", .second = "tabel"}, 1, .base = base},
         "names `tabel`"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        aq_scene *scene;
        aq_error error;
        assert_int_not_equal(aq_scene_create(robot, &cases[i].options, &scene, &error), AQ_OK);
        assert_contains(error.message, cases[i].message);
    }
    aq_robot_destroy(robot);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_base_on_its_table),
        cmocka_unit_test(an_attachment_moves_with_its_link),
        cmocka_unit_test(a_mesh_is_its_triangles),
        cmocka_unit_test(self_collision_skips_neighbours),
        cmocka_unit_test(an_attachment_is_measured_against_adjacent_links),
        cmocka_unit_test(an_srdf_disables_pairs_but_not_attachments),
        cmocka_unit_test(zeroed_options_and_poses_are_the_defaults),
        cmocka_unit_test(bad_scenes_name_their_cause),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
