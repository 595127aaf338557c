#include "peers/bullet_shapes.hpp"

#include <algorithm>

namespace {

btVector3 to_vector(aq_vec3 v) { return {btScalar(v.x), btScalar(v.y), btScalar(v.z)}; }

// A convex quadric that Bullet lacks, as a careful user would add it.
class SupportedQuadric final : public btConvexInternalShape {
public:
    explicit SupportedQuadric(const body &from)
        : type(from.type), a(btScalar(from.radial)), c(btScalar(from.axial)),
          top_radius(btScalar(from.shape.profile.top.radius)), high(btScalar(from.high)) {
        m_shapeType = CUSTOM_CONVEX_SHAPE_TYPE;
    }

    btVector3 localGetSupportingVertexWithoutMargin(const btVector3 &toward) const override {
        const btScalar x = toward.x(), y = toward.y(), up = toward.z(), flat = x * x + y * y;
        if (type == AQ_SHAPE_SPHEROID) {
            const btScalar square = a * a * flat + c * c * up * up;
            if (!(square > 0)) return {0, 0, c};
            return btVector3(a * a * x, a * a * y, c * c * up) / btSqrt(square);
        }
        if (type == AQ_SHAPE_PARABOLOID && up < 0) {
            const btScalar spread = a * a / (-2 * c * up), z = c * spread * spread * flat / (a * a);
            if (z <= high) return {spread * x, spread * y, z};
        }
        if (type == AQ_SHAPE_HYPERBOLOID_TWO_SHEETS && up < 0 && c * c * up * up > a * a * flat) {
            const btVector3 point = btVector3(a * a * x, a * a * y, -c * c * up) /
                                    btSqrt(c * c * up * up - a * a * flat);
            if (point.z() <= high) return point;
        }
        const btScalar across = btSqrt(flat);
        const bool bottom = type == AQ_SHAPE_CONE && (a - top_radius) * across > 2 * up * high;
        const btScalar spread = across > 0 ? (bottom ? a : top_radius) / across : 0;
        return {spread * x, spread * y, bottom ? -high : high};
    }

    void batchedUnitVectorGetSupportingVertexWithoutMargin(const btVector3 *directions,
                                                           btVector3 *points,
                                                           int count) const override {
        std::transform(directions, directions + count, points, [this](const btVector3 &toward) {
            return localGetSupportingVertexWithoutMargin(toward);
        });
    }

    void calculateLocalInertia(btScalar, btVector3 &inertia) const override { inertia.setZero(); }
    const char *getName() const override { return "SupportedQuadric"; }

private:
    aq_shape_type type;
    btScalar a, c, top_radius, high;
};

btCollisionShape *mesh_shape(const aq_mesh &mesh) {
    auto *triangles = new btTriangleMesh;
    for (const aq_face *face = mesh.faces; face < mesh.faces + mesh.face_count; face++) {
        triangles->addTriangle(to_vector(mesh.vertices[face->corners[0]]),
                               to_vector(mesh.vertices[face->corners[1]]),
                               to_vector(mesh.vertices[face->corners[2]]));
    }
    return new btBvhTriangleMeshShape(triangles, true);
}

btCollisionShape *hull_shape(const aq_mesh &mesh) {
    auto *hull = new btConvexHullShape;
    for (size_t i = 0; i < mesh.vertex_count; i++) hull->addPoint(to_vector(mesh.vertices[i]));
    return hull;
}

btCollisionShape *shape_with_margin(const body &from) {
    const auto radius = btScalar(from.radial), high = btScalar(from.high);
    if (from.type == AQ_SHAPE_HULL) return hull_shape(from.mesh);
    if (from.mesh.face_count) return mesh_shape(from.mesh);
    if (from.type == AQ_SHAPE_SPHERE) return new btSphereShape(radius);
    if (from.type == AQ_SHAPE_CAPSULE) return new btCapsuleShapeZ(radius, 2 * high);
    if (from.type == AQ_SHAPE_BOX) return new btBoxShape(to_vector(from.half_size));
    if (from.type == AQ_SHAPE_CYLINDER) return new btCylinderShapeZ({radius, radius, high});
    if (from.type == AQ_SHAPE_CONE && from.top_radius == 0)
        return new btConeShapeZ(radius, 2 * high);
    return new SupportedQuadric(from);
}

} // namespace

btTransform to_bullet(const aq_pose &pose) {
    const btMatrix3x3 rows(to_vector(pose.x_axis), to_vector(pose.y_axis), to_vector(pose.z_axis));
    return btTransform(rows.transpose(), to_vector(pose.position));
}

btCollisionShape *stock_shape(const body &from) {
    btCollisionShape *shape = shape_with_margin(from);
    // A sphere and a capsule ignore this: their margin is their radius.
    shape->setMargin(0);
    return shape;
}
