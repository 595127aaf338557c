// Manifolds from step to step, Bullet's other kinds of body, and faults that its users report.
#include "world.hpp"

#include <BulletCollision/Gimpact/btGImpactCollisionAlgorithm.h>
#include <BulletDynamics/Featherstone/btMultiBody.h>
#include <BulletDynamics/Featherstone/btMultiBodyConstraintSolver.h>
#include <BulletDynamics/Featherstone/btMultiBodyDynamicsWorld.h>
#include <BulletDynamics/Featherstone/btMultiBodyLinkCollider.h>
#include <BulletSoftBody/btSoftBodyHelpers.h>
#include <BulletSoftBody/btSoftBodyRigidBodyCollisionConfiguration.h>
#include <BulletSoftBody/btSoftRigidDynamicsWorld.h>

namespace {

double height_of(const btCollisionObject &body) { return body.getWorldTransform().getOrigin().z(); }

struct Events {
    int started, ended, processed, destroyed;
};
Events events;

void impulses_and_user_data_carry_over(void ** /*state*/) {
    events = {};
    gContactStartedCallback = [](btPersistentManifold *const &) { events.started++; };
    gContactEndedCallback = [](btPersistentManifold *const &) { events.ended++; };
    gContactDestroyedCallback = [](void *) { return ++events.destroyed > 0; };
    gContactProcessedCallback = [](btManifoldPoint &point, void *, void *) {
        point.m_userPersistentData = &events;
        return ++events.processed > 0;
    };
    // So slender that its four contacts lie within the breaking threshold of each other.
    const axiquad::Shape rod = axiquad::make_shape(made(aq_make_cylinder, 0.004, 1));
    btStaticPlaneShape plane({0, 0, 1}, 0);
    World scene;
    scene.add(plane, 0, at(0, 0, 0));
    btRigidBody &body = scene.add(*rod, 2, at(0, 0, 0.5));
    scene.run(20);

    const std::vector<Reported> points = scene.detect();
    assert_int_equal(points.size(), 4);
    double impulse = 0;
    for (const Reported &one : points) {
        impulse += one.point.getAppliedImpulse();
        assert_int_equal(one.point.getLifeTime(), 21);
    }
    assert_near(impulse, 2 * 10 * time_step, 1e-4);
    assert_true(events.started == 1 && events.ended == 0 && events.destroyed == 0);
    assert_int_equal(events.processed, 4 * 21);

    body.setWorldTransform(at(0, 0, 0.6));
    assert_true(scene.detect().empty());
    assert_true(events.ended == 1 && events.destroyed == 4);
}

int forget_callbacks(void ** /*state*/) {
    gContactStartedCallback = gContactEndedCallback = nullptr;
    gContactDestroyedCallback = nullptr;
    gContactProcessedCallback = nullptr;
    gContactAddedCallback = nullptr;
    return 0;
}

void a_rolling_contact_leaves_no_trail(void ** /*state*/) {
    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1, 0.02));
    btSphereShape ball(0.125);
    World scene;
    scene.add(*bowl, 0, at(0, 0, 0));
    const btRigidBody &body = scene.add(ball, 1, at(0.6 * 0.865, 0, -0.8 * 0.865));
    for (int step = 0; step < 240; step++) {
        const btVector3 centre = body.getCenterOfMassPosition();
        scene.run(1);
        const std::vector<Reported> points = points_in(scene.dispatcher);
        assert_int_equal(points.size(), 1);
        assert_near(points[0].point.getDistance(), 0.865 - centre.length(), exact);
        assert_int_equal(points[0].point.getLifeTime(), step + 1);
    }
}

void a_friction_anchor_holds_on_a_slope(void ** /*state*/) {
    const axiquad::Shape puck = axiquad::make_shape(made(aq_make_cylinder, 0.5, 0.2));
    btStaticPlaneShape plane({0, 0, 1}, 0);
    World scene;
    scene.world.setGravity({1, 0, -10});
    scene.add(plane, 0, at(0, 0, 0));
    btRigidBody &body = scene.add(*puck, 1, at(0, 0, 0.1));
    body.setCollisionFlags(btCollisionObject::CF_HAS_FRICTION_ANCHOR);
    scene.run(240);
    assert_vec3_near(core(body.getCenterOfMassPosition()), vec3(0, 0, 0.1), 1e-3);
    body.setLinearVelocity({2, 0, 0});
    scene.run(240);
    assert_near(body.getCenterOfMassPosition().x(), 2 - (2.5 - 1) / 2, 0.05); // friction is 0.25
    assert_near(height_of(body), 0.1, 1e-3);
}

