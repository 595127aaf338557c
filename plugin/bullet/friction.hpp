// Bullet's default solver has one direction of friction at each contact, and lets it slide freely
// across that. This chooses the direction where Bullet's own choice would let a body escape.
#ifndef AQ_BULLET_FRICTION_HPP
#define AQ_BULLET_FRICTION_HPP

#include <BulletCollision/NarrowPhaseCollision/btPersistentManifold.h>
#include <BulletDynamics/ConstraintSolver/btContactSolverInfo.h>

namespace aqi {

// The solver mode that honours a given direction. It changes nothing for contacts without one.
constexpr int given_directions = SOLVER_ENABLE_FRICTION_DIRECTION_CACHING;

inline bool takes_one_given_direction(const btContactSolverInfo &settings) {
    constexpr int other_ways =
        SOLVER_USE_2_FRICTION_DIRECTIONS | SOLVER_DISABLE_VELOCITY_DEPENDENT_FRICTION_DIRECTION;
    return (settings.m_solverMode & (given_directions | other_ways)) == given_directions;
}

inline bool has_given_direction(const btManifoldPoint &point) {
    return (point.m_contactPointFlags & BT_CONTACT_FLAG_LATERAL_FRICTION_INITIALIZED) != 0;
}

// Bullet keeps such a point as it is for as long as it does not slip.
inline bool is_anchored(const btManifoldPoint &point) {
    return (point.m_contactPointFlags & BT_CONTACT_FLAG_FRICTION_ANCHOR) != 0;
}

// For points that still hold the last step's impulses and directions.
void aim_friction(btPersistentManifold &manifold, btScalar time_step);

} // namespace aqi

#endif
