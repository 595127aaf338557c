#include "scene.hpp"

#include <algorithm>
#include <cmath>

namespace {

constexpr double radius = 0.2, polar_radius = 0.3;
constexpr double spin = 40, first_elevation = 0.05; // rad/s and rad

// Of the centre of a spheroid on a floor, by the sine of its axis's elevation.
double standing_height(double sine) {
    return std::sqrt(std::pow(polar_radius * sine, 2) + radius * radius * (1 - sine * sine));
}

class Egg : public Trial {
public:
    explicit Egg(World &world) {
        Part floor = plane_floor();
        floor.friction = 0.1;
        world.add(floor);
        const aq_pose frame = aq_pose_from_rpy({0, 0, standing_height(std::sin(first_elevation))},
                                               {0, pi / 2 - first_elevation, 0});
        egg = world.add({make(aq_make_spheroid, radius, polar_radius), frame, 1, floor.friction});
        egg.rigid->setAngularVelocity(to_bullet({0, 0, spin}));
    }

    double observe(double /*time*/, const StepTime &cost) override {
        const aq_pose frame = egg.frame();
        const double sine = std::min(1.0, std::fabs(frame.z_axis.z));
        const double gap = std::fabs(frame.position.z - standing_height(sine));
        total_gap += gap;
        total_time += cost.step;
        steps++;
        const double elevation = std::asin(sine) * 180 / pi;
        highest = std::max(highest, elevation);
        return elevation;
    }

    std::vector<Figure> figures() const override {
        return {{"short of upright at its highest by, degrees", 90 - highest},
                {"mean gap or overlap with the floor, mm", 1000 * total_gap / steps},
                {"time for a step, microseconds", 1e6 * total_time / steps}};
    }

private:
    Body egg{};
    double total_gap = 0, total_time = 0, highest = 0;
    int steps = 0;
};

} // namespace

Scene egg_scene() {
    Scene scene;
    scene.name = "egg";
    scene.title = "A spinning egg";
    scene.story = "A hard-boiled egg, spun fast on its side, rises onto its end. Friction at the "
                  "point of contact lifts it, so that point has to be in the right place.";
    scene.plot_label = "Elevation of the long axis, degrees";
    scene.seconds = 8;
    scene.steps_per_frame = 2;
    scene.playback_speed = 0.5;
    scene.camera = {{0, 0, 0.25}, 1.8, -1.2, 0.3, 0, 0.25};
    scene.stock = rolling_builds("scaled btMultiSphereShape");
    scene.start = start_trial<Egg>;
    return scene;
}
