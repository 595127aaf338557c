#include "scene.hpp"

#include <algorithm>
#include <cmath>

namespace {

constexpr double radius = 0.04, height = 0.11, pitch = 0.084, drop = 0.001;
constexpr int storeys = 5;

class Cans : public Trial {
public:
    explicit Cans(World &world) {
        world.add(box_floor(0.8));
        const aq_shape can = make(aq_make_cylinder, radius, height);
        for (int storey = 0; storey < storeys; storey++)
            for (int i = 0; i < storeys - storey; i++) {
                const aq_vec3 place{(i - (storeys - storey - 1) / 2.0) * pitch, 0,
                                    (storey + 0.5) * height + (storey + 1) * drop};
                const aq_vec3 turned{0, 0, double(cans.size())};
                cans.push_back(world.add({can, aq_pose_from_rpy(place, turned), 1}));
            }
    }

    double observe(double time, const StepTime & /*cost*/) override {
        double fastest = 0;
        for (const Body &can : cans)
            fastest = std::max(fastest, double(can.rigid->getAngularVelocity().length()));
        if (time > 9) late_spin = std::max(late_spin, fastest);
        return fastest;
    }

    std::vector<Figure> figures() const override {
        double drift = 0;
        for (const Body &can : cans) {
            const aq_vec3 start = can.part.frame.position, now = can.frame().position;
            drift = std::max(drift, std::hypot(now.x - start.x, now.y - start.y));
        }
        return {{"farthest drift of a can in 10 s, mm", 1000 * drift},
                {"fastest spin in the last second, rad/s", late_spin}};
    }

private:
    std::vector<Body> cans;
    double late_spin = 0;
};

} // namespace

Scene cans_scene() {
    Scene scene;
    scene.name = "cans";
    scene.title = "A stack of cans";
    scene.story = "Fifteen cans are set down a millimetre apart, each on the edges of two others. "
                  "They should settle at once and then stand still.";
    scene.plot_label = "Fastest spin of any can, rad/s";
    scene.log_plot = true;
    scene.seconds = 10;
    scene.camera = {{0, 0, 0.24}, 1.35, -1.2, 0.3, -0.04, 0.2};
    scene.stock = solid_builds("btCylinderShape");
    scene.start = start_trial<Cans>;
    return scene;
}
