// A user's program with a Bullet world, which must get Bullet's headers and precision from the
// target that it links.
#include <axiquad/bullet.h>

#include <btBulletCollisionCommon.h>

#include <cmath>

int main() {
    btDefaultCollisionConfiguration configuration;
    btCollisionDispatcher dispatcher(&configuration);
    btDbvtBroadphase broadphase;
    btCollisionWorld world(&dispatcher, &broadphase, &configuration);
    aq_bullet_plugin *plugin = nullptr;
    aq_shape egg;
    btCollisionShape *shape = nullptr;
    if (aq_bullet_is_double_precision() != (sizeof(btScalar) == sizeof(double)) ||
        aq_bullet_register(&world, &plugin) != AQ_OK || aq_make_spheroid(1, 2, &egg) != AQ_OK ||
        aq_bullet_shape_create(&egg, &shape) != AQ_OK)
        return 1;

    btSphereShape ball(0.5);
    btCollisionObject ours, theirs;
    ours.setCollisionShape(shape);
    theirs.setCollisionShape(&ball);
    theirs.getWorldTransform().setOrigin({0, 0, 4});
    aq_pair_result result;
    const aq_status status = aq_bullet_closest_points(plugin, &ours, &theirs, nullptr, &result);
    aq_bullet_unregister(plugin);
    aq_bullet_shape_destroy(shape);
    return status == AQ_OK && std::abs(result.distance - 1.5) < 1e-6 ? 0 : 1;
}
