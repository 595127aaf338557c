#include "scene.hpp"

#include <algorithm>
#include <cmath>

namespace {

constexpr double radius = 0.15, height = 0.5;
constexpr double roll = 3; // rad/s, about the line that touches the floor

class Cone : public Trial {
public:
    explicit Cone(World &world) {
        world.add(plane_floor());
        // The apex is at the origin, and the side lies along x.
        const double slant = std::hypot(radius, height);
        const aq_vec3 to_base{height / slant, 0, radius / slant};
        aq_pose frame;
        require(aq_pose_from_axis({to_base.x * height / 2, 0, to_base.z * height / 2},
                                  {-to_base.x, 0, -to_base.z}, &frame));
        cone = world.add({make(aq_make_cone, radius, 0.0, height), frame, 1});
        const btVector3 spin = to_bullet({roll, 0, 0});
        cone.rigid->setAngularVelocity(spin);
        cone.rigid->setLinearVelocity(spin.cross(cone.rigid->getCenterOfMassPosition()));
        released = cone.kinetic_energy();
    }

    double observe(double /*time*/, const StepTime & /*cost*/) override {
        const double strayed = 1000 * (cone.transform() * to_bullet({0, 0, height / 2})).length();
        wander = std::max(wander, strayed);
        return 100 * cone.kinetic_energy() / released;
    }

    std::vector<Figure> figures() const override {
        return {{"energy changed after 10 s, %",
                 std::fabs(100 * cone.kinetic_energy() / released - 100)},
                {"the apex strays by, mm", wander}};
    }

private:
    Body cone{};
    double released = 0, wander = 0;
};

} // namespace

Scene cone_scene() {
    Scene scene;
    scene.name = "cone";
    scene.title = "A rolling cone";
    scene.story = "A cone that rolls without slipping circles its apex at a steady pace, and the "
                  "apex stays where it is. On a plane stock Bullet does nearly as well, but only "
                  "with its margin set to zero.";
    scene.plot_label = "Kinetic energy, % of that at release";
    scene.seconds = 10;
    scene.camera = {{0, 0, 0.03}, 2, -1.2, 0.65, 0, 0.25};
    scene.traced = aq_vec3{0, 0, -height / 2};
    scene.stock = rolling_builds("btConeShape");
    scene.start = start_trial<Cone>;
    return scene;
}
