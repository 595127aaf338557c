// Living beside other code: its shapes, its worlds, its threads and its exceptions.
#include "world.hpp"

#include <BulletCollision/CollisionDispatch/btCollisionDispatcherMt.h>
#include <BulletCollision/CollisionDispatch/btGhostObject.h>
#include <LinearMath/btThreads.h>

#include <thread>

namespace {

constexpr int custom_id = CUSTOM_CONVEX_SHAPE_TYPE;

// Someone else's shape, with the type id that ours has.
struct ForeignBall : btConvexInternalShape {
    ForeignBall() {
        m_shapeType = custom_id;
        m_collisionMargin = 0.5;
    }
    btVector3 localGetSupportingVertexWithoutMargin(const btVector3 &) const override {
        return {0, 0, 0};
    }
    void batchedUnitVectorGetSupportingVertexWithoutMargin(const btVector3 *, btVector3 *points,
                                                           int count) const override {
        std::fill_n(points, count, btVector3(0, 0, 0));
    }
    void calculateLocalInertia(btScalar, btVector3 &inertia) const override { inertia.setZero(); }
    const char *getName() const override { return "AxiQuad"; }
};

// Someone else's entry in a table, which passes its pairs on.
struct ForeignEntry : btCollisionAlgorithmCreateFunc {
    explicit ForeignEntry(btCollisionAlgorithmCreateFunc *to) : next(to) {}
    btCollisionAlgorithm *CreateCollisionAlgorithm(btCollisionAlgorithmConstructionInfo &info,
                                                   const btCollisionObjectWrapper *a,
                                                   const btCollisionObjectWrapper *b) override {
        calls++;
        return next->CreateCollisionAlgorithm(info, a, b);
    }
    btCollisionAlgorithmCreateFunc *next;
    int calls = 0;
};

struct Tables : btCollisionDispatcher {
    static std::vector<btCollisionAlgorithmCreateFunc *>
    of(const btCollisionDispatcher &dispatcher) {
        std::vector<btCollisionAlgorithmCreateFunc *> entries;
        for (const auto table :
             {&Tables::m_doubleDispatchClosestPoints, &Tables::m_doubleDispatchContactPoints})
            for (const auto &row : dispatcher.*table)
                entries.insert(entries.end(), std::begin(row), std::end(row));
        return entries;
    }
};

btCollisionAlgorithmCreateFunc *closest_points_entry(const World &scene, size_t a, size_t b) {
    return Tables::of(scene.dispatcher)[a * MAX_BROADPHASE_COLLISION_TYPES + b];
}

// A can that stands a little way into a floor: four contacts from the plugin, one from Bullet.
struct StandingCan {
    axiquad::Shape can = axiquad::make_shape(made(aq_make_cylinder, 0.5, 1));
    btBoxShape box{{2, 2, 0.5}};
    Object floor{box, at(0, 0, -0.5)}, standing{*can, at(0, 0, 0.499)};
};

void foreign_shapes_keep_their_algorithms(void ** /*state*/) {
    World scene(without_plugin);
    ForeignEntry entry(closest_points_entry(scene, custom_id, CYLINDER_SHAPE_PROXYTYPE));
    scene.dispatcher.registerClosestPointsCreateFunc(custom_id, CYLINDER_SHAPE_PROXYTYPE, &entry);
    const auto before = Tables::of(scene.dispatcher);
    scene.plugin.emplace(scene.world).set_exact_primitives(true);

    ForeignBall foreign_shape;
    btCylinderShapeZ stock_shape({0.5, 0.5, 0.5});
    const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 1, 0.5));
    Object foreign(foreign_shape, at(0, 0, 2)), stock(stock_shape), ours(*egg, at(0, 0, -2));
    assert_near(deepest_of(scene.pair_test(foreign, stock, 9)).point.getDistance(), 1, 1e-3);
    assert_int_equal(entry.calls, 1);
    assert_near(deepest_of(scene.pair_test(ours, stock, 9)).point.getDistance(), 1, exact);
    assert_near(deepest_of(scene.pair_test(ours, foreign, 9)).point.getDistance(), 3, exact);
    assert_int_equal(entry.calls, 1);

    aq_shape geometry;
    assert_int_equal(aq_bullet_shape_geometry(&foreign_shape, &geometry), AQ_ERROR_FOREIGN_SHAPE);
    aq_bullet_shape_destroy(&foreign_shape);
    scene.plugin.reset();
    assert_true(Tables::of(scene.dispatcher) == before);
}

void code_that_registers_later_may_outlive_the_plugin(void ** /*state*/) {
    World scene;
    ForeignEntry entry(closest_points_entry(scene, custom_id, custom_id));
    scene.dispatcher.registerClosestPointsCreateFunc(custom_id, custom_id, &entry);
    scene.plugin.reset();
    ForeignBall shape;
    Object one(shape), other(shape, at(0, 0, 0.75));
    assert_near(deepest_of(scene.pair_test(one, other, 0)).point.getDistance(), -0.25, 1e-2);
    assert_int_equal(entry.calls, 1);
}

