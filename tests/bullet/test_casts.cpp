// Rays and sweeps.
#include "world.hpp"

#include <BulletCollision/NarrowPhaseCollision/btRaycastCallback.h>

namespace {

using ClosestRay = btCollisionWorld::ClosestRayResultCallback;
using ClosestSweep = btCollisionWorld::ClosestConvexResultCallback;

void rays_on_shells_are_exact_in_a_stock_world(void ** /*state*/) {
    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1.25, 0.5));
    btCompoundShape compound;
    compound.addChildShape(at(0, 0, 1, {AQ_PI, 0, 0}), bowl.get());
    World scene(without_plugin);
    scene.add(*bowl, 0, at(0, 0, 0));
    scene.add(compound, 0, at(4, 0, -1, {0, AQ_PI, 0}));
    for (const aq_vec3 centre : {vec3(0, 0, 0), vec3(4, 0, -2)}) {
        ClosestRay ray(bullet(vec3_add(centre, {0.6, 0, 3})),
                       bullet(vec3_add(centre, {0.6, 0, -3})));
        ray.m_hitPointWorld = ray.m_hitNormalWorld = {0, 0, 0}; // Bullet leaves them unset
        scene.world.rayTest(ray.m_rayFromWorld, ray.m_rayToWorld, ray);
        assert_true(ray.hasHit());
        assert_vec3_near(core(ray.m_hitPointWorld), vec3_add(centre, {0.6, 0, -0.8}), exact);
        assert_vec3_near(core(ray.m_hitNormalWorld), vec3(-0.6, 0, 0.8), exact);
    }
}

void a_ray_reports_every_wall_and_honours_the_flags(void ** /*state*/) {
    const axiquad::Shape pipe = axiquad::make_shape(shell_of(made(aq_make_cylinder, 1, 4), 0.5));
    World scene(without_plugin);
    scene.add(*pipe, 0, at(0, 0, 0));
    const auto check = [&](unsigned flags, const std::vector<aq_vec3> &x_and_normal_x) {
        btCollisionWorld::AllHitsRayResultCallback ray({-3, 0, 0}, {3, 0, 0});
        ray.m_flags = flags;
        scene.world.rayTest(ray.m_rayFromWorld, ray.m_rayToWorld, ray);
        assert_int_equal(ray.m_hitPointWorld.size(), x_and_normal_x.size());
        for (int i = 0; i < ray.m_hitPointWorld.size() && i < ray.m_hitNormalWorld.size(); i++) {
            const aq_vec3 expected = x_and_normal_x[i];
            assert_near(ray.m_hitPointWorld[i].x(), expected.x, exact);
            assert_near(ray.m_hitNormalWorld[i].x(), expected.y, exact);
        }
    };
    check(0, {{-1.25, -1, 0}, {-0.75, -1, 0}, {0.75, -1, 0}, {1.25, -1, 0}});
    check(btTriangleRaycastCallback::kF_KeepUnflippedNormal,
          {{-1.25, -1, 0}, {-0.75, 1, 0}, {0.75, -1, 0}, {1.25, 1, 0}});
    check(btTriangleRaycastCallback::kF_FilterBackfaces, {{-1.25, -1, 0}, {0.75, -1, 0}});
}

