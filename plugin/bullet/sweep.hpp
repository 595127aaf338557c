// A convex Bullet shape on its way from one transform to another.
#ifndef AQ_BULLET_SWEEP_HPP
#define AQ_BULLET_SWEEP_HPP

#include "mesh.hpp"

namespace aqi {

class Sweep {
public:
    // Takes a hit, whose contact runs from the obstacle to the moving shape. Returns the fraction
    // beyond which no more are wanted.
    using Report = std::function<double(double fraction, const aq_pair_result &contact)>;

    Sweep(const btConvexShape &shape, const btTransform &from, const btTransform &to,
          double allowed_penetration, Primitives primitives);

    // Reports the first hit before `limit`. As with Bullet's own sweeps, a touch that the motion
    // does not deepen is none. A concave obstacle is searched further until a hit is taken.
    void against(const Part &obstacle, double limit, const Report &report);

    // The box that it sweeps, along the axes of `other`.
    aq_bounds bounds_in(const aq_pose &other);

private:
    void place_at(double fraction);
    aq_vec3 velocity_at(aq_vec3 point) const;
    bool first_touch(const Part &obstacle, double gap, double limit, double &fraction,
                     aq_pair_result &contact);
    bool first_touch_turning(const Part &obstacle, double gap, double limit, double &fraction,
                             aq_pair_result &contact);

    Part moving_;
    aq_pose start_;
    aq_vec3 translation_, turn_axis_;
    double turn_angle_ = 0;
    double arm_; // no point of the shape lies farther from its origin
    double allowed_penetration_;
};

} // namespace aqi

#endif
