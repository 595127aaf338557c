// Joins a world, and leaves it again.
#include "plugin.hpp"

#include "entry.hpp"
#include "friction.hpp"

#include <BulletCollision/CollisionDispatch/btCollisionWorld.h>
#include <BulletCollision/CollisionDispatch/btDefaultCollisionConfiguration.h>
#include <BulletDynamics/Dynamics/btDiscreteDynamicsWorld.h>
#include <LinearMath/btPoolAllocator.h>

#include <algorithm>
#include <mutex>
#include <utility>

namespace aqi {
namespace {

// A pair keeps its algorithm until it is cleaned. Other pairs keep their warm starts.
void clean_pairs(btCollisionWorld &world, Primitives primitives) {
    const auto is_affected = [&](const btBroadphaseProxy *proxy) {
        const btCollisionShape *shape =
            static_cast<const btCollisionObject *>(proxy->m_clientObject)->getCollisionShape();
        return any_leaf(*shape,
                        [&](const btCollisionShape &leaf) { return is_claimed(leaf, primitives); });
    };
    if (!world.getBroadphase()) return;
    btOverlappingPairCache &cache = *world.getPairCache();
    for (int i = 0; i < cache.getNumOverlappingPairs(); i++) {
        btBroadphasePair &pair = cache.getOverlappingPairArrayPtr()[i];
        if (pair.m_algorithm && (is_affected(pair.m_pProxy0) || is_affected(pair.m_pProxy1)))
            cache.cleanOverlappingPair(pair, world.getDispatcher());
    }
}

void join_steps(aq_bullet_plugin &plugin, btDiscreteDynamicsWorld &world) {
    world.addAction(&plugin.after_step);
    int &mode = world.getSolverInfo().m_solverMode;
    if (!(mode & SOLVER_USE_2_FRICTION_DIRECTIONS))
        plugin.added_solver_modes = given_directions & ~mode;
    mode |= plugin.added_solver_modes;
}

void leave_steps(aq_bullet_plugin &plugin, btDiscreteDynamicsWorld &world) {
    world.removeAction(&plugin.after_step);
    world.getSolverInfo().m_solverMode &= ~plugin.added_solver_modes;
}

} // namespace

// The plugin's presence in one dispatcher, which several worlds may share.
class Router {
public:
    explicit Router(btCollisionDispatcher &in)
        : dispatcher(&in), contacts(in, BT_CONTACT_POINT_ALGORITHMS, solvers),
          closest_points(in, BT_CLOSEST_POINT_ALGORITHMS, solvers) {}

    void update(Primitives primitives) {
        contacts.update(!worlds.empty(), primitives);
        closest_points.update(!worlds.empty(), primitives);
    }

    void forget(const btCollisionWorld *world) {
        worlds.erase(std::find(worlds.begin(), worlds.end(), world));
        solvers->remove(world);
    }

    const btCollisionDispatcher *dispatcher;
    std::shared_ptr<Solvers> solvers = std::make_shared<Solvers>();
    Entry contacts, closest_points;
    std::vector<btCollisionWorld *> worlds;
    Router *next = nullptr;
};

namespace {

// All routers, and those left behind for code that overlaid them. A plain list has no destructor,
// so a plugin may be unregistered while the program's statics are destroyed.
std::mutex routers_mutex;
Router *routers = nullptr;

Router *find_router(const btCollisionDispatcher &dispatcher) {
    for (Router *router = routers; router; router = router->next)
        // A dispatcher that was never unregistered may have left its address to this one.
        if (router->dispatcher == &dispatcher && !router->worlds.empty() &&
            router->closest_points.is_in_table())
            return router;
    return nullptr;
}

void delete_router(Router *router) {
    Router **link = &routers;
    while (*link != router) link = &(*link)->next;
    *link = router->next;
    delete router;
}

} // namespace

Primitives primitives_of(const aq_bullet_plugin *plugin) {
    return plugin ? plugin->router->contacts.primitives() : Primitives::stock;
}

void AfterStep::updateAction(btCollisionWorld *world, btScalar time_step) {
    Solvers::end_step(*world);
    backstop_.hold_back(*world, time_step);
}

// Most symbols have the same names in both of Bullet's builds, so a mixed program links. The size
// of a manifold, as Bullet's own code took it, tells them apart.
bool bound_bullet_matches() {
    static const bool matches = [] {
        btDefaultCollisionConstructionInfo smallest;
        smallest.m_defaultMaxPersistentManifoldPoolSize = 1;
        smallest.m_defaultMaxCollisionAlgorithmPoolSize = 1;
        btDefaultCollisionConfiguration probe(smallest);
        return probe.getPersistentManifoldPool()->getElementSize() ==
               static_cast<int>(sizeof(btPersistentManifold));
    }();
    return matches;
}

} // namespace aqi

