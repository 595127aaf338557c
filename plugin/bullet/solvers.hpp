// Lets bodies come fully to rest under Bullet's default solver, by what it is given to start from.
#ifndef AQ_BULLET_SOLVERS_HPP
#define AQ_BULLET_SOLVERS_HPP

#include <BulletCollision/NarrowPhaseCollision/btPersistentManifold.h>
#include <BulletDynamics/Dynamics/btDiscreteDynamicsWorld.h>

#include <vector>

namespace aqi {

// The solvers of the worlds that share a dispatcher.
class Solvers {
public:
    void add(btDiscreteDynamicsWorld &world);
    void remove(const btCollisionWorld *world); // which need not exist any more

    // For a manifold whose points are all written. It acts only where the solver is sure to run
    // next and overwrite the impulses, so that they are true whenever a step is over.
    void prepare(btPersistentManifold &manifold, const btDispatcherInfo &info) const;

    // Bullet zeroes this count as a step begins and never reads it, so it can tell a step's own
    // search for contacts from one that the caller starts.
    static void end_step(btCollisionWorld &world) { world.getDispatchInfo().m_stepCount = 1; }

private:
    struct Solver {
        const btCollisionWorld *world;
        const btDispatcherInfo *dispatch;
        const btContactSolverInfo *settings;
    };
    std::vector<Solver> solvers_;
};

bool bears_load(const btPersistentManifold &manifold);

} // namespace aqi

#endif
