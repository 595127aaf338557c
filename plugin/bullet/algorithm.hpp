// The two algorithms that the plugin puts in Bullet's dispatcher.
#ifndef AQ_BULLET_ALGORITHM_HPP
#define AQ_BULLET_ALGORITHM_HPP

#include "part.hpp"
#include "solvers.hpp"

#include <BulletCollision/BroadphaseCollision/btCollisionAlgorithm.h>
#include <BulletCollision/BroadphaseCollision/btDispatcher.h>

namespace aqi {

// For a part against a part or a mesh, in either order. What it returns shares whatever it
// needs, so it may outlive the registration in any cache of pairs.
btCollisionAlgorithm *create_algorithm(ebtDispatcherQueryType table,
                                       const btCollisionAlgorithmConstructionInfo &info,
                                       Primitives primitives,
                                       const std::shared_ptr<const Solvers> &solvers);

} // namespace aqi

#endif
