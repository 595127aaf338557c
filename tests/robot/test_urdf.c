#include "fixtures.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TWO_LINKS BARE("a") BARE("b")
#define HINGE(rest) JOINT("j", "continuous", "a", "b", rest)

/* Where a point of a link lies at a configuration. */
static aq_vec3 placed(const aq_robot *robot, const char *link, const double *values,
                      aq_vec3 point) {
    aq_pose poses[8];
    assert_ok(aq_robot_link_poses(robot, NULL, values, poses));
    return aq_pose_apply(&poses[aq_robot_find_link(robot, link)], point);
}

static void chain_in_any_order(void **state) {
    (void)state;
    aq_robot *robot = robot_from(ROBOT(
        JOINT("slide", "prismatic", "b", "c", AT("1 0 0") "<limit lower='-1' upper='2'/>") BARE("d")
            BARE("c")
                TWO_LINKS JOINT("weld", "fixed", "c", "d",
                                "<origin xyz='0 0 1' rpy='0 0 1.5707963267948966'/>" AXIS("0 0 0"))
                    HINGE(AXIS("0 0 -5"))));
    assert_string_equal(robot->links[0].name, "a");
    for (size_t i = 1; i < robot->link_count; i++) {
        assert_true(robot->links[i].parent < i);
        assert_int_equal(robot->joints[robot->links[i].joint].child, i);
    }
    assert_int_equal(robot->variable_count, 2);
    assert_near(robot->variables[0].upper, 2, 0);
    assert_true(robot->variables[1].periodic && !robot->variables[0].angular);
    assert_vec3_near(placed(robot, "d", (double[]){0.5, AQ_PI / 2}, vec3(1, 0, 0)),
                     vec3(1, -1.5, 1), 1e-14);
    aq_robot_destroy(robot);
}

static void planar_and_floating(void **state) {
    (void)state;
    aq_robot *robot = robot_from(ROBOT(TWO_LINKS BARE("c") JOINT(
        "p", "planar", "a", "b", AXIS("1 0 0")) JOINT("f", "floating", "a", "c", AT("0 0 10"))));
    assert_int_equal(aq_robot_find_variable(robot, "p/theta"), 2);
    assert_int_equal(aq_robot_find_variable(robot, "f/roll"), 6);
    assert_contains(robot->notes[0], "p/x, p/y, p/theta");
    const double values[] = {1, 2, AQ_PI / 2, 3, 4, 5, 0.3, -0.7, 1.9};
    assert_vec3_near(placed(robot, "b", values, vec3(0, 1, 0)), vec3(0, 1, 3), 1e-14);
    const aq_pose pose = aq_pose_from_rpy(vec3(3, 4, 15), vec3(0.3, -0.7, 1.9));
    assert_vec3_near(placed(robot, "c", values, vec3(1, 2, 3)), aq_pose_apply(&pose, vec3(1, 2, 3)),
                     1e-14);
    aq_robot_destroy(robot);
}

static void mimic_chains(void **state) {
    (void)state;
    aq_robot *robot =
        robot_from(ROBOT(TWO_LINKS BARE("c") BARE("d") BARE("e") BARE("f") JOINT(
            "third", "prismatic", "a", "d", "<mimic joint='second' multiplier='3' offset='1'/>")
                             JOINT("second", "prismatic", "a", "c",
                                   "<mimic joint='j' multiplier='-2' offset='0.5'/>")
                                 JOINT("weld", "fixed", "a", "e", "")
                                     JOINT("stuck", "prismatic", "a", "f",
                                           "<mimic joint='weld' offset='0.25'/>") HINGE("")));
    assert_int_equal(robot->variable_count, 1);
    assert_int_equal(robot->joints[0].mimics, aq_robot_find_joint(robot, "j"));
    const double value = 2;
    assert_near(placed(robot, "c", &value, vec3(0, 0, 0)).x, -3.5, 1e-14);
    assert_near(placed(robot, "d", &value, vec3(0, 0, 0)).x, -9.5, 1e-14);
    assert_near(placed(robot, "f", &value, vec3(0, 0, 0)).x, 0.25, 1e-14);
    aq_robot_destroy(robot);
}

