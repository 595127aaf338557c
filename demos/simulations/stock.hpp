// What a careful user of stock Bullet makes of a shape: true size, true inertia, tidy meshes.
#ifndef SIMULATIONS_STOCK_HPP
#define SIMULATIONS_STOCK_HPP

#include "world.hpp"

struct btTriangleInfoMap;

using OwnedMesh = std::unique_ptr<aq_mesh, void (*)(aq_mesh *)>;

// `error` is a share of the shape's reach.
OwnedMesh mesh_of(const aq_shape &shape, double error);

class StockShapes {
public:
    explicit StockShapes(Build chosen);
    ~StockShapes();

    // `centre` gets the body's frame in the part's. The body's shape lives as long as this does.
    std::unique_ptr<btRigidBody> body_of(const Part &part, btTransform &centre);

private:
    template <typename Shape, typename... Arguments> Shape *keep(Arguments... arguments);
    btCollisionShape *shell(const aq_shape &shape);
    btCollisionShape *barrel(const aq_shape &pipe);
    btCollisionShape *hull(const aq_shape &shape, const btVector3 &centre);
    btCollisionShape *cone(const aq_shape &shape, const btVector3 &centre);
    btCollisionShape *solid(const aq_shape &shape, const btVector3 &centre);

    Build build;
    std::vector<std::unique_ptr<btTriangleMesh>> meshes;
    std::vector<std::unique_ptr<btTriangleInfoMap>> edge_maps;
    std::vector<std::unique_ptr<btCollisionShape>> shapes;
};

#endif
