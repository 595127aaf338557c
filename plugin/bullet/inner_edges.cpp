// A contact on an inner edge is known by a neighbour that climbs from it towards the body.
#include "inner_edges.hpp"

#include "contact/spread.h"

#include <algorithm>

namespace aqi {
namespace {

// Sines of a climb: what rounding may cause, and what the rough normal of a second contact may.
constexpr double least_slope = 1e-3, gentle_slope = 0.1;

// A triangle in the world's frame.
struct Facet {
    aq_vec3 corners[3];
    aq_vec3 centre, normal;
    double reach = 0;

    Facet(const Triangle &triangle, const aq_pose &frame) {
        for (int i = 0; i < 3; i++)
            corners[i] = point_to_parent(&frame, to_core(triangle.corners[i]));
        centre = vec3_scale(vec3_add(corners[0], vec3_add(corners[1], corners[2])), 1.0 / 3);
        normal = vec3_unit_or(
            vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0])), {});
        for (const aq_vec3 &corner : corners) reach = greater(reach, vec3_distance(corner, centre));
    }

    double slack() const { return 1e-6 * reach; }
    bool has_area() const { return vec3_max_norm(normal) > 0; }
    double height_of(aq_vec3 point) const { return vec3_dot(vec3_sub(point, centre), normal); }
    bool faces_along(aq_vec3 way) const { return squared(vec3_dot(normal, way)) > 1 - 1e-6; }

    // How steeply it climbs from a point of it along `-down`; 0 for any other point.
    double climb_from(aq_vec3 point, aq_vec3 down) const {
        if (vec3_length_squared(vec3_sub(point, centre)) > squared(reach + slack())) return 0;
        const bool climbs = std::any_of(corners, corners + 3, [&](aq_vec3 corner) {
            const aq_vec3 way = vec3_sub(corner, point);
            return -vec3_dot(way, down) > least_slope * vec3_length(way) + slack();
        });
        aq_shape triangle;
        if (!climbs || aq_make_triangle(corners[0], corners[1], corners[2], &triangle) != AQ_OK)
            return 0;
        const aq_proximity on = aq_shape_nearest(&triangle, point);
        if (on.distance > slack()) return 0;
        // The ways to a sliver's corners may all be gentle, though it climbs steeply across itself.
        const aq_vec3 above = vec3_along(on.point, -slack(), down);
        return greater(vec3_distance(aq_shape_nearest(&triangle, above).point, on.point) / slack(),
                       least_slope);
    }
};

class Judge {
public:
    Judge(const std::vector<Triangle> &touched, const Meeting &meeting) : meeting_(meeting) {
        facets_.reserve(touched.size());
        for (const Triangle &triangle : touched)
            btSetMax(widest_range_, range_of(facets_.emplace_back(triangle, meeting.frame)));
        std::sort(facets_.begin(), facets_.end(), [](const Facet &one, const Facet &other) {
            return skew_height(one.centre) < skew_height(other.centre);
        });
    }

    bool is_on_face(const MeshContact &found) const {
        return Facet(found.triangle, meeting_.frame).faces_along(found.contact.normal);
    }

    // The steepest of its neighbours' climbs. In a hollow corner they climb from a face too.
    double climb_from(const MeshContact &found) const {
        const Facet own(found.triangle, meeting_.frame);
        const aq_vec3 down = found.contact.normal;
        const aq_vec3 point = vec3_along(found.contact.point_b, meeting_.margin, down);
        const bool on_face = own.faces_along(down);
        double steepest = 0;
        const auto end = first_above(skew_height(point) + widest_range_);
        for (auto next = first_above(skew_height(point) - widest_range_); next != end; ++next) {
            const Facet &neighbour = *next;
            if (vec3_length_squared(vec3_sub(point, neighbour.centre)) >
                    squared(range_of(neighbour)) ||
                (neighbour.faces_along(down) && on_face))
                continue;
            const double height = neighbour.height_of(point);
            if (is_buried(own, height, neighbour))
                btSetMax(steepest,
                         neighbour.climb_from(vec3_along(point, -height, neighbour.normal), down));
            else if (!on_face)
                btSetMax(steepest, neighbour.climb_from(point, down));
        }
        return steepest;
    }

private:
    // No point that lies farther from its centre is on it or just under it.
    double range_of(const Facet &facet) const {
        return facet.reach + meeting_.depth + 2 * facet.slack();
    }

    std::vector<Facet>::const_iterator first_above(double height) const {
        return std::partition_point(facets_.begin(), facets_.end(), [&](const Facet &facet) {
            return skew_height(facet.centre) <= height;
        });
    }

    // Where closed blocks abut, their sides lie under the floor that their tops make. The part
    // reaches a point at `height` there only by sinking into that floor.
    bool is_buried(const Facet &own, double height, const Facet &floor) const {
        const double up = floor.height_of(meeting_.centre) > 0 ? 1 : -1;
        return floor.has_area() && fabs(height) <= meeting_.depth + floor.slack() &&
               std::all_of(own.corners, own.corners + 3, [&](aq_vec3 corner) {
                   return up * floor.height_of(corner) <= floor.slack();
               });
    }

    const Meeting &meeting_;
    std::vector<Facet> facets_; // by skew_height, as a body on a fine mesh touches thousands
    double widest_range_ = 0;
};

bool are_alike(const aq_contact &one, const aq_contact &other) {
    return vec3_dot(one.normal, other.normal) > 1 - squared(gentle_slope);
}

// Whether one flat face or straight side of the part holds both contacts.
bool share_a_face(const aq_contact &one, const aq_contact &other) {
    const aq_vec3 between = vec3_sub(other.point_a, one.point_a);
    return fabs(vec3_dot(between, one.normal)) < least_slope * vec3_length(between);
}

} // namespace

void drop_inner_edges(std::vector<MeshContact> &found, const std::vector<Triangle> &touched,
                      const Meeting &meeting) {
    const Judge judge(touched, meeting);
    const auto doubtful =
        std::stable_partition(found.begin(), found.end(),
                              [&](const MeshContact &one) { return judge.climb_from(one) == 0; });
    const auto is_false = [&](const MeshContact &one) {
        bool replaced = false;
        for (auto sound = found.begin(); sound != doubtful; ++sound) {
            if (!are_alike(one.contact, sound->contact)) continue;
            // Under a tilted face that lies on a corner of the mesh, all the other corners climb
            // towards that one. The face is about to land on them.
            if (share_a_face(one.contact, sound->contact) && !judge.is_on_face(*sound))
                return false;
            replaced = true;
        }
        return replaced || judge.climb_from(one) > gentle_slope;
    };
    found.erase(std::remove_if(doubtful, found.end(), is_false), found.end());
}

} // namespace aqi
