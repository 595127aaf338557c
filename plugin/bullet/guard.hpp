// Closes a gap in Bullet's continuous collision detection. It ignores a hit where the body moves
// less than m_allowedCcdPenetration, 0.04 by default, along the normal in that step. That is ample
// to cross a thin shell, for a small ball at a few metres a second or a fast one skimming a bowl.
#ifndef AQ_BULLET_GUARD_HPP
#define AQ_BULLET_GUARD_HPP

#include "shapes.hpp"

#include <BulletCollision/BroadphaseCollision/btDispatcher.h>
#include <BulletCollision/CollisionDispatch/btCollisionObjectWrapper.h>

namespace aqi {

// Where a body that has continuous detection on is about to enter a shell, this holds a contact
// ahead of it, as Bullet does for the hits that it heeds.
class ShellGuard {
public:
    void update(const btCollisionObjectWrapper &one, const btCollisionObjectWrapper &other,
                const btDispatcherInfo &info, btDispatcher &dispatcher);
    void release(btDispatcher &dispatcher);

private:
    btPersistentManifold *manifold_ = nullptr;
};

} // namespace aqi

#endif
