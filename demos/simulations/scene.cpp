#include "scene.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace {

class Recorder {
public:
    Recorder(const Scene &shown, const Build &build)
        : scene(shown), world(build), trial(shown.start(world)) {
        run.build = build;
        for (const Body &body : world.bodies()) {
            run.parts.push_back(body.part);
            run.tracks.push_back({body.transform()});
        }
        run.times.push_back(0);
    }

    // Steps to the next frame. False once the scene is over.
    bool advance() {
        double sum = 0;
        for (int i = 0; i < scene.steps_per_frame; i++) {
            const StepTime cost = world.step();
            sum += trial->observe(double(++steps) / steps_per_second, cost);
        }
        run.times.push_back(double(steps) / steps_per_second);
        run.plotted.resize(run.times.size(), sum / scene.steps_per_frame);
        for (size_t i = 0; i < run.parts.size(); i++)
            if (run.parts[i].mass > 0) run.tracks[i].push_back(world.bodies()[i].transform());
        return steps < std::lround(scene.seconds * steps_per_second);
    }

    Run finish() {
        run.figures = trial->figures();
        return std::move(run);
    }

private:
    const Scene &scene;
    World world;
    std::unique_ptr<Trial> trial;
    Run run;
    long steps = 0;
};

bool does_better(const Run &one, const Run &other) {
    return std::lexicographical_compare(
        one.figures.begin(), one.figures.end(), other.figures.begin(), other.figures.end(),
        [](const Figure &mine, const Figure &theirs) { return mine.value < theirs.value; });
}

} // namespace

double Run::figure(const std::string &start) const {
    for (const Figure &found : figures)
        if (found.name.rfind(start, 0) == 0) return found.value;
    throw std::out_of_range("no figure begins with " + start);
}

Run run_scene(const Scene &scene, const Build &build) {
    Recorder recorder(scene, build);
    while (recorder.advance()) continue;
    return recorder.finish();
}

Comparison compare(const Scene &scene) {
    Recorder plugin(scene, Build::exact());
    std::vector<std::unique_ptr<Recorder>> rivals;
    rivals.reserve(scene.stock.size());
    for (const Build &build : scene.stock)
        rivals.push_back(std::make_unique<Recorder>(scene, build));
    for (bool going = true; going;) {
        going = plugin.advance();
        for (const auto &rival : rivals) rival->advance();
    }
    Comparison comparison{plugin.finish(), {}};
    for (const auto &rival : rivals) comparison.stock.push_back(rival->finish());
    std::sort(comparison.stock.begin(), comparison.stock.end(), does_better);
    return comparison;
}

std::vector<Build> mesh_builds() {
    std::vector<Build> builds;
    for (const int thousands : {2, 32})
        for (const bool smooth : {false, true}) {
            Build build{std::to_string(thousands) + ",000 triangles" +
                        (smooth ? ", edges smoothed" : "")};
            build.triangles = 1000 * thousands;
            build.smooth_edges = smooth;
            builds.push_back(build);
        }
    return builds;
}

std::vector<Build> solid_builds(const std::string &primitive) {
    std::vector<Build> builds{{primitive + ", 1% margin"},
                              {primitive + ", 5% margin"},
                              {primitive + ", multipoint"},
                              {"hull within 0.2%"},
                              {"hull within 0.2%, clipped faces"}};
    builds[1].margin = 0.05;
    builds[2].multipoint = true;
    builds[3].hull_error = builds[4].hull_error = 0.002;
    builds[4].clip_faces = builds[4].multipoint = true;
    return builds;
}

// Against a plane Bullet needs no margin, and can afford a very fine hull.
std::vector<Build> rolling_builds(const std::string &primitive) {
    std::vector<Build> builds{
        {primitive}, {primitive + ", 1% margin"}, {"hull within 0.2%"}, {"hull within 0.02%"}};
    builds[0].margin = builds[2].margin = builds[3].margin = 0;
    builds[2].hull_error = 0.002;
    builds[3].hull_error = 0.0002;
    return builds;
}
