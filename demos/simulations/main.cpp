#include "json.hpp"
#include "page.hpp"
#include "pile.hpp"

#include <getopt.h>

#include <algorithm>
#include <array>
#include <cstdio>

namespace {

constexpr const char *usage =
    "Usage: axiquad-simulate [--out DIR] [--json] [NAME...]\n"
    "Runs scenes with the AxiQuad plugin and with stock Bullet, and prints both results.\n"
    "\n"
    "  NAME       bowl, peg, cans, cone, egg or funnel; all six by default\n"
    "             pile, which times a pile of 500 and of 5,000 bodies and has no page\n"
    "  --out DIR  write DIR/NAME.html, where the two runs can be watched side by side\n"
    "  --json     print one JSON object a line; with no NAME, include the pile\n";

struct Request {
    std::optional<std::filesystem::path> folder;
    bool json = false, help = false;
    std::vector<std::string> names;
};

Request read_request(int argc, char **argv, const std::vector<Scene> &scenes) {
    const std::array<option, 4> options{{{"out", required_argument, nullptr, 'o'},
                                         {"json", no_argument, nullptr, 'j'},
                                         {"help", no_argument, nullptr, 'h'},
                                         {}}};
    Request request;
    for (int found = 0; (found = getopt_long(argc, argv, ":h", options.data(), nullptr)) != -1;) {
        const std::string given = argv[optind - 1];
        if (found == 'o')
            request.folder = optarg;
        else if (found == 'j')
            request.json = true;
        else if (found == 'h')
            request.help = true;
        else
            throw std::runtime_error(found == ':' ? given + " needs a folder"
                                                  : "unknown option; see --help");
    }
    std::vector<std::string> known(scenes.size());
    std::transform(scenes.begin(), scenes.end(), known.begin(),
                   [](const Scene &scene) { return scene.name; });
    request.names.assign(argv + optind, argv + argc);
    if (request.json || !request.names.empty()) known.emplace_back("pile");
    if (request.names.empty()) request.names = known;
    for (const std::string &name : request.names) {
        if (std::find(known.begin(), known.end(), name) != known.end()) continue;
        std::string message = "no scene is called '" + name + "'; choose from";
        for (const std::string &choice : known) message += " " + choice;
        throw std::runtime_error(message);
    }
    return request;
}

// Prints the results of one scene, for people or as JSON.
class Report {
public:
    Report(bool as_json, std::string scene_name, const std::string &title, std::string stock_build)
        : json(as_json), scene(std::move(scene_name)), rival(std::move(stock_build)) {
        if (json) return;
        std::printf("%s: %s (%s precision)\n  stock Bullet at its best: %s\n  %-48s %10s %10s\n",
                    scene.c_str(), title.c_str(), precision_name, rival.c_str(), "", "plugin",
                    "stock");
    }

    void figure(const std::string &name, double plugin, double stock) const {
        if (json)
            print(json_pack("{sssososs}", "figure", name.c_str(), "plugin", json_finite(plugin),
                            "stock", json_finite(stock), "stock_build", rival.c_str()));
        else
            std::printf("  %-48s %10.3g %10.3g\n", name.c_str(), plugin, stock);
    }

    // A speed as a multiple of stock Bullet's.
    void target(const char *name, double at_least, double measured) const {
        if (json)
            print(json_pack("{sssfsosb}", "target", name, "at_least", at_least, "measured",
                            json_finite(measured), "ratio", 1));
        else
            std::printf("  %s: %.2f times as fast (target %g)\n", name, measured, at_least);
    }

private:
    void print(json_t *fields) const {
        json_t *line = json_pack("{ssss}", "scene", scene.c_str(), "precision", precision_name);
        json_object_update_new(line, fields);
        std::puts(json_text(line).c_str());
    }

    bool json;
    std::string scene, rival;
};

void show_scene(const Scene &scene, const Request &request) {
    const Comparison comparison = compare(scene);
    const Run &plugin = comparison.plugin, &stock = comparison.stock.front();
    const Report report(request.json, scene.name, scene.title, stock.build.name);
    for (size_t i = 0; i < plugin.figures.size(); i++)
        report.figure(plugin.figures[i].name, plugin.figures[i].value, stock.figures[i].value);
    if (scene.name == "funnel") {
        report.target("whole narrowphase, with Bullet's own pairs of balls", 5,
                      stock.figure("narrowphase") / plugin.figure("narrowphase"));
        report.target("narrowphase against the funnel", 5,
                      stock.figure("of which") / plugin.figure("of which"));
    }
    if (!request.folder) return;
    const std::filesystem::path page = *request.folder / (scene.name + ".html");
    write_page(scene, comparison, page);
    if (!request.json) std::printf("  watch it: %s\n", page.c_str());
}

void show_pile(const Request &request) {
    const PileCost small = time_pile(500), large = time_pile(5000);
    const Report report(request.json, "pile", "Cylinders, cones and spheroids in a bin",
                        "btCylinderShape, btConeShape and scaled btMultiSphereShape");
    for (const auto &[count, cost] : {std::pair{"500", small}, std::pair{"5,000", large}}) {
        report.figure(std::string(count) + " bodies, ms a step", 1000 * cost.plugin.step,
                      1000 * cost.stock.step);
        report.figure(std::string(count) + " bodies, narrowphase, ms a step",
                      1000 * cost.plugin.narrowphase, 1000 * cost.stock.narrowphase);
    }
    report.figure("cost of ten times the bodies, as a multiple",
                  large.plugin.step / small.plugin.step, large.stock.step / small.stock.step);
    report.target("a step with 500 bodies", 1, small.stock.step / small.plugin.step);
    report.target("a step with 5,000 bodies", 1, large.stock.step / large.plugin.step);
}

void simulate(int argc, char **argv) {
    const std::vector<Scene> scenes{bowl_scene(), peg_scene(), cans_scene(),
                                    cone_scene(), egg_scene(), funnel_scene()};
    const Request request = read_request(argc, argv, scenes);
    if (request.help) {
        std::fputs(usage, stdout);
        return;
    }
    std::error_code error;
    if (request.folder) std::filesystem::create_directories(*request.folder, error);
    if (request.folder && error)
        throw std::runtime_error("cannot make the folder '" + request.folder->string() +
                                 "': " + error.message());
    for (const std::string &name : request.names) {
        for (const Scene &scene : scenes)
            if (scene.name == name) show_scene(scene, request);
        if (name == "pile") show_pile(request);
        if (!request.json) std::puts("");
        if (std::fflush(stdout) != 0) throw std::runtime_error("cannot write the results");
    }
}

} // namespace

int main(int argc, char **argv) {
    try {
        simulate(argc, argv);
        return 0;
    } catch (const std::exception &error) {
        std::fprintf(stderr, "axiquad-simulate: %s\n", error.what());
        return 2;
    }
}
