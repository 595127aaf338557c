// Bullet's meshes and heightfields, triangle by triangle.
#ifndef AQ_BULLET_MESH_HPP
#define AQ_BULLET_MESH_HPP

#include "part.hpp"

#include <functional>

namespace aqi {

// In the frame of its mesh, with the two numbers that Bullet knows it by.
struct Triangle {
    btVector3 corners[3];
    int part_id, index;
};

// From a part, A, to a triangle, B.
struct MeshContact {
    aq_contact contact;
    Triangle triangle;
};

class Mesh {
public:
    using Visit = std::function<void(const Part &, const Triangle &)>;

    // For a shape of Kind::mesh, which must outlive this.
    Mesh(const btCollisionShape &source, const btTransform &transform);

    // Visits the triangles that reach into a box in the mesh's frame.
    void for_each_triangle(const aq_bounds &box, const Visit &visit) const;

    // Visits those that may lie within `gap` of a part.
    void for_each_triangle(const Part &near, double gap, const Visit &visit) const {
        for_each_triangle(near.bounds_in(frame, gap), visit);
    }

    // One manifold for the whole mesh: up to four contacts, deepest first.
    std::vector<MeshContact> contacts(const Part &part, ContactLimits limits) const;

    // The distance from a part to the nearest triangle; only AQ_PAIR_BEYOND if none is near enough.
    aq_status nearest(const Part &part, aq_pair_options options, aq_pair_result &result) const;

    const aq_pose frame;

private:
    const btConcaveShape &source_;
};

// The answer where nothing lies within `max_distance`.
inline aq_pair_result nothing_within(double max_distance) {
    aq_pair_result result{};
    result.distance = INFINITY;
    result.lower_bound = nextafter(max_distance, INFINITY);
    result.normal = vec3(0, 0, 1);
    result.flags = AQ_PAIR_BEYOND;
    return result;
}

// Makes `nearest` the answer for the union of its shapes and those of `other`.
inline void keep_nearer(aq_pair_result &nearest, const aq_pair_result &other) {
    const double lower_bound = lesser(nearest.lower_bound, other.lower_bound);
    const uint32_t steps = nearest.steps + other.steps;
    if (!(other.flags & AQ_PAIR_BEYOND) && other.distance < nearest.distance) nearest = other;
    nearest.lower_bound = lower_bound;
    nearest.steps = steps;
}

} // namespace aqi

#endif
