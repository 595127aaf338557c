#include "scene.hpp"

#include <algorithm>
#include <cmath>

namespace {

constexpr double ball_radius = 0.1, thickness = 0.04;
constexpr aq_rim spout{0.45, 0}, mouth{3.3, 2};
constexpr double swirl = 0.3; // rad/s
constexpr size_t ball_count = 500;

// From the funnel's middle surface, positive inside.
double wall_distance(aq_vec3 point) {
    const double flare = mouth.radius - spout.radius, height = mouth.z - spout.z;
    return ((point.z - spout.z) * flare - (std::hypot(point.x, point.y) - spout.radius) * height) /
           std::hypot(flare, height);
}

class Funnel : public Trial {
public:
    explicit Funnel(World &world) {
        const aq_shape cone = make(aq_make_cone, spout.radius, mouth.radius, mouth.z - spout.z);
        world.add(
            {open_shell(cone, thickness), aq_pose_at({0, 0, (spout.z + mouth.z) / 2}), 0, 0.2});
        // They start above the wall with a gentle swirl, laid out like the seeds of a sunflower.
        const aq_shape ball = make(aq_make_sphere, ball_radius);
        for (size_t i = 0; i < ball_count; i++) {
            const double out = 0.135 * std::sqrt(double(i) + 20), angle = 2.39996 * double(i);
            const aq_vec3 place{out * std::cos(angle), out * std::sin(angle),
                                mouth.z * out / mouth.radius + 0.3};
            balls.push_back(world.add({ball, aq_pose_at(place), 0.1, 0.2}));
            balls.back().rigid->setLinearVelocity(
                to_bullet({-swirl * place.y, swirl * place.x, 0}));
        }
        escaped.resize(ball_count);
    }

    double observe(double /*time*/, const StepTime &cost) override {
        for (size_t i = 0; i < ball_count; i++) {
            const aq_vec3 centre = from_bullet(balls[i].rigid->getCenterOfMassPosition());
            if (centre.z > spout.z && centre.z < mouth.z && wall_distance(centre) < 0)
                escaped[i] = true;
        }
        total.narrowphase += cost.narrowphase;
        total.concave += cost.concave;
        steps++;
        return 1000 * cost.narrowphase;
    }

    std::vector<Figure> figures() const override {
        const auto is_left = [](const Body &ball) { return ball.frame().position.z > spout.z; };
        return {
            {"balls through the wall", double(std::count(escaped.begin(), escaped.end(), true))},
            {"narrowphase, ms a step", 1000 * total.narrowphase / steps},
            {"of which against the funnel, ms a step", 1000 * total.concave / steps},
            {"balls left in it", double(std::count_if(balls.begin(), balls.end(), is_left))}};
    }

private:
    std::vector<Body> balls;
    std::vector<bool> escaped;
    StepTime total;
    int steps = 0;
};

} // namespace

Scene funnel_scene() {
    Scene scene;
    scene.name = "funnel";
    scene.title = "500 balls through a funnel";
    scene.story = "Both sides use Bullet's own balls, so only the funnel differs. No ball should "
                  "pass through its wall, and finding the contacts should take little time.";
    scene.plot_label = "Narrowphase, ms a step";
    scene.seconds = 5;
    scene.steps_per_frame = 8;
    scene.camera = {{0, 0, 0.2}, 12, -1.2, 0.42, 0, 0};
    scene.stock = {mesh_builds().front()};
    scene.start = start_trial<Funnel>;
    return scene;
}
