#include "stock.hpp"

#include <BulletCollision/CollisionDispatch/btInternalEdgeUtility.h>
#include <LinearMath/btConvexHullComputer.h>

#include <cmath>
#include <utility>

namespace {

// The inside of a bowl, a funnel or a pipe, from the bottom up, in `rows` even pieces. No triangle
// is spent on the outside, which nothing touches.
std::vector<aq_rim> inner_wall(const aq_shape &shape, int rows) {
    const aq_rim bottom = shape.profile.bottom, top = shape.profile.top;
    const double flare = top.radius - bottom.radius, height = top.z - bottom.z;
    const bool curved = shape.type == AQ_SHAPE_PARABOLOID;
    std::vector<aq_rim> wall;
    for (int row = 0; row <= rows; row++) {
        const double share = double(row) / rows, slope = curved ? 2 * share * height : height;
        const double offset = shape.thickness / 2 / std::hypot(flare, slope);
        wall.push_back({bottom.radius + share * flare - offset * slope,
                        bottom.z + (curved ? share : 1) * share * height + offset * flare});
    }
    return wall;
}

// Carries the wall on over the round top rim.
void add_rim(const aq_shape &shape, int rows, std::vector<aq_rim> &wall) {
    const aq_rim top = shape.profile.top;
    const double start = std::atan2(wall.back().z - top.z, wall.back().radius - top.radius);
    for (int row = 1; row <= rows; row++) {
        const double angle = std::fabs(start) * (1 - double(row) / rows);
        wall.push_back({top.radius + shape.thickness / 2 * std::cos(angle),
                        top.z + shape.thickness / 2 * std::sin(angle)});
    }
}

// Turns the wall about its axis in cells that are about square, as slivers are slow to query.
std::unique_ptr<btTriangleMesh> lathe(const aq_shape &shape, int triangles) {
    const aq_rim bottom = shape.profile.bottom, top = shape.profile.top;
    const double length = std::hypot(top.radius - bottom.radius, top.z - bottom.z);
    const double girth = pi * (top.radius + bottom.radius);
    const int rows = int(std::lround(std::sqrt(triangles / 2.0 * length / girth)));
    const int columns = int(std::lround(triangles / 2.0 / rows));
    const int rim_rows = shape.type == AQ_SHAPE_CYLINDER ? rows / 3 : 0; // pegs rest on it
    std::vector<aq_rim> wall = inner_wall(shape, rows - rim_rows);
    add_rim(shape, rim_rows, wall);

    const auto corner = [&](size_t row, int column) {
        const double angle = 2 * pi * (column % columns) / columns;
        const aq_rim ring = wall[row];
        return to_bullet({ring.radius * std::cos(angle), ring.radius * std::sin(angle), ring.z});
    };
    auto mesh = std::make_unique<btTriangleMesh>();
    for (size_t row = 0; row + 1 < wall.size(); row++)
        for (int column = 0; column < columns; column++) {
            mesh->addTriangle(corner(row, column), corner(row + 1, column),
                              corner(row + 1, column + 1));
            if (wall[row].radius > 0)
                mesh->addTriangle(corner(row, column), corner(row + 1, column + 1),
                                  corner(row, column + 1));
        }
    return mesh;
}

bool smooth_edge(btManifoldPoint &point, const btCollisionObjectWrapper *first, int first_part,
                 int first_index, const btCollisionObjectWrapper *second, int second_part,
                 int second_index) {
    if (first->getCollisionShape()->getShapeType() == TRIANGLE_SHAPE_PROXYTYPE)
        btAdjustInternalEdgeContacts(point, first, second, first_part, first_index);
    else
        btAdjustInternalEdgeContacts(point, second, first, second_part, second_index);
    return true;
}

} // namespace

OwnedMesh mesh_of(const aq_shape &shape, double error) {
    OwnedMesh mesh(new aq_mesh{}, [](aq_mesh *owned) {
        aq_mesh_destroy(owned);
        delete owned;
    });
    require(aq_mesh_create(&shape, error * shape.reach, mesh.get()));
    return mesh;
}

StockShapes::StockShapes(Build chosen) : build(std::move(chosen)) {}
StockShapes::~StockShapes() = default;

template <typename Shape, typename... Arguments> Shape *StockShapes::keep(Arguments... arguments) {
    auto shape = std::make_unique<Shape>(arguments...);
    Shape *kept = shape.get();
    shapes.push_back(std::move(shape));
    return kept;
}

btCollisionShape *StockShapes::barrel(const aq_shape &pipe) {
    const aq_rim top = pipe.profile.top;
    auto *stave = keep<btCapsuleShapeZ>(btScalar(pipe.thickness / 2), btScalar(2 * top.z));
    auto *ring = keep<btCompoundShape>();
    for (int i = 0; i < build.staves; i++) {
        const double angle = 2 * pi * i / build.staves;
        const aq_vec3 place{top.radius * std::cos(angle), top.radius * std::sin(angle), 0};
        ring->addChildShape(btTransform(btQuaternion::getIdentity(), to_bullet(place)), stave);
    }
    return ring;
}