void the_plugins_ray_is_exact_on_solids(void ** /*state*/) {
    const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 1, 2));
    btSphereShape ball(0.5);
    btCompoundShape compound;
    compound.addChildShape(at(-0.5, 0, 5), &ball);
    compound.addChildShape(at(0, 0, 1), egg.get());
    World scene;
    const btRigidBody &body = scene.add(compound, 0, at(0, 0, -1));
    const btRigidBody &stock = scene.add(ball, 0, at(0.6, 0, -4));
    const auto cast = [&](aq_vec3 from, aq_vec3 to) {
        aq_bullet_hit hit;
        assert_ok(aq_bullet_ray_test(scene.plugin->get(), from, to, nullptr, &hit));
        return hit;
    };
    const aq_bullet_hit hit = cast({0.6, 0, 6}, {0.6, 0, -6});
    assert_ptr_equal(hit.object, &body);
    assert_near(hit.fraction, 4.4 / 12, exact);
    assert_vec3_near(hit.normal, vec3_unit({0.6, 0, 0.4}), exact);
    assert_near(cast({-0.5, 0, 6}, {-0.5, 0, -6}).point.z, 4.5, 1e-2);
    assert_ptr_equal(cast({0.6, 0, -6}, {0.6, 0, 6}).object, &stock);
    assert_ptr_equal(cast({0.6, 0, 0}, {0.6, 0, -6}).object, &stock);
    assert_null(cast({0.6, 0, 6}, {0.6, 0, 1.7}).object);
    assert_null(cast({0, 0, 0}, {0, 0, 0}).object);

    struct Child : ClosestRay {
        using ClosestRay::ClosestRay;
        btScalar addSingleResult(btCollisionWorld::LocalRayResult &result, bool world) override {
            index = result.m_localShapeInfo ? result.m_localShapeInfo->m_triangleIndex : -1;
            return ClosestRay::addSingleResult(result, world);
        }
        int index = -1;
    } child({0.5, 0, 6}, {0.5, 0, -6}), filtered = child;
    scene.plugin->ray_test(child.m_rayFromWorld, child.m_rayToWorld, child);
    assert_int_equal(child.index, 1);
    filtered.m_collisionFilterMask = btBroadphaseProxy::DefaultFilter;
    scene.plugin->ray_test(child.m_rayFromWorld, child.m_rayToWorld, filtered);
    assert_false(filtered.hasHit());
}

ClosestSweep stock_sweep(World &scene, const btConvexShape &shape, const btTransform &from,
                         const btTransform &to) {
    ClosestSweep sweep(from.getOrigin(), to.getOrigin());
    scene.world.convexSweepTest(&shape, from, to, sweep);
    return sweep;
}

void sweeps_on_shells_are_exact_in_a_stock_world(void ** /*state*/) {
    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1.25, 0.125));
    World scene(without_plugin);
    scene.add(*bowl, 0, at(0, 0, 1, {0, 0, 1}));
    const ClosestSweep ball =
        stock_sweep(scene, btSphereShape(0.1875), at(0.6, 0, 3), at(0.6, 0, -1));
    assert_near(ball.m_closestHitFraction, 2.8 / 4, exact);
    assert_vec3_near(core(ball.m_hitNormalWorld), vec3(-0.6, 0, 0.8), 10 * exact);
    assert_vec3_near(core(ball.m_hitPointWorld), vec3(0.6 * 1.1875, 0, 1 - 0.8 * 1.1875),
                     10 * exact);

    const ClosestSweep box =
        stock_sweep(scene, btBoxShape({0.5, 0.5, 0.25}), at(0, 0, 3), at(0, 0, -1));
    assert_near(box.m_closestHitFraction, (1.75 + sqrt(squared(1.1875) - 0.5)) / 4, exact);
    assert_false(stock_sweep(scene, btSphereShape(0.5), at(0, 0, 3), at(0, 0, 0.5)).hasHit());
}

void a_sweep_that_starts_in_touch_still_finds_the_far_wall(void ** /*state*/) {
    const axiquad::Shape bucket =
        axiquad::make_shape(shell_of(made(aq_make_cylinder, 1, 2), 0.02, AQ_CAPS_BOTTOM));
    World scene(without_plugin);
    scene.add(*bucket, 0, at(0, 0, 0.99));
    const btSphereShape ball(0.125);
    for (const double rise : {0.0, 0.5}) {
        const ClosestSweep sweep =
            stock_sweep(scene, ball, at(0, 0, 0.1249), at(2, 0, 0.1249 + rise));
        assert_near(sweep.m_closestHitFraction, 0.865 / 2, 1e-3);
        assert_vec3_near(core(sweep.m_hitNormalWorld), vec3(-1, 0, 0), 1e-4);
    }
    assert_true(stock_sweep(scene, ball, at(0, 0, 0.1249), at(0, 0, -1)).m_closestHitFraction == 0);
}