void live_pairs_change_hands_and_others_are_left_alone(void ** /*state*/) {
    StandingCan pair;
    btSphereShape ball(0.25);
    Object bystander(ball, at(1.5, 1.5, 0.249));
    World scene(without_plugin);
    for (Object *object : {&pair.floor, &pair.standing, &bystander}) scene.enter(*object);
    assert_int_equal(scene.detect().size(), 2);
    scene.plugin.emplace(scene.world);
    assert_int_equal(points_in(scene.dispatcher).size(), 1);
    assert_int_equal(scene.detect().size(), 5);
    scene.plugin.reset();
    assert_int_equal(points_in(scene.dispatcher).size(), 1);
    assert_int_equal(scene.detect().size(), 2);
}

void a_ghosts_own_pairs_survive_unregistering(void ** /*state*/) {
    StandingCan pair;
    btGhostPairCallback ghosts;
    btPairCachingGhostObject ghost;
    ghost.setCollisionShape(pair.can.get());
    ghost.setWorldTransform(at(0, 0, 0.499));
    World scene;
    scene.world.getPairCache()->setInternalGhostPairCallback(&ghosts);
    scene.enter(pair.floor);
    scene.enter(ghost);
    for (int pass = 0; pass < 2; pass++) {
        scene.dispatcher.dispatchAllCollisionPairs(
            ghost.getOverlappingPairCache(), scene.world.getDispatchInfo(), &scene.dispatcher);
        assert_int_equal(points_in(scene.dispatcher).size(), 4);
        scene.plugin.reset();
    }
    scene.world.removeCollisionObject(&ghost);
}

void worlds_are_registered_one_by_one(void ** /*state*/) {
    StandingCan pair;
    World first, second(without_plugin);
    assert_int_equal(first.detect(pair.floor, pair.standing).size(), 4);
    assert_int_equal(second.detect(pair.floor, pair.standing).size(), 1);
    aq_bullet_plugin *again = nullptr;
    assert_int_equal(aq_bullet_register(&first.world, &again), AQ_ERROR_ALREADY_REGISTERED);
    assert_null(again);

    btDbvtBroadphase broadphase;
    btCollisionWorld sharing(&first.dispatcher, &broadphase, &first.configuration);
    {
        const axiquad::Plugin plugin(sharing);
        first.plugin.reset();
        assert_int_equal(first.detect(pair.floor, pair.standing).size(), 4);
    }
    assert_int_equal(first.detect(pair.floor, pair.standing).size(), 1);

    btCollisionWorld without_dispatcher(nullptr, &broadphase, nullptr);
    assert_int_equal(aq_bullet_register(&without_dispatcher, &again), AQ_ERROR_FOREIGN_DISPATCHER);
}

// Where a ball that is let go in a bowl has rolled to.
btVector3 roll(btCollisionShape &bowl, btDiscreteDynamicsWorld &world) {
    const axiquad::Plugin plugin(world);
    btSphereShape ball(0.125);
    btRigidBody ground(0, nullptr, &bowl), body(1, nullptr, &ball, {0.25, 0.25, 0.25});
    body.setCenterOfMassTransform(at(0.5, 0, -0.5));
    world.setGravity({0, 0, -10});
    world.addRigidBody(&ground);
    world.addRigidBody(&body);
    for (int step = 0; step < 200; step++) world.stepSimulation(time_step, 0);
    world.removeRigidBody(&body);
    world.removeRigidBody(&ground);
    return body.getCenterOfMassPosition();
}

void threads_share_a_shape(void ** /*state*/) {
    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1, 0.02));
    btVector3 ends[3];
    const auto run = [&](int i) {
        World scene(without_plugin);
        ends[i] = roll(*bowl, scene.world);
    };
    std::thread one(run, 0), other(run, 1);
    one.join();
    other.join();
    run(2);
    assert_near(ends[2].length(), 0.865, 1e-3);
    assert_true(ends[0] == ends[2] && ends[1] == ends[2]);
}

// Debian's Bullet is built without threads; there this runs the same classes in sequence.
void the_multithreaded_world_works(void ** /*state*/) {
    const std::unique_ptr<btITaskScheduler> threaded(btCreateDefaultTaskScheduler());
    btSetTaskScheduler(threaded ? threaded.get() : btGetSequentialTaskScheduler());
    StandingCan pair;
    btDefaultCollisionConfiguration configuration(small_pools());
    btCollisionDispatcherMt dispatcher(&configuration, 1);
    btDbvtBroadphase broadphase;
    std::deque<Object> cans;
    {
        btCollisionWorld world(&dispatcher, &broadphase, &configuration);
        const axiquad::Plugin plugin(world);
        for (int i = 0; i < 64; i++)
            world.addCollisionObject(&cans.emplace_back(*pair.can, at(0, 0, 0.999 * i)));
        for (int pass = 0; pass < 3; pass++) {
            world.performDiscreteCollisionDetection();
            const std::vector<Reported> points = points_in(dispatcher);
            assert_int_equal(points.size(), 4 * 63);
            for (const Reported &one : points) assert_near(one.point.getDistance(), -1e-3, 1e-5);
        }
    }
    assert_int_equal(dispatcher.getNumManifolds(), 0);
    btSetTaskScheduler(btGetSequentialTaskScheduler());
}

