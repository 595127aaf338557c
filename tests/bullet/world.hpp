// A Bullet world for tests, and ways to ask it about a pair.
#ifndef TESTS_BULLET_WORLD_HPP
#define TESTS_BULLET_WORLD_HPP

#include <axiquad/bullet.hpp>

#include <BulletCollision/BroadphaseCollision/btCollisionAlgorithm.h>
#include <BulletCollision/BroadphaseCollision/btDbvtBroadphase.h>
#include <BulletCollision/CollisionDispatch/btDefaultCollisionConfiguration.h>
#include <BulletCollision/CollisionShapes/btBoxShape.h>
#include <BulletCollision/CollisionShapes/btBvhTriangleMeshShape.h>
#include <BulletCollision/CollisionShapes/btCompoundShape.h>
#include <BulletCollision/CollisionShapes/btCylinderShape.h>
#include <BulletCollision/CollisionShapes/btSphereShape.h>
#include <BulletCollision/CollisionShapes/btStaticPlaneShape.h>
#include <BulletCollision/CollisionShapes/btTriangleMesh.h>
#include <BulletDynamics/Dynamics/btDiscreteDynamicsWorld.h>
#include <BulletDynamics/Dynamics/btRigidBody.h>

#include <deque>
#include <optional>
#include <vector>

#include "support/random.h"
#include "support/testing.h"

// CMocka's macro would take the name of a member of the C++ streams, which soft bodies include.
#undef fail

// What Bullet's own numbers allow for shapes of about unit size.
constexpr double exact = sizeof(btScalar) == sizeof(double) ? 1e-8 : 4e-6;
constexpr btScalar time_step = 1.0 / 240;

inline aq_vec3 core(const btVector3 &v) { return vec3(v.x(), v.y(), v.z()); }
inline btScalar scalar(double value) { return static_cast<btScalar>(value); }
inline btVector3 vector(double x, double y, double z) { return {scalar(x), scalar(y), scalar(z)}; }
inline btVector3 bullet(aq_vec3 v) { return vector(v.x, v.y, v.z); }
inline btTransform bullet(const aq_pose &pose) {
    const btMatrix3x3 rows(bullet(pose.x_axis), bullet(pose.y_axis), bullet(pose.z_axis));
    return btTransform(rows.transpose(), bullet(pose.position));
}
inline btTransform at(double x, double y, double z, aq_vec3 rpy = {}) {
    return bullet(aq_pose_from_rpy(vec3(x, y, z), rpy));
}

// A constructor of the core as an expression.
template <class Constructor, class... Sizes> aq_shape made(Constructor construct, Sizes... sizes) {
    aq_shape shape;
    assert_ok(construct(sizes..., &shape));
    return shape;
}
inline aq_shape shell_of(const aq_shape &solid, double thickness, aq_caps caps = AQ_CAPS_NONE) {
    return made(aq_make_shell, &solid, thickness, caps);
}
inline aq_shape round_bowl(double radius, double thickness) {
    const aq_shape ball = made(aq_make_sphere, radius);
    return shell_of(made(aq_make_cut, &ball, -radius, 0), thickness);
}

struct Object : btCollisionObject {
    explicit Object(btCollisionShape &shape, const btTransform &transform = at(0, 0, 0)) {
        setCollisionShape(&shape);
        setWorldTransform(transform);
    }
};

// The square from -half to half in the plane z = 0, as a grid of triangles.
struct MeshFloor {
    MeshFloor(double half, int cells) {
        const auto corner = [&](int i, int j) {
            return vector(half * (2.0 * i / cells - 1), half * (2.0 * j / cells - 1), 0);
        };
        for (int i = 0; i < cells; i++)
            for (int j = 0; j < cells; j++) {
                triangles.addTriangle(corner(i, j), corner(i + 1, j), corner(i + 1, j + 1));
                triangles.addTriangle(corner(i, j), corner(i + 1, j + 1), corner(i, j + 1));
            }
        shape.emplace(&triangles, true);
    }
    btTriangleMesh triangles;
    std::optional<btBvhTriangleMeshShape> shape;
};

