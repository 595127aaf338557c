// The plugin's two Bullet shapes, one convex and one concave, and the geometry that both hold.
#ifndef AQ_BULLET_SHAPES_HPP
#define AQ_BULLET_SHAPES_HPP

#include "boundary.hpp"

#include <axiquad/geometry.h>

#include <BulletCollision/CollisionShapes/btCompoundShape.h>
#include <BulletCollision/CollisionShapes/btConcaveShape.h>
#include <BulletCollision/CollisionShapes/btConvexShape.h>

#include <memory>
#include <vector>

namespace aqi {

constexpr int convex_type = CUSTOM_CONVEX_SHAPE_TYPE;
// CUSTOM_CONCAVE_SHAPE_TYPE is the id of Bullet's distance fields too, and is cast to their class.
constexpr int concave_type = FAST_CONCAVE_MESH_PROXYTYPE;

class Tessellation;

class Geometry {
public:
    // `given_frame` is where the frame that the caller posed the shape in lies in the Bullet
    // shape's.
    Geometry(const aq_shape &shape, const aq_pose &given_frame);
    Geometry(const Geometry &) = delete;
    Geometry &operator=(const Geometry &) = delete;

    const aq_shape &shape() const { return scaled_; }
    const btVector3 &centre() const { return centre_; } // from which `reach` counts
    const btVector3 &scaling() const { return scaling_; }
    aq_status scaling_status() const { return scaling_status_; }
    btScalar motion_radius() const { return motion_radius_; }
    aq_pose given_frame() const;
    btVector3 inertia(btScalar mass) const;
    void set_scaling(const btVector3 &scaling);

    // Real triangles, close to the surface. They are made on first use, from whichever thread.
    void process_triangles(btTriangleCallback &callback, const btVector3 &low,
                           const btVector3 &high) const;

private:
    aq_status scale_hull(aq_vec3 scale);
    void reset_derived();

    btVector3 centre_;
    aq_shape scaled_, unscaled_;
    aq_pose given_frame_;
    btVector3 scaling_{1, 1, 1};
    aq_status scaling_status_ = AQ_OK;
    btScalar motion_radius_ = 0;
    std::vector<aq_vec3> hull_points_, scaled_hull_points_;
    std::vector<uint32_t> first_edge_, edges_;
    std::shared_ptr<Tessellation> tessellation_;
};

// Other code may use our type ids, and may lack RTTI; the address of this name marks our shapes.
inline constexpr char shape_name[] = "AxiQuad";

template <class Base> class Shape : public Base {
public:
    Shape(int type, const aq_shape &shape, const aq_pose &given_frame)
        : geometry(shape, given_frame) {
        this->m_shapeType = type;
    }

    // Bullet's allocator returns null where this must throw.
    static void *operator new(size_t size) { return ::operator new(size, alignment); }
    static void operator delete(void *memory) { ::operator delete(memory, alignment); }

    void getAabb(const btTransform &transform, btVector3 &low, btVector3 &high) const override {
        const aq_pose frame = to_core_unchanged(transform);
        const aq_bounds bounds = aq_shape_bounds(&geometry.shape(), &frame);
        low = to_bullet(bounds.low);
        high = to_bullet(bounds.high);
    }
    void calculateLocalInertia(btScalar mass, btVector3 &inertia) const override {
        inertia = geometry.inertia(mass);
    }
    btScalar getAngularMotionDisc() const override { return geometry.motion_radius(); }
    void setLocalScaling(const btVector3 &scaling) override { geometry.set_scaling(scaling); }
    const btVector3 &getLocalScaling() const override { return geometry.scaling(); }
    void setMargin(btScalar /*margin*/) override {}
    btScalar getMargin() const override { return 0; }
    const char *getName() const override { return shape_name; }

    Geometry geometry;

private:
    static constexpr std::align_val_t alignment{16};
};

// Null for a shape that is not the plugin's.
inline const Geometry *geometry_of(const btCollisionShape &shape) {
    const int type = shape.getShapeType();
    if ((type != convex_type && type != concave_type) || shape.getName() != shape_name)
        return nullptr;
    if (type == convex_type) return &static_cast<const Shape<btConvexShape> &>(shape).geometry;
    return &static_cast<const Shape<btConcaveShape> &>(shape).geometry;
}

aq_status check_shape(const aq_shape &shape);

// For a shape that passed check_shape.
std::unique_ptr<btCollisionShape> make_shape(const aq_shape &shape, const aq_pose &given_frame);

// Calls `visit(leaf, transform, child)` for the shape, or for all within a compound at any depth.
// `child` is the leaf's index in its own compound, or -1.
template <class Visit>
void for_each_leaf(const btCollisionShape &shape, const btTransform &transform, const Visit &visit,
                   int child = -1) {
    if (!shape.isCompound()) return visit(shape, transform, child);
    const auto &compound = static_cast<const btCompoundShape &>(shape);
    for (int i = 0; i < compound.getNumChildShapes(); i++)
        for_each_leaf(*compound.getChildShape(i), transform * compound.getChildTransform(i), visit,
                      i);
}

template <class Test> bool any_leaf(const btCollisionShape &shape, const Test &test) {
    if (!shape.isCompound()) return test(shape);
    const auto &compound = static_cast<const btCompoundShape &>(shape);
    for (int i = 0; i < compound.getNumChildShapes(); i++)
        if (any_leaf(*compound.getChildShape(i), test)) return true;
    return false;
}

} // namespace aqi

#endif