int live_blocks;

void bullets_memory_is_all_given_back(void ** /*state*/) {
    live_blocks = 0;
    btAlignedAllocSetCustom([](size_t size) { return live_blocks++, malloc(size); },
                            [](void *block) { live_blocks--, free(block); });
    {
        const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1, 0.02));
        const axiquad::Shape egg = axiquad::make_shape(made(aq_make_spheroid, 0.1, 0.15));
        World scene;
        scene.add(*bowl, 0, at(0, 0, 0));
        for (int i = 0; i < 40; i++) scene.add(*egg, 1, at(0.01 * i, 0, 0.02 * i - 0.85));
        scene.run(2);
        assert_true(live_blocks > 0);
        scene.plugin.reset();
        scene.run(1);
    }
    btAlignedAllocSetCustom(nullptr, nullptr);
    assert_int_equal(live_blocks, 0);
}

void no_exception_crosses_the_c_interface(void ** /*state*/) {
    struct Throwing : btCollisionWorld::RayResultCallback {
        btScalar addSingleResult(btCollisionWorld::LocalRayResult &, bool) override {
            throw std::runtime_error("from the caller's callback");
        }
    } callback;
    StandingCan pair;
    World scene;
    scene.enter(pair.standing);
    const btVector3 from(0, 0, 3), to(0, 0, 0);
    assert_int_equal(aq_bullet_ray_test_with(scene.plugin->get(), &from, &to, &callback),
                     AQ_ERROR_CALLBACK);

    aq_status thrown = AQ_OK;
    try {
        axiquad::make_body(made(aq_make_sphere, 1), -1);
    } catch (const axiquad::Error &error) {
        thrown = error.status();
    }
    assert_int_equal(thrown, AQ_ERROR_BAD_MASS);
}

void a_plugin_can_be_abandoned_after_its_world(void ** /*state*/) {
    StandingCan pair;
    for (int round = 0; round < 2; round++) { // the second world may have the first one's address
        auto scene = std::make_unique<World>(without_plugin);
        axiquad::Plugin plugin(scene->world);
        assert_int_equal(scene->detect(pair.floor, pair.standing).size(), 4);
        scene.reset();
        plugin.abandon();
    }
    World lasting;
    btDbvtBroadphase broadphase;
    auto sharing = std::make_unique<btDiscreteDynamicsWorld>(&lasting.dispatcher, &broadphase,
                                                             nullptr, &lasting.configuration);
    axiquad::Plugin plugin(*sharing);
    sharing.reset();
    plugin.abandon();
    assert_int_equal(lasting.detect(pair.floor, pair.standing).size(), 4);
}

void bullets_own_bodies_move_as_without_the_plugin(void ** /*state*/) {
    btBoxShape floor({4, 4, 0.5});
    btCylinderShapeZ can({0.25, 0.25, 0.25});
    World plain(without_plugin), joined;
    for (World *scene : {&plain, &joined}) {
        scene->add(floor, 0, at(0, 0, -0.5));
        for (int i = 0; i < 3; i++) scene->add(can, 1, at(0.1 * i, 0, 0.3 + 0.6 * i, {0.1, 0, 0}));
        scene->run(240);
    }
    for (size_t i = 0; i < plain.bodies.size(); i++)
        assert_true(plain.bodies[i].getWorldTransform() == joined.bodies[i].getWorldTransform());
    joined.plugin.reset();
    assert_int_equal(joined.world.getSolverInfo().m_solverMode,
                     plain.world.getSolverInfo().m_solverMode);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(foreign_shapes_keep_their_algorithms),
        cmocka_unit_test(code_that_registers_later_may_outlive_the_plugin),
        cmocka_unit_test(live_pairs_change_hands_and_others_are_left_alone),
        cmocka_unit_test(a_ghosts_own_pairs_survive_unregistering),
        cmocka_unit_test(worlds_are_registered_one_by_one),
        cmocka_unit_test(threads_share_a_shape),
        cmocka_unit_test(the_multithreaded_world_works),
        cmocka_unit_test(bullets_memory_is_all_given_back),
        cmocka_unit_test(no_exception_crosses_the_c_interface),
        cmocka_unit_test(a_plugin_can_be_abandoned_after_its_world),
        cmocka_unit_test(bullets_own_bodies_move_as_without_the_plugin),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
