#include "mesh.hpp"

#include <LinearMath/btAabbUtil2.h>

#include <algorithm>

namespace aqi {
namespace {

btVector3 within_range(aq_vec3 v) {
    const double most = BT_LARGE_FLOAT;
    return to_bullet(
        vec3(clamped(v.x, -most, most), clamped(v.y, -most, most), clamped(v.z, -most, most)));
}

// A triangle that the part touches, in the world's frame.
struct Touched {
    aq_vec3 corners[3];
    aq_vec3 centre;
    double reach;

    Touched(const Triangle &triangle, const aq_pose &frame) {
        for (int i = 0; i < 3; i++)
            corners[i] = point_to_parent(&frame, to_core(triangle.corners[i]));
        centre = vec3_scale(vec3_add(corners[0], vec3_add(corners[1], corners[2])), 1.0 / 3);
        reach = 0;
        for (const aq_vec3 &corner : corners) reach = greater(reach, vec3_distance(corner, centre));
    }

    // Whether it climbs from `point` towards the part, which lies along `-normal`.
    bool climbs_from(aq_vec3 point, aq_vec3 normal) const {
        constexpr double least_slope = 1e-3;
        const double slack = 1e-6 * reach;
        if (vec3_length_squared(vec3_sub(point, centre)) > squared(reach + slack)) return false;
        const bool climbs = std::any_of(corners, corners + 3, [&](aq_vec3 corner) {
            const aq_vec3 way = vec3_sub(corner, point);
            return -vec3_dot(way, normal) > least_slope * vec3_length(way) + slack;
        });
        aq_shape triangle;
        return climbs && aq_make_triangle(corners[0], corners[1], corners[2], &triangle) == AQ_OK &&
               aq_shape_distance(&triangle, point) <= slack;
    }