static void primitives(void **state) {
    (void)state;
    const struct {
        const char *urdf;
        double top;
    } cases[] = {
        {ROBOT(LINK("a", "0 0 1", BALL("0.5"))), 1.5},
        {ROBOT(LINK("a", "0 0 1", "<box size=' 1 2\n3 '/>")), 2.5},
        {ROBOT(LINK("a", "0 0 1", "<box size='0 0 0'/>")), 1},
        {ROBOT(LINK("a", "0 0 1", "<cylinder radius='1' length='4'/>")), 3},
        {ROBOT(LINK("a", "0 0 1", "<capsule radius='1' length='4'/>")), 4},
        {ROBOT(
             "<link name='a'><collision><origin quat_xyzw='1 0 0 1'/><geometry><box size='1 2 3'/>"
             "</geometry></collision></link>"),
         1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        aq_robot *robot = robot_from(cases[i].urdf);
        assert_int_equal(robot->part_count, 1);
        assert_near(aq_shape_bounds(&robot->parts[0].shape, NULL).high.z, cases[i].top, 1e-9);
        aq_robot_destroy(robot);
    }
}

static void nothing_is_skipped_in_silence(void **state) {
    (void)state;
    aq_robot *robot = robot_from(ROBOT("<link name='a'><visual/><colision/></link>" BARE("b") JOINT(
        "j", "revolute", "a", "b", AT("0 0 0") AT("0 0 1"))));
    assert_int_equal(robot->note_count, 4);
    assert_contains(robot->notes[0], "A second <origin> in <joint>");
    assert_contains(robot->notes[1], "unlimited: j.");
    assert_contains(robot->notes[2], "<colision> in <link>");
    assert_contains(robot->notes[3], "not checked: a.");
    aq_robot_destroy(robot);
}

static void expect_wide_link(const char *bytes, size_t size) {
    aq_robot *robot = NULL;
    aq_error error;
    if (aq_robot_parse(bytes, size, "r.urdf", NULL, &robot, &error) != AQ_OK)
        fail_msg("%s", error.message);
    assert_string_equal(robot->parts[0].name, "\xC3\xA4");
    assert_near(robot->parts[0].shape.pose.position.z, 1.25, 0);
    aq_robot_destroy(robot);
}

static void however_it_is_saved(void **state) {
    (void)state;
#define SAVED(start, name) start ROBOT(LINK(name, "0 0 1.25", BALL("1")))
    static const char legacy[] = SAVED("<?xml version='1.0' encoding='UTF-8'?>", "\xE4");
    const char *texts[] = {legacy, SAVED("\xEF\xBB\xBF", "\xC3\xA4"),
                           SAVED("<?xml version='1.0' encoding='IBM437'?>", "\x84"),
                           SAVED("\r\n<!---- a -- b ----><?xml version='0.0'?>\r\n", "&#228;")};
    for (size_t i = 0; i < COUNT(texts); i++) expect_wide_link(texts[i], strlen(texts[i]));
    for (size_t big_end = 0; big_end < 2; big_end++) {
        char wide[2 * sizeof legacy] = {0};
        wide[big_end] = '\xFF';
        wide[1 - big_end] = '\xFE';
        for (size_t i = 0; legacy[i]; i++) wide[2 + 2 * i + big_end] = legacy[i];
        expect_wide_link(wide, sizeof wide);
        expect_wide_link(wide + 2, sizeof wide - 2);
    }
}

static void decimal_comma_locale(void **state) {
    (void)state;
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) skip();
    static const char text[] = SAVED("", "\xC3\xA4");
    expect_wide_link(text, sizeof text - 1);
    setlocale(LC_ALL, "C");
}

static void expect_refusal(const char *urdf, const char *message) {
    aq_robot *robot = NULL;
    aq_error error;
    assert_int_not_equal(aq_robot_parse(urdf, strlen(urdf), "r.urdf", NULL, &robot, &error), AQ_OK);
    assert_null(robot);
    assert_contains(error.message, message);
}

