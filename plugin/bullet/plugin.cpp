// Enters the plugin in a dispatcher's two tables, and takes it out again.
#include "plugin.hpp"

#include "algorithm.hpp"

#include <BulletCollision/CollisionDispatch/btCollisionObjectWrapper.h>
#include <BulletCollision/CollisionDispatch/btCollisionWorld.h>
#include <BulletCollision/CollisionDispatch/btDefaultCollisionConfiguration.h>
#include <BulletDynamics/Dynamics/btDiscreteDynamicsWorld.h>
#include <LinearMath/btPoolAllocator.h>

#include <algorithm>
#include <mutex>
#include <utility>

namespace aqi {
namespace {

constexpr int type_count = MAX_BROADPHASE_COLLISION_TYPES;
using Table = btCollisionAlgorithmCreateFunc *[type_count][type_count];

// The tables are protected, and Bullet offers no way to read an entry.
struct Tables : btCollisionDispatcher {
    static Table &of(btCollisionDispatcher &dispatcher, ebtDispatcherQueryType which) {
        return dispatcher.*(which == BT_CONTACT_POINT_ALGORITHMS
                                ? &Tables::m_doubleDispatchContactPoints
                                : &Tables::m_doubleDispatchClosestPoints);
    }
};

bool is_shared_id(int type) { return type == convex_type || type == concave_type; }

bool can_be_partner(int type) {
    return btBroadphaseProxy::isConvex(type) ||
           (btBroadphaseProxy::isConcave(type) && type != EMPTY_SHAPE_PROXYTYPE &&
            type != SDF_SHAPE_PROXYTYPE);
}

bool is_entry_wanted(int one, int other, Primitives primitives) {
    const auto is_ours = [&](int type) {
        return is_shared_id(type) ||
               (primitives == Primitives::exact &&
                (type == CYLINDER_SHAPE_PROXYTYPE || type == CONE_SHAPE_PROXYTYPE));
    };
    return can_be_partner(one) && can_be_partner(other) && (is_ours(one) || is_ours(other));
}

bool is_pair_taken(const btCollisionShape &one, const btCollisionShape &other,
                   Primitives primitives) {
    if (geometry_of(one)) return kind_of(other) != Kind::neither;
    if (geometry_of(other)) return kind_of(one) != Kind::neither;
    // Other code's custom shapes keep their algorithms against Bullet's cylinders and cones.
    return !is_shared_id(one.getShapeType()) && !is_shared_id(other.getShapeType()) &&
           (is_claimed(one, primitives) || is_claimed(other, primitives)) &&
           kind_of(one) != Kind::neither && kind_of(other) != Kind::neither;
}

// Our entry in one table. It passes the pairs that are not ours to the entries that it replaced.
class Entry final : public btCollisionAlgorithmCreateFunc {
public:
    Entry(btCollisionDispatcher &dispatcher, ebtDispatcherQueryType which)
        : table_(Tables::of(dispatcher, which)), which_(which) {}

    btCollisionAlgorithm *CreateCollisionAlgorithm(btCollisionAlgorithmConstructionInfo &info,
                                                   const btCollisionObjectWrapper *one,
                                                   const btCollisionObjectWrapper *other) override {
        const btCollisionShape &a = *one->getCollisionShape(), &b = *other->getCollisionShape();
        if (active_ && is_pair_taken(a, b, primitives_))
            return create_algorithm(which_, info, primitives_);
        return replaced_[a.getShapeType()][b.getShapeType()]->CreateCollisionAlgorithm(info, one,
                                                                                       other);
    }

    // Takes the places that are wanted now, and gives back the others.
    void update(bool active, Primitives primitives) {
        active_ = active;
        primitives_ = primitives;
        for (int one = 0; one < type_count; one++)
            for (int other = 0; other < type_count; other++) {
                btCollisionAlgorithmCreateFunc *&place = table_[one][other];
                btCollisionAlgorithmCreateFunc *&replaced = replaced_[one][other];
                if (active && is_entry_wanted(one, other, primitives)) {
                    if (!replaced) replaced = std::exchange(place, this);
                } else if (place == this) {
                    place = std::exchange(replaced, nullptr);
                }
            }
    }

    bool is_in_table() const {
        return any_place([&](int one, int other) { return table_[one][other] == this; });
    }

    // Whether code that registered later may still pass pairs to this. Bullet's GImpact never does.
    bool is_overlaid() const {
        return any_place([&](int one, int other) {
            return replaced_[one][other] && table_[one][other] != this &&
                   one != GIMPACT_SHAPE_PROXYTYPE && other != GIMPACT_SHAPE_PROXYTYPE;
        });
    }

    Primitives primitives() const { return primitives_; }

private:
    template <class Test> static bool any_place(const Test &test) {
        for (int one = 0; one < type_count; one++)
            for (int other = 0; other < type_count; other++)
                if (test(one, other)) return true;
        return false;
    }

    Table &table_;
    Table replaced_ = {};
    ebtDispatcherQueryType which_;
    bool active_ = false;
    Primitives primitives_ = Primitives::stock;
};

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

// Most symbols have the same names in both of Bullet's builds, so a mixed program links. The size
// of a manifold, as Bullet's own code took it, tells them apart.
bool has_our_precision(const btPoolAllocator &manifolds) {
    return manifolds.getElementSize() == static_cast<int>(sizeof(btPersistentManifold));
}

} // namespace

// The plugin's presence in one dispatcher, which several worlds may share.
class Router {
public:
    explicit Router(btCollisionDispatcher &in)
        : dispatcher(&in), contacts(in, BT_CONTACT_POINT_ALGORITHMS),
          closest_points(in, BT_CLOSEST_POINT_ALGORITHMS) {}

    void update(Primitives primitives) {
        contacts.update(!worlds.empty(), primitives);
        closest_points.update(!worlds.empty(), primitives);
    }

    const btCollisionDispatcher *dispatcher;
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

bool bound_bullet_matches() {
    static const bool matches = [] {
        btDefaultCollisionConstructionInfo smallest;
        smallest.m_defaultMaxPersistentManifoldPoolSize = 1;
        smallest.m_defaultMaxCollisionAlgorithmPoolSize = 1;
        btDefaultCollisionConfiguration probe(smallest);
        return has_our_precision(*probe.getPersistentManifoldPool());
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
        auto made = std::make_unique<aq_bullet_plugin>(aq_bullet_plugin{world, router, {}});
        router->worlds.push_back(world);
        if (fresh) router->next = std::exchange(routers, fresh.release());

        const Primitives primitives = primitives_of(made.get());
        router->update(primitives);
        if (auto *dynamics = dynamic_cast<btDiscreteDynamicsWorld *>(world))
            dynamics->addAction(&made->backstop);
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
        router->worlds.erase(
            std::find(router->worlds.begin(), router->worlds.end(), plugin->world));
        router->update(primitives);
        if (router->worlds.empty() && !router->contacts.is_overlaid() &&
            !router->closest_points.is_overlaid())
            delete_router(router);
        if (auto *dynamics = dynamic_cast<btDiscreteDynamicsWorld *>(plugin->world))
            dynamics->removeAction(&plugin->backstop);
        clean_pairs(*plugin->world, primitives);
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
