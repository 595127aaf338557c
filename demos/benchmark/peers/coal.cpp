// Coal's signed distance at its default tolerance, with plain and with accelerated GJK.
#include "peers/eigen_library.hpp"

#include <coal/distance.h>
#include <coal/shape/convex.h>

namespace {

coal::ShapeBase *hull_shape(const aq_mesh &mesh) {
    auto faces = std::make_shared<std::vector<coal::Triangle>>();
    for (const aq_face *face = mesh.faces; face < mesh.faces + mesh.face_count; face++)
        faces->emplace_back(face->corners[0], face->corners[1], face->corners[2]);
    return new coal::Convex<coal::Triangle>(vertices_of(mesh), unsigned(mesh.vertex_count), faces,
                                            unsigned(mesh.face_count));
}

coal::ShapeBase *shape_of(const body &from) {
    switch (from.type) {
    case AQ_SHAPE_SPHERE: return new coal::Sphere(from.radial);
    case AQ_SHAPE_SPHEROID: return new coal::Ellipsoid(from.radial, from.radial, from.axial);
    case AQ_SHAPE_CYLINDER: return new coal::Cylinder(from.radial, 2 * from.high);
    case AQ_SHAPE_CONE: return new coal::Cone(from.radial, 2 * from.high);
    case AQ_SHAPE_BOX: return new coal::Box(2 * to_eigen(from.half_size));
    case AQ_SHAPE_CAPSULE: return new coal::Capsule(from.radial, 2 * from.high);
    default: return hull_shape(from.mesh);
    }
}

} // namespace

struct job {
    std::unique_ptr<coal::ShapeBase> a, b;
    coal::ComputeDistance distance{a.get(), b.get()};
    coal::DistanceRequest request;
    coal::DistanceResult result;
    std::vector<coal::Transform3s> poses_a, poses_b;

    explicit job(const task &work) : a(shape_of(*work.a)), b(shape_of(*work.b)) {
        a->computeLocalAABB();
        b->computeLocalAABB();
        for (size_t i = 0; i < work.count; i++) {
            poses_a.emplace_back(rotation_of(work.poses_a[i]), to_eigen(work.poses_a[i].position));
            poses_b.emplace_back(rotation_of(work.poses_b[i]), to_eigen(work.poses_b[i].position));
        }
    }
};

namespace {

template <coal::GJKVariant variant, coal::GJKInitialGuess cold_start>
job *prepare(const task *work) {
    if (!is_primitive(*work->a) || !is_primitive(*work->b)) return nullptr;
    job *prepared = new job(*work);
    prepared->request.gjk_variant = variant;
    prepared->request.gjk_initial_guess = work->path_length ? coal::CachedGuess : cold_start;
    return prepared;
}

double query(job *prepared, size_t index) {
    prepared->result.clear();
    const double distance = prepared->distance(prepared->poses_a[index], prepared->poses_b[index],
                                               prepared->request, prepared->result);
    prepared->request.updateGuess(prepared->result);
    return distance;
}

} // namespace

AQ_API const method coal_default = {prepare<coal::DefaultGJK, coal::DefaultGuess>, query};
AQ_API const method coal_centred = {prepare<coal::DefaultGJK, coal::BoundingVolumeGuess>, query};
AQ_API const method coal_nesterov = {prepare<coal::NesterovAcceleration, coal::BoundingVolumeGuess>,
                                     query};
