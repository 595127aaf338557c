#include "friction.hpp"

#include <BulletDynamics/Dynamics/btRigidBody.h>

#include <limits>

namespace aqi {
namespace {

// A body's velocity, to which impulses can be added on trial.
class Motion {
public:
    explicit Motion(const btCollisionObject &object)
        : body_(object.isStaticObject() && !object.isKinematicObject()
                    ? nullptr
                    : btRigidBody::upcast(&object)),
          centre_(object.getWorldTransform().getOrigin()) {
        if (body_) linear_ = body_->getLinearVelocity(), angular_ = body_->getAngularVelocity();
    }

    void add_forces(btScalar time_step) {
        if (body_) add(body_->getTotalForce() * time_step, body_->getTotalTorque() * time_step);
    }
    void add_impulse(const btVector3 &impulse, const btVector3 &place) {
        if (body_) add(impulse, (place - centre_).cross(impulse));
    }
    btVector3 at(const btVector3 &place) const { return linear_ + angular_.cross(place - centre_); }

private:
    void add(const btVector3 &impulse, const btVector3 &moment) {
        linear_ += impulse * body_->getInvMass();
        angular_ += body_->getInvInertiaTensorWorld() * moment;
    }

    const btRigidBody *body_;
    btVector3 centre_, linear_{0, 0, 0}, angular_{0, 0, 0};
};

// Whether a body rolls on a line or is wedged in a steep seat. In a shallow hollow, and under a
// face, Bullet's direction is the steadier.
bool can_pivot(const btPersistentManifold &manifold) {
    constexpr btScalar steep = 0.8F, parallel = 0.9999F;
    int loaded = 0;
    btScalar least_alignment = 1;
    for (int i = 0; i < manifold.getNumContacts(); i++) {
        const btManifoldPoint &point = manifold.getContactPoint(i);
        if (!(point.m_appliedImpulse > 0)) continue;
        loaded++;
        for (int j = 0; j < i; j++)
            if (const btManifoldPoint &other = manifold.getContactPoint(j);
                other.m_appliedImpulse > 0)
                btSetMin(least_alignment, point.m_normalWorldOnB.dot(other.m_normalWorldOnB));
    }
    return least_alignment < steep || (loaded == 2 && least_alignment > parallel);
}

btVector3 across(const btVector3 &normal, const btVector3 &v) { return v - normal * normal.dot(v); }

void give_direction(btManifoldPoint &point, const btVector3 &slip) {
    if (!(slip.length2() > std::numeric_limits<btScalar>::min())) return;
    // What is left of a velocity along the normal is rounding, and may point anywhere.
    const btVector3 direction = across(point.m_normalWorldOnB, slip.normalized());
    if (!(4 * direction.length2() > 1)) return;
    point.m_lateralFrictionDir1 = direction.normalized();
    point.m_contactPointFlags |= BT_CONTACT_FLAG_LATERAL_FRICTION_INITIALIZED;
}

} // namespace

// Bullet takes the slip after a step of free fall, which has two faults.
// - Under the root of SIMD_EPSILON, 0.3 mm/s in float, it takes a fixed direction instead. A stack
//   then slides the other way at that speed for ever.
// - The fall drowns the true slip, so a peg that pivots on a rim slides off sideways. Against an
//   immovable partner the slip without a share of the last step's friction is the better guess.
void aim_friction(btPersistentManifold &manifold, btScalar time_step) {
    constexpr btScalar share_of_friction = 0.25;
    const btCollisionObject &object_a = *manifold.getBody0(), &object_b = *manifold.getBody1();
    if (object_a.hasAnisotropicFriction() || object_b.hasAnisotropicFriction()) return;
    const bool pivots =
        (object_a.isStaticOrKinematicObject() || object_b.isStaticOrKinematicObject()) &&
        can_pivot(manifold);

    Motion a(object_a), b(object_b);
    if (!pivots) a.add_forces(time_step), b.add_forces(time_step);
    for (int slot = 0; pivots && slot < manifold.getNumContacts(); slot++) {
        const btManifoldPoint &point = manifold.getContactPoint(slot);
        const btVector3 on_a =
            point.m_lateralFrictionDir1 * (share_of_friction * point.m_appliedImpulseLateral1);
        a.add_impulse(-on_a, point.m_positionWorldOnA);
        b.add_impulse(on_a, point.m_positionWorldOnB);
    }
    for (int slot = 0; slot < manifold.getNumContacts(); slot++) {
        btManifoldPoint &point = manifold.getContactPoint(slot);
        if (has_given_direction(point) || is_anchored(point)) continue;
        const btVector3 slip = across(point.m_normalWorldOnB, a.at(point.m_positionWorldOnA) -
                                                                  b.at(point.m_positionWorldOnB));
        if (pivots || slip.length2() <= SIMD_EPSILON) give_direction(point, slip);
    }
}

} // namespace aqi
