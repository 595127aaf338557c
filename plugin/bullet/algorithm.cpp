#include "algorithm.hpp"

#include "guard.hpp"
#include "manifold.hpp"

#include <BulletCollision/CollisionDispatch/btCollisionConfiguration.h>
#include <BulletCollision/CollisionDispatch/btCollisionDispatcher.h>
#include <BulletCollision/CollisionShapes/btSphereShape.h>
#include <LinearMath/btPoolAllocator.h>

#include <utility>

namespace aqi {
namespace {

// A result needs a manifold even where it only passes points on, or there are none. This one is
// empty between calls.
btPersistentManifold &idle_manifold() {
    static thread_local btPersistentManifold manifold(nullptr, nullptr, 0, 0, 0);
    return manifold;
}

// In a large world the manifold has left the cache since the last step. Its first point and its
// counts, which lie at its two ends, arrive while the contacts are being found.
void prefetch(const btPersistentManifold &manifold) {
    constexpr size_t line = 64;
    const auto *bytes = reinterpret_cast<const char *>(&manifold);
    for (size_t offset = 0; offset < sizeof(btManifoldPoint) + line; offset += line)
        __builtin_prefetch(bytes + offset);
    __builtin_prefetch(bytes + sizeof manifold - line);
    __builtin_prefetch(bytes + sizeof manifold - 1);
}

// The pair, with a mesh always as B. Its manifold keeps the order that the caller asked in, which a
// compound on the way may have reversed.
struct Pair {
    Pair(const btCollisionObjectWrapper *one, const btCollisionObjectWrapper *other,
         const btManifoldResult &result)
        : a(one), b(other), first(one->getCollisionObject()), second(other->getCollisionObject()) {
        if (result.getBody0Wrap() == other) std::swap(first, second);
    }

    // Whether there is anything to do: a body may have been given another shape since.
    bool sort() {
        Kind kind_a = kind_of(*a->getCollisionShape());
        kind_b = kind_of(*b->getCollisionShape());
        if (kind_a == Kind::mesh) std::swap(a, b), std::swap(kind_a, kind_b);
        return kind_a == Kind::part && kind_b != Kind::neither;
    }

    const btCollisionObjectWrapper *a, *b;
    const btCollisionObject *first, *second;
    Kind kind_b = Kind::neither;
};

class Algorithm : public btCollisionAlgorithm {
public:
    Algorithm(const btCollisionAlgorithmConstructionInfo &info, Primitives primitives)
        : primitives_(primitives) {
        m_dispatcher = info.m_dispatcher1;
    }
    Algorithm(const Algorithm &) = delete;
    Algorithm &operator=(const Algorithm &) = delete;

    // Bullet's worlds never ask for this; their continuous detection goes through sweeps.
    btScalar calculateTimeOfImpact(btCollisionObject * /*one*/, btCollisionObject * /*other*/,
                                   const btDispatcherInfo & /*info*/,
                                   btManifoldResult * /*result*/) override {
        return 1;
    }
    void getAllContactManifolds(btManifoldArray &manifolds) override {
        if (own_manifold_) manifolds.push_back(own_manifold_);
    }

protected:
    Part part_of(const btCollisionObjectWrapper &wrapper) const {
        return {*wrapper.getCollisionShape(), wrapper.getWorldTransform(), primitives_};
    }

    btPersistentManifold *own_manifold_ = nullptr;

private:
    Primitives primitives_;
};

// For stepping: the whole manifold, anew at each step.
class ContactAlgorithm final : public Algorithm {
public:
    ContactAlgorithm(const btCollisionAlgorithmConstructionInfo &info, Primitives primitives,
                     std::shared_ptr<const Solvers> solvers)
        : Algorithm(info, primitives), shared_manifold_(info.m_manifold),
          solvers_(std::move(solvers)) {}
    ~ContactAlgorithm() override {
        release_manifold();
        guard_.release(*m_dispatcher);
    }