static void bad_files_name_line_and_cause(void **state) {
    (void)state;
    const char *cases[][2] = {
        {"", "r.urdf: holds no XML"},
        {"<!-- a\n-->\n<robot>\n<link name='a'>\n</robot>", "r.urdf, line 5: not well-formed XML"},
        {"<sdf/>", "r.urdf, line 1: the root element is <sdf>"},
        {ROBOT(""), "no <link>"},
        {"<!DOCTYPE robot [<!ENTITY e 'x'>]><robot>&e;</robot>", "entities"},
        {ROBOT(BARE("a") "<xacro:arm/>"), "r.urdf, line 3: this is a xacro file; expand it first"},
        {"<robot xmlns:xacro='x'><xacro:if/></robot>", "xacro file"},
        {ROBOT(LINK("a", "0 0 ${h}", BALL("1"))), "r.urdf, line 2: xyz=\"0 0 ${h}\" is xacro"},
        {ROBOT(BARE("a") BARE("a")), "r.urdf, line 3: link `a` is defined on line 2"},
        {ROBOT("<link/>"), "needs a `name`"},
        {ROBOT(TWO_LINKS), "one root"},
        {ROBOT(BARE("a") HINGE("")), "r.urdf, line 3: there is no link `b`"},
        {ROBOT(TWO_LINKS HINGE("") JOINT("k", "fixed", "b", "a", "")), "cycle"},
        {ROBOT(BARE("a") JOINT("k", "fixed", "a", "a", "")), "cycle"},
        {ROBOT(TWO_LINKS HINGE("") JOINT("k", "fixed", "a", "b", "")), "child of both `j` and `k`"},
        {ROBOT(TWO_LINKS JOINT("j", "ball", "a", "b", "")),
         "r.urdf, line 4: joint `j` has the type `ball`"},
        {ROBOT(TWO_LINKS HINGE(AXIS("0 0 0"))), "is zero"},
        {ROBOT(TWO_LINKS HINGE("<origin XYZ='1 0 0'/>")), "no `XYZ`"},
        {ROBOT(TWO_LINKS HINGE("<mimic joint='j'/>")), "cycle"},
        {ROBOT(TWO_LINKS HINGE("<mimic joint='k'/>")), "no joint `k`"},
        {ROBOT(TWO_LINKS HINGE(AT("0 0"))), "must be 3 numbers"},
        {ROBOT(TWO_LINKS HINGE(AT("0 0 1 1"))), "must be 3 numbers"},
        {ROBOT(TWO_LINKS HINGE(AT("0 0 nan"))), "must be 3 numbers"},
        {ROBOT(TWO_LINKS HINGE(AT("0 0 0,5"))), "decimal points"},
        {ROBOT(TWO_LINKS HINGE(AT("0 0 1e300"))), "beyond the limit"},
        {ROBOT(LINK("a", "0 0 0", BALL("-1"))), "is negative"},
        {ROBOT(LINK("a", "0 0 0", "<cylinder radius='1'/>")), "needs a `length`"},
        {ROBOT(LINK("a", "0 0 0", "<torus/>")), "<torus> is no collision geometry"},
        {ROBOT(LINK("a", "0 0 0", BALL("1") BALL("2"))), "one shape"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) expect_refusal(cases[i][0], cases[i][1]);
}

static void limits_are_stated(void **state) {
    (void)state;
    static char text[32 * (AQ_MAX_LINKS + 2)];
    int length = sprintf(text, "<robot>");
    for (size_t i = 0; i <= AQ_MAX_LINKS; i++)
        length += sprintf(text + length, "<link name='%zu'/>", i);
    sprintf(text + length, "</robot>");
    expect_refusal(text, "limit of 4096 links");
    for (length = 0; length < 3000;) length += sprintf(text + length, "<a>");
    expect_refusal(text, "more than 256 deep");
    length = sprintf(text, "<robot");
    for (int i = 0; i <= 256; i++) length += sprintf(text + length, " a%d='>'", i);
    expect_refusal(text, "more attributes than the limit of 256");
}

static void nul_bytes_may_only_pad_the_end(void **state) {
    (void)state;
    static const char padded[] = SAVED("", "\xC3\xA4") "\0\0\r\n";
    expect_wide_link(padded, sizeof padded);
    static const char torn[] = SAVED("", "a") "\0<link name='b'/>";
    aq_robot *robot = NULL;
    aq_error error;
    assert_int_equal(aq_robot_parse(torn, sizeof torn - 1, "r.urdf", NULL, &robot, &error),
                     AQ_ERROR_FORMAT);
    assert_contains(error.message, "NUL byte");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chain_in_any_order),
        cmocka_unit_test(planar_and_floating),
        cmocka_unit_test(mimic_chains),
        cmocka_unit_test(primitives),
        cmocka_unit_test(nothing_is_skipped_in_silence),
        cmocka_unit_test(however_it_is_saved),
        cmocka_unit_test(decimal_comma_locale),
        cmocka_unit_test(bad_files_name_line_and_cause),
        cmocka_unit_test(limits_are_stated),
        cmocka_unit_test(nul_bytes_may_only_pad_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