btCollisionShape *StockShapes::shell(const aq_shape &shape) {
    if (build.staves > 0) return barrel(shape);
    meshes.push_back(lathe(shape, build.triangles));
    auto *made = keep<btBvhTriangleMeshShape>(meshes.back().get(), true);
    if (build.smooth_edges) {
        edge_maps.push_back(std::make_unique<btTriangleInfoMap>());
        btGenerateInternalEdgeInfo(made, edge_maps.back().get());
        gContactAddedCallback = smooth_edge;
    }
    return made;
}

btCollisionShape *StockShapes::hull(const aq_shape &shape, const btVector3 &centre) {
    const OwnedMesh mesh = mesh_of(shape, build.hull_error);
    const auto margin = btScalar(build.margin * shape.reach);
    btConvexHullComputer shrunk;
    shrunk.compute(&mesh->vertices->x, sizeof(aq_vec3), int(mesh->vertex_count), margin, 0);
    auto *made = keep<btConvexHullShape>();
    for (int i = 0; i < shrunk.vertices.size(); i++)
        made->addPoint(shrunk.vertices[i] - centre, false);
    made->setMargin(margin);
    made->recalcLocalAabb();
    if (build.clip_faces) made->initializePolyhedralFeatures();
    return made;
}

// Bullet adds a cone's margin outside it, so the cone shrinks towards the centre of its insphere.
btCollisionShape *StockShapes::cone(const aq_shape &shape, const btVector3 &centre) {
    const double radius = shape.profile.bottom.radius, height = 2 * shape.profile.top.z;
    const double margin = build.margin * shape.reach;
    const double scale = 1 - margin * (radius + std::hypot(radius, height)) / (radius * height);
    auto *made = keep<btConeShapeZ>(btScalar(scale * radius), btScalar(scale * height));
    made->setMargin(btScalar(margin));
    if (!build.true_centre) return made;
    const btVector3 middle = to_bullet({0, 0, margin - (1 - scale) * height / 2});
    auto *compound = keep<btCompoundShape>(false);
    compound->addChildShape(btTransform(btQuaternion::getIdentity(), middle - centre), made);
    return compound;
}

btCollisionShape *StockShapes::solid(const aq_shape &shape, const btVector3 &centre) {
    const aq_profile &profile = shape.profile;
    if (shape.type == AQ_SHAPE_SPHERE) return keep<btSphereShape>(btScalar(profile.radial));
    if (shape.type == AQ_SHAPE_BOX) {
        auto *box = keep<btBoxShape>(to_bullet(shape.half_size));
        if (build.clip_faces) box->initializePolyhedralFeatures();
        return box;
    }
    if (build.hull_error > 0) return hull(shape, centre);
    if (shape.type == AQ_SHAPE_CONE) return cone(shape, centre);
    btCollisionShape *made = nullptr;
    if (shape.type == AQ_SHAPE_CYLINDER) {
        made = keep<btCylinderShapeZ>(
            to_bullet({profile.top.radius, profile.top.radius, profile.top.z}));
    } else {
        const btVector3 origin(0, 0, 0);
        const btScalar unit = 1;
        made = keep<btMultiSphereShape>(&origin, &unit, 1);
        made->setLocalScaling(to_bullet({profile.radial, profile.radial, profile.axial}));
    }
    made->setMargin(btScalar(build.margin * shape.reach));
    if (shape.type == AQ_SHAPE_SPHEROID) static_cast<btMultiSphereShape *>(made)->recalcLocalAabb();
    return made;
}

std::unique_ptr<btRigidBody> StockShapes::body_of(const Part &part, btTransform &centre) {
    const aq_shape &shape = part.shape;
    btVector3 inertia(0, 0, 0);
    centre.setIdentity();
    if (part.mass > 0) {
        aq_mass_properties mass;
        require(aq_shape_mass(&shape, &mass));
        inertia = to_bullet({mass.inertia[0][0], mass.inertia[1][1], mass.inertia[2][2]}) *
                  btScalar(part.mass / mass.volume);
        if (build.true_centre) centre.setOrigin(to_bullet(mass.centre));
    }
    btCollisionShape *made = nullptr;
    if (shape.type == AQ_SHAPE_HALF_SPACE)
        made = keep<btStaticPlaneShape>(btVector3(0, 0, 1), btScalar(0));
    else
        made = shape.thickness > 0 ? shell(shape) : solid(shape, centre.getOrigin());
    auto body = std::make_unique<btRigidBody>(btScalar(part.mass), nullptr, made, inertia);
    if (shape.thickness > 0 && build.smooth_edges)
        body->setCollisionFlags(body->getCollisionFlags() |
                                btCollisionObject::CF_CUSTOM_MATERIAL_CALLBACK);
    return body;
}
