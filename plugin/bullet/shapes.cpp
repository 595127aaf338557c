#include "shapes.hpp"

#include "casts.hpp"

#include <BulletCollision/BroadphaseCollision/btDbvt.h>

#include <mutex>

namespace aqi {

// A mesh of the shape in a tree of boxes.
class Tessellation {
public:
    Tessellation() = default;
    Tessellation(const Tessellation &) = delete;
    Tessellation &operator=(const Tessellation &) = delete;
    ~Tessellation() { aq_mesh_destroy(&mesh_); }

    void process(const aq_shape &shape, btTriangleCallback &callback, const btDbvtVolume &box) {
        std::call_once(built_, [&] { build(shape); });
        if (tree_.m_root) visit(*tree_.m_root, box, callback);
    }

private:
    void visit(const btDbvtNode &node, const btDbvtVolume &box,
               btTriangleCallback &callback) const {
        if (!Intersect(node.volume, box)) return;
        if (node.isinternal()) {
            for (const btDbvtNode *child : node.childs) visit(*child, box, callback);
            return;
        }
        const auto *face = static_cast<const aq_face *>(node.data);
        btVector3 corners[3];
        read(*face, corners);
        callback.processTriangle(corners, 0, static_cast<int>(face - mesh_.faces));
    }

    void read(const aq_face &face, btVector3 (&corners)[3]) const {
        for (int i = 0; i < 3; i++) corners[i] = to_bullet(mesh_.vertices[face.corners[i]]);
    }

    void build(const aq_shape &shape) {
        constexpr double relative_error = 2e-3;
        if (aq_mesh_create(&shape, relative_error * shape.reach, &mesh_) != AQ_OK) return;
        for (size_t i = 0; i < mesh_.face_count; i++) {
            btVector3 corners[3];
            read(mesh_.faces[i], corners);
            tree_.insert(btDbvtVolume::FromPoints(corners, 3), &mesh_.faces[i]);
        }
        // Faces come ring by ring, which alone would make a lopsided tree.
        constexpr int bottom_up_below = 4;
        tree_.optimizeTopDown(bottom_up_below);
    }

    std::once_flag built_;
    aq_mesh mesh_{};
    btDbvt tree_;
};

Geometry::Geometry(const aq_shape &shape, const aq_pose &given_frame)
    : scaled_(shape), unscaled_(shape), given_frame_(given_frame) {
    if (shape.type == AQ_SHAPE_HULL) {
        const aq_hull &hull = shape.hull;
        hull_points_.assign(hull.points, hull.points + hull.count);
        unscaled_.hull.points = hull_points_.data();
        if (hull.first_edge) {
            first_edge_.assign(hull.first_edge, hull.first_edge + hull.count + 1);
            edges_.assign(hull.edges, hull.edges + first_edge_.back());
            unscaled_.hull.first_edge = first_edge_.data();
            unscaled_.hull.edges = edges_.data();
        }
        scaled_ = unscaled_;
    }
    reset_derived();
}

void Geometry::reset_derived() {
    centre_ = to_bullet(point_to_parent(&scaled_.pose, scaled_.centre));
    // As btCollisionShape has it, since the distance at which contacts break follows from it.
    const aq_bounds bounds = aq_shape_bounds(&scaled_, nullptr);
    motion_radius_ = to_bullet(
        (vec3_distance(bounds.low, bounds.high) + vec3_length(vec3_add(bounds.low, bounds.high))) /
        2);
    tessellation_ = std::make_shared<Tessellation>();
}

static aq_vec3 stretched(aq_vec3 v, aq_vec3 scale) {
    return vec3(v.x * scale.x, v.y * scale.y, v.z * scale.z);
}

aq_pose Geometry::given_frame() const {
    aq_pose frame = given_frame_;
    frame.position = stretched(frame.position, to_core(scaling_));
    return frame;
}

btVector3 Geometry::inertia(btScalar mass) const {
    aq_mass_properties of{};
    if (aq_shape_mass(&scaled_, &of) != AQ_OK || !(of.volume > 0)) return {0, 0, 0};
    const aq_vec3 about_centre = vec3(of.inertia[0][0], of.inertia[1][1], of.inertia[2][2]);
    const aq_vec3 square = stretched(of.centre, of.centre);
    const aq_vec3 shift = vec3(square.y + square.z, square.z + square.x, square.x + square.y);
    return to_bullet(vec3_scale(vec3_along(shift, 1 / of.volume, about_centre), mass));
}

// The core cannot rewrite points that it borrows, but these are ours.
aq_status Geometry::scale_hull(aq_vec3 scale) {
    if (!(scale.x > 0 && scale.y > 0 && scale.z > 0) || !vec3_is_finite(scale))
        return AQ_ERROR_BAD_SCALE;
    std::vector<aq_vec3> points = hull_points_;
    for (aq_vec3 &point : points) point = stretched(point_to_parent(&unscaled_.pose, point), scale);
    aq_hull hull = unscaled_.hull;
    hull.points = points.data();
    const aq_status status = hull.first_edge ? aq_make_hull_with_edges(&hull, &scaled_)
                                             : aq_make_hull(hull.points, hull.count, &scaled_);
    if (status == AQ_OK) scaled_hull_points_.swap(points);
    return status;
}

void Geometry::set_scaling(const btVector3 &scaling) {
    scaling_status_ = guarded([&] {
        if (scaling == scaling_) return AQ_OK;
        const aq_vec3 scale = to_core(scaling);
        const aq_status status = unscaled_.type == AQ_SHAPE_HULL
                                     ? scale_hull(scale)
                                     : aq_make_scaled(&unscaled_, scale, &scaled_);
        if (status != AQ_OK) return status;
        scaling_ = scaling;
        reset_derived();
        return AQ_OK;
    });
}

void Geometry::process_triangles(btTriangleCallback &callback, const btVector3 &low,
                                 const btVector3 &high) const {
    tessellation_->process(scaled_, callback, btDbvtVolume::FromMM(low, high));
}

namespace {

class ConvexShape final : public Shape<btConvexShape> {
public:
    ConvexShape(const aq_shape &shape, const aq_pose &given_frame)
        : Shape(convex_type, shape, given_frame) {}