using namespace aqi;

bool aq_bullet_is_double_precision(void) { return double_precision; }

aq_status aq_bullet_register(btCollisionWorld *world, aq_bullet_plugin **plugin) {
    if (!world || !plugin) return AQ_ERROR_NULL_ARGUMENT;
    return guarded([&] {
        // Up to here no member that is read lies behind a btScalar.
        auto *dispatcher = dynamic_cast<btCollisionDispatcher *>(world->getDispatcher());
        if (!dispatcher) return AQ_ERROR_FOREIGN_DISPATCHER;
        // A host may bring a pool with roomier slots, though not by half, as double would be.
        const int slot = dispatcher->getInternalManifoldPool()->getElementSize();
        constexpr int size = sizeof(btPersistentManifold);
        if (slot < size || 2 * slot > 3 * size || !bound_bullet_matches())
            return AQ_ERROR_PRECISION_MISMATCH;

        const std::lock_guard<std::mutex> lock(routers_mutex);
        std::unique_ptr<Router> fresh;
        Router *router = find_router(*dispatcher);
        if (!router) router = (fresh = std::make_unique<Router>(*dispatcher)).get();
        if (std::count(router->worlds.begin(), router->worlds.end(), world) > 0)
            return AQ_ERROR_ALREADY_REGISTERED;
        auto made = std::make_unique<aq_bullet_plugin>(aq_bullet_plugin{world, router, {}, 0});
        auto *dynamics = dynamic_cast<btDiscreteDynamicsWorld *>(world);
        router->worlds.reserve(router->worlds.size() + 1); // so that a failure changes nothing
        if (dynamics) router->solvers->add(*dynamics);
        router->worlds.push_back(world);
        if (fresh) router->next = std::exchange(routers, fresh.release());

        const Primitives primitives = primitives_of(made.get());
        router->update(primitives);
        if (dynamics) join_steps(*made, *dynamics);
        *plugin = made.release();
        clean_pairs(*world, primitives);
        return AQ_OK;
    });
}

void aq_bullet_unregister(aq_bullet_plugin *plugin) {
    if (!plugin) return;
    const std::unique_ptr<aq_bullet_plugin> owned(plugin);
    guarded([&] {
        const std::lock_guard<std::mutex> lock(routers_mutex);
        Router *router = plugin->router;
        const Primitives primitives = primitives_of(plugin);
        router->forget(plugin->world);
        router->update(primitives);
        if (router->worlds.empty() && !router->contacts.is_overlaid() &&
            !router->closest_points.is_overlaid())
            delete_router(router);
        if (auto *dynamics = dynamic_cast<btDiscreteDynamicsWorld *>(plugin->world))
            leave_steps(*plugin, *dynamics);
        clean_pairs(*plugin->world, primitives);
        return AQ_OK;
    });
}

void aq_bullet_abandon(aq_bullet_plugin *plugin) {
    if (!plugin) return;
    const std::unique_ptr<aq_bullet_plugin> owned(plugin);
    guarded([&] {
        const std::lock_guard<std::mutex> lock(routers_mutex);
        plugin->router->forget(plugin->world);
        if (plugin->router->worlds.empty()) delete_router(plugin->router);
        return AQ_OK;
    });
}

aq_status aq_bullet_set_exact_primitives(aq_bullet_plugin *plugin, bool exact) {
    if (!plugin) return AQ_ERROR_NULL_ARGUMENT;
    return guarded([&] {
        const std::lock_guard<std::mutex> lock(routers_mutex);
        const Primitives primitives = exact ? Primitives::exact : Primitives::stock;
        if (primitives == primitives_of(plugin)) return AQ_OK;
        plugin->router->update(primitives);
        for (btCollisionWorld *world : plugin->router->worlds)
            clean_pairs(*world, Primitives::exact);
        return AQ_OK;
    });
}
