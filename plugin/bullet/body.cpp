// Shapes and bodies in their mass frames. Bullet turns a body about its origin, and keeps only the
// diagonal of its inertia.
#include "shapes.hpp"

#include <BulletDynamics/Dynamics/btRigidBody.h>

namespace aqi {
namespace {

// The columns are the principal axes. A tensor that is diagonal already leaves the axes unturned.
btMatrix3x3 principal_axes(const double (&tensor)[3][3]) {
    btMatrix3x3 axes = btMatrix3x3::getIdentity();
    const double trace = tensor[0][0] + tensor[1][1] + tensor[2][2];
    if (!(fabs(tensor[0][1]) + fabs(tensor[1][2]) + fabs(tensor[0][2]) > 1e-12 * trace))
        return axes;
    btMatrix3x3 scaled;
    for (int row = 0; row < 3; row++)
        scaled[row] =
            to_bullet(vec3_scale(vec3(tensor[row][0], tensor[row][1], tensor[row][2]), 1 / trace));
    constexpr int most_rotations = 50;
    scaled.diagonalize(axes, SIMD_EPSILON, most_rotations);
    return axes;
}

aq_status make_centred(const aq_shape &shape, std::unique_ptr<btCollisionShape> &made,
                       aq_pose &mass_frame) {
    if (const aq_status status = check_shape(shape)) return status;
    // In its own frame a quadric's tensor is diagonal, so its axis stays z.
    aq_shape centred = shape;
    centred.pose = aq_pose_identity();
    aq_mass_properties mass;
    if (const aq_status status = aq_shape_mass(&centred, &mass)) return status;
    aq_pose own_mass_frame = to_core(btTransform(principal_axes(mass.inertia)));
    own_mass_frame.position = mass.centre;

    const aq_pose into_mass_frame = aq_pose_inverse(&own_mass_frame);
    if (const aq_status status = aq_make_moved(&centred, &into_mass_frame, &centred)) return status;
    mass_frame = aq_pose_compose(&shape.pose, &own_mass_frame);
    made = make_shape(centred, aq_pose_inverse(&mass_frame));
    return AQ_OK;
}

class Body final : public btRigidBody {
public:
    Body(const btRigidBodyConstructionInfo &info, std::unique_ptr<btCollisionShape> shape)
        : btRigidBody(info), shape_(std::move(shape)) {}

private:
    std::unique_ptr<btCollisionShape> shape_;
};

const Geometry *geometry_of(const btRigidBody &body) {
    const btCollisionShape *shape = body.getCollisionShape();
    return shape ? aqi::geometry_of(*shape) : nullptr;
}

} // namespace
} // namespace aqi

using namespace aqi;

aq_status aq_bullet_shape_create_centred(const aq_shape *shape, btCollisionShape **created,
                                         aq_pose *mass_frame) {
    if (!shape || !created) return AQ_ERROR_NULL_ARGUMENT;
    return guarded([&] {
        std::unique_ptr<btCollisionShape> made;
        aq_pose frame;
        if (const aq_status status = make_centred(*shape, made, frame)) return status;
        *created = made.release();
        if (mass_frame) *mass_frame = frame;
        return AQ_OK;
    });
}

aq_status aq_bullet_body_create(const aq_shape *shape, double mass, const aq_pose *frame,
                                btRigidBody **created) {
    if (!shape || !created) return AQ_ERROR_NULL_ARGUMENT;
    if (mass != 0 && !(mass > 1.0 / BT_LARGE_FLOAT && mass < BT_LARGE_FLOAT))
        return AQ_ERROR_BAD_MASS;
    return guarded([&] {
        std::unique_ptr<btCollisionShape> made;
        aq_pose mass_frame;
        if (const aq_status status = make_centred(*shape, made, mass_frame)) return status;
        btTransform placed = btTransform::getIdentity();
        if (const aq_status status = frame ? read_frame(*frame, placed) : AQ_OK) return status;

        btRigidBody::btRigidBodyConstructionInfo info(to_bullet(mass), nullptr, made.get());
        made->calculateLocalInertia(info.m_mass, info.m_localInertia);
        info.m_startWorldTransform = placed * to_bullet(mass_frame);
        *created = new Body(info, std::move(made));
        return AQ_OK;
    });
}

void aq_bullet_body_destroy(btRigidBody *body) { delete dynamic_cast<Body *>(body); }

aq_status aq_bullet_body_frame(const btRigidBody *body, aq_pose *frame) {
    if (!body || !frame) return AQ_ERROR_NULL_ARGUMENT;
    const Geometry *ours = geometry_of(*body);
    if (!ours) return AQ_ERROR_FOREIGN_SHAPE;
    const aq_pose placed = to_core(body->getWorldTransform()), given = ours->given_frame();
    *frame = aq_pose_compose(&placed, &given);
    return AQ_OK;
}

aq_status aq_bullet_body_set_frame(btRigidBody *body, const aq_pose *frame) {
    if (!body || !frame) return AQ_ERROR_NULL_ARGUMENT;
    const Geometry *ours = geometry_of(*body);
    if (!ours) return AQ_ERROR_FOREIGN_SHAPE;
    btTransform placed;
    if (const aq_status status = read_frame(*frame, placed)) return status;
    return guarded([&] {
        placed *= to_bullet(ours->given_frame()).inverse();
        body->setCenterOfMassTransform(placed);
        // A kinematic body is put back where its motion state says at the next step.
        if (btMotionState *state = body->getMotionState()) state->setWorldTransform(placed);
        body->activate();
        return AQ_OK;
    });
}
