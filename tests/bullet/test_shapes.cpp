// What Bullet asks of one shape: size, scaling, mass, triangles and drawing.
#include "world.hpp"

#include <BulletCollision/CollisionShapes/btConvexShape.h>
#include <LinearMath/btIDebugDraw.h>

namespace {

void assert_box(const btCollisionShape &shape, const btTransform &transform, aq_vec3 low,
                aq_vec3 high) {
    btVector3 found_low(0, 0, 0), found_high(0, 0, 0);
    shape.getAabb(transform, found_low, found_high);
    assert_vec3_near(core(found_low), low, exact);
    assert_vec3_near(core(found_high), high, exact);
}

void assert_half_size(const btCollisionShape &shape, aq_vec3 half) {
    assert_box(shape, at(0, 0, 0), vec3_negate(half), half);
}

aq_vec3 inertia_of(const btCollisionShape &shape, btScalar mass) {
    btVector3 inertia(0, 0, 0);
    shape.calculateLocalInertia(mass, inertia);
    return core(inertia);
}

void boxes_are_tight_and_there_is_no_margin(void ** /*state*/) {
    const axiquad::Shape can = axiquad::make_shape(made(aq_make_cylinder, 1, 4));
    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1, 0.2));
    assert_true(can->isConvex() && bowl->isConcave());
    for (btCollisionShape *shape : {can.get(), bowl.get()}) {
        shape->setMargin(0.5);
        assert_true(shape->getMargin() == 0);
    }
    const double slanted = 3 * sqrt(0.5);
    assert_box(*can, at(5, 0, 0, {AQ_PI / 4, 0, 0}), {4, -slanted, -slanted},
               {6, slanted, slanted});
    assert_box(*bowl, at(0, 0, 0), {-1.1, -1.1, -1.1}, {1.1, 1.1, 0.1});
    const auto &convex = static_cast<const btConvexShape &>(*can);
    assert_vec3_near(core(convex.localGetSupportVertexNonVirtual({3, 4, -1})), vec3(0.6, 0.8, -2),
                     exact);
}

void scaling_that_keeps_the_symmetry_works(void ** /*state*/) {
    const axiquad::Shape ball = axiquad::make_shape(made(aq_make_sphere, 1));
    ball->setLocalScaling({2, 2, 3});
    assert_ok(aq_bullet_shape_scaling_status(ball.get()));
    assert_half_size(*ball, {2, 2, 3});
    ball->setLocalScaling({0.5, 0.5, 0.5}); // of the first size, not of the last
    assert_half_size(*ball, {0.5, 0.5, 0.5});

    const axiquad::Shape pipe = axiquad::make_shape(shell_of(made(aq_make_cylinder, 1, 2), 0.2));
    pipe->setLocalScaling({2, 2, 5});
    assert_half_size(*pipe, {2.2, 2.2, 5.2});

    const aq_vec3 corners[] = {{-1, -1, -1}, {1, 1, -1}, {1, -1, 1}, {-1, 1, 1}};
    const axiquad::Shape hull = axiquad::make_shape(made(aq_make_hull, corners, size_t{4}));
    hull->setLocalScaling({1, 2, 3});
    assert_half_size(*hull, {1, 2, 3});
}

void any_other_scaling_is_refused(void ** /*state*/) {
    const axiquad::Shape can = axiquad::make_shape(made(aq_make_cylinder, 1, 2));
    can->setLocalScaling({2, 2, 1});
    for (const btVector3 &bad : {btVector3(1, 2, 1), btVector3(0, 0, 0), btVector3(NAN, NAN, 1)}) {
        can->setLocalScaling(bad);
        assert_int_equal(aq_bullet_shape_scaling_status(can.get()), AQ_ERROR_BAD_SCALE);
        assert_half_size(*can, {2, 2, 1});
        assert_true(can->getLocalScaling() == btVector3(2, 2, 1));
    }
    btCompoundShape compound;
    compound.addChildShape(at(0, 0, 0), can.get());
    compound.setLocalScaling({3, 3, 3});
    assert_ok(aq_bullet_shape_scaling_status(&compound));
    assert_half_size(*can, {6, 6, 3});
    compound.setLocalScaling({3, 1, 1});
    assert_int_equal(aq_bullet_shape_scaling_status(&compound), AQ_ERROR_BAD_SCALE);
    const btSphereShape stock(1);
    assert_int_equal(aq_bullet_shape_scaling_status(&stock), AQ_ERROR_FOREIGN_SHAPE);
}

// A cone of mass m has 3/10 m r² about its axis, and 3/20 m r² + 3/80 m h² across it through its
// centre of mass, which lies h/4 above the base.
constexpr double cone_axial = 0.3 * 2, cone_across = 2 * (0.15 + 3.0 / 80 * 16);

void inertia_is_about_the_origin(void ** /*state*/) {
    const aq_shape cone = made(aq_make_cone, 1, 0, 4);
    assert_vec3_near(inertia_of(*axiquad::make_shape(cone), 2),
                     vec3(cone_across + 2, cone_across + 2, cone_axial), exact);
    const double hollow = 0.4 * (pow(1.25, 5) - pow(0.75, 5)) / (pow(1.25, 3) - pow(0.75, 3));
    assert_vec3_near(inertia_of(*axiquad::make_shape(shell_of(made(aq_make_sphere, 1), 0.5)), 1),
                     vec3(hollow, hollow, hollow), exact);
}

