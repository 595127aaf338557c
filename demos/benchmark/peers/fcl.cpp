// FCL's three ways to a signed distance, at its default tolerance.
#include "peers/eigen_library.hpp"

#include <fcl/narrowphase/collision.h>
#include <fcl/narrowphase/distance.h>

#include <cmath>
#include <variant>

namespace {

using Shape = std::variant<fcl::Sphered, fcl::Ellipsoidd, fcl::Cylinderd, fcl::Coned, fcl::Boxd,
                           fcl::Capsuled, fcl::Convexd>;

Shape hull_shape(const aq_mesh &mesh) {
    auto faces = std::make_shared<std::vector<int>>();
    for (const aq_face *face = mesh.faces; face < mesh.faces + mesh.face_count; face++) {
        faces->push_back(3);
        faces->insert(faces->end(), face->corners, face->corners + 3);
    }
    return fcl::Convexd(vertices_of(mesh), int(mesh.face_count), faces);
}

Shape shape_of(const body &from) {
    switch (from.type) {
    case AQ_SHAPE_SPHERE: return fcl::Sphered(from.radial);
    case AQ_SHAPE_SPHEROID: return fcl::Ellipsoidd(from.radial, from.radial, from.axial);
    case AQ_SHAPE_CYLINDER: return fcl::Cylinderd(from.radial, 2 * from.high);
    case AQ_SHAPE_CONE: return fcl::Coned(from.radial, 2 * from.high);
    case AQ_SHAPE_BOX: return fcl::Boxd(2 * to_eigen(from.half_size));
    case AQ_SHAPE_CAPSULE: return fcl::Capsuled(from.radial, 2 * from.high);
    default: return hull_shape(from.mesh);
    }
}

const fcl::CollisionGeometryd *geometry_of(const Shape &shape) {
    return std::visit([](const fcl::CollisionGeometryd &base) { return &base; }, shape);
}

fcl::Transform3d to_fcl(const aq_pose &pose) {
    fcl::Transform3d transform = fcl::Transform3d::Identity();
    transform.linear() = rotation_of(pose);
    transform.translation() = to_eigen(pose.position);
    return transform;
}

} // namespace

struct job {
    Shape shape_a, shape_b;
    const fcl::CollisionGeometryd *a = geometry_of(shape_a), *b = geometry_of(shape_b);
    std::vector<fcl::Transform3d> poses_a, poses_b;
    fcl::detail::GJKSolver_indep<double> own_solver;
    fcl::CollisionResultd contacts;

    explicit job(const task &work) : shape_a(shape_of(*work.a)), shape_b(shape_of(*work.b)) {
        for (size_t i = 0; i < work.count; i++) {
            poses_a.push_back(to_fcl(work.poses_a[i]));
            poses_b.push_back(to_fcl(work.poses_b[i]));
        }
        own_solver.gjk_tolerance = fcl::DistanceRequestd().distance_tolerance;
        own_solver.enableCachedGuess(work.path_length > 0);
    }
};

namespace {

job *prepare(const task *work) {
    return is_primitive(*work->a) && is_primitive(*work->b) ? new job(*work) : nullptr;
}

double libccd_distance(const job &prepared, size_t index, bool is_signed) {
    fcl::DistanceResultd result;
    try {
        return fcl::distance(prepared.a, prepared.poses_a[index], prepared.b,
                             prepared.poses_b[index], fcl::DistanceRequestd(true, is_signed),
                             result);
    } catch (const std::exception &) {
        return NAN;
    }
}

// What fcl::distance does for an overlap where its solver has no signed distance.
double overlap(job &prepared, size_t index, fcl::GJKSolverType solver) {
    fcl::CollisionRequestd request;
    request.enable_contact = true;
    request.gjk_solver_type = solver;
    request.enable_cached_gjk_guess = prepared.own_solver.enable_cached_guess;
    request.cached_gjk_guess = prepared.own_solver.cached_guess;
    prepared.contacts.clear();
    fcl::collide(prepared.a, prepared.poses_a[index], prepared.b, prepared.poses_b[index], request,
                 prepared.contacts);
    if (!prepared.contacts.isCollision()) return 0;
    return -std::fabs(prepared.contacts.getContact(0).penetration_depth);
}

double with_epa(job *prepared, size_t index) { return libccd_distance(*prepared, index, true); }

// Only the unsigned distance uses the closed forms for spheres and capsules.
double with_mpr(job *prepared, size_t index) {
    const double distance = libccd_distance(*prepared, index, false);
    return distance < 0 ? overlap(*prepared, index, fcl::GST_LIBCCD) : distance;
}

// Called directly, as fcl::distance would make a new solver and lose the warm start.
double with_own_solver(job *prepared, size_t index) {
    double distance = NAN;
    fcl::Vector3d on_a, on_b;
    const bool apart = std::visit(
        [&](const auto &a, const auto &b) {
            return prepared->own_solver.shapeDistance(
                a, prepared->poses_a[index], b, prepared->poses_b[index], &distance, &on_a, &on_b);
        },
        prepared->shape_a, prepared->shape_b);
    // The solver negates its guess on the way in, which would start it on the far side.
    prepared->own_solver.cached_guess *= -1;
    return apart ? distance : overlap(*prepared, index, fcl::GST_INDEP);
}

} // namespace

AQ_API const method fcl_libccd_epa = {prepare, with_epa};
AQ_API const method fcl_libccd_mpr = {prepare, with_mpr};
AQ_API const method fcl_own_solver = {prepare, with_own_solver};
