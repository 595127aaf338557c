/* A robot with each kind of joint, for the readers that need one. */
#ifndef TESTS_FUZZ_CRANE_H
#define TESTS_FUZZ_CRANE_H

#include "fuzz.h"

#include <axiquad/robot.h>

static inline const aq_robot *crane(void) {
    static const char urdf[] =
        "<robot name='crane'><link name='mast'/><link name='jib'/><link name='trolley'/>"
        "<link name='weight'/><link name='cart'/>"
        "<link name='hook'><collision><geometry><sphere radius='1'/></geometry></collision></link>"
        "<joint name='floor' type='planar'><parent link='cart'/><child link='mast'/></joint>"
        "<joint name='slew' type='revolute'><parent link='mast'/><child link='jib'/>"
        "<limit lower='-2' upper='2'/></joint>"
        "<joint name='reach' type='prismatic'><parent link='jib'/><child link='trolley'/>"
        "<limit lower='0.5' upper='2'/></joint>"
        "<joint name='spin' type='continuous'><parent link='trolley'/><child link='hook'/></joint>"
        "<joint name='balance' type='continuous'><parent link='jib'/><child link='weight'/>"
        "<mimic joint='slew'/></joint></robot>";
    static aq_robot *robot;
    require(robot || aq_robot_parse(urdf, sizeof urdf - 1, "crane", NULL, &robot, NULL) == AQ_OK);
    return robot;
}

#endif
