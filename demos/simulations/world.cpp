#include "world.hpp"

#include "stock.hpp"

#include <cmath>
#include <ctime>
#include <stdexcept>

namespace {

double processor_time() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return double(now.tv_sec) + 1e-9 * double(now.tv_nsec);
}

btTransform transform_of(const aq_pose &pose) {
    const btMatrix3x3 rows(to_bullet(pose.x_axis), to_bullet(pose.y_axis), to_bullet(pose.z_axis));
    return btTransform(rows.transpose(), to_bullet(pose.position));
}

bool is_bullets_own(const aq_shape &shape) {
    return shape.type == AQ_SHAPE_BOX || shape.type == AQ_SHAPE_HALF_SPACE ||
           (shape.type == AQ_SHAPE_SPHERE && shape.thickness == 0);
}

bool is_shell(const btBroadphaseProxy *proxy) {
    const btCollisionShape *shape =
        static_cast<const btCollisionObject *>(proxy->m_clientObject)->getCollisionShape();
    return shape->isConcave() && !shape->isInfinite();
}

} // namespace

// Takes the pairs with a shell in a pass of their own, so that both passes can be timed.
class TimedDispatcher : public btCollisionDispatcher {
public:
    using btCollisionDispatcher::btCollisionDispatcher;

    void dispatchAllCollisionPairs(btOverlappingPairCache *cache, const btDispatcherInfo &info,
                                   btDispatcher * /*unused*/) override {
        btBroadphasePairArray &pairs = cache->getOverlappingPairArray();
        convex.clear();
        concave.clear();
        for (int i = 0; i < pairs.size(); i++)
            (is_shell(pairs[i].m_pProxy0) || is_shell(pairs[i].m_pProxy1) ? concave : convex)
                .push_back(&pairs[i]);
        time.concave = dispatch(concave, info);
        time.narrowphase = time.concave + dispatch(convex, info);
    }

    StepTime time;

private:
    double dispatch(const std::vector<btBroadphasePair *> &pairs, const btDispatcherInfo &info) {
        const double start = processor_time();
        for (btBroadphasePair *pair : pairs) getNearCallback()(*pair, *this, info);
        return processor_time() - start;
    }

    std::vector<btBroadphasePair *> convex, concave;
};

void require(aq_status status) {
    if (status != AQ_OK) throw std::runtime_error(aq_status_message(status));
}

aq_pose Body::frame() const {
    const btTransform now = transform();
    const btMatrix3x3 &basis = now.getBasis();
    return {from_bullet(basis.getColumn(0)), from_bullet(basis.getColumn(1)),
            from_bullet(basis.getColumn(2)), from_bullet(now.getOrigin())};
}

double Body::kinetic_energy() const {
    const btVector3 spin = rigid->getAngularVelocity() * rigid->getWorldTransform().getBasis();
    return (part.mass * rigid->getLinearVelocity().length2() +
            spin.dot(spin * rigid->getLocalInertia())) /
           2;
}

World::World(const Build &chosen)
    : build(chosen), dispatcher(std::make_unique<TimedDispatcher>(&configuration)),
      stock(std::make_unique<StockShapes>(chosen)),
      dynamics(dispatcher.get(), &broadphase, &solver, &configuration),
      plugin(nullptr, aq_bullet_unregister) {
    dynamics.setGravity(to_bullet({0, 0, -gravity}));
    if (build.multipoint) {
        configuration.setConvexConvexMultipointIterations();
        configuration.setPlaneConvexMultipointIterations();
    }
    if (!build.plugin) return;
    aq_bullet_plugin *registered = nullptr;
    require(aq_bullet_register(&dynamics, &registered));
    plugin.reset(registered);
}

World::~World() {
    // Bullet searches every pair for each body that leaves, so the pairs go first.
    btOverlappingPairCache *cache = broadphase.getOverlappingPairCache();
    for (btBroadphasePairArray &pairs = cache->getOverlappingPairArray(); pairs.size() > 0;) {
        const btBroadphasePair &last = pairs[pairs.size() - 1];
        cache->removeOverlappingPair(last.m_pProxy0, last.m_pProxy1, dispatcher.get());
    }
}

Body World::add(const Part &part) {
    btRigidBody *rigid = nullptr;
    const btTransform placed = transform_of(part.frame);
    btTransform centre = btTransform::getIdentity();
    if (build.plugin && !is_bullets_own(part.shape)) {
        require(aq_bullet_body_create(&part.shape, part.mass, &part.frame, &rigid));
        plugin_bodies.emplace_back(rigid, aq_bullet_body_destroy);
        centre = placed.inverseTimes(rigid->getWorldTransform());
    } else {
        stock_bodies.push_back(stock->body_of(part, centre));
        rigid = stock_bodies.back().get();
        rigid->setCenterOfMassTransform(placed * centre);
    }
    rigid->setFriction(btScalar(std::sqrt(part.friction))); // Bullet multiplies the two bodies'
    if (part.mass > 0) rigid->setActivationState(DISABLE_DEACTIVATION);
    dynamics.addRigidBody(rigid);
    added.push_back({part, rigid, centre});
    return added.back();
}

StepTime World::step() {
    const double start = processor_time();
    dynamics.stepSimulation(btScalar(1.0 / steps_per_second), 0);
    dispatcher->time.step = processor_time() - start;
    return dispatcher->time;
}

void World::run(double seconds) {
    for (long left = std::lround(seconds * steps_per_second); left > 0; left--) step();
}
