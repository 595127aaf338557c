#include "scene.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace {

constexpr double mm = 1e-3;
constexpr double pipe_radius = 11 * mm, thickness = 2 * mm, length = 50 * mm;
constexpr double pipe_top = 115 * mm; // a peg that lands on the floor is clear of its pipe
constexpr double friction = 0.25;     // as between two of Bullet's default bodies
constexpr std::array<double, 3> peg_radii{9.9 * mm, 9.99 * mm, 10.3 * mm};

class Pegs : public Trial {
public:
    explicit Pegs(World &world) {
        world.add(plane_floor());
        const aq_shape pipe = open_shell(make(aq_make_cylinder, pipe_radius, length), thickness);
        for (size_t i = 0; i < pegs.size(); i++) {
            const double x = (double(i) - 1) * 60 * mm;
            world.add({pipe, aq_pose_at({x, 0, pipe_top - length / 2}), 0, friction});
            pegs.at(i) =
                world.add({make(aq_make_cylinder, peg_radii.at(i), length),
                           aq_pose_at({x, 0, pipe_top + 0.5 * mm + length / 2}), 0.1, friction});
        }
    }

    double observe(double time, const StepTime & /*cost*/) override {
        if (time > 0.5)
            rocking = std::max(rocking, double(pegs[2].rigid->getAngularVelocity().length()));
        return base(pegs[2]) / mm;
    }

    std::vector<Figure> figures() const override {
        // The wide peg's edge lies on the round rim, 0.7 mm inside the middle surface.
        const double seat =
            std::sqrt(std::pow(thickness / 2, 2) - std::pow(pipe_radius - peg_radii[2], 2));
        const bool seated = std::fabs(base(pegs[2])) < thickness;
        const int wrong = !is_through(pegs[0]) + !is_through(pegs[1]) + !seated;
        return {{"pegs that end in the wrong place", double(wrong)},
                {"the 10.3 mm peg is off its seat by, mm", std::fabs(base(pegs[2]) - seat) / mm},
                {"it rocks in the last half second at, rad/s", rocking}};
    }

private:
    // The height of a peg's base above the end of its pipe's middle surface.
    static double base(const Body &peg) { return peg.frame().position.z - length / 2 - pipe_top; }
    static bool is_through(const Body &peg) { return base(peg) < -2 * length - thickness; }

    std::array<Body, peg_radii.size()> pegs{};
    double rocking = 0;
};

} // namespace

Scene peg_scene() {
    Scene scene;
    scene.name = "peg";
    scene.title = "A peg in a hole";
    scene.story = "Three pegs, of radius 9.9, 9.99 and 10.3 mm, are let go over pipes whose bore "
                  "has a radius of 10 mm. Two should fall through, and the third sit on the rim.";
    scene.plot_label = "Height of the 10.3 mm peg on its rim, mm (0.714 is exact)";
    scene.seconds = 1;
    scene.steps_per_frame = 1;
    scene.playback_speed = 0.25;
    scene.camera = {{0, 0, 0.08}, 0.36, -1.3, 0.25, 0, 0.03};
    scene.stock = {mesh_builds()[0], mesh_builds()[1]};
    for (const int staves : {16, 64})
        for (const bool multipoint : {false, true}) {
            Build build{"a ring of " + std::to_string(staves) + " capsules" +
                        (multipoint ? ", multipoint" : "")};
            build.staves = staves;
            build.multipoint = multipoint;
            scene.stock.push_back(build);
        }
    scene.start = start_trial<Pegs>;
    return scene;
}