void a_mesh_has_no_bumps_and_names_its_triangles(void ** /*state*/) {
    events = {};
    gContactAddedCallback = [](btManifoldPoint &, const btCollisionObjectWrapper *a, int,
                               int index_a, const btCollisionObjectWrapper *b, int, int index_b) {
        const bool mesh_is_a = a->getCollisionObject()->isStaticObject();
        assert_int_equal((mesh_is_a ? a : b)->getCollisionShape()->getShapeType(),
                         TRIANGLE_SHAPE_PROXYTYPE);
        assert_in_range(mesh_is_a ? index_a : index_b, 0, 2 * 12 * 12 - 1);
        return ++events.processed > 0;
    };
    MeshFloor floor(3, 12);
    const axiquad::Shape puck = axiquad::make_shape(made(aq_make_cylinder, 0.3, 0.2));
    const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 0.3, 0.1));
    for (btCollisionShape *shape : {puck.get(), egg.get()}) {
        World scene;
        scene.add(*floor.shape, 0, at(0, 0, 0)).setFriction(0);
        btRigidBody &body = scene.add(*shape, 1, at(-2, -1, 0.099));
        body.setCollisionFlags(btCollisionObject::CF_CUSTOM_MATERIAL_CALLBACK);
        body.setLinearVelocity({4, 1, 0});
        scene.run(240);
        assert_vec3_near(core(body.getLinearVelocity()), vec3(4, 1, 0), 0.01);
        assert_near(height_of(body), 0.1, 1.1e-3);
    }
    assert_true(events.processed >= 480);
}

void a_moving_bowl_rests_on_a_floor_and_holds_a_ball(void ** /*state*/) {
    MeshFloor mesh(2, 2);
    btStaticPlaneShape plane({0, 0, 1}, 0);
    btSphereShape ball(0.125);
    for (btCollisionShape *floor : std::vector<btCollisionShape *>{&plane, &*mesh.shape}) {
        const axiquad::Body bowl =
            axiquad::make_body(round_bowl(0.5, 0.04), 1, aq_pose_at({0.6, 0.1, 0.6}));
        World scene;
        scene.add(*floor, 0, at(0, 0, 0));
        scene.world.addRigidBody(bowl.get());
        const btRigidBody &body = scene.add(ball, 0.2, at(0.6, 0.1, 0.4));
        scene.run(240);
        assert_near(axiquad::body_frame(*bowl).position.z, 0.52, 1e-3);
        assert_near(height_of(body), 0.165, 1e-3);
    }
}

void a_kinematic_bowl_lifts_a_ball(void ** /*state*/) {
    const axiquad::Body bowl = axiquad::make_body(round_bowl(0.5, 0.04), 0);
    bowl->setCollisionFlags(btCollisionObject::CF_KINEMATIC_OBJECT);
    bowl->setActivationState(DISABLE_DEACTIVATION);
    btSphereShape ball(0.125);
    World scene;
    scene.world.addRigidBody(bowl.get());
    const btRigidBody &body = scene.add(ball, 1, at(0, 0, -0.355));
    for (int step = 1; step <= 240; step++) {
        axiquad::set_body_frame(*bowl, aq_pose_at({0, 0, 0.001 * step}));
        scene.run(1);
    }
    assert_near(height_of(body), 0.24 - 0.355, 5e-3);
}

void a_link_rests_in_a_bowl(void ** /*state*/) {
    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1, 0.04));
    const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 0.1, 0.2));
    btMultiBody slider(1, 1, {1, 1, 1}, true, false);
    slider.setupPrismatic(0, 1, {1, 1, 1}, -1, btQuaternion::getIdentity(), {0, 0, 1}, {0, 0, -0.5},
                          {0, 0, 0}, true);
    slider.finalizeMultiDof();
    btMultiBodyLinkCollider link(&slider, 0);
    link.setCollisionShape(egg.get());
    link.setWorldTransform(at(0, 0, -0.5));
    slider.getLink(0).m_collider = &link;
    btRigidBody ground(0, nullptr, bowl.get());

    World parts(without_plugin);
    btMultiBodyConstraintSolver solver;
    btMultiBodyDynamicsWorld world(&parts.dispatcher, &parts.broadphase, &solver,
                                   &parts.configuration);
    const axiquad::Plugin plugin(world);
    world.setGravity({0, 0, -10});
    world.addRigidBody(&ground);
    world.addMultiBody(&slider);
    world.addCollisionObject(&link, btBroadphaseProxy::DefaultFilter, btBroadphaseProxy::AllFilter);
    for (int step = 0; step < 240; step++) world.stepSimulation(time_step, 0);
    assert_near(height_of(link), -0.78, 1e-4);
}

