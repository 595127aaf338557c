// contactPairTest on the pairs that Bullet's own tree of boxes cannot rule out, nearest first.
#include "bullet_loop.h"

#include <btBulletCollisionCommon.h>

#include <memory>
#include <vector>

namespace {

btVector3 to_bullet(aq_vec3 v) { return {v.x, v.y, v.z}; }

btTransform to_bullet(const aq_pose &pose) {
    const aq_vec3 x = pose.x_axis, y = pose.y_axis, z = pose.z_axis;
    return btTransform({x.x, y.x, z.x, x.y, y.y, z.y, x.z, y.z, z.z}, to_bullet(pose.position));
}

std::unique_ptr<btCollisionShape> make_shape(const aq_shape &shape) {
    if (shape.type == AQ_SHAPE_BOX) return std::make_unique<btBoxShape>(to_bullet(shape.half_size));
    if (shape.type == AQ_SHAPE_CAPSULE)
        return std::make_unique<btCapsuleShapeZ>(shape.capsule.radius, shape.capsule.height);
    if (shape.type == AQ_SHAPE_SPHERE) return std::make_unique<btSphereShape>(shape.profile.radial);
    const double radius = shape.profile.bottom.radius, half = shape.profile.top.z;
    if (shape.type == AQ_SHAPE_CONE) return std::make_unique<btConeShapeZ>(radius, 2 * half);
    return std::make_unique<btCylinderShapeZ>(btVector3(radius, radius, half));
}

struct body {
    explicit body(const aq_shape &source)
        : shape(make_shape(source)), pose(to_bullet(source.pose)) {
        // A margin would round the edges, by far more than the tolerance.
        if (source.type != AQ_SHAPE_SPHERE && source.type != AQ_SHAPE_CAPSULE) shape->setMargin(0);
        object->setCollisionShape(shape.get());
        object->setWorldTransform(pose);
    }

    [[nodiscard]] btDbvtVolume box() const {
        btVector3 low, high;
        shape->getAabb(object->getWorldTransform(), low, high);
        return btDbvtVolume::FromMM(low, high);
    }

    std::unique_ptr<btCollisionShape> shape;
    std::unique_ptr<btCollisionObject> object = std::make_unique<btCollisionObject>();
    btTransform pose;
};

struct nearest_contact : btCollisionWorld::ContactResultCallback {
    btScalar addSingleResult(btManifoldPoint &point, const btCollisionObjectWrapper *, int, int,
                             const btCollisionObjectWrapper *, int, int) override {
        m_closestDistanceThreshold = btMin(m_closestDistanceThreshold, point.getDistance());
        return 0;
    }
};

double squared_gap(const btDbvtVolume &first, const btDbvtVolume &second) {
    btVector3 gaps(0, 0, 0);
    gaps.setMax(first.Mins() - second.Maxs());
    gaps.setMax(second.Mins() - first.Maxs());
    return gaps.length2();
}

} // namespace

struct bullet_cell {
    explicit bullet_cell(const aq_scene *source) : scene(source), poses(source->robot->link_count) {
        for (size_t i = 0; i < scene->part_count; i++) parts.emplace_back(scene->parts[i].shape);
        for (size_t i = 0; i < scene->obstacle_count; i++) {
            const body &obstacle = obstacles.emplace_back(scene->obstacles[i].shape);
            tree.insert(obstacle.box(), obstacle.object.get());
        }
        tree.optimizeTopDown();
    }

    void descend(const body &part, const btDbvtVolume &box, const btDbvtNode *node, double gap,
                 nearest_contact &nearest) {
        if (gap > 0 &&
            gap >= nearest.m_closestDistanceThreshold * btFabs(nearest.m_closestDistanceThreshold))
            return;
        if (node->isleaf()) {
            world.contactPairTest(part.object.get(), static_cast<btCollisionObject *>(node->data),
                                  nearest);
            return;
        }
        const double gaps[2] = {squared_gap(box, node->childs[0]->volume),
                                squared_gap(box, node->childs[1]->volume)};
        const int nearer = gaps[1] < gaps[0];
        descend(part, box, node->childs[nearer], gaps[nearer], nearest);
        descend(part, box, node->childs[1 - nearer], gaps[1 - nearer], nearest);
    }

    double clearance(const double *configuration, double known) {
        aq_robot_link_poses(scene->robot, &scene->base, configuration, poses.data());
        nearest_contact nearest;
        nearest.m_closestDistanceThreshold = known;
        for (size_t i = parts.size(); i-- > 0;) {
            const body &part = parts[i];
            part.object->setWorldTransform(to_bullet(poses[scene->parts[i].link]) * part.pose);
            const btDbvtVolume box = part.box();
            descend(part, box, tree.m_root, squared_gap(box, tree.m_root->volume), nearest);
        }
        return nearest.m_closestDistanceThreshold;
    }

    const aq_scene *scene;
    std::vector<aq_pose> poses;
    std::vector<body> parts, obstacles;
    btDbvt tree;
    btDefaultCollisionConfiguration settings;
    btCollisionDispatcher dispatcher{&settings};
    btDbvtBroadphase broadphase;
    btCollisionWorld world{&dispatcher, &broadphase, &settings};
};

extern "C" AQ_VISIBLE const bullet_loop stock_bullet_loop = {
    [](const aq_scene *scene) { return new bullet_cell(scene); },
    [](bullet_cell *cell) { delete cell; },
    [](bullet_cell *cell, const double *configuration, double known) {
        return cell->clearance(configuration, known);
    }};
