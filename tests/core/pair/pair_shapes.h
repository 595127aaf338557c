/* Short ways to write the shapes of a worked example. */
#ifndef TESTS_PAIR_SHAPES_H
#define TESTS_PAIR_SHAPES_H

#include "pair_checks.h"

static inline aq_shape a_ball(double radius) {
    aq_shape shape;
    assert_ok(aq_make_sphere(radius, &shape));
    return shape;
}

static inline aq_shape an_egg(double radius, double polar_radius) {
    aq_shape shape;
    assert_ok(aq_make_spheroid(radius, polar_radius, &shape));
    return shape;
}

static inline aq_shape a_cone(double radius, double top_radius, double height) {
    aq_shape shape;
    assert_ok(aq_make_cone(radius, top_radius, height, &shape));
    return shape;
}

static inline aq_shape a_can(double radius, double height) {
    return a_cone(radius, radius, height);
}

static inline aq_shape a_box(double x, double y, double z) {
    aq_shape shape;
    assert_ok(aq_make_box(vec3(x, y, z), &shape));
    return shape;
}

static inline aq_shape a_capsule(double radius, double height) {
    aq_shape shape;
    assert_ok(aq_make_capsule(radius, height, &shape));
    return shape;
}

static inline aq_shape a_waist(double a, double c, double half_height) {
    aq_shape shape;
    assert_ok(aq_make_hyperboloid_one_sheet(a, c, -half_height, half_height, &shape));
    return shape;
}

static inline aq_shape hollowed(aq_shape solid, double thickness) {
    assert_ok(aq_make_shell(&solid, thickness, AQ_CAPS_NONE, &solid));
    return solid;
}

/* The lower half of a sphere. */
static inline aq_shape a_bowl(double radius, double thickness) {
    aq_shape shape = a_ball(radius);
    assert_ok(aq_make_cut(&shape, -radius, 0, &shape));
    return hollowed(shape, thickness);
}

static inline aq_shape at(aq_shape shape, double x, double y, double z) {
    return shape_moved(&shape, aq_pose_at(vec3(x, y, z)));
}

static inline aq_shape rolled(aq_shape shape, double angle) {
    return shape_moved(&shape, aq_pose_from_rpy(vec3(0, 0, 0), vec3(angle, 0, 0)));
}

#endif