    void processCollision(const btCollisionObjectWrapper *one,
                          const btCollisionObjectWrapper *other, const btDispatcherInfo &info,
                          btManifoldResult *result) override {
        if (own_manifold_) prefetch(*own_manifold_);
        guard_.update(*one, *other, info, *m_dispatcher);
        Pair pair(one, other, *result);
        if (!(threshold_ > 0)) threshold_ = breaking_threshold(pair);
        const btScalar max_distance = btMax(threshold_, result->m_closestPointDistanceThreshold);

        const bool apart = !touching_ && (plainly_apart(*one, *other, max_distance) ||
                                          clear_of_wall(*one, *other, max_distance));
        if (apart || !pair.sort()) {
            // The solver visits every manifold, empty or not.
            release_manifold();
            return result->setPersistentManifold(shared_manifold_ ? shared_manifold_
                                                                  : &idle_manifold());
        }

        Found found[AQ_MAX_CONTACTS] = {};
        int count = 0;
        const Part a = part_of(*pair.a);
        const ContactLimits limits = limits_within(max_distance, pair.kind_b);
        if (pair.kind_b == Kind::mesh) {
            const Mesh mesh(*pair.b->getCollisionShape(), pair.b->getWorldTransform());
            const std::vector<MeshContact> contacts = mesh.contacts(a, limits);
            for (const MeshContact &on : contacts) found[count++] = {&on.contact, &on.triangle};
            return write(pair, found, count, info, *result);
        }
        aq_manifold manifold;
        Part b = part_of(*pair.b);
        find_contacts(a, b, limits, &cache_, manifold);
        if (!aq_shape_is_convex(a.shape) || !aq_shape_is_convex(b.shape))
            drop_near_misses(*pair.a->getCollisionObject(), a, *pair.b->getCollisionObject(), b,
                             info.m_timeStep, cache_, manifold);
        for (uint32_t i = 0; i < manifold.count; i++) found[count++] = {&manifold.contacts[i], {}};
        write(pair, found, count, info, *result);
    }

    void getAllContactManifolds(btManifoldArray &manifolds) override {
        Algorithm::getAllContactManifolds(manifolds);
        if (overflow_) manifolds.push_back(overflow_);
    }

private:
    void release(btPersistentManifold *&manifold) {
        if (manifold) m_dispatcher->releaseManifold(std::exchange(manifold, nullptr));
    }

    void release_manifold() {
        release(own_manifold_);
        release(overflow_);
        touching_ = false;
    }

    ContactLimits limits_within(btScalar max_distance, Kind partner) const {
        const bool loaded =
            (own_manifold_ && bears_load(*own_manifold_)) || (overflow_ && bears_load(*overflow_));
        const bool enclosed =
            partner == Kind::part && (overflow_ || (loaded && encloses(*own_manifold_)));
        return {max_distance, loaded, enclosed ? size_t{AQ_MAX_CONTACTS} : MANIFOLD_CACHE_SIZE};
    }

    // What getNewManifold would give, which is put off until the shapes come that near.
    btScalar breaking_threshold(const Pair &pair) const {
        if (shared_manifold_) return shared_manifold_->getContactBreakingThreshold();
        const int flags = static_cast<btCollisionDispatcher *>(m_dispatcher)->getDispatcherFlags();
        if (!(flags & btCollisionDispatcher::CD_USE_RELATIVE_CONTACT_BREAKING_THRESHOLD))
            return gContactBreakingThreshold;
        const btScalar usual = gContactBreakingThreshold;
        const btScalar first = pair.first->getCollisionShape()->getContactBreakingThreshold(usual);
        const btScalar second =
            pair.second->getCollisionShape()->getContactBreakingThreshold(usual);
        // A point's is 0, with which Bullet never finds an old contact again.
        const btScalar least = btMin(first, second);
        return least > 0 ? least : btMin(btMax(first, second), usual) / 100;
    }

    void write(const Pair &pair, Found *found, int count, const btDispatcherInfo &info,
               btManifoldResult &result) {
        touching_ = count > 0;
        if (shared_manifold_) {
            // Its owner, which has other triangles or children in it, drops the stale points.
            const ManifoldWriter writer(result, *shared_manifold_, *pair.a, *pair.b);
            for (int i = 0; i < count; i++) writer.add(found[i]);
            return;
        }
        if (!own_manifold_ && count > 0) {
            own_manifold_ = m_dispatcher->getNewManifold(pair.first, pair.second);
            if (own_manifold_) own_manifold_->setContactBreakingThreshold(threshold_);
        }
        if (!own_manifold_) return result.setPersistentManifold(&idle_manifold());
        threshold_ =
            own_manifold_->getContactBreakingThreshold(); // the caller may have set another
        const auto fill = [&](btPersistentManifold &manifold, const Found *first, int number) {
            ManifoldWriter(result, manifold, *pair.a, *pair.b).replace_all(first, number);
            solvers_->prepare(manifold, info);
        };
        if (count <= MANIFOLD_CACHE_SIZE)
            release(overflow_);
        else if (!overflow_)
            overflow_ = m_dispatcher->getNewManifold(pair.first, pair.second);
        if (!overflow_) return fill(*own_manifold_, found, btMin(count, MANIFOLD_CACHE_SIZE));
        const int own = share_out(*own_manifold_, *overflow_, found, count);
        overflow_->setContactBreakingThreshold(threshold_);
        fill(*overflow_, found + own, count - own);
        fill(*own_manifold_, found, own);
    }

