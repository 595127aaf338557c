#include "host.h"

#include <BulletCollision/BroadphaseCollision/btDbvtBroadphase.h>
#include <BulletCollision/CollisionDispatch/btDefaultCollisionConfiguration.h>
#include <BulletDynamics/Dynamics/btDiscreteDynamicsWorld.h>
#include <BulletDynamics/Dynamics/btRigidBody.h>

namespace {

struct Host {
    Host() { world.setGravity({0, 0, -10}); }
    btDefaultCollisionConfiguration configuration;
    btCollisionDispatcher dispatcher{&configuration};
    btDbvtBroadphase broadphase;
    btDiscreteDynamicsWorld world{&dispatcher, &broadphase, nullptr, &configuration};
};

btDiscreteDynamicsWorld &world() {
    static Host host;
    return host.world;
}

} // namespace

btCollisionWorld *host_world(void) { return &world(); }
void host_add(btRigidBody *body) { world().addRigidBody(body); }
void host_remove(btRigidBody *body) { world().removeRigidBody(body); }
const btCollisionObject *host_object_of(const btRigidBody *body) { return body; }

void host_run(int steps) {
    for (int i = 0; i < steps; i++) world().stepSimulation(btScalar(1) / 240, 0);
}
