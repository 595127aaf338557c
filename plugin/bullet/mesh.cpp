#include "mesh.hpp"

#include "contact/spread.h"

#include <LinearMath/btAabbUtil2.h>

#include <algorithm>

namespace aqi {
namespace {

constexpr double least_slope = 1e-3;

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

bool is_on_face(const MeshContact &found, const aq_pose &frame) {
    return Touched(found.triangle, frame).faces_along(found.contact.normal);
}

// A triangle on its own has edges that the mesh has not, and they would trip a body that slides or
// rolls. A contact on one is known by a neighbour that climbs from it towards the body.
bool is_on_inner_edge(const MeshContact &found, const std::vector<Touched> &touched,
                      const aq_pose &frame, double margin) {
    const aq_contact &contact = found.contact;
    if (is_on_face(found, frame)) return false;
    const aq_vec3 point = vec3_along(contact.point_b, margin, contact.normal);
    return std::any_of(touched.begin(), touched.end(), [&](const Touched &neighbour) {
        return neighbour.climbs_from(point, contact.normal);
    });
}

// Whether one flat face or straight side of the part holds both contacts.
bool share_a_face(const aq_contact &one, const aq_contact &other) {
    const aq_vec3 between = vec3_sub(other.point_a, one.point_a);
    return vec3_dot(one.normal, other.normal) > 0.99 &&
           fabs(vec3_dot(between, one.normal)) < least_slope * vec3_length(between);
}

// Under a tilted face that lies on a corner of the mesh, all the other corners climb towards that
// one. They stay, since the face is about to land on them.
void drop_inner_edges(std::vector<MeshContact> &found, const std::vector<Touched> &touched,
                      const aq_pose &frame, double margin) {
    const auto doubtful =
        std::stable_partition(found.begin(), found.end(), [&](const MeshContact &one) {
            return !is_on_inner_edge(one, touched, frame, margin);
        });
    const auto is_false = [&](const MeshContact &one) {
        return std::none_of(found.begin(), doubtful, [&](const MeshContact &sound) {
            return share_a_face(one.contact, sound.contact) && !is_on_face(sound, frame);
        });
    };
    found.erase(std::remove_if(doubtful, found.end(), is_false), found.end());
}

std::vector<MeshContact> best_of(const std::vector<MeshContact> &found, double size, double depth,
                                 double leeway) {
    std::vector<candidate> candidates;
    candidates.reserve(found.size());
    // Neighbours report the same point on their common edge.
    for (const MeshContact &one : found) candidates.push_back({one.contact, 1e-4 * size});
    const candidate_pool pool = {candidates.data(), candidates.size(), size, depth, leeway,
                                 USUAL_CONTACTS};
    const candidate *first = outermost_deep(&pool);
    const selection chosen = spread_from(first ? first : candidates.data(), &pool);
    std::vector<MeshContact> best;
    best.reserve(chosen.count);
    for (uint32_t i = 0; i < chosen.count; i++)
        best.push_back(found[static_cast<size_t>(chosen.kept[i] - candidates.data())]);
    return best;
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

std::vector<MeshContact> Mesh::contacts(const Part &part, ContactLimits limits) const {
    std::vector<MeshContact> found;
    std::vector<Touched> touched;
    for_each_triangle(part, limits.max_distance, [&](const Part &face, const Triangle &triangle) {
        aq_manifold manifold;
        find_contacts(part, face, limits, nullptr, manifold);
        if (manifold.count > 0) touched.emplace_back(triangle, frame);
        for (uint32_t i = 0; i < manifold.count; i++)
            found.push_back({manifold.contacts[i], triangle});
    });
    if (found.empty()) return found;

    const MeshContact deepest = *std::min_element(found.begin(), found.end(), is_deeper);
    drop_inner_edges(found, touched, frame, source_.getMargin());
    if (found.empty()) return {deepest};
    const double depth = std::min_element(found.begin(), found.end(), is_deeper)->contact.distance;
    const double size = part.shape->reach + part.margin;
    return best_of(found, size, depth, limits.leeway(size));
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
