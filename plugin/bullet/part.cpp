#include "part.hpp"

#include <BulletCollision/CollisionShapes/btBoxShape.h>
#include <BulletCollision/CollisionShapes/btCapsuleShape.h>
#include <BulletCollision/CollisionShapes/btConeShape.h>
#include <BulletCollision/CollisionShapes/btCylinderShape.h>
#include <BulletCollision/CollisionShapes/btSphereShape.h>
#include <BulletCollision/CollisionShapes/btStaticPlaneShape.h>
#include <BulletCollision/CollisionShapes/btTriangleShape.h>
#include <BulletCollision/Gimpact/btGImpactShape.h>

namespace aqi {

Kind kind_of(const btCollisionShape &shape) {
    if (shape.isConvex()) return Kind::part;
    switch (shape.getShapeType()) {
    case STATIC_PLANE_PROXYTYPE: return Kind::part;
    case concave_type: return geometry_of(shape) ? Kind::part : Kind::mesh;
    case TRIANGLE_MESH_SHAPE_PROXYTYPE:
    case SCALED_TRIANGLE_MESH_SHAPE_PROXYTYPE:
    case MULTIMATERIAL_TRIANGLE_MESH_PROXYTYPE:
    case TERRAIN_SHAPE_PROXYTYPE: return Kind::mesh;
    case GIMPACT_SHAPE_PROXYTYPE:
        return static_cast<const btGImpactShapeInterface &>(shape).getGImpactShapeType() ==
                       CONST_GIMPACT_COMPOUND_SHAPE
                   ? Kind::neither
                   : Kind::mesh;
    default: return Kind::neither;
    }
}

namespace {

aq_vec3 bullet_support(const void *context, aq_vec3 direction) {
    return to_core(
        static_cast<const btConvexShape *>(context)->localGetSupportingVertexWithoutMargin(
            to_bullet(direction)));
}

// The same frame, with its axes renamed so that Bullet's `up` is z.
aq_pose with_z_along(int up, const aq_pose &frame) {
    if (up == 0) return {frame.y_axis, frame.z_axis, frame.x_axis, frame.position};
    if (up == 1) return {frame.z_axis, frame.x_axis, frame.y_axis, frame.position};
    return frame;
}

// A ball's rotation would only cost time, and turn a ring of contacts as it rolls.
aq_pose frame_of(const btCollisionShape &shape, const btTransform &transform) {
    if (shape.getShapeType() != SPHERE_SHAPE_PROXYTYPE) return to_core(transform);
    return {IDENTITY_AXES, to_core(transform.getOrigin())};
}

struct Ball {
    btVector3 centre;
    btScalar radius;
};

// A ball around the shape, infinite where none is at hand.
Ball ball_around(const btCollisionObjectWrapper &wrapper) {
    const btCollisionShape &shape = *wrapper.getCollisionShape();
    const btTransform &transform = wrapper.getWorldTransform();
    if (const Geometry *ours = geometry_of(shape))
        return {transform(ours->centre()), to_bullet(ours->shape().reach)};
    if (shape.getShapeType() == SPHERE_SHAPE_PROXYTYPE)
        return {transform.getOrigin(), static_cast<const btSphereShape &>(shape).getRadius()};
    return {transform.getOrigin(), INFINITY};
}

bool above_plane(const Ball &ball, const btCollisionObjectWrapper &wrapper, btScalar gap) {
    const auto &plane = static_cast<const btStaticPlaneShape &>(*wrapper.getCollisionShape());
    const btVector3 centre = wrapper.getWorldTransform().invXform(ball.centre);
    return plane.getPlaneNormal().dot(centre) - plane.getPlaneConstant() > ball.radius + gap;
}

} // namespace

bool plainly_apart(const btCollisionObjectWrapper &one, const btCollisionObjectWrapper &other,
                   btScalar gap) {
    if (one.getCollisionShape()->isInfinite()) return above_plane(ball_around(other), one, gap);
    if (other.getCollisionShape()->isInfinite()) return above_plane(ball_around(one), other, gap);
    const Ball a = ball_around(one), b = ball_around(other);
    return a.centre.distance2(b.centre) > squared(a.radius + b.radius + gap);
}

bool clear_of_wall(const btCollisionObjectWrapper &one, const btCollisionObjectWrapper &other,
                   btScalar gap) {
    const bool one_is_wall = one.getCollisionShape()->getShapeType() == concave_type;
    const btCollisionObjectWrapper &wall = one_is_wall ? one : other;
    const btCollisionObjectWrapper &guest = one_is_wall ? other : one;
    if (wall.getCollisionShape()->isConvex() || !guest.getCollisionShape()->isConvex())
        return false;
    const Geometry *ours = geometry_of(*wall.getCollisionShape());
    if (!ours) return false;
    Ball ball = ball_around(guest);
    if (isinf(ball.radius)) {
        guest.getCollisionShape()->getBoundingSphere(ball.centre, ball.radius);
        ball.centre = guest.getWorldTransform()(ball.centre);
    }
    const aq_vec3 centre = to_core(wall.getWorldTransform().invXform(ball.centre));
    return aq_shape_distance(&ours->shape(), centre) > ball.radius + gap;
}

Part::Part(const btCollisionShape &source, const btTransform &transform, Primitives primitives)
    : frame(frame_of(source, transform)) {
    if (const Geometry *ours = geometry_of(source)) {
        shape = &ours->shape();
        return;
    }
    if (translate(source, primitives) == AQ_OK) return;

    // What the core has no name for, a flat box too, still has a support function. Should that
    // fail as well, the core refuses every query of the blank shape.
    translated_ = {};
    if (!source.isConvex()) return;
    aq_make_custom(bullet_support, static_cast<const btConvexShape *>(&source), &translated_);
    frame = to_core(transform);
    margin = source.getMargin();
    noise = 4 * SIMD_EPSILON * (vec3_length(translated_.centre) + translated_.reach);
}

Part::Part(const btVector3 *corners, const aq_pose &mesh_frame, double mesh_margin)
    : frame(mesh_frame), margin(mesh_margin) {
    if (translate_triangle(corners) != AQ_OK) translated_ = {};
}

aq_status Part::translate(const btCollisionShape &source, Primitives primitives) {
    switch (source.getShapeType()) {
    case SPHERE_SHAPE_PROXYTYPE:
        return aq_make_sphere(static_cast<const btSphereShape &>(source).getRadius(), &translated_);
    case BOX_SHAPE_PROXYTYPE: {
        const btVector3 half = static_cast<const btBoxShape &>(source).getHalfExtentsWithMargin();
        return aq_make_box(vec3_scale(to_core(half), 2), &translated_);
    }
    case CAPSULE_SHAPE_PROXYTYPE: {
        const auto &capsule = static_cast<const btCapsuleShape &>(source);
        frame = with_z_along(capsule.getUpAxis(), frame);
        return aq_make_capsule(capsule.getRadius(), 2 * capsule.getHalfHeight(), &translated_);
    }
    case CYLINDER_SHAPE_PROXYTYPE: {
        const auto &cylinder = static_cast<const btCylinderShape &>(source);
        const int up = cylinder.getUpAxis();
        frame = with_z_along(up, frame);
        return aq_make_cylinder(cylinder.getRadius(), 2 * cylinder.getHalfExtentsWithMargin()[up],
                                &translated_);
    }
    case CONE_SHAPE_PROXYTYPE: {
        const auto &cone = static_cast<const btConeShape &>(source);
        frame = with_z_along(cone.getConeUpIndex(), frame);
        if (primitives == Primitives::stock) margin = cone.getMargin();
        return aq_make_cone(cone.getRadius(), 0, cone.getHeight(), &translated_);
    }
    case STATIC_PLANE_PROXYTYPE: {
        const auto &plane = static_cast<const btStaticPlaneShape &>(source);
        return aq_make_half_space(to_core(plane.getPlaneNormal()), plane.getPlaneConstant(),
                                  &translated_);
    }
    case TRIANGLE_SHAPE_PROXYTYPE:
        margin = source.getMargin();
        return translate_triangle(static_cast<const btTriangleShape &>(source).m_vertices1);
    case TETRAHEDRAL_SHAPE_PROXYTYPE:
    case CONVEX_HULL_SHAPE_PROXYTYPE:
    case CONVEX_POINT_CLOUD_SHAPE_PROXYTYPE:
        margin = source.getMargin();
        return translate_vertices(static_cast<const btConvexShape &>(source));
    default: return AQ_ERROR_UNSUPPORTED;
    }
}

// Read at every query, since a hull may gain points or be scaled without notice.
aq_status Part::translate_vertices(const btConvexShape &source) {
    const auto &polyhedron = static_cast<const btPolyhedralConvexShape &>(source);
    vertices_.resize(static_cast<size_t>(polyhedron.getNumVertices()));
    int index = 0;
    for (aq_vec3 &vertex : vertices_) {
        btVector3 read;
        polyhedron.getVertex(index++, read);
        vertex = to_core(read);
    }
    return aq_make_hull(vertices_.data(), vertices_.size(), &translated_);
}

aq_status Part::translate_triangle(const btVector3 *corners) {
    const aq_vec3 first = to_core(corners[0]), second = to_core(corners[1]),
                  third = to_core(corners[2]);
    if (aq_make_triangle(first, second, third, &translated_) == AQ_OK) return AQ_OK;
    vertices_ = {first, second, third}; // it has no area
    return aq_make_hull(vertices_.data(), vertices_.size(), &translated_);
}

aq_bounds Part::bounds_in(const aq_pose &other, double gap) const {
    const aq_pose relative = pose_to_local(&other, &frame);
    const aq_bounds bounds = aq_shape_bounds(shape, &relative);
    const double grown = margin + greater(gap, 0);
    const aq_vec3 growth = vec3(grown, grown, grown);
    return {vec3_sub(bounds.low, growth), vec3_add(bounds.high, growth)};
}

template <class Options>
static Options between_cores(const Part &a, const Part &b, Options options) {
    options.max_distance += a.margin + b.margin;
    // No iteration settles below the noise of a support function in float.
    if (!double_precision && options.tolerance >= 0)
        options.tolerance = greater(options.tolerance, a.noise + b.noise);
    return options;
}

aq_status measure(const Part &a, const Part &b, aq_pair_options options, aq_pair_cache *cache,
                  aq_pair_result &result) {
    options = between_cores(a, b, options);
    if (const aq_status status =
            aq_pair_distance_in(a.shape, &a.frame, b.shape, &b.frame, &options, cache, &result))
        return status;
    add_margins(a, b, result);
    result.lower_bound -= a.margin + b.margin;
    return AQ_OK;
}

void find_contacts(const Part &a, const Part &b, ContactLimits limits, aq_pair_cache *cache,
                   aq_manifold &manifold) {
    aq_contact_options options{};
    options.max_distance = limits.max_distance;
    options.leeway = limits.leeway(lesser(a.shape->reach, b.shape->reach));
    options.max_count = limits.max_count;
    options = between_cores(a, b, options);
    if (aq_pair_contacts(a.shape, &a.frame, b.shape, &b.frame, &options, cache, &manifold) != AQ_OK)
        manifold.count = 0;
    for (uint32_t i = 0; i < manifold.count; i++) add_margins(a, b, manifold.contacts[i]);
}

} // namespace aqi