// A point as Bullet reports it: the normal runs from B to A.
struct Reported {
    btManifoldPoint point;
    const btCollisionObject *a, *b;
};

struct Collector : btCollisionWorld::ContactResultCallback {
    explicit Collector(double threshold) { m_closestDistanceThreshold = scalar(threshold); }
    btScalar addSingleResult(btManifoldPoint &point, const btCollisionObjectWrapper *a, int, int,
                             const btCollisionObjectWrapper *b, int, int) override {
        found.push_back({point, a->getCollisionObject(), b->getCollisionObject()});
        return 0;
    }
    std::vector<Reported> found;
};

inline Reported deepest_of(const std::vector<Reported> &found) {
    assert_false(found.empty());
    Reported deepest = found.front();
    for (const Reported &one : found)
        if (one.point.getDistance() < deepest.point.getDistance()) deepest = one;
    return deepest;
}

inline std::vector<Reported> points_in(btDispatcher &dispatcher) {
    std::vector<Reported> found;
    for (int i = 0; i < dispatcher.getNumManifolds(); i++) {
        const btPersistentManifold &manifold = *dispatcher.getManifoldByIndexInternal(i);
        for (int j = 0; j < manifold.getNumContacts(); j++)
            found.push_back(
                {manifold.getContactPoint(j), manifold.getBody0(), manifold.getBody1()});
    }
    return found;
}

inline btDefaultCollisionConstructionInfo small_pools() {
    btDefaultCollisionConstructionInfo info;
    info.m_defaultMaxPersistentManifoldPoolSize = 16;
    info.m_defaultMaxCollisionAlgorithmPoolSize = 16;
    return info;
}

enum Registration : bool { without_plugin, with_plugin };

// Gravity is 10 along -z. Shapes must outlive it.
struct World {
    explicit World(Registration registration = with_plugin) {
        world.setGravity({0, 0, -10});
        if (registration == with_plugin) plugin.emplace(world);
    }

    btRigidBody &add(btCollisionShape &shape, double mass, const btTransform &transform) {
        btVector3 inertia(0, 0, 0);
        if (mass > 0) shape.calculateLocalInertia(scalar(mass), inertia);
        btRigidBody &body = bodies.emplace_back(scalar(mass), nullptr, &shape, inertia);
        body.setCenterOfMassTransform(transform);
        world.addRigidBody(&body);
        if (mass > 0) body.setActivationState(DISABLE_DEACTIVATION);
        return body;
    }

    // A dynamics world would take a plain object for static, and pair it with no other such.
    void enter(btCollisionObject &object) {
        world.addCollisionObject(&object, btBroadphaseProxy::DefaultFilter,
                                 btBroadphaseProxy::AllFilter);
    }

    void run(int steps) {
        for (int i = 0; i < steps; i++) world.stepSimulation(time_step, 0);
    }

    std::vector<Reported> pair_test(btCollisionObject &a, btCollisionObject &b, double threshold) {
        Collector collector(threshold);
        world.contactPairTest(&a, &b, collector);
        return collector.found;
    }

    // What one pass of the stepping narrowphase leaves in the manifolds.
    std::vector<Reported> detect() {
        world.performDiscreteCollisionDetection();
        return points_in(dispatcher);
    }
    std::vector<Reported> detect(btCollisionObject &a, btCollisionObject &b) {
        enter(a);
        enter(b);
        std::vector<Reported> found = detect();
        world.removeCollisionObject(&a);
        world.removeCollisionObject(&b);
        return found;
    }

    std::deque<btRigidBody> bodies;
    btDefaultCollisionConfiguration configuration{small_pools()};
    btCollisionDispatcher dispatcher{&configuration};
    btDbvtBroadphase broadphase;
    btDiscreteDynamicsWorld world{&dispatcher, &broadphase, nullptr, &configuration};
    std::optional<axiquad::Plugin> plugin;
};

#endif