    btVector3 localGetSupportingVertex(const btVector3 &direction) const override {
        return to_bullet(aq_shape_support(&geometry.shape(), to_core(direction)));
    }
    btVector3 localGetSupportingVertexWithoutMargin(const btVector3 &direction) const override {
        return localGetSupportingVertex(direction);
    }
    void batchedUnitVectorGetSupportingVertexWithoutMargin(const btVector3 *directions,
                                                           btVector3 *points,
                                                           int count) const override {
        for (int i = 0; i < count; i++) points[i] = localGetSupportingVertex(directions[i]);
    }
    void getAabbSlow(const btTransform &transform, btVector3 &low, btVector3 &high) const override {
        getAabb(transform, low, high);
    }
    int getNumPreferredPenetrationDirections() const override { return 0; }
    void getPreferredPenetrationDirection(int /*index*/, btVector3 &direction) const override {
        direction.setValue(0, 0, 1);
    }
};

class ConcaveShape final : public Shape<btConcaveShape> {
public:
    ConcaveShape(const aq_shape &shape, const aq_pose &given_frame)
        : Shape(concave_type, shape, given_frame) {}

    void processAllTriangles(btTriangleCallback *callback, const btVector3 &low,
                             const btVector3 &high) const override {
        if (!answer_cast(*this, *callback)) geometry.process_triangles(*callback, low, high);
    }
};

} // namespace

aq_status check_shape(const aq_shape &shape) {
    if (!bound_bullet_matches()) return AQ_ERROR_PRECISION_MISMATCH;
    const aq_pose identity = aq_pose_identity();
    aq_shape unmoved;
    if (const aq_status status = aq_make_moved(&shape, &identity, &unmoved)) return status;
    if (shape.type == AQ_SHAPE_HALF_SPACE) return AQ_ERROR_UNBOUNDED;
    const aq_bounds bounds = aq_shape_bounds(&shape, nullptr);
    if (const aq_status status = check_point(bounds.low)) return status;
    return check_point(bounds.high);
}

std::unique_ptr<btCollisionShape> make_shape(const aq_shape &shape, const aq_pose &given_frame) {
    if (aq_shape_is_convex(&shape)) return std::make_unique<ConvexShape>(shape, given_frame);
    return std::make_unique<ConcaveShape>(shape, given_frame);
}

} // namespace aqi

using namespace aqi;

aq_status aq_bullet_shape_create(const aq_shape *shape, btCollisionShape **created) {
    if (!shape || !created) return AQ_ERROR_NULL_ARGUMENT;
    return guarded([&] {
        if (const aq_status status = check_shape(*shape)) return status;
        *created = make_shape(*shape, aq_pose_identity()).release();
        return AQ_OK;
    });
}

void aq_bullet_shape_destroy(btCollisionShape *shape) {
    if (shape && geometry_of(*shape)) delete shape;
}

aq_status aq_bullet_shape_geometry(const btCollisionShape *shape, aq_shape *geometry) {
    if (!shape || !geometry) return AQ_ERROR_NULL_ARGUMENT;
    const Geometry *ours = geometry_of(*shape);
    if (!ours) return AQ_ERROR_FOREIGN_SHAPE;
    *geometry = ours->shape();
    return AQ_OK;
}

aq_status aq_bullet_shape_scaling_status(const btCollisionShape *shape) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape->isCompound() && !geometry_of(*shape)) return AQ_ERROR_FOREIGN_SHAPE;
    aq_status status = AQ_OK;
    any_leaf(*shape, [&](const btCollisionShape &leaf) {
        if (const Geometry *ours = geometry_of(leaf)) status = ours->scaling_status();
        return status != AQ_OK;
    });
    return status;
}
