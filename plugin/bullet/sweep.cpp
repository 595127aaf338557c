#include "sweep.hpp"

namespace aqi {
namespace {

// The radius by which a shape is rounded, within which the depth of an overlap is exact.
double rounding_of(const Part &part) {
    const aq_shape &shape = *part.shape;
    if (shape.thickness > 0) return part.margin + shape.thickness / 2;
    if (shape.type == AQ_SHAPE_SPHERE) return part.margin + shape.profile.radial;
    return part.margin + (shape.type == AQ_SHAPE_CAPSULE ? shape.capsule.radius : 0);
}

} // namespace

Sweep::Sweep(const btConvexShape &shape, const btTransform &from, const btTransform &to,
             double allowed_penetration, Primitives primitives)
    : moving_(shape, from, primitives), start_(moving_.frame),
      translation_(vec3_sub(to_core(to.getOrigin()), start_.position)), turn_axis_(vec3(0, 0, 1)),
      arm_(vec3_length(point_to_parent(&moving_.shape->pose, moving_.shape->centre)) +
           moving_.shape->reach + moving_.margin),
      allowed_penetration_(greater(allowed_penetration, 0)) {
    if (shape.getShapeType() == SPHERE_SHAPE_PROXYTYPE || from.getBasis() == to.getBasis()) return;
    btQuaternion turn = to.getRotation() * from.getRotation().inverse();
    if (turn.w() < 0) turn = -turn;
    const aq_vec3 sine = vec3(turn.x(), turn.y(), turn.z());
    turn_axis_ = vec3_unit_or(sine, turn_axis_);
    turn_angle_ = 2 * atan2(vec3_length(sine), static_cast<double>(turn.w()));
}

void Sweep::place_at(double fraction) {
    moving_.frame = start_;
    if (turn_angle_ > 0) {
        const double half = fraction * turn_angle_ / 2;
        const aq_vec3 sine = vec3_scale(turn_axis_, sin(half));
        aq_pose turn = aq_pose_identity();
        aq_pose_from_quaternion(turn.position, {cos(half), sine.x, sine.y, sine.z}, &turn);
        moving_.frame = pose_to_parent(&turn, &start_);
    }
    moving_.frame.position = vec3_along(start_.position, fraction, translation_);
}

aq_vec3 Sweep::velocity_at(aq_vec3 point) const {
    return vec3_along(translation_, turn_angle_,
                      vec3_cross(turn_axis_, vec3_sub(point, moving_.frame.position)));
}

aq_bounds Sweep::bounds_in(const aq_pose &other) {
    place_at(0);
    const aq_bounds box = moving_.bounds_in(other, lesser(turn_angle_, 2) * arm_);
    const aq_vec3 way = direction_to_local(&other, translation_);
    return {vec3_add(box.low, vec3(lesser(way.x, 0), lesser(way.y, 0), lesser(way.z, 0))),
            vec3_add(box.high, vec3(greater(way.x, 0), greater(way.y, 0), greater(way.z, 0)))};
}

// Advances `fraction` to where the parts are `gap` apart.
bool Sweep::first_touch(const Part &obstacle, double gap, double limit, double &fraction,
                        aq_pair_result &contact) {
    if (turn_angle_ > 0) return first_touch_turning(obstacle, gap, limit, fraction, contact);
    place_at(fraction);
    const aq_vec3 way = vec3_scale(translation_, limit - fraction);
    aq_sweep_options options = aq_sweep_defaults();
    options.margin = gap + obstacle.margin + moving_.margin;
    options.tolerance = double_precision ? 0 : obstacle.noise + moving_.noise;
    aq_sweep_hit hit;
    if (aq_pair_sweep(obstacle.shape, &obstacle.frame, moving_.shape, &moving_.frame, way, &options,
                      &hit) != AQ_OK ||
        !hit.hit)
        return false;
    fraction += hit.fraction * (limit - fraction);
    contact = hit.contact;
    add_margins(obstacle, moving_, contact);
    return true;
}

// Conservative advancement: no step is longer than the distance allows at the highest closing
// speed.
bool Sweep::first_touch_turning(const Part &obstacle, double gap, double limit, double &fraction,
                                aq_pair_result &contact) {
    constexpr int most_steps = 10000;
    const double tolerance = 1e-6 * arm_;
    const bool convex = aq_shape_is_convex(obstacle.shape);
    aq_pair_cache cache{};
    for (int step = 0; step < most_steps; step++) {
        place_at(fraction);
        if (measure(obstacle, moving_, aq_pair_defaults(), &cache, contact) != AQ_OK) return false;
        const double room = contact.lower_bound - gap;
        if (room <= tolerance) return true;
        // A convex obstacle lies wholly behind the plane of the contact.
        const double speed =
            convex ? turn_angle_ * arm_ * vec3_length(vec3_cross(turn_axis_, contact.normal)) -
                         vec3_dot(translation_, contact.normal)
                   : turn_angle_ * arm_ + vec3_length(translation_);
        if (room >= speed * (limit - fraction)) return false;
        fraction += room / speed;
    }
    return true;
}

void Sweep::against(const Part &obstacle, double limit, const Report &report) {
    const bool convex = aq_shape_is_convex(obstacle.shape);
    const double size = lesser(arm_, obstacle.shape->reach);
    // Past a shell's middle surface nothing tells which side the shape came from.
    const double deepest = obstacle.shape->thickness > 0
                               ? rounding_of(obstacle) + rounding_of(moving_)
                               : greater(size, rounding_of(obstacle) + rounding_of(moving_));
    double gap = convex ? -allowed_penetration_ : -lesser(allowed_penetration_, deepest / 2);
    double fraction = 0;

    // A shape that slides along one wall must still meet the next, so each touch that is passed
    // over lets the search go on a little deeper.
    for (const double slack : {1.0 / 256, 1.0 / 32, 1.0 / 8, 1.0 / 4, 1.0 / 4, 1.0 / 4}) {
        aq_pair_result contact;
        if (!(fraction < limit) || !first_touch(obstacle, gap, limit, fraction, contact)) return;
        place_at(fraction);
        const aq_vec3 velocity = velocity_at(contact.point_b);
        const bool closing =
            vec3_dot(velocity, contact.normal) < -SIMD_EPSILON * vec3_length(velocity);
        if (closing) limit = report(fraction, contact);
        if (convex && (closing || turn_angle_ == 0)) return;
        if (limit <= to_bullet(fraction)) return;
        gap = lesser(gap, contact.distance);
        // A ball sinks no deeper than that into a shell, and a search for more would be long.
        const bool bounded = obstacle.shape->thickness > 0 &&
                             moving_.shape->type == AQ_SHAPE_SPHERE &&
                             moving_.shape->thickness == 0;
        const double left = bounded ? deepest + gap : deepest;
        if (left < 1e-6 * deepest) return;
        gap -= slack * left;
    }
}

} // namespace aqi
