// A scene is set up and watched in the same way whichever build runs it.
#ifndef SIMULATIONS_SCENE_HPP
#define SIMULATIONS_SCENE_HPP

#include "world.hpp"

#include <functional>
#include <optional>

// Less is better in all of them.
struct Figure {
    std::string name;
    double value;
};

// One run of a scene. Its constructor fills the world.
class Trial {
public:
    Trial() = default;
    virtual ~Trial() = default;
    Trial(const Trial &) = delete;
    Trial &operator=(const Trial &) = delete;

    // Called after every step. Returns the value to plot.
    virtual double observe(double time, const StepTime &cost) = 0;
    // The weightiest first.
    virtual std::vector<Figure> figures() const = 0;
};

struct Camera {
    aq_vec3 target;
    double distance, yaw, pitch;
    double floor_z, floor_tile;
};

struct Scene {
    std::string name, title, story;
    std::string plot_label;
    bool log_plot = false;
    double seconds = 0;
    int steps_per_frame = 4;
    double playback_speed = 1;
    Camera camera{};
    std::optional<aq_vec3> traced; // a point of the last body, whose path is drawn
    std::vector<Build> stock;      // the ways of stock Bullet that compete for the comparison
    std::function<std::unique_ptr<Trial>(World &)> start;
};

template <typename Kind> std::unique_ptr<Trial> start_trial(World &world) {
    return std::make_unique<Kind>(world);
}

struct Run {
    Build build;
    std::vector<Figure> figures;
    std::vector<Part> parts;
    std::vector<double> times, plotted;
    std::vector<std::vector<btTransform>> tracks; // for each part and frame; once if it is static

    // Throws std::out_of_range unless a figure's name begins so.
    double figure(const std::string &start) const;
};

// The plugin's run, and stock Bullet's with the best first.
struct Comparison {
    Run plugin;
    std::vector<Run> stock;
};

Run run_scene(const Scene &scene, const Build &build);

// Runs all builds in lockstep, so that a busy machine slows them alike.
Comparison compare(const Scene &scene);

Scene bowl_scene();
Scene peg_scene();
Scene cans_scene();
Scene cone_scene();
Scene egg_scene();
Scene funnel_scene();

// The rivals for a shell, for a solid among others, and for a solid alone on a plane.
std::vector<Build> mesh_builds();
std::vector<Build> solid_builds(const std::string &primitive);
std::vector<Build> rolling_builds(const std::string &primitive);

#endif