void gimpact_meshes_are_held_by_its_own_algorithm_too(void ** /*state*/) {
    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1, 0.1));
    const axiquad::Shape table = axiquad::make_shape(made(aq_make_cylinder, 1, 0.2));
    MeshFloor tile(0.25, 1);
    btGImpactMeshShape moving(&tile.triangles);
    moving.setMargin(0.02F);
    moving.updateBound();
    for (const auto &[shape, rest] :
         {std::pair(bowl.get(), -0.8817), std::pair(table.get(), 0.1)}) {
        World scene;
        btGImpactCollisionAlgorithm::registerAlgorithm(&scene.dispatcher);
        scene.add(*shape, 0, at(0, 0, 0));
        const btRigidBody &body = scene.add(moving, 1, at(0, 0, rest + 0.1));
        scene.run(120);
        assert_near(height_of(body), rest + 0.02, 0.025);
    }
}

void cloth_stays_in_a_bowl(void ** /*state*/) {
    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(2, 0.2));
    btRigidBody ground(0, nullptr, bowl.get());
    btSoftBodyRigidBodyCollisionConfiguration configuration(small_pools());
    btCollisionDispatcher dispatcher(&configuration);
    btDbvtBroadphase broadphase;
    std::unique_ptr<btSoftBody> cloth;
    btSoftRigidDynamicsWorld world(&dispatcher, &broadphase, nullptr, &configuration);
    const axiquad::Plugin plugin(world);
    world.getWorldInfo().m_gravity.setValue(0, 0, -10);
    cloth.reset(btSoftBodyHelpers::CreatePatch(world.getWorldInfo(), {0.5, 0, -1.5},
                                               {0.75, 0, -1.5}, {0.5, 0.25, -1.5},
                                               {0.75, 0.25, -1.5}, 2, 2, 0, true));
    cloth->getCollisionShape()->setMargin(0.05F);
    cloth->m_cfg.kDF = 1;
    world.addRigidBody(&ground);
    world.addSoftBody(cloth.get());
    for (int step = 0; step < 120; step++) world.stepSimulation(time_step, 0);
    for (int i = 0; i < cloth->m_nodes.size(); i++)
        assert_near(cloth->m_nodes[i].m_x.length(), 1.8, 0.1);
    world.removeSoftBody(cloth.get());
}

void a_flush_fit_slides_through(void ** /*state*/) {
    const axiquad::Shape pipe =
        axiquad::make_shape(shell_of(made(aq_make_cylinder, 0.5625, 1), 0.125));
    const axiquad::Shape ours = axiquad::make_shape(made(aq_make_cylinder, 0.5, 0.5));
    btCylinderShapeZ stock({0.5, 0.5, 0.25});
    btSphereShape ball(0.5);
    for (btCollisionShape *plug : std::vector<btCollisionShape *>{ours.get(), &stock, &ball}) {
        World scene;
        scene.add(*pipe, 0, at(0, 0, 0)).setFriction(0);
        const btRigidBody &body = scene.add(*plug, 1, at(0, 0, 1.125));
        scene.run(240);
        assert_near(height_of(body), 1.125 - 5, 0.05);
    }
}

void a_gripper_closes_right_up_to_a_cylinder(void ** /*state*/) {
    const axiquad::Shape can = axiquad::make_shape(made(aq_make_cylinder, 0.01, 0.1));
    btBoxShape finger(vector(0.005, 0.01, 0.02));
    World scene;
    scene.world.setGravity({0, 0, 0});
    scene.add(*can, 0, at(0, 0, 0));
    for (const double side : {-1, 1}) {
        btRigidBody &body = scene.add(finger, 0.1, at(0.03 * side, 0, 0));
        body.setLinearFactor({1, 0, 0});
        body.setAngularFactor(0);
        body.setGravity(vector(-side, 0, 0));
    }
    scene.run(240);
    assert_near(scene.bodies[1].getCenterOfMassPosition().x(), -0.015, 1e-6);
    assert_near(scene.bodies[2].getCenterOfMassPosition().x(), 0.015, 1e-6);
}

void the_normal_never_flips_on_the_way_into_contact(void ** /*state*/) {
    const axiquad::Shape can = axiquad::make_shape(made(aq_make_cylinder, 0.5, 1));
    btBoxShape box({0.25, 0.25, 0.25});
    btSphereShape ball(0.25);
    btCylinderShapeX roller({0.25, 0.25, 0.25});
    World scene;
    for (btCollisionShape *shape : std::vector<btCollisionShape *>{&box, &ball, &roller})
        for (const double size : {1e-2, 1e-4, 1e-6, 1e-7, 1e-9, 1e-12, 0.0})
            for (const double gap : {size, -size})
                for (const aq_vec3 side : {vec3(1, 0, 0), vec3(0, 0, 1)}) {
                    Object ours(*can),
                        other(*shape, at(side.x * (0.75 + gap), 0, side.z * (0.75 + gap)));
                    const btManifoldPoint point = deepest_of(scene.pair_test(other, ours, 1)).point;
                    assert_near(point.getDistance(), gap, exact);
                    assert_vec3_near(core(point.m_normalWorldOnB), side, 1e-3);
                    for (const Reported &one : scene.detect(other, ours))
                        assert_near(vec3_dot(core(one.point.m_normalWorldOnB), side),
                                    one.b == &ours ? 1 : -1, 1e-3);
                }
}