void a_centred_shape_lies_in_its_mass_frame(void ** /*state*/) {
    const aq_shape upright = made(aq_make_cone, 1, 0, 4);
    const aq_pose pose = aq_pose_from_rpy({1, 2, 3}, {0.3, 0.5, 0.7});
    aq_pose mass_frame;
    const auto cone =
        axiquad::make_centred_shape(made(aq_make_moved, &upright, &pose), &mass_frame);
    assert_vec3_near(mass_frame.position, point_to_parent(&pose, {0, 0, -1}), 1e-12);
    assert_vec3_near(inertia_of(*cone, 2), vec3(cone_across, cone_across, cone_axial), exact);
    assert_box(*cone, at(0, 0, 0), {-1, -1, -1}, {1, 1, 3});

    aq_vec3 corners[8];
    for (int i = 0; i < 8; i++)
        corners[i] = point_to_parent(&pose, vec3(i & 1 ? 1 : -1, i & 2 ? 2 : -2, i & 4 ? 3 : -3));
    const auto brick = axiquad::make_centred_shape(made(aq_make_hull, corners, size_t{8}));
    const aq_vec3 moments = inertia_of(*brick, 3); // 13, 10 and 5, in any order
    assert_near(moments.x * moments.y * moments.z, 650, 650 * exact);
}

void a_body_turns_about_its_centre_of_mass(void ** /*state*/) {
    const aq_pose start = aq_pose_from_rpy({1, 0, 0}, {0.2, 0, 0});
    const axiquad::Body cone = axiquad::make_body(made(aq_make_cone, 1, 0, 4), 2, start);
    World scene;
    scene.world.setGravity({0, 0, 0});
    scene.world.addRigidBody(cone.get());
    assert_vec3_near(axiquad::body_frame(*cone).position, start.position, exact);
    cone->setAngularVelocity({2, 0, 0});
    scene.run(240);
    const aq_pose end = axiquad::body_frame(*cone);
    assert_near(vec3_dot(end.z_axis, start.z_axis), cos(2), 1e-4);
    assert_vec3_near(point_to_parent(&end, {0, 0, -1}), point_to_parent(&start, {0, 0, -1}), exact);
    axiquad::set_body_frame(*cone, aq_pose_at({0, 0, 5}));
    assert_vec3_near(core(cone->getCenterOfMassPosition()), vec3(0, 0, 4), exact);
}

struct Tally : btTriangleCallback {
    void processTriangle(btVector3 *corners, int /*part*/, int /*index*/) override {
        count++;
        volume += corners[0].triple(corners[1], corners[2]) / 6;
    }
    int count = 0;
    double volume = 0;
};

void a_shell_gives_real_triangles(void ** /*state*/) {
    const axiquad::Shape globe = axiquad::make_shape(shell_of(made(aq_make_sphere, 1), 0.5));
    const auto tally = [&](const btVector3 &low, const btVector3 &high) {
        Tally found;
        static_cast<const btConcaveShape &>(*globe).processAllTriangles(&found, low, high);
        return found;
    };
    const double volume = 4 * AQ_PI / 3 * (pow(1.25, 3) - pow(0.75, 3));
    const Tally all = tally({-9, -9, -9}, {9, 9, 9});
    assert_near(all.volume, volume, 0.02 * volume);
    assert_in_range(tally({1, -0.125, -0.125}, {2, 0.125, 0.125}).count, 1, all.count / 20);
    assert_int_equal(tally({-0.25, -0.25, -0.25}, {0.25, 0.25, 0.25}).count, 0);
    globe->setLocalScaling({2, 2, 2});
    assert_near(tally({-9, -9, -9}, {9, 9, 9}).volume, 8 * volume, 0.16 * volume);
}

struct Drawer : btIDebugDraw {
    void drawLine(const btVector3 &from, const btVector3 & /*to*/, const btVector3 &) override {
        ends.push_back(core(from));
    }
    void drawContactPoint(const btVector3 &, const btVector3 &, btScalar, int,
                          const btVector3 &) override {}
    void reportErrorWarning(const char * /*text*/) override {}
    void draw3dText(const btVector3 & /*where*/, const char * /*text*/) override {}
    void setDebugMode(int value) override { mode = value; }
    int getDebugMode() const override { return mode; }
    int mode = DBG_DrawWireframe;
    std::vector<aq_vec3> ends;
};

void every_shape_is_drawn_once(void ** /*state*/) {
    const axiquad::Shape globe = axiquad::make_shape(shell_of(made(aq_make_sphere, 1), 0.02));
    const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 1, 2));
    btCompoundShape compound;
    compound.addChildShape(at(0, 0, 5), egg.get());
    Drawer drawer;
    World scene;
    scene.add(*globe, 0, at(0, 0, 0));
    scene.add(compound, 0, at(0, 0, 5));
    scene.world.setDebugDrawer(&drawer);

    scene.world.debugDrawWorld();
    assert_true(drawer.ends.size() > 100);
    for (const aq_vec3 end : drawer.ends) assert_near(vec3_length(end), 1, 0.013);
    drawer.ends.clear();
    scene.plugin->debug_draw();
    assert_true(drawer.ends.size() > 100);
    for (const aq_vec3 end : drawer.ends)
        assert_near(vec3_length(vec3(end.x, end.y, (end.z - 10) / 2)), 1, 0.005);
    drawer.ends.clear();
    drawer.setDebugMode(btIDebugDraw::DBG_DrawContactPoints);
    scene.plugin->debug_draw();
    assert_true(drawer.ends.empty());
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(boxes_are_tight_and_there_is_no_margin),
        cmocka_unit_test(scaling_that_keeps_the_symmetry_works),
        cmocka_unit_test(any_other_scaling_is_refused),
        cmocka_unit_test(inertia_is_about_the_origin),
        cmocka_unit_test(a_centred_shape_lies_in_its_mass_frame),
        cmocka_unit_test(a_body_turns_about_its_centre_of_mass),
        cmocka_unit_test(a_shell_gives_real_triangles),
        cmocka_unit_test(every_shape_is_drawn_once),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
