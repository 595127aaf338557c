#include "entry.hpp"

#include <utility>

namespace aqi {
namespace {

// The tables are protected, and Bullet offers no way to read an entry.
struct Tables : btCollisionDispatcher {
    static Entry::Table &of(btCollisionDispatcher &dispatcher, ebtDispatcherQueryType which) {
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

template <class Test> bool any_place(const Test &test) {
    for (int one = 0; one < Entry::type_count; one++)
        for (int other = 0; other < Entry::type_count; other++)
            if (test(one, other)) return true;
    return false;
}

} // namespace

Entry::Entry(btCollisionDispatcher &dispatcher, ebtDispatcherQueryType which,
             std::shared_ptr<const Solvers> solvers)
    : table_(Tables::of(dispatcher, which)), which_(which), solvers_(std::move(solvers)) {}

btCollisionAlgorithm *Entry::CreateCollisionAlgorithm(btCollisionAlgorithmConstructionInfo &info,
                                                      const btCollisionObjectWrapper *one,
                                                      const btCollisionObjectWrapper *other) {
    const btCollisionShape &a = *one->getCollisionShape(), &b = *other->getCollisionShape();
    if (active_ && is_pair_taken(a, b, primitives_))
        return create_algorithm(which_, info, primitives_, solvers_);
    return replaced_[a.getShapeType()][b.getShapeType()]->CreateCollisionAlgorithm(info, one,
                                                                                   other);
}

void Entry::update(bool active, Primitives primitives) {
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

bool Entry::is_in_table() const {
    return any_place([&](int one, int other) { return table_[one][other] == this; });
}

// Bullet's GImpact takes over its places, and passes nothing on.
bool Entry::is_overlaid() const {
    return any_place([&](int one, int other) {
        return replaced_[one][other] && table_[one][other] != this &&
               one != GIMPACT_SHAPE_PROXYTYPE && other != GIMPACT_SHAPE_PROXYTYPE;
    });
}

} // namespace aqi
