#include "backstop.hpp"

#include "part.hpp"

#include <BulletCollision/CollisionDispatch/btCollisionWorld.h>

#include <optional>

namespace aqi {
namespace {

struct Halt {
    double share = 1; // of the motion
    aq_vec3 normal{};
};

// How far a ball may move and keep its centre out of a shell, all in the shell's frame.
Halt halt_at(const aq_shape &shell, aq_vec3 start, aq_vec3 motion, double radius) {
    const double length = vec3_length(motion), clearance = aq_shape_distance(&shell, start);
    if (!(length > clearance && length > 0)) return {};
    // A centre that has sunk into the wall must still keep to its side of the middle surface.
    aq_shape wall = shell;
    wall.thickness = lesser(shell.thickness, clearance + shell.thickness / 2);
    const aq_ray path = {start, motion, 1};
    aq_ray_hit hit;
    if (!(wall.thickness > 0) || aq_shape_ray(&wall, &path, &hit) != AQ_OK || !hit.hit ||
        hit.from_inside)
        return {};
    return {greater(0.99 * hit.t - radius / length, 0), hit.normal};
}

// Where an obstacle was as the step's contacts were found, and where the next ones will find it.
struct Passage {
    Passage(const btCollisionObject &obstacle, btScalar time_step)
        : before(obstacle.getWorldTransform()), after(before) {
        if (!btRigidBody::upcast(&obstacle) || !obstacle.isActive()) return;
        const btVector3 &linear = obstacle.getInterpolationLinearVelocity();
        const btVector3 &angular = obstacle.getInterpolationAngularVelocity();
        if (obstacle.isKinematicObject())
            btTransformUtil::integrateTransform(before, linear, angular, time_step, after);
        else if (!obstacle.isStaticObject())
            btTransformUtil::integrateTransform(after, -linear, -angular, time_step, before);
    }
    btTransform before, after;
};

// Finds where the first shell on a body's way stops it.
class Search final : public btBroadphaseAabbCallback {
public:
    Search(btCollisionWorld &world, btRigidBody &body, const btVector3 &start, btScalar time_step)
        : world_(world), body_(body), start_(start), time_step_(time_step) {}

    bool process(const btBroadphaseProxy *proxy) override {
        auto &obstacle = *static_cast<btCollisionObject *>(proxy->m_clientObject);
        const btCollisionShape &shape = *obstacle.getCollisionShape();
        if (!any_leaf(shape, is_shell) || !collides_with(obstacle)) return true;
        const Passage passage(obstacle, time_step_);
        for_each_leaf(shape, btTransform::getIdentity(),
                      [&](const btCollisionShape &leaf, const btTransform &within, int /*child*/) {
                          if (is_shell(leaf))
                              test(geometry_of(leaf)->shape(), passage.before * within,
                                   passage.after * within);
                      });
        return true;
    }

    std::optional<btVector3> stop;
    btVector3 speed_lost{0, 0, 0};

private:
    static bool is_shell(const btCollisionShape &shape) {
        const Geometry *ours = geometry_of(shape);
        return ours && ours->shape().thickness > 0;
    }

    bool collides_with(btCollisionObject &obstacle) const {
        return world_.getPairCache()->needsBroadphaseCollision(body_.getBroadphaseHandle(),
                                                               obstacle.getBroadphaseHandle()) &&
               world_.getDispatcher()->needsCollision(&body_, &obstacle) &&
               world_.getDispatcher()->needsResponse(&body_, &obstacle);
    }

    void test(const aq_shape &shell, const btTransform &before, const btTransform &after) {
        const aq_vec3 from = to_core(before.invXform(start_));
        const aq_vec3 motion =
            vec3_sub(to_core(after.invXform(body_.getCenterOfMassPosition())), from);
        const auto [share, normal] = halt_at(shell, from, motion, body_.getCcdSweptSphereRadius());
        if (share >= least_share_) return;
        least_share_ = share;
        stop = after(to_bullet(vec3_along(from, share, motion)));
        // A body that gets nowhere would meet the same contacts again, and hang there at speed.
        const double lost = share > 0 ? 0 : vec3_dot(motion, normal) / time_step_;
        speed_lost = after.getBasis() * to_bullet(vec3_scale(normal, lost));
    }

    btCollisionWorld &world_;
    btRigidBody &body_;
    btVector3 start_;
    btScalar time_step_;
    double least_share_ = 1;
};

// Where Bullet has cut a motion short it keeps no record of how short. The body's last place then
// serves if it lies on that motion, which it does not once the body has been put elsewhere.
std::optional<btVector3> start_of(const btRigidBody &body, const btVector3 &last_place,
                                  btScalar time_step) {
    const btVector3 motion = body.getInterpolationLinearVelocity() * time_step;
    const btVector3 &end = body.getCenterOfMassPosition();
    if (body.getHitFraction() == 1) return end - motion;
    const btVector3 way = end - last_place;
    const btScalar along = way.dot(motion);
    const bool on_motion =
        along > 0 && along <= motion.length2() && way.cross(motion).length() < along / 1000;
    return on_motion ? std::optional(last_place) : std::nullopt;
}

void hold_back(btCollisionWorld &world, btRigidBody &body, const btVector3 &start,
               btScalar time_step) {
    btVector3 low = start, high = start;
    low.setMin(body.getCenterOfMassPosition());
    high.setMax(body.getCenterOfMassPosition());
    Search search(world, body, start, time_step);
    world.getBroadphase()->aabbTest(low, high, search);
    if (!search.stop) return;
    body.setLinearVelocity(body.getLinearVelocity() - search.speed_lost);
    body.setCenterOfMassTransform(
        btTransform(body.getCenterOfMassTransform().getBasis(), *search.stop));
}

} // namespace

void Backstop::updateAction(btCollisionWorld *world, btScalar time_step) {
    if (!world->getDispatchInfo().m_useContinuous) return;
    for (int i = 0; i < world->getNumCollisionObjects(); i++) {
        btRigidBody *body = btRigidBody::upcast(world->getCollisionObjectArray()[i]);
        if (!body || body->getCcdMotionThreshold() == 0 || body->isStaticOrKinematicObject() ||
            !body->isActive() || !body->getCollisionShape()->isConvex())
            continue;
        const auto index = static_cast<size_t>(i);
        if (index >= last_places_.size())
            last_places_.resize(index + 1, body->getCenterOfMassPosition());
        if (const auto start = start_of(*body, last_places_[index], time_step))
            hold_back(*world, *body, *start, time_step);
        last_places_[index] = body->getCenterOfMassPosition();
    }
}

} // namespace aqi
