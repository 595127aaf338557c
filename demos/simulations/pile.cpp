#include "pile.hpp"

#include <array>
#include <cmath>

namespace {

constexpr int layers = 4, landing_steps = 90, timed_steps = 20;
constexpr double cell = 0.27;

void add_bin(World &world, double side) {
    world.add(plane_floor());
    const aq_shape wall = make(aq_make_box, aq_vec3{cell, side + 2 * cell, layers * cell});
    for (int i = 0; i < 4; i++) {
        const double angle = i * pi / 2, out = (side + cell) / 2;
        const aq_vec3 place{out * std::cos(angle), out * std::sin(angle), layers * cell / 2};
        world.add({wall, aq_pose_from_rpy(place, {0, 0, angle})});
    }
}

void fill(World &world, int count) {
    const int across = int(std::ceil(std::sqrt(double(count) / layers)));
    add_bin(world, across * cell);
    const std::array<aq_shape, 3> shapes{make(aq_make_cylinder, 0.09, 0.18),
                                         make(aq_make_cone, 0.09, 0.0, 0.18),
                                         make(aq_make_spheroid, 0.09, 0.13)};
    for (int i = 0; i < count; i++) {
        const int column = i / layers % across, row = i / layers / across;
        const aq_vec3 place{(column + 0.5 - across / 2.0) * cell, (row + 0.5 - across / 2.0) * cell,
                            (i % layers + 0.5) * cell};
        const aq_vec3 tumbled{1.7 * i, 2.9 * i, 0.61 * i};
        world.add({shapes.at(size_t(i % 3)), aq_pose_from_rpy(place, tumbled), 1});
    }
}

void add_share(StepTime &mean, const StepTime &cost) {
    mean.step += cost.step / timed_steps;
    mean.narrowphase += cost.narrowphase / timed_steps;
}

} // namespace

PileCost time_pile(int count) {
    // Stock Bullet at its quickest: bare primitives, with a margin that spares it most EPA runs.
    Build quickest{"stock primitives"};
    quickest.margin = 0.05;
    quickest.true_centre = false;
    World plugin(Build::exact()), stock(quickest);
    fill(plugin, count);
    fill(stock, count);
    plugin.run(double(landing_steps) / steps_per_second);
    stock.run(double(landing_steps) / steps_per_second);
    PileCost cost;
    for (int i = 0; i < timed_steps; i++) {
        add_share(cost.plugin, plugin.step());
        add_share(cost.stock, stock.step());
    }
    return cost;
}