void a_cylinder_upside_down_has_the_same_depth(void ** /*state*/) {
    const axiquad::Shape can = axiquad::make_shape(made(aq_make_cylinder, 0.5, 1));
    btStaticPlaneShape plane({0, 0, 1}, 0);
    World scene;
    for (const double tilt : {0.0, 1e-7, 0.01, 0.7})
        for (const double turn : {0.0, AQ_PI}) {
            Object floor(plane), ours(*can, at(0, 0, 0.45, {tilt + turn, 0, 0}));
            const double depth = 0.45 - 0.5 * (cos(tilt) + sin(tilt));
            assert_near(deepest_of(scene.pair_test(ours, floor, 0)).point.getDistance(), depth,
                        exact);
            assert_near(deepest_of(scene.detect(floor, ours)).point.getDistance(), depth, exact);
        }
}

void a_sleeping_body_keeps_its_true_impulses(void ** /*state*/) {
    const axiquad::Shape can = axiquad::make_shape(made(aq_make_cylinder, 0.5, 1));
    btStaticPlaneShape plane({0, 0, 1}, 0);
    World scene;
    scene.add(plane, 0, at(0, 0, 0));
    btRigidBody &body = scene.add(*can, 2, at(0, 0, 0.5));
    body.forceActivationState(ACTIVE_TAG);
    scene.run(600);
    assert_false(body.isActive());
    double impulse = 0;
    for (const Reported &one : points_in(scene.dispatcher))
        impulse += one.point.getAppliedImpulse();
    assert_near(impulse, 2 * 10 * time_step, 1e-4);
}

// A conveyor belt, the way that Bullet offers one.
void a_callback_keeps_its_own_direction_of_friction(void ** /*state*/) {
    gContactAddedCallback = [](btManifoldPoint &point, const btCollisionObjectWrapper *a, int, int,
                               const btCollisionObjectWrapper *, int, int) {
        point.m_lateralFrictionDir1.setValue(0, a->getCollisionObject()->isStaticObject() ? -1 : 1,
                                             0);
        point.m_contactMotion1 = 0.5;
        point.m_contactPointFlags |= BT_CONTACT_FLAG_LATERAL_FRICTION_INITIALIZED;
        return true;
    };
    const axiquad::Shape puck = axiquad::make_shape(made(aq_make_cylinder, 0.5, 0.2));
    btStaticPlaneShape plane({0, 0, 1}, 0);
    World scene;
    scene.world.getSolverInfo().m_solverMode |= SOLVER_ENABLE_FRICTION_DIRECTION_CACHING;
    scene.add(plane, 0, at(0, 0, 0));
    btRigidBody &body = scene.add(*puck, 1, at(0, 0, 0.1));
    body.setCollisionFlags(btCollisionObject::CF_CUSTOM_MATERIAL_CALLBACK);
    scene.run(120);
    assert_vec3_near(core(body.getLinearVelocity()), vec3(0, 0.5, 0), 1e-3);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test_teardown(impulses_and_user_data_carry_over, forget_callbacks),
        cmocka_unit_test(a_rolling_contact_leaves_no_trail),
        cmocka_unit_test(a_friction_anchor_holds_on_a_slope),
        cmocka_unit_test_teardown(a_mesh_has_no_bumps_and_names_its_triangles, forget_callbacks),
        cmocka_unit_test(a_moving_bowl_rests_on_a_floor_and_holds_a_ball),
        cmocka_unit_test(a_kinematic_bowl_lifts_a_ball),
        cmocka_unit_test(a_link_rests_in_a_bowl),
        cmocka_unit_test(gimpact_meshes_are_held_by_its_own_algorithm_too),
        cmocka_unit_test(cloth_stays_in_a_bowl),
        cmocka_unit_test(a_flush_fit_slides_through),
        cmocka_unit_test(a_gripper_closes_right_up_to_a_cylinder),
        cmocka_unit_test(the_normal_never_flips_on_the_way_into_contact),
        cmocka_unit_test(a_cylinder_upside_down_has_the_same_depth),
        cmocka_unit_test(a_sleeping_body_keeps_its_true_impulses),
        cmocka_unit_test_teardown(a_callback_keeps_its_own_direction_of_friction, forget_callbacks),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
