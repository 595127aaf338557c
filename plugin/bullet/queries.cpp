// Closest points between whole objects, and debug drawing.
#include "mesh.hpp"
#include "plugin.hpp"

#include <BulletCollision/CollisionDispatch/btCollisionWorld.h>
#include <LinearMath/btIDebugDraw.h>

namespace aqi {
namespace {

struct Leaf {
    const btCollisionShape &shape;
    const btTransform &transform;
};

aq_status measure_leaves(const Leaf &a, const Leaf &b, Primitives primitives,
                         const aq_pair_options &options, aq_pair_result &result) {
    const Kind kind_a = kind_of(a.shape), kind_b = kind_of(b.shape);
    if (kind_a == Kind::mesh && kind_b == Kind::part) {
        const aq_status status = measure_leaves(b, a, primitives, options, result);
        if (status == AQ_OK) mirror(result);
        return status;
    }
    if (kind_a != Kind::part || kind_b == Kind::neither) return AQ_ERROR_UNSUPPORTED;
    const Part part(a.shape, a.transform, primitives);
    if (kind_b == Kind::mesh) return Mesh(b.shape, b.transform).nearest(part, options, result);
    return measure(part, Part(b.shape, b.transform, primitives), options, nullptr, result);
}

// The colour that debugDrawWorld gives an object.
btVector3 colour_of(const btCollisionObject &object, const btIDebugDraw::DefaultColors &colours) {
    btVector3 colour = btVector3(3, 3, 3) / 10;
    switch (object.getActivationState()) {
    case ACTIVE_TAG: colour = colours.m_activeObject; break;
    case ISLAND_SLEEPING: colour = colours.m_deactivatedObject; break;
    case WANTS_DEACTIVATION: colour = colours.m_wantsDeactivationObject; break;
    case DISABLE_DEACTIVATION: colour = colours.m_disabledDeactivationObject; break;
    case DISABLE_SIMULATION: colour = colours.m_disabledSimulationObject; break;
    default: break;
    }
    object.getCustomDebugColor(colour);
    return colour;
}

struct TriangleDrawer : btTriangleCallback {
    TriangleDrawer(btIDebugDraw &with, const btTransform &at, const btVector3 &in)
        : drawer(with), transform(at), colour(in) {}
    void processTriangle(btVector3 *corners, int /*part_id*/, int /*index*/) override {
        drawer.drawTriangle(transform(corners[0]), transform(corners[1]), transform(corners[2]),
                            colour, 1);
    }
    btIDebugDraw &drawer;
    const btTransform &transform;
    const btVector3 &colour;
};

void draw_convex_leaves(const btCollisionObject &object, btIDebugDraw &drawer) {
    const btVector3 colour = colour_of(object, drawer.getDefaultColors());
    const btVector3 everywhere(BT_LARGE_FLOAT, BT_LARGE_FLOAT, BT_LARGE_FLOAT);
    for_each_leaf(*object.getCollisionShape(), object.getWorldTransform(),
                  [&](const btCollisionShape &leaf, const btTransform &transform, int /*child*/) {
                      const Geometry *ours = geometry_of(leaf);
                      if (!ours || !leaf.isConvex()) return;
                      TriangleDrawer callback(drawer, transform, colour);
                      ours->process_triangles(callback, -everywhere, everywhere);
                  });
}

} // namespace
} // namespace aqi

using namespace aqi;

aq_status aq_bullet_closest_points(const aq_bullet_plugin *plugin, const btCollisionObject *a,
                                   const btCollisionObject *b, const aq_pair_options *options,
                                   aq_pair_result *result) {
    if (!a || !b || !result) return AQ_ERROR_NULL_ARGUMENT;
    return guarded([&] {
        if (!bound_bullet_matches()) return AQ_ERROR_PRECISION_MISMATCH;
        if (!a->getCollisionShape() || !b->getCollisionShape()) return AQ_ERROR_NULL_ARGUMENT;
        aq_pair_options limits = options ? *options : aq_pair_defaults();
        if (isnan(limits.max_distance)) return AQ_ERROR_BAD_OPTION;
        if (limits.max_distance == 0) limits.max_distance = INFINITY;
        aq_pair_result nearest = nothing_within(limits.max_distance);
        aq_status status = AQ_OK;
        const auto measure_pair = [&](const Leaf &of_a, const Leaf &of_b) {
            aq_pair_result one;
            if (status == AQ_OK)
                status = measure_leaves(of_a, of_b, primitives_of(plugin), limits, one);
            if (status != AQ_OK || (one.flags & AQ_PAIR_BEYOND)) return;
            keep_nearer(nearest, one);
            limits.max_distance = lesser(limits.max_distance, nearest.distance);
        };
        for_each_leaf(*a->getCollisionShape(), a->getWorldTransform(),
                      [&](const btCollisionShape &of_a, const btTransform &at_a, int /*child*/) {
                          for_each_leaf(*b->getCollisionShape(), b->getWorldTransform(),
                                        [&](const btCollisionShape &of_b, const btTransform &at_b,
                                            int /*child*/) {
                                            measure_pair({of_a, at_a}, {of_b, at_b});
                                        });
                      });
        if (status == AQ_OK) *result = nearest;
        return status;
    });
}

aq_status aq_bullet_debug_draw(const aq_bullet_plugin *plugin) {
    if (!plugin) return AQ_ERROR_NULL_ARGUMENT;
    return guarded([&] {
        btIDebugDraw *drawer = plugin->world->getDebugDrawer();
        if (!drawer || !(drawer->getDebugMode() & btIDebugDraw::DBG_DrawWireframe)) return AQ_OK;
        const btCollisionObjectArray &objects = plugin->world->getCollisionObjectArray();
        for (int i = 0; i < objects.size(); i++)
            if (!(objects[i]->getCollisionFlags() & btCollisionObject::CF_DISABLE_VISUALIZE_OBJECT))
                draw_convex_leaves(*objects[i], *drawer);
        drawer->flushLines();
        return AQ_OK;
    });
}
