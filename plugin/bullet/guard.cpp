#include "guard.hpp"

#include <BulletCollision/NarrowPhaseCollision/btPersistentManifold.h>
#include <BulletDynamics/Dynamics/btRigidBody.h>

#include <algorithm>
#include <optional>

namespace aqi {
namespace {

// A tangent plane of the shell's surface.
struct Wall {
    aq_vec3 point, normal;
    double height_of(aq_vec3 other) const { return vec3_dot(vec3_sub(other, point), normal); }
};

// The plane that should stop a ball, in the shell's frame.
std::optional<Wall> wall_ahead(const aq_shape &shell, aq_vec3 centre, aq_vec3 motion,
                               double radius) {
    const aq_vec3 end = vec3_add(centre, motion);
    const aq_proximity near = aq_shape_nearest(&shell, end);
    const aq_ray path = {centre, motion, 1};
    aq_ray_hit hit;
    if (aq_shape_ray(&shell, &path, &hit) != AQ_OK) return {};
    if (hit.hit && hit.from_inside) {
        const aq_proximity sunk = aq_shape_nearest(&shell, centre);
        hit.point = sunk.point, hit.normal = sunk.normal;
    }
    if (!hit.hit) {
        // An ordinary contact undoes a shallow overlap, and keeps the bounce.
        if (near.distance > radius / 2) return {};
        return Wall{near.point, near.normal};
    }

    // On the hollow side, a ball that slid along the plane of the hit would leave through the wall.
    // The plane nearest to the end of the motion sets it down on the surface.
    const Wall struck = {hit.point, hit.normal};
    Wall landing = {near.point, near.normal};
    if (vec3_dot(near.normal, hit.normal) < 0)
        landing = {vec3_along(near.point, -shell.thickness, near.normal), vec3_negate(near.normal)};
    const bool hollow = struck.height_of(landing.point) > 0 && landing.height_of(centre) > 0;
    return hollow ? landing : struck;
}

btVector3 velocity_at(const btCollisionObject &object, const btVector3 &point) {
    const btRigidBody *body = btRigidBody::upcast(&object);
    if (!body) return {0, 0, 0};
    return body->getVelocityInLocalPoint(point - body->getCenterOfMassPosition());
}

// How far a body will move over the shell in this step, if nothing else touches it.
btVector3 motion_over(const btRigidBody &body, const btCollisionObject &shell, btScalar time) {
    return (body.getLinearVelocity() + body.getTotalForce() * body.getInvMass() * time -
            velocity_at(shell, body.getCenterOfMassPosition())) *
           time;
}

} // namespace

void drop_near_misses(const btCollisionObject &object_a, const Part &a,
                      const btCollisionObject &object_b, Part &b, btScalar time_step,
                      aq_pair_cache cache, aq_manifold &manifold) {
    if (manifold.count == 0 || !(manifold.contacts[0].distance > 0)) return;
    const btVector3 place = to_bullet(manifold.contacts[0].point_b);
    const aq_vec3 motion =
        to_core((velocity_at(object_b, place) - velocity_at(object_a, place)) * time_step);
    const double size = lesser(a.shape->reach, b.shape->reach), noise = 1e-5 * size;
    const auto brakes = [&](const aq_contact &contact) {
        return contact.distance + vec3_dot(contact.normal, motion) < -noise;
    };
    aq_contact *const end = manifold.contacts + manifold.count;
    if (std::none_of(manifold.contacts, end, brakes)) return;

    const double length = vec3_length(motion);
    b.frame.position = vec3_add(b.frame.position, motion);
    aq_pair_result later;
    if (length > size || measure(a, b, aq_pair_defaults(), &cache, later) != AQ_OK) return;
    const bool went_through = vec3_dot(later.normal, motion) > length / 2;
    if (later.distance < -noise || went_through) return;
    manifold.count =
        static_cast<uint32_t>(std::remove_if(manifold.contacts, end, brakes) - manifold.contacts);
}

void ShellGuard::update(const btCollisionObjectWrapper &one, const btCollisionObjectWrapper &other,
                        const btDispatcherInfo &info, btDispatcher &dispatcher) {
    if (manifold_) manifold_->setNumContacts(0);
    const bool one_is_convex = one.getCollisionShape()->isConvex();
    const btCollisionObjectWrapper &mover = one_is_convex ? one : other;
    const btCollisionObjectWrapper &shell = one_is_convex ? other : one;
    if (shell.getCollisionShape()->getShapeType() != concave_type) return;
    const btRigidBody *body = btRigidBody::upcast(mover.getCollisionObject());
    if (!body || body->getCcdMotionThreshold() == 0 || !info.m_useContinuous) return;
    const btCollisionObject &obstacle = *shell.getCollisionObject();
    const Geometry *ours = geometry_of(*shell.getCollisionShape());
    if (!ours || ours->shape().thickness == 0 || !body->getCollisionShape()->isConvex() ||
        !dispatcher.needsResponse(body, &obstacle))
        return;
    const btVector3 motion = motion_over(*body, obstacle, info.m_timeStep);
    if (!(motion.length2() > body->getCcdSquareMotionThreshold())) return;

    const aq_pose frame = to_core(shell.getWorldTransform());
    const btVector3 &centre = body->getCenterOfMassPosition();
    const aq_vec3 local_centre = point_to_local(&frame, to_core(centre));
    const double radius = body->getCcdSweptSphereRadius();
    const std::optional<Wall> wall = wall_ahead(
        ours->shape(), local_centre, direction_to_local(&frame, to_core(motion)), radius);
    if (!wall) return;
    if (!manifold_) manifold_ = dispatcher.getNewManifold(body, &obstacle);
    if (!manifold_) return;

    // With neither friction nor bounce, it takes only the speed that would carry the body through.
    const btVector3 normal = to_bullet(direction_to_parent(&frame, wall->normal));
    const btScalar gap = to_bullet(wall->height_of(local_centre) - radius);
    const btVector3 stop = centre - normal * gap;
    btManifoldPoint point({0, 0, 0}, obstacle.getWorldTransform().invXform(stop), normal, gap);
    point.m_positionWorldOnA = centre;
    point.m_positionWorldOnB = stop;
    manifold_->setBodies(body, &obstacle);
    manifold_->addManifoldPoint(point, true);
}

void ShellGuard::release(btDispatcher &dispatcher) {
    if (!manifold_) return;
    manifold_->setNumContacts(0); // no contact has ended, since none began
    dispatcher.releaseManifold(manifold_);
    manifold_ = nullptr;
}

} // namespace aqi
