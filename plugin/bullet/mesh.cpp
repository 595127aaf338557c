#include "mesh.hpp"

#include "inner_edges.hpp"

#include "contact/spread.h"

#include <LinearMath/btAabbUtil2.h>

#include <algorithm>

namespace aqi {
namespace {

btVector3 within_range(aq_vec3 v) {
    const double most = BT_LARGE_FLOAT;
    return to_bullet(
        vec3(clamped(v.x, -most, most), clamped(v.y, -most, most), clamped(v.z, -most, most)));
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
    std::vector<Triangle> touched;
    for_each_triangle(part, limits.max_distance, [&](const Part &face, const Triangle &triangle) {
        aq_manifold manifold;
        find_contacts(part, face, limits, nullptr, manifold);
        if (manifold.count > 0) touched.push_back(triangle);
        for (uint32_t i = 0; i < manifold.count; i++)
            found.push_back({manifold.contacts[i], triangle});
    });
    if (found.empty()) return found;

    const MeshContact deepest = *std::min_element(found.begin(), found.end(), is_deeper);
    drop_inner_edges(found, touched,
                     {frame, source_.getMargin(), point_to_parent(&part.frame, part.shape->centre),
                      greater(-deepest.contact.distance, 0)});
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
