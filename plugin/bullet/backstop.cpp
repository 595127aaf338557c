#include "backstop.hpp"

#include "part.hpp"

#include <BulletDynamics/Dynamics/btRigidBody.h>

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

bool is_shell(const btCollisionShape &shape) {
    const Geometry *ours = geometry_of(shape);
    return ours && ours->shape().thickness > 0;
}

// Where an obstacle was as the step's contacts were found, and where the next ones will find it.
struct Passage {
    Passage(const btCollisionObject &of, btScalar time_step)
        : obstacle(&of), before(of.getWorldTransform()), after(before), expected(before) {
        if (!btRigidBody::upcast(&of) || !of.isActive()) return;
        const btVector3 &linear = of.getInterpolationLinearVelocity();
        const btVector3 &angular = of.getInterpolationAngularVelocity();
        if (of.isKinematicObject())
            btTransformUtil::integrateTransform(before, linear, angular, time_step, after);
        else if (!of.isStaticObject())
            btTransformUtil::integrateTransform(after, -linear, -angular, time_step, before);
    }
    const btCollisionObject *obstacle;
    btTransform before, after;
    btTransform expected; // the last step's `after`, which a kinematic body need not have kept to
};

// Finds where the first shell on a body's way stops it.
class Search final : public btBroadphaseAabbCallback {
public:
    Search(btCollisionWorld &world, btRigidBody &body, const btVector3 &start, btScalar time_step)
        : world_(world), body_(body), start_(start), time_step_(time_step) {}

    // A kinematic shell may have left the body far behind, so its box says nothing.
    bool process(const btBroadphaseProxy *proxy) override {
        const auto &obstacle = *static_cast<btCollisionObject *>(proxy->m_clientObject);
        if (obstacle.isKinematicObject() || !any_leaf(*obstacle.getCollisionShape(), is_shell))
            return true;
        const Passage passage(obstacle, time_step_);
        test(obstacle, passage.before, passage.after);
        return true;
    }

    void test(const btCollisionObject &obstacle, const btTransform &before,
              const btTransform &after) {
        for_each_leaf(*obstacle.getCollisionShape(), btTransform::getIdentity(),
                      [&](const btCollisionShape &leaf, const btTransform &within, int /*child*/) {
                          if (is_shell(leaf))
                              test_shell(obstacle, geometry_of(leaf)->shape(), before * within,
                                         after * within);
                      });
    }

    std::optional<btVector3> stop;
    btVector3 speed_lost{0, 0, 0};

private:
    bool collides_with(const btCollisionObject &obstacle) const {
        auto *proxy = const_cast<btBroadphaseProxy *>(obstacle.getBroadphaseHandle());
        return world_.getPairCache()->needsBroadphaseCollision(body_.getBroadphaseHandle(),
                                                               proxy) &&
               world_.getDispatcher()->needsCollision(&body_, &obstacle) &&
               world_.getDispatcher()->needsResponse(&body_, &obstacle);
    }

    void test_shell(const btCollisionObject &obstacle, const aq_shape &shell,
                    const btTransform &before, const btTransform &after) {
        const aq_vec3 from = to_core(before.invXform(start_));
        const aq_vec3 motion =
            vec3_sub(to_core(after.invXform(body_.getCenterOfMassPosition())), from);
        const auto [share, normal] = halt_at(shell, from, motion, body_.getCcdSweptSphereRadius());
        if (share >= least_share_ || !collides_with(obstacle)) return;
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

btVector3 motion_of(const btRigidBody &body, btScalar time_step) {
    return body.isActive() ? body.getInterpolationLinearVelocity() * time_step : btVector3(0, 0, 0);
}

// Whether a body came from there by this step's motion, which Bullet may have cut short, and by the
// solver's push out of an overlap. Otherwise it has been put elsewhere since.
bool came_from(const btVector3 &place, const btRigidBody &body, btScalar time_step) {
    const btVector3 motion = motion_of(body, time_step),
                    way = body.getCenterOfMassPosition() - place;
    const btScalar along = way.dot(motion);
    const btScalar share = along > 0 ? btMin(along / motion.length2(), btScalar(1)) : 0;
    const btScalar slack =
        body.getCollisionShape()->getAngularMotionDisc() + motion.length() / 1000;
    return way.distance(motion * share) <= slack;
}

bool wants_ccd(const btRigidBody &body) {
    return body.getCcdMotionThreshold() != 0 && !body.isStaticOrKinematicObject() &&
           body.getActivationState() != DISABLE_SIMULATION && body.getCollisionShape()->isConvex();
}

// `last_place` is null for a body that is new where it is.
void stop_at_shells(btCollisionWorld &world, btRigidBody &body, const btVector3 *last_place,
                    const std::vector<Passage> &driven, btScalar time_step) {
    const btVector3 end = body.getCenterOfMassPosition();
    // Bullet keeps no record of how short it has cut a motion.
    const btVector3 start = last_place                   ? *last_place
                            : body.getHitFraction() == 1 ? end - motion_of(body, time_step)
                                                         : end;
    Search search(world, body, start, time_step);
    if (body.isActive()) {
        btVector3 low = start, high = start;
        low.setMin(end);
        high.setMax(end);
        world.getBroadphase()->aabbTest(low, high, search);
    }
    for (const Passage &passage : driven)
        search.test(*passage.obstacle, last_place ? passage.expected : passage.before,
                    passage.after);
    if (!search.stop) return;
    body.activate();
    body.setLinearVelocity(body.getLinearVelocity() - search.speed_lost);
    body.setCenterOfMassTransform(
        btTransform(body.getCenterOfMassTransform().getBasis(), *search.stop));
}

} // namespace

void Backstop::hold_back(btCollisionWorld &world, btScalar time_step) {
    const btCollisionObjectArray &objects = world.getCollisionObjectArray();
    std::vector<btRigidBody *> movers;
    for (int i = 0; i < objects.size() && world.getDispatchInfo().m_useContinuous; i++)
        if (btRigidBody *body = btRigidBody::upcast(objects[i]); body && wants_ccd(*body))
            movers.push_back(body);
    if (movers.empty()) return records_.clear();
    const auto recall = [&](const btCollisionObject &object) -> const btTransform * {
        const auto index = static_cast<size_t>(object.getWorldArrayIndex());
        const bool same = index < records_.size() && records_[index].object == &object &&
                          records_[index].proxy_id == object.getBroadphaseHandle()->getUid();
        return same ? &records_[index].transform : nullptr;
    };
    std::vector<Record> next(static_cast<size_t>(objects.size()),
                             {nullptr, 0, btTransform::getIdentity()});
    const auto record = [&](const btCollisionObject &object, const btTransform &transform) {
        next[static_cast<size_t>(object.getWorldArrayIndex())] = {
            &object, object.getBroadphaseHandle()->getUid(), transform};
    };

    std::vector<Passage> driven;
    for (int i = 0; i < objects.size(); i++) {
        const btCollisionObject &object = *objects[i];
        if (!object.isKinematicObject() || !any_leaf(*object.getCollisionShape(), is_shell))
            continue;
        Passage &passage = driven.emplace_back(object, time_step);
        if (const btTransform *expected = recall(object)) passage.expected = *expected;
        record(object, passage.after);
    }
    for (btRigidBody *body : movers) {
        const btTransform *last = recall(*body);
        const bool known = last && came_from(last->getOrigin(), *body, time_step);
        stop_at_shells(world, *body, known ? &last->getOrigin() : nullptr, driven, time_step);
        record(*body, body->getCenterOfMassTransform());
    }
    records_ = std::move(next);
}

} // namespace aqi
