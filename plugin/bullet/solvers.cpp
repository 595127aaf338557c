#include "solvers.hpp"

#include "friction.hpp"

#include <algorithm>

namespace aqi {
namespace {

// Its island is then solved, where another may be put to sleep first.
bool keeps_island_awake(const btCollisionObject &object) {
    const int state = object.getActivationState();
    return !object.isStaticOrKinematicObject() &&
           (state == ACTIVE_TAG || state == DISABLE_DEACTIVATION);
}

// Links and soft bodies have solvers of their own.
bool goes_to_rigid_solver(const btCollisionObject &a, const btCollisionObject &b) {
    constexpr int others =
        btCollisionObject::CO_FEATHERSTONE_LINK | btCollisionObject::CO_SOFT_BODY;
    return (keeps_island_awake(a) || keeps_island_awake(b)) &&
           !((a.getInternalType() | b.getInternalType()) & others) && a.hasContactResponse() &&
           b.hasContactResponse();
}

// The solver starts each step from 85% of the last one's impulses, and its ten passes never quite
// win back the rest. The error is the same at every step, so a small can spins and a stack walks.
// Starting from all of each impulse would let a stack sway instead. So the missing share is made up
// from the impulse's running mean, which equals it only at rest.
void top_up_impulses(btPersistentManifold &manifold, btScalar carried_share) {
    constexpr btScalar steps_in_mean = 20; // longer than a stack takes to sway
    for (int slot = 0; slot < manifold.getNumContacts(); slot++) {
        btManifoldPoint &point = manifold.getContactPoint(slot);
        if (point.getDistance() > manifold.getContactProcessingThreshold()) continue;
        btScalar &mean = point.m_prevRHS; // Bullet hands it on, and uses it only for links
        mean += (point.m_appliedImpulse - mean) / steps_in_mean;
        point.m_appliedImpulse += (1 / carried_share - 1) * mean;
    }
}

} // namespace

void Solvers::add(btDiscreteDynamicsWorld &world) {
    solvers_.push_back({&world, &world.getDispatchInfo(), &world.getSolverInfo()});
    end_step(world);
}

void Solvers::remove(const btCollisionWorld *world) {
    solvers_.erase(std::remove_if(solvers_.begin(), solvers_.end(),
                                  [&](const Solver &solver) { return solver.world == world; }),
                   solvers_.end());
}

void Solvers::prepare(btPersistentManifold &manifold, const btDispatcherInfo &info) const {
    if (info.m_stepCount != 0 || !goes_to_rigid_solver(*manifold.getBody0(), *manifold.getBody1()))
        return;
    const auto solver = std::find_if(solvers_.begin(), solvers_.end(),
                                     [&](const Solver &one) { return one.dispatch == &info; });
    if (solver == solvers_.end()) return;
    const btContactSolverInfo &settings = *solver->settings;
    if (manifold.getNumContacts() > 1 && takes_one_given_direction(settings))
        aim_friction(manifold, info.m_timeStep);
    // A caller who has chosen another factor gets just that.
    const btScalar usual = btContactSolverInfo().m_warmstartingFactor;
    if (settings.m_warmstartingFactor == usual) top_up_impulses(manifold, usual);
}

bool bears_load(const btPersistentManifold &manifold) {
    for (int slot = 0; slot < manifold.getNumContacts(); slot++)
        if (manifold.getContactPoint(slot).m_appliedImpulse > 0) return true;
    return false;
}

} // namespace aqi
