#include "page.hpp"

#include "json.hpp"
#include "stock.hpp"

#include <page_body.h>
#include <page_script.h>
#include <viewer_script.h>
#include <viewer_style.h>

#include <cerrno>
#include <fstream>

namespace {

void append(json_t *array, std::initializer_list<double> values) {
    for (const double value : values) json_array_append_new(array, json_finite(value));
}

json_t *numbers(const std::vector<double> &values) {
    json_t *array = json_array();
    for (const double value : values) append(array, {value});
    return array;
}

json_t *mesh_json(const aq_shape &shape) {
    if (shape.type == AQ_SHAPE_SPHERE) return json_pack("{sf}", "radius", shape.profile.radial);
    const OwnedMesh mesh = mesh_of(shape, 1e-3);
    json_t *vertices = json_array(), *faces = json_array();
    for (size_t i = 0; i < mesh->vertex_count; i++)
        append(vertices, {mesh->vertices[i].x, mesh->vertices[i].y, mesh->vertices[i].z});
    for (size_t i = 0; i < mesh->face_count; i++)
        for (const uint32_t corner : mesh->faces[i].corners)
            json_array_append_new(faces, json_integer(corner));
    return json_pack("{soso}", "vertices", vertices, "faces", faces);
}

// The index of a shape's mesh, which is added unless the last one is the same.
json_int_t mesh_index(json_t *meshes, const aq_shape &shape) {
    json_t *mesh = mesh_json(shape);
    const size_t count = json_array_size(meshes);
    if (count == 0 || !json_equal(mesh, json_array_get(meshes, count - 1)))
        json_array_append(meshes, mesh);
    json_decref(mesh);
    return json_int_t(json_array_size(meshes)) - 1;
}

json_t *body_json(const Part &part, const std::vector<btTransform> &track, json_t *meshes) {
    const bool ball = part.shape.type == AQ_SHAPE_SPHERE;
    json_t *values = json_array();
    for (const btTransform &place : track) {
        const btQuaternion turn = place.getRotation();
        append(values, {place.getOrigin().x(), place.getOrigin().y(), place.getOrigin().z()});
        if (!ball) append(values, {turn.w(), turn.x(), turn.y(), turn.z()});
    }
    return json_pack("{sIsosbsb}", "mesh", mesh_index(meshes, part.shape),
                     ball ? "positions" : "poses", values, "moving", int(part.mass > 0), "shell",
                     int(part.shape.thickness > 0));
}

json_t *side_json(const Scene &scene, const Run &run) {
    json_t *meshes = json_array(), *bodies = json_array(), *trail = json_array();
    for (size_t i = 0; i < run.parts.size(); i++)
        if (run.parts[i].shape.type != AQ_SHAPE_HALF_SPACE)
            json_array_append_new(bodies, body_json(run.parts[i], run.tracks[i], meshes));
    if (scene.traced)
        for (const btTransform &place : run.tracks.back()) {
            const btVector3 point = place * to_bullet(*scene.traced);
            append(trail, {point.x(), point.y(), point.z()});
        }
    return json_pack("{sosososo}", "meshes", meshes, "bodies", bodies, "trail", trail, "plotted",
                     numbers(run.plotted));
}

json_t *result_json(const Run &run) {
    json_t *figures = json_array();
    for (const Figure &figure : run.figures)
        json_array_append_new(figures, json_pack("{ssso}", "name", figure.name.c_str(), "value",
                                                 json_finite(figure.value)));
    return json_pack("{ssso}", "name", run.build.name.c_str(), "figures", figures);
}

json_t *scene_json(const Scene &scene, const Comparison &comparison) {
    json_t *results = json_pack("[o]", result_json(comparison.plugin));
    for (const Run &run : comparison.stock) json_array_append_new(results, result_json(run));
    const Camera &camera = scene.camera;
    return json_pack("{ss ss ss sf s{sssb} s{s[fff]sfsfsf} s{sfsf} so so s[oo]}",           //
                     "title", scene.title.c_str(), "story", scene.story.c_str(),            //
                     "precision", precision_name, "speed", scene.playback_speed,            //
                     "plot", "label", scene.plot_label.c_str(), "log", int(scene.log_plot), //
                     "camera", "target", camera.target.x, camera.target.y, camera.target.z, //
                     "distance", camera.distance, "yaw", camera.yaw, "pitch", camera.pitch, //
                     "ground", "z", camera.floor_z, "tile", camera.floor_tile,              //
                     "times", numbers(comparison.plugin.times), "results", results,         //
                     "sides", side_json(scene, comparison.plugin),
                     side_json(scene, comparison.stock.front()));
}

} // namespace

void write_page(const Scene &scene, const Comparison &comparison,
                const std::filesystem::path &path) {
    const std::string data = json_text(scene_json(scene, comparison));
    std::filesystem::path draft = path;
    draft += ".part";
    std::ofstream file(draft);
    file << "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>" << scene.title
         << "</title>\n<style>\n"
         << viewer_style << "</style>\n"
         << page_body << "<script>\n"
         << viewer_script << "const scene = " << data << ";\n"
         << page_script << "</script>\n</html>\n";
    file.close();
    std::error_code error(file ? 0 : errno, std::generic_category());
    if (file) std::filesystem::rename(draft, path, error);
    if (file && !error) return;
    const std::string cause = error.message();
    std::filesystem::remove(draft, error);
    throw std::runtime_error("cannot write " + path.string() + ": " + cause);
}