    bool faces_along(aq_vec3 normal) const {
        const aq_vec3 area =
            vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
        return squared(vec3_dot(area, normal)) > (1 - 1e-6) * vec3_length_squared(area);
    }
};

// A triangle on its own has edges that the mesh has not, and they would trip a body that slides or
// rolls. A contact on one is known by a neighbour that climbs from it towards the body.
bool is_on_inner_edge(const MeshContact &found, const std::vector<Touched> &touched,
                      const aq_pose &frame, double margin) {
    const aq_contact &contact = found.contact;
    if (Touched(found.triangle, frame).faces_along(contact.normal)) return false;
    const aq_vec3 point = vec3_along(contact.point_b, margin, contact.normal);
    return std::any_of(touched.begin(), touched.end(), [&](const Touched &neighbour) {
        return neighbour.climbs_from(point, contact.normal);
    });
}

// Keeps the deepest, and then each time the one that differs most, in place and normal, from those
// kept. One that touches counts for more than one that is about to.
void keep_spread(std::vector<MeshContact> &found, double size, double max_distance) {
    const auto novelty = [&](const aq_contact &contact, size_t kept) {
        double least = INFINITY;
        for (size_t i = 0; i < kept; i++) {
            const aq_contact &other = found[i].contact;
            least = lesser(least, vec3_distance(contact.point_a, other.point_a) +
                                      size * vec3_distance(contact.normal, other.normal));
        }
        const double openness = contact.distance > 0 ? contact.distance / max_distance : 0;
        return least / (1 + 8 * openness);
    };
    size_t kept = 1;
    for (; kept < std::min<size_t>(found.size(), AQ_MAX_CONTACTS); kept++) {
        size_t best = 0;
        double most = 1e-4 * size; // neighbours report the same point on their common edge
        for (size_t i = kept; i < found.size(); i++) {
            const double score = novelty(found[i].contact, kept);
            if (score > most) most = score, best = i;
        }
        if (best == 0) break;
        std::swap(found[kept], found[best]);
    }
    found.resize(kept);
}

bool is_deeper(const MeshContact &one, const MeshContact &other) {
    return one.contact.distance < other.contact.distance;
}

} // namespace

Mesh::Mesh(const btCollisionShape &source, const btTransform &transform)
    : frame(to_core(transform)), source_(static_cast<const btConcaveShape &>(source)) {}

void Mesh::for_each_triangle(const aq_bounds &box, const Visit &visit) const {
    struct Callback : btTriangleCallback {
        Callback(const Mesh &of, const Visit &to) : mesh(of), visit(to) {}
        void processTriangle(btVector3 *corners, int part_id, int index) override {
            if (!TestTriangleAgainstAabb2(corners, low, high)) return;
            visit(Part(corners, mesh.frame, mesh.source_.getMargin()),
                  {{corners[0], corners[1], corners[2]}, part_id, index});
        }
        const Mesh &mesh;
        const Visit &visit;
        btVector3 low, high;
    } callback(*this, visit);

    // Bullet turns the box into array indices.
    if (isnan(box.low.x + box.low.y + box.low.z) || isnan(box.high.x + box.high.y + box.high.z))
        return;
    const btVector3 margin = btVector3(1, 1, 1) * source_.getMargin();
    callback.low = within_range(box.low) - margin;
    callback.high = within_range(box.high) + margin;
    source_.processAllTriangles(&callback, callback.low, callback.high);
}

std::vector<MeshContact> Mesh::contacts(const Part &part, double max_distance) const {
    std::vector<MeshContact> found;
    std::vector<Touched> touched;
    for_each_triangle(part, max_distance, [&](const Part &face, const Triangle &triangle) {
        aq_manifold manifold;
        find_contacts(part, face, max_distance, nullptr, manifold);
        if (manifold.count > 0) touched.emplace_back(triangle, frame);
        for (uint32_t i = 0; i < manifold.count; i++)
            found.push_back({manifold.contacts[i], triangle});
    });
    if (found.empty()) return found;

    const MeshContact deepest = *std::min_element(found.begin(), found.end(), is_deeper);
    const auto is_false = [&](const MeshContact &contact) {
        return is_on_inner_edge(contact, touched, frame, source_.getMargin());
    };
    found.erase(std::remove_if(found.begin(), found.end(), is_false), found.end());
    if (found.empty()) return {deepest};
    std::iter_swap(found.begin(), std::min_element(found.begin(), found.end(), is_deeper));
    keep_spread(found, part.shape->reach, max_distance);
    return found;
}

aq_status Mesh::nearest(const Part &part, aq_pair_options options, aq_pair_result &result) const {
    btVector3 low, high;
    source_.getAabb(btTransform::getIdentity(), low, high);
    const aq_vec3 centre = point_to_parent(&frame, to_core((low + high) / 2));
    const double size = (high - low).length(), limit = options.max_distance;
    // No triangle lies farther than this; for a plane, every one is in the first box.
    const double farthest =
        fabs(aq_shape_distance(part.shape, point_to_local(&part.frame, centre)));
    if (!isfinite(farthest)) return AQ_ERROR_NOT_FINITE;

    // The search widens until it holds a triangle, so a large mesh is seldom read in full.
    aq_status status = AQ_OK;
    for (double radius = greater(size / 256, farthest - size);; radius *= 4) {
        const bool last = radius >= lesser(limit, farthest + size) || !(radius > 0);
        options.max_distance = last ? limit : radius;
        result = nothing_within(options.max_distance);
        for_each_triangle(part, options.max_distance, [&](const Part &face, const Triangle &) {
            aq_pair_result one;
            if (status == AQ_OK) status = measure(part, face, options, nullptr, one);
            if (status != AQ_OK || one.lower_bound > options.max_distance) return;
            keep_nearer(result, one);
            options.max_distance = lesser(options.max_distance, result.distance);
        });
        if (last || status != AQ_OK || !(result.flags & AQ_PAIR_BEYOND)) return status;
    }
}

} // namespace aqi
