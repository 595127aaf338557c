/* Every constructor, and every query of one shape, with any numbers. */
#include "answers.h"
#include "draw.h"

#include <axiquad/geometry.h>

static bool is_bounded(const aq_shape *shape) { return shape->type != AQ_SHAPE_HALF_SPACE; }

static double size_of(const aq_shape *shape) {
    return (is_bounded(shape) ? shape->reach : 0) + vec3_max_norm(shape->centre) +
           vec3_max_norm(shape->pose.position) + AQ_MIN_LENGTH;
}

static void try_points(dice *from, const aq_shape *shape) {
    const double size = size_of(shape);
    aq_vec3 points[BATCH];
    double expected[BATCH], distances[BATCH];
    aq_proximity proximities[BATCH];
    for (size_t i = 0; i < BATCH; i++) {
        points[i] = draw_point(from);
        if (i % 2) points[i] = point_to_parent(&shape->pose, points[i]);
        const aq_proximity nearest = aq_shape_nearest(shape, points[i]);
        require_proximity(nearest, points[i], size);
        expected[i] = aq_shape_distance(shape, points[i]);
        require_same_distance(nearest.distance, expected[i], points[i], size);
    }
    aq_batch_options options = aq_batch_defaults();
    while ((options.isa = next_isa(options.isa))) {
        aq_shape_distances(shape, points, BATCH, distances, &options);
        aq_shape_proximities(shape, points, BATCH, proximities, &options);
        for (size_t i = 0; i < BATCH; i++) {
            require_proximity(proximities[i], points[i], size);
            require_same_distance(distances[i], expected[i], points[i], size);
            require_same_distance(proximities[i].distance, expected[i], points[i], size);
        }
    }
}

static void try_extent(dice *from, const aq_shape *shape) {
    const aq_vec3 direction = draw_direction(from), support = aq_shape_support(shape, direction);
    require(vec3_is_finite(support) || !vec3_is_finite(direction));
    aq_pose frame;
    const aq_bounds box = aq_shape_bounds(shape, draw_pose(from, &frame) ? &frame : NULL);
    require(box.low.x <= box.high.x && box.low.y <= box.high.y && box.low.z <= box.high.z);
    require(!is_bounded(shape) || (vec3_is_finite(box.low) && vec3_is_finite(box.high)));
}

static void try_ray(dice *from, const aq_shape *shape) {
    const aq_vec3 origin = draw_point(from), way = draw_point(from);
    const aq_ray ray = {.origin = origin,
                        .direction = draw_choice(from, 2) ? way : vec3_sub(way, origin),
                        .limit = draw_choice(from, 2) ? draw_number(from) : INFINITY};
    aq_ray_hit hit;
    if (aq_shape_ray(shape, &ray, &hit) != AQ_OK || !hit.hit) return;
    require(isfinite(hit.t) && hit.t >= 0 && hit.t <= ray.limit);
    require(vec3_is_finite(hit.point) && is_unit(hit.normal));
}

static void try_mass(const aq_shape *shape) {
    aq_mass_properties mass;
    if (aq_shape_mass(shape, &mass) != AQ_OK) return;
    require(isfinite(mass.volume) && mass.volume >= 0 && vec3_is_finite(mass.centre));
    for (int i = 0; i < 9; i++) require(isfinite(mass.inertia[i / 3][i % 3]));
}

static void try_mesh(dice *from, const aq_shape *shape) {
    /* Between these the mesh is merely large, and slow to check. */
    double max_error = draw_length(from);
    if (max_error > 1e-12 * shape->reach) max_error = greater(max_error, 0.01 * shape->reach);
    aq_mesh mesh;
    if (aq_mesh_create(shape, max_error, &mesh) != AQ_OK) return;
    require(isfinite(mesh.error) && mesh.error <= max_error);
    require(mesh.face_count > 0 && mesh.face_count <= AQ_MAX_MESH_FACES);
    for (size_t i = 0; i < mesh.vertex_count; i++) require(vec3_is_finite(mesh.vertices[i]));
    for (size_t i = 0; i < 3 * mesh.face_count; i++)
        require(mesh.faces[i / 3].corners[i % 3] < mesh.vertex_count);
    aq_mesh_destroy(&mesh);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    dice from = dice_from(data, size);
    const unsigned query = draw_choice(&from, 5);
    drawn_shape drawn;
    if (!draw_shape(&from, &drawn)) return 0;
    switch (query) {
    case 0: try_points(&from, &drawn.shape); break;
    case 1: try_extent(&from, &drawn.shape); break;
    case 2: try_ray(&from, &drawn.shape); break;
    case 3: try_mass(&drawn.shape); break;
    default: try_mesh(&from, &drawn.shape);
    }
    return 0;
}
