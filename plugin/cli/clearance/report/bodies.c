/* Meshes for the view, within a budget of faces. */
#include "clearance/report/coarsen.h"
#include "clearance/report/data.h"
#include "shape/profile.h"

#include <stdlib.h>

/* Each is for the robot, and again for the obstacles. */
enum { FACE_BUDGET = 36000, MOST_FACES_A_SHAPE = 3000 };

/* How far a mesh may stray from a shape, as a share of the shape's width. */
static const double FINENESS = 1.0 / 800;

typedef struct painter {
    record *out;
    size_t faces_left, bodies_left;
    size_t coarsened;
    bool failed;
} painter;

typedef struct candidate {
    size_t index;
    double rank; /* the least are drawn */
    size_t faces;
} candidate;

static void put_mesh(painter *paint, const aq_mesh *mesh, const aq_pose *pose) {
    record_open_list(paint->out, "vertices");
    for (size_t i = 0; i < mesh->vertex_count; i++)
        data_put_point(paint->out, point_to_parent(pose, mesh->vertices[i]));
    record_close_list(paint->out);
    record_open_list(paint->out, "faces");
    for (size_t i = 0; i < mesh->face_count; i++)
        for (size_t k = 0; k < 3; k++) record_number(paint->out, NULL, mesh->faces[i].corners[k]);
    record_close_list(paint->out);
    paint->faces_left -= mesh->face_count;
}

/* What a body leaves of its share goes to those after it. */
static size_t share_of(const painter *paint) { return paint->faces_left / paint->bodies_left; }

static void draw_mesh(painter *paint, const aq_mesh *mesh, const aq_pose *pose) {
    if (mesh->face_count <= share_of(paint) && mesh->vertex_count <= 3 * share_of(paint)) {
        put_mesh(paint, mesh, pose);
    } else {
        aq_mesh coarse;
        paint->failed |= !mesh_coarsen(mesh, share_of(paint), &coarse);
        paint->coarsened++;
        put_mesh(paint, &coarse, pose);
        free(coarse.vertices);
        free(coarse.faces);
    }
}

/* The middle one of its three sizes: a pipe's diameter, not its length. */
static double width_of(const aq_shape *shape) {
    const aq_pose own = aq_pose_inverse(&shape->pose);
    const aq_bounds box = aq_shape_bounds(shape, &own);
    const aq_vec3 size = vec3_sub(box.high, box.low);
    return clamped(size.z, lesser(size.x, size.y), greater(size.x, size.y));
}

/* A shape with no faces, such as a point, leaves the mesh empty. */
static aq_status mesh_of_shape(const aq_shape *shape, size_t budget, aq_mesh *mesh) {
    /* A hull has the same faces at any error. */
    if (shape->type == AQ_SHAPE_HULL) return aq_mesh_create(shape, shape->reach, mesh);
    double error = FINENESS * width_of(shape);
    for (int tries = 1;; tries++, error *= 2) {
        const aq_status status = aq_mesh_create(shape, error, mesh);
        if (tries == 9 || (status == AQ_OK && mesh->face_count <= budget)) return status;
        aq_mesh_destroy(mesh);
    }
}

static void draw_shape(painter *paint, const aq_shape *shape) {
    const aq_pose identity = aq_pose_identity();
    /* The viewer draws a ball exactly, with no faces. */
    if (shape_is_ball(shape)) {
        record_number(paint->out, "radius", shape->reach);
        record_vector(paint->out, "centre", point_to_parent(&shape->pose, shape->centre));
        return;
    }
    const size_t share = share_of(paint);
    aq_mesh mesh = {0};
    paint->failed |= mesh_of_shape(shape, share < MOST_FACES_A_SHAPE ? share : MOST_FACES_A_SHAPE,
                                   &mesh) == AQ_ERROR_NO_MEMORY;
    draw_mesh(paint, &mesh, &identity);
    aq_mesh_destroy(&mesh);
}

static size_t drawn_of(size_t count) { return count < MAX_BODIES_DRAWN ? count : MAX_BODIES_DRAWN; }

static void draw_parts(painter *paint, const aq_scene *scene) {
    const size_t count = drawn_of(scene->part_count);
    paint->faces_left = FACE_BUDGET;
    for (size_t i = 0; i < count; i++) {
        paint->bodies_left = count - i;
        record_open_object(paint->out, NULL);
        record_number(paint->out, "part", (double)i);
        record_number(paint->out, "link", (double)scene->parts[i].link);
        record_flag(paint->out, "attached", scene->parts[i].attached);
        draw_shape(paint, &scene->parts[i].shape);
        record_close_object(paint->out);
    }
}

static int by_rank(const void *first, const void *second) {
    const candidate *a = first, *b = second;
    if (a->rank != b->rank) return a->rank < b->rank ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static int by_faces(const void *first, const void *second) {
    const candidate *a = first, *b = second;
    if (a->faces != b->faces) return a->faces < b->faces ? -1 : 1;
    return by_rank(first, second);
}

/* Those that are ever the closest come first, then meshes, then the nearest to the closest point.
 */
static void rank_obstacles(const study *done, candidate *candidates) {
    const aq_motion_result *result = done->result;
    for (size_t i = 0; i < done->scene->obstacle_count; i++) {
        const aq_obstacle *obstacle = &done->scene->obstacles[i];
        candidates[i] = (candidate){i, 0, obstacle->mesh ? obstacle->mesh->face_count : 0};
        if (!obstacle->mesh && is_measured(&result->least))
            candidates[i].rank = fabs(aq_shape_distance(&obstacle->shape, result->least.point_a));
    }
    for (size_t i = 0; i < result->profile_count; i++)
        if (result->profile[i].obstacle != AQ_NO_INDEX)
            candidates[result->profile[i].obstacle].rank = -1;
}

static void draw_obstacles(painter *paint, const study *done) {
    const size_t all = done->scene->obstacle_count, count = drawn_of(all);
    candidate *candidates = malloc((all + 1) * sizeof *candidates);
    paint->failed |= !candidates;
    if (!candidates) return;
    rank_obstacles(done, candidates);
    qsort(candidates, all, sizeof *candidates, by_rank);
    qsort(candidates, count, sizeof *candidates, by_faces);
    paint->faces_left = FACE_BUDGET;
    for (size_t i = 0; i < count; i++) {
        const aq_obstacle *obstacle = &done->scene->obstacles[candidates[i].index];
        paint->bodies_left = count - i;
        record_open_object(paint->out, NULL);
        record_number(paint->out, "obstacle", (double)candidates[i].index);
        if (obstacle->mesh)
            draw_mesh(paint, obstacle->mesh, &obstacle->mesh_pose);
        else
            draw_shape(paint, &obstacle->shape);
        record_close_object(paint->out);
    }
    free(candidates);
}

bool data_put_bodies(record *out, const study *done) {
    const size_t parts = done->scene->part_count, obstacles = done->scene->obstacle_count;
    painter paint = {.out = out};
    record_open_list(out, "bodies");
    draw_parts(&paint, done->scene);
    draw_obstacles(&paint, done);
    record_close_list(out);
    record_number(out, "left_out",
                  (double)(parts - drawn_of(parts) + obstacles - drawn_of(obstacles)));
    record_number(out, "coarsened", (double)paint.coarsened);
    return !paint.failed;
}