void the_plugins_sweep_is_exact_on_solids_and_meshes(void ** /*state*/) {
    const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 1, 2));
    MeshFloor floor(4, 4);
    btSphereShape ball(0.5);
    World scene;
    const btRigidBody &resting = scene.add(*egg, 0, at(10, 0, 0));
    const btRigidBody &mesh = scene.add(*floor.shape, 0, at(0, 0, 0));
    const auto cast = [&](const btCollisionShape &shape, aq_pose from, aq_pose to) {
        aq_bullet_hit hit;
        assert_ok(aq_bullet_sweep_test(scene.plugin->get(), &shape, &from, &to, nullptr, &hit));
        return hit;
    };
    const aq_bullet_hit on_egg = cast(ball, aq_pose_at({10, 0, 5}), aq_pose_at({10, 0, 0}));
    assert_ptr_equal(on_egg.object, &resting);
    assert_near(on_egg.fraction, 0.5, exact);
    const aq_bullet_hit on_mesh = cast(*egg, aq_pose_at({0.3, 0.5, 5}), aq_pose_at({0.3, 0.5, 0}));
    assert_ptr_equal(on_mesh.object, &mesh);
    assert_near(on_mesh.fraction, 0.6, exact);
    assert_vec3_near(on_mesh.normal, vec3(0, 0, 1), 1e-3);

    // Tilted by t from the vertical, the egg reaches sqrt(1 + 3 cos² t) below its centre.
    const aq_vec3 centre = vec3(0.3, 0.5, sqrt(1.75));
    const aq_bullet_hit turning =
        cast(*egg, aq_pose_from_rpy(centre, {AQ_PI / 2, 0, 0}), aq_pose_at(centre));
    assert_near(turning.fraction, 1.0 / 3, 1e-5);
}

void casts_honour_their_options(void ** /*state*/) {
    const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 1, 0.5));
    const btSphereShape ball(0.25);
    Object upper(*egg, at(0, 0, 2)), lower(*egg);
    World scene;
    scene.world.addCollisionObject(&upper, 64, btBroadphaseProxy::DefaultFilter);
    scene.enter(lower);
    const aq_pose from = aq_pose_at({0, 0, 5}), to = aq_pose_at({0, 0, -5});
    const auto assert_meets = [&](const aq_bullet_cast_options &options, const Object &object) {
        aq_bullet_hit ray, sweep;
        assert_ok(
            aq_bullet_ray_test(scene.plugin->get(), from.position, to.position, &options, &ray));
        assert_ok(aq_bullet_sweep_test(scene.plugin->get(), &ball, &from, &to, &options, &sweep));
        assert_true(ray.object == &object && sweep.object == &object);
    };
    assert_meets(aq_bullet_cast_defaults(), upper);
    assert_meets({&upper, 0, 0, {}}, lower);
    assert_meets({nullptr, 128, 0, {}}, lower);
    assert_meets({nullptr, 0, ~64, {}}, lower);
    const aq_bullet_cast_options unknown = {nullptr, 0, 0, {1}};
    aq_bullet_hit hit;
    assert_int_equal(
        aq_bullet_ray_test(scene.plugin->get(), from.position, to.position, &unknown, &hit),
        AQ_ERROR_BAD_OPTION);
}

void an_exact_world_has_exact_rays_through_its_base_class(void ** /*state*/) {
    const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 1, 2));
    Object object(*egg);
    World parts(without_plugin);
    axiquad::ExactWorld<btCollisionWorld> exact_world(&parts.dispatcher, &parts.broadphase,
                                                      &parts.configuration);
    btCollisionWorld &world = exact_world;
    world.addCollisionObject(&object);
    btCollisionWorld::AllHitsRayResultCallback hits(vector(0.6, 0, 6), vector(0.6, 0, -6));
    world.rayTest(hits.m_rayFromWorld, hits.m_rayToWorld, hits);
    assert_int_equal(hits.m_hitPointWorld.size(), 1);
    assert_near(hits.m_hitPointWorld[0].z(), 1.6, exact);
    assert_vec3_near(core(hits.m_hitNormalWorld[0]), vec3_unit(vec3(0.6, 0, 0.4)), exact);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(rays_on_shells_are_exact_in_a_stock_world),
        cmocka_unit_test(a_ray_reports_every_wall_and_honours_the_flags),
        cmocka_unit_test(the_plugins_ray_is_exact_on_solids),
        cmocka_unit_test(sweeps_on_shells_are_exact_in_a_stock_world),
        cmocka_unit_test(a_sweep_that_starts_in_touch_still_finds_the_far_wall),
        cmocka_unit_test(the_plugins_sweep_is_exact_on_solids_and_meshes),
        cmocka_unit_test(casts_honour_their_options),
        cmocka_unit_test(an_exact_world_has_exact_rays_through_its_base_class),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
