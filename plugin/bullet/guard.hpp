// Two corrections to a pair's contacts that depend on where its bodies are going.
#ifndef AQ_BULLET_GUARD_HPP
#define AQ_BULLET_GUARD_HPP

#include "part.hpp"

#include <BulletCollision/BroadphaseCollision/btDispatcher.h>

namespace aqi {

// The solver takes a contact that is still open for a plane, and so brakes a body that will in fact
// slide past: a flush peg on its way over a rim. This drops such contacts, and may move `b`.
void drop_near_misses(const btCollisionObject &object_a, const Part &a,
                      const btCollisionObject &object_b, Part &b, btScalar time_step,
                      aq_pair_cache cache, aq_manifold &manifold);

// Bullet's continuous detection ignores a hit where the body moves less than
// m_allowedCcdPenetration, 0.04 by default, along the normal in that step. That is ample to cross a
// thin shell, for a small ball at a few metres a second or a fast one skimming a bowl. Where such a
// body is about to enter a shell, this holds a contact ahead of it.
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
