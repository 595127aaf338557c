#include "scene.hpp"

#include <algorithm>
#include <cmath>

namespace {

constexpr double ball_radius = 0.1, thickness = 0.02, rim_radius = 1.4, release_radius = 1;
constexpr double lift = ball_radius + thickness / 2; // from the middle surface to the ball's centre

class Bowl : public Trial {
public:
    explicit Bowl(World &world) {
        const aq_shape solid = make(aq_make_paraboloid, rim_radius, rim_radius * rim_radius / 2);
        world.add({open_shell(solid, thickness), aq_pose_identity(), 0, 0});
        // The inward normal of z = ρ²/2 is along (−ρ, 1).
        const double step = lift / std::hypot(release_radius, 1.0), heading = 0.4;
        const double out = release_radius * (1 - step);
        const aq_vec3 centre{out * std::cos(heading), out * std::sin(heading),
                             release_radius * release_radius / 2 + step};
        ball = world.add({make(aq_make_sphere, ball_radius), aq_pose_at(centre), 1, 0});
        ball.rigid->setLinearVelocity(
            to_bullet({-0.6 * std::sin(heading), 0.6 * std::cos(heading), 0}));
        released = energy();
    }

    double observe(double /*time*/, const StepTime & /*cost*/) override {
        const double percent = 100 * energy() / released;
        worst = std::max(worst, std::fabs(percent - 100));
        return percent;
    }

    std::vector<Figure> figures() const override {
        return {{"energy changed after 10 s, %", std::fabs(100 * energy() / released - 100)},
                {"largest change on the way, %", worst}};
    }

private:
    // Counted from rest at the bottom.
    double energy() const {
        return ball.kinetic_energy() + gravity * (ball.frame().position.z - lift);
    }

    Body ball{};
    double released = 0, worst = 0;
};

} // namespace

Scene bowl_scene() {
    Scene scene;
    scene.name = "bowl";
    scene.title = "A ball in a bowl";
    scene.story = "A frictionless ball swings in the bowl z = ρ²/2, and should swing for ever. On "
                  "a mesh, every edge that it crosses is a small collision.";
    scene.plot_label = "Energy, % of that at release";
    scene.seconds = 10;
    scene.camera = {{0, 0, 0.45}, 4.8, -1.2, 0.4, -thickness / 2, 0.5};
    scene.traced = aq_vec3{0, 0, 0};
    scene.stock = mesh_builds();
    scene.start = start_trial<Bowl>;
    return scene;
}
