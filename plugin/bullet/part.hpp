// Bullet's shapes as the core sees them.
#ifndef AQ_BULLET_PART_HPP
#define AQ_BULLET_PART_HPP

#include "shapes.hpp"

#include <axiquad/contact.h>

#include <BulletCollision/CollisionDispatch/btCollisionObjectWrapper.h>

#include <cfloat>

namespace aqi {

// Whether Bullet's own cylinders and cones count as exact quadrics.
enum class Primitives : bool { stock, exact };

enum class Kind : uint8_t {
    part,   // one shape of the core
    mesh,   // a source of triangles
    neither // a compound, a soft body, a distance field
};

Kind kind_of(const btCollisionShape &shape);

// Whether a shape that is no compound is the plugin's to answer for.
inline bool is_claimed(const btCollisionShape &shape, Primitives primitives) {
    const int type = shape.getShapeType();
    if (type == CYLINDER_SHAPE_PROXYTYPE || type == CONE_SHAPE_PROXYTYPE)
        return primitives == Primitives::exact;
    return geometry_of(shape) != nullptr;
}

// A quick test that spares most of the broadphase's pairs their translation. False if in doubt.
bool plainly_apart(const btCollisionObjectWrapper &one, const btCollisionObjectWrapper &other,
                   btScalar gap);

// The same for a convex shape in or around one of our concave ones, at the cost of a point query.
bool clear_of_wall(const btCollisionObjectWrapper &one, const btCollisionObjectWrapper &other,
                   btScalar gap);

// The points within `margin` of a core shape that `frame` carries.
class Part {
public:
    // For a shape of Kind::part, which must outlive this.
    Part(const btCollisionShape &source, const btTransform &transform, Primitives primitives);
    Part(const btVector3 *corners, const aq_pose &mesh_frame, double mesh_margin);
    Part(const Part &) = delete;
    Part &operator=(const Part &) = delete;

    // The box around it and all within `gap` of it, along the axes of `other`.
    aq_bounds bounds_in(const aq_pose &other, double gap) const;

    const aq_shape *shape = &translated_;
    aq_pose frame;
    double margin = 0;
    double noise = 0; // of a support function that Bullet computes

private:
    aq_status translate(const btCollisionShape &source, Primitives primitives);
    aq_status translate_vertices(const btConvexShape &source);
    aq_status translate_triangle(const btVector3 *corners);

    aq_shape translated_;
    std::vector<aq_vec3> vertices_;
};

inline aq_pair_options within(double max_distance) {
    aq_pair_options options = aq_pair_defaults();
    options.max_distance = max_distance == 0 ? DBL_MIN : max_distance; // 0 would mean no limit
    return options;
}

struct ContactLimits {
    double max_distance;
    bool loaded; // one body rests on the other, so steady points matter more than the very deepest
    size_t max_count;

    double leeway(double size) const { return loaded ? 1e-4 * size : 0; }
};

// The core's pair queries, with the parts' margins. `cache` may be null.
aq_status measure(const Part &a, const Part &b, aq_pair_options options, aq_pair_cache *cache,
                  aq_pair_result &result);
void find_contacts(const Part &a, const Part &b, ContactLimits limits, aq_pair_cache *cache,
                   aq_manifold &manifold);

// Moves a contact between two core shapes out to the parts' margins.
template <class Contact> void add_margins(const Part &a, const Part &b, Contact &contact) {
    contact.distance -= a.margin + b.margin;
    contact.point_a = vec3_along(contact.point_a, a.margin, contact.normal);
    contact.point_b = vec3_along(contact.point_b, -b.margin, contact.normal);
}

// Exchanges A and B.
template <class Contact> void mirror(Contact &contact) {
    std::swap(contact.point_a, contact.point_b);
    contact.normal = vec3_negate(contact.normal);
}

} // namespace aqi

#endif
