// The last word of continuous detection at a shell.
#ifndef AQ_BULLET_BACKSTOP_HPP
#define AQ_BULLET_BACKSTOP_HPP

#include <BulletCollision/CollisionDispatch/btCollisionWorld.h>

#include <vector>

namespace aqi {

// A contact held ahead of a body foresees one wall. The solver may turn the body towards another,
// in a corner or by a blow. Bullet runs this once the bodies have moved, and it cuts short any
// motion that took a body's centre into a shell, as Bullet's own clamping does for steeper hits.
class Backstop {
public:
    void hold_back(btCollisionWorld &world, btScalar time_step);

private:
    // Where the last step left a body, or expected a kinematic shell to be next.
    struct Record {
        const btCollisionObject *object; // only ever compared
        int proxy_id;                    // which changes if the object leaves and comes back
        btTransform transform;
    };
    std::vector<Record> records_; // by index in the world
};

} // namespace aqi

#endif
