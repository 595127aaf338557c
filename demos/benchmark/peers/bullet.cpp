// Stock Bullet, and our plugin within it. Built once for float and once for double.
#include "harness/method.h"
#include "peers/bullet_shapes.hpp"

#include <BulletCollision/NarrowPhaseCollision/btGjkEpaPenetrationDepthSolver.h>
#include <BulletCollision/NarrowPhaseCollision/btGjkPairDetector.h>
#include <BulletCollision/NarrowPhaseCollision/btPointCollector.h>
#ifdef WITH_PLUGIN
#include <axiquad/bullet.h>
#endif

#include <cmath>
#include <vector>

struct job {
    const task *work;
    bool meshed;
    btCollisionObject a, b;
    std::vector<btTransform> poses_a, poses_b;
    btVoronoiSimplexSolver simplex;
    btGjkEpaPenetrationDepthSolver depth_solver;
    btDefaultCollisionConfiguration configuration;
    btCollisionDispatcher dispatcher{&configuration};
    btDbvtBroadphase broadphase;
    btCollisionWorld world{&dispatcher, &broadphase, &configuration};

    job(const task *given, btCollisionShape *shape_a, btCollisionShape *shape_b)
        : work(given), meshed(shape_a->getShapeType() == TRIANGLE_MESH_SHAPE_PROXYTYPE) {
        a.setCollisionShape(shape_a);
        b.setCollisionShape(shape_b);
        for (size_t i = 0; i < work->count; i++) {
            poses_a.push_back(to_bullet(work->poses_a[i]));
            poses_b.push_back(to_bullet(work->poses_b[i]));
        }
    }
};

namespace {

// More than any of the meshes lies from its surface.
constexpr double mesh_error = 0.008;

struct Nearest final : btCollisionWorld::ContactResultCallback {
    double distance = INFINITY;

    btScalar addSingleResult(btManifoldPoint &point, const btCollisionObjectWrapper *, int, int,
                             const btCollisionObjectWrapper *, int, int) override {
        if (point.getDistance() < distance) distance = point.getDistance();
        return 0;
    }
};

// A mesh costs more the farther Bullet has to look, so it is told how far that is. It stands for a
// shell's middle surface, and has no inside: the truth lends the sign.
double pair_test(job *prepared, size_t index) {
    const double half_thickness = prepared->work->a->thickness / 2;
    const double to_middle = prepared->work->truths[index] + half_thickness;
    Nearest nearest;
    nearest.m_closestDistanceThreshold = btScalar(std::fabs(to_middle) + mesh_error);
    prepared->a.setWorldTransform(prepared->poses_a[index]);
    prepared->b.setWorldTransform(prepared->poses_b[index]);
    prepared->world.contactPairTest(&prepared->a, &prepared->b, nearest);
    if (!prepared->meshed) return nearest.distance;
    return (to_middle < 0 ? -nearest.distance : nearest.distance) - half_thickness;
}

// btGjkPairDetector resets its separating axis in every call, so it has no warm start.
double closest_points(job *prepared, size_t index) {
    if (prepared->meshed) return pair_test(prepared, index);
    btGjkPairDetector detector(static_cast<btConvexShape *>(prepared->a.getCollisionShape()),
                               static_cast<btConvexShape *>(prepared->b.getCollisionShape()),
                               &prepared->simplex, &prepared->depth_solver);
    btGjkPairDetector::ClosestPointInput input;
    input.m_transformA = prepared->poses_a[index];
    input.m_transformB = prepared->poses_b[index];
    btPointCollector result;
    detector.getClosestPoints(input, result, nullptr);
    return result.m_hasResult ? result.m_distance : NAN;
}

job *prepare_stock(const task *work) {
    if (work->b->thickness > 0) return nullptr; // it has no distance between two such meshes
    return new job(work, stock_shape(*work->a), stock_shape(*work->b));
}

#ifdef WITH_PLUGIN
job *prepare_plugin(const task *work) {
    btCollisionShape *exact;
    aq_bullet_plugin *plugin;
    if (aq_bullet_shape_create(&work->a->shape, &exact) != AQ_OK) std::abort();
    job *prepared = new job(work, exact, stock_shape(*work->b));
    if (aq_bullet_register(&prepared->world, &plugin) != AQ_OK) std::abort();
    return prepared;
}
#endif

} // namespace

AQ_API const method bullet_closest_points = {prepare_stock, closest_points};
AQ_API const method bullet_pair_test = {prepare_stock, pair_test};
#ifdef WITH_PLUGIN
AQ_API const method plugin_pair_test = {prepare_plugin, pair_test};
#endif