    bool touching_ = false;
    btScalar threshold_ = 0;
    btPersistentManifold *shared_manifold_;
    btPersistentManifold *overflow_ = nullptr; // for an enclosed body, which needs over four points
    std::shared_ptr<const Solvers> solvers_;
    ShellGuard guard_;
    aq_pair_cache cache_{};
};

// For contactTest and contactPairTest: the closest points, of each triangle where B is a mesh. The
// dispatcher never learns of its manifold, so queries may run in several threads.
class ClosestPointsAlgorithm final : public Algorithm {
public:
    using Algorithm::Algorithm;
    ~ClosestPointsAlgorithm() override { delete own_manifold_; }

    void processCollision(const btCollisionObjectWrapper *one,
                          const btCollisionObjectWrapper *other, const btDispatcherInfo & /*info*/,
                          btManifoldResult *result) override {
        Pair pair(one, other, *result);
        if (own_manifold_) own_manifold_->clearManifold();
        if (!point_query(pair, *result) && pair.sort()) pair_query(pair, *result);
        result->setPersistentManifold(own_manifold_ ? own_manifold_ : &idle_manifold());
    }

private:
    // A sphere against one of our shapes needs neither a second core shape nor a true rotation.
    bool point_query(Pair pair, btManifoldResult &result) {
        if (pair.a->getCollisionShape()->getShapeType() == SPHERE_SHAPE_PROXYTYPE)
            std::swap(pair.a, pair.b);
        if (pair.b->getCollisionShape()->getShapeType() != SPHERE_SHAPE_PROXYTYPE) return false;
        const Geometry *ours = geometry_of(*pair.a->getCollisionShape());
        if (!ours) return false;

        const aq_pose frame = to_core_unchanged(pair.a->getWorldTransform());
        const aq_vec3 centre = to_core(pair.b->getWorldTransform().getOrigin());
        const aq_proximity near = aq_shape_nearest(&ours->shape(), point_to_local(&frame, centre));
        const double radius =
            static_cast<const btSphereShape *>(pair.b->getCollisionShape())->getRadius();
        const aq_vec3 normal = direction_to_parent(&frame, near.normal);
        report(pair,
               {near.distance - radius,
                vec3_along(centre, -near.distance, normal),
                vec3_along(centre, -radius, normal),
                normal,
                {}},
               nullptr, result);
        return true;
    }

    void pair_query(const Pair &pair, btManifoldResult &result) {
        const double threshold = result.m_closestPointDistanceThreshold;
        const Part a = part_of(*pair.a);
        const auto query = [&](const Part &b, const Triangle *triangle) {
            aq_pair_result near;
            if (measure(a, b, within(threshold), nullptr, near) != AQ_OK) return;
            report(pair, {near.distance, near.point_a, near.point_b, near.normal, {}}, triangle,
                   result);
        };
        if (pair.kind_b == Kind::part) return query(part_of(*pair.b), nullptr);
        Mesh(*pair.b->getCollisionShape(), pair.b->getWorldTransform())
            .for_each_triangle(a, threshold, [&](const Part &face, const Triangle &triangle) {
                query(face, &triangle);
            });
    }

    void report(const Pair &pair, const aq_contact &contact, const Triangle *triangle,
                btManifoldResult &result) {
        if (!(contact.distance <= result.m_closestPointDistanceThreshold)) return;
        btPersistentManifold &manifold = own_manifold_ ? *own_manifold_ : idle_manifold();
        manifold.setBodies(pair.first, pair.second);
        manifold.setContactBreakingThreshold(result.m_closestPointDistanceThreshold);
        ManifoldWriter(result, manifold, *pair.a, *pair.b).add({&contact, triangle});
        // A plain btManifoldResult stores the point, for its caller to read afterwards.
        if (!own_manifold_ && manifold.getNumContacts() > 0) {
            own_manifold_ = new btPersistentManifold(manifold);
            manifold.setNumContacts(0);
        }
    }
};

template <class Made, class... Arguments>
Made *create(const btCollisionAlgorithmConstructionInfo &info, const Arguments &...arguments) {
    // The pool hands out slots of one size, whatever is asked. The dispatcher frees either kind.
    auto *dispatcher = static_cast<btCollisionDispatcher *>(info.m_dispatcher1);
    const int slot =
        dispatcher->getCollisionConfiguration()->getCollisionAlgorithmPool()->getElementSize();
    constexpr int size = sizeof(Made);
    void *memory =
        size <= slot ? dispatcher->allocateCollisionAlgorithm(size) : btAlignedAlloc(size, 16);
    return new (memory) Made(info, arguments...);
}

} // namespace

btCollisionAlgorithm *create_algorithm(ebtDispatcherQueryType table,
                                       const btCollisionAlgorithmConstructionInfo &info,
                                       Primitives primitives,
                                       const std::shared_ptr<const Solvers> &solvers) {
    if (table == BT_CONTACT_POINT_ALGORITHMS)
        return create<ContactAlgorithm>(info, primitives, solvers);
    return create<ClosestPointsAlgorithm>(info, primitives);
}

} // namespace aqi
