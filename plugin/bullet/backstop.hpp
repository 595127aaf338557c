// The last word of continuous detection at a shell.
#ifndef AQ_BULLET_BACKSTOP_HPP
#define AQ_BULLET_BACKSTOP_HPP

#include <BulletDynamics/Dynamics/btActionInterface.h>

#include <vector>

namespace aqi {

// A contact held ahead of a body foresees one wall. The solver may turn the body towards another,
// in a corner or by a blow. Bullet runs this once the bodies have moved, and it cuts short any
// motion that took a body's centre into a shell, as Bullet's own clamping does for steeper hits.
class Backstop final : public btActionInterface {
public:
    void updateAction(btCollisionWorld *world, btScalar time_step) override;
    void debugDraw(btIDebugDraw * /*drawer*/) override {}

private:
    std::vector<btVector3> last_places_; // by index in the world
};

} // namespace aqi

#endif
