/* Meshes: closed, facing outwards, within their error both ways, and no larger than need be. */
#include "support/shapes.h"
#include "support/testing.h"

#include <stdlib.h>

static int compare_edges(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* The edges, each reversed, are the same edges. */
static void assert_closed(const aq_mesh *mesh) {
    const size_t count = 3 * mesh->face_count;
    uint64_t *edges = test_calloc(2 * count, sizeof *edges), *reversed = edges + count;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *corners = mesh->faces[i / 3].corners;
        const uint64_t from = corners[i % 3], to = corners[(i + 1) % 3];
        assert_true(from != to && from < mesh->vertex_count);
        edges[i] = from << 32 | to;
        reversed[i] = to << 32 | from;
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    qsort(reversed, count, sizeof *edges, compare_edges);
    assert_memory_equal(edges, reversed, count * sizeof *edges);
    test_free(edges);
}

static aq_vec3 corner_of(const aq_mesh *mesh, size_t face, int corner) {
    return mesh->vertices[mesh->faces[face].corners[corner]];
}

static aq_vec3 area_of(const aq_mesh *mesh, size_t face) {
    const aq_vec3 a = corner_of(mesh, face, 0);
    return vec3_scale(
        vec3_cross(vec3_sub(corner_of(mesh, face, 1), a), vec3_sub(corner_of(mesh, face, 2), a)),
        0.5);
}

static double volume_of(const aq_mesh *mesh) {
    double volume = 0;
    for (size_t i = 0; i < mesh->face_count; i++)
        volume +=
            vec3_dot(area_of(mesh, i), vec3_sub(corner_of(mesh, i, 0), mesh->vertices[0])) / 3;
    return volume;
}

static bool passes_near(const aq_mesh *mesh, aq_vec3 point, double allowed) {
    for (size_t i = 0; i < mesh->face_count; i++) {
        const aq_vec3 area = area_of(mesh, i), a = corner_of(mesh, i, 0);
        if (fabs(vec3_dot(area, vec3_sub(point, a))) > allowed * vec3_length(area)) continue;
        aq_shape face;
        assert_ok(aq_make_triangle(a, corner_of(mesh, i, 1), corner_of(mesh, i, 2), &face));
        if (aq_shape_distance(&face, point) <= allowed) return true;
    }
    return false;
}

static void assert_follows(const aq_mesh *mesh, const aq_shape *shape, rng *random) {
    const double allowed = mesh->error + 1e-13 * shape->reach;
    const aq_vec3 centre = aq_pose_apply(&shape->pose, shape->centre);
    double area = 0;
    for (size_t i = 0; i < mesh->face_count; i++) {
        area += vec3_length(area_of(mesh, i));
        const aq_vec3 start = corner_of(mesh, i, (int)(i % 3));
        const aq_vec3 end = corner_of(mesh, i, (int)((i + 1) % 3));
        assert_near(aq_shape_distance(shape, start), 0,
                    1e-13 * (shape->reach + vec3_length(centre)));
        assert_near(aq_shape_distance(shape, vec3_scale(vec3_add(start, end), 0.5)), 0, allowed);
    }
    for (int i = 0; i < 10; i++) {
        const aq_vec3 query = vec3_add(centre, random_in_cube(random, shape->reach));
        const aq_proximity near = aq_shape_nearest(shape, query);
        /* From within a shell the nearest point of the offset may be buried in it. */
        if (near.distance > 0) assert_true(passes_near(mesh, near.point, allowed));
    }
    aq_mass_properties mass;
    assert_ok(aq_shape_mass(shape, &mass));
    assert_near(volume_of(mesh), mass.volume, 1.2 * area * allowed);
    assert_true(volume_of(mesh) > 0);
}

static void every_mesh_is_closed_and_within_its_error(void **state) {
    (void)state;
    rng random = {9};
    for (int i = 0; i < 200 * SHAPE_TEST_ROUNDS; i++) {
        const double size = random_magnitude(&random, 1e-4, 1e4);
        aq_shape shape = i % 10 ? random_awkward_quadric(&random, size)
                                : random_shape(&random, i % 20 ? AQ_SHAPE_CAPSULE : AQ_SHAPE_BOX,
                                               FORM_WHOLE, size, NULL);
        shape = shape_moved(&shape, random_pose(&random, shape.reach));
        const double error = shape.reach * random_magnitude(&random, 4e-3, 1);
        aq_mesh mesh;
        assert_ok(aq_mesh_create(&shape, error, &mesh));
        assert_at_most(mesh.error, error);
        assert_closed(&mesh);
        assert_follows(&mesh, &shape, &random);
        aq_mesh_destroy(&mesh);
    }
}

/* Equilateral triangles inscribed in a unit sphere need 4.84 / error of them. */
static void a_mesh_is_no_larger_than_need_be(void **state) {
    (void)state;
    aq_shape shape;
    aq_mesh mesh;
    assert_ok(aq_make_sphere(1, &shape));
    assert_ok(aq_mesh_create(&shape, 1e-3, &mesh));
    assert_at_most((double)mesh.face_count, 2.3 * 4840);
    aq_mesh_destroy(&mesh);
    assert_ok(aq_make_cylinder(1, 100, &shape));
    assert_ok(aq_mesh_create(&shape, 1.001 * (1 - cos(AQ_PI / 32)), &mesh));
    assert_int_equal(mesh.face_count, 4 * 32);
    aq_mesh_destroy(&mesh);
}

static void what_cannot_be_meshed_is_refused(void **state) {
    (void)state;
    aq_shape shape;
    aq_mesh mesh;
    assert_ok(aq_make_sphere(1, &shape));
    assert_int_equal(aq_mesh_create(&shape, 0, &mesh), AQ_ERROR_BAD_TOLERANCE);
    assert_int_equal(aq_mesh_create(&shape, 1e-6, &mesh), AQ_ERROR_TOO_LARGE);
    assert_int_equal(aq_mesh_create(&shape, 1e-300, &mesh), AQ_ERROR_TOO_LARGE);
    assert_ok(aq_make_sphere(0, &shape));
    assert_int_equal(aq_mesh_create(&shape, 1, &mesh), AQ_ERROR_DEGENERATE);
    assert_ok(aq_make_half_space(vec3(0, 0, 1), 0, &shape));
    assert_int_equal(aq_mesh_create(&shape, 1, &mesh), AQ_ERROR_UNBOUNDED);
}

/* Points of a small lattice repeat, and share lines and planes; turned, they all but do. */
static void a_hull_of_degenerate_points_is_closed_and_holds_them(void **state) {
    (void)state;
    rng random = {10};
    for (int i = 0; i < 300 * SHAPE_TEST_ROUNDS; i++) {
        aq_vec3 points[80] = {{0, 0, 0}, {3, 0, 0}, {0, 3, 0}};
        const size_t count = 3 + (size_t)random_below(&random, 78);
        const aq_pose pose = i % 2 ? random_pose(&random, 5) : aq_pose_identity();
        for (size_t j = 3; j < count; j++) {
            const aq_vec3 any = random_in_cube(&random, 2.4);
            points[j] = vec3(rint(any.x), rint(any.y), i % 3 ? rint(any.z) : 0);
        }
        for (size_t j = 0; j < count; j++) points[j] = aq_pose_apply(&pose, points[j]);
        aq_shape shape;
        aq_mesh mesh;
        assert_ok(aq_make_hull(points, count, &shape));
        assert_ok(aq_mesh_create(&shape, 1e-9, &mesh));
        assert_closed(&mesh);
        for (size_t face = 0; face < mesh.face_count; face++)
            for (size_t j = 0; j < count; j++)
                assert_at_most(
                    vec3_dot(area_of(&mesh, face), vec3_sub(points[j], corner_of(&mesh, face, 0))),
                    1e-13);
        if (i % 3 == 0) assert_true(passes_near(&mesh, points[count - 1], 1e-13));
        aq_mesh_destroy(&mesh);
    }
}

static void a_custom_shape_is_within_the_error_of_its_twin(void **state) {
    (void)state;
    rng random = {11};
    for (int i = 0; i < 27 * SHAPE_TEST_ROUNDS; i++) {
        const aq_shape_type type = (aq_shape_type)(AQ_SHAPE_SPHERE + i % 9);
        aq_shape known = random_shape(&random, type, (shape_form)(i % 2), 1, NULL);
        if (!aq_shape_is_convex(&known)) continue;
        if (i % 4) known = shape_moved(&known, random_pose(&random, 3));
        const aq_shape custom = custom_twin(&known);
        const double error = random_magnitude(&random, 1e-3, 0.1);
        aq_mesh mesh;
        assert_ok(aq_mesh_create(&custom, error, &mesh));
        assert_at_most(mesh.error, error);
        assert_closed(&mesh);
        assert_follows(&mesh, &known, &random);
        aq_mesh_destroy(&mesh);
    }
}

/* A paraboloid's side of radius and height 1 has the area π (5√5 − 1) / 6. */
static void the_faces_of_a_wall_stay_apart_up_to_32_times_its_thickness(void **state) {
    (void)state;
    const double area = AQ_PI * (5 * sqrt(5) - 1) / 6;
    for (int halvings = 0; halvings < 10; halvings++) {
        const double thickness = ldexp(0.004, -halvings);
        aq_shape shape;
        aq_mesh mesh;
        assert_ok(aq_make_paraboloid(1, 1, &shape));
        assert_ok(aq_make_shell(&shape, thickness, AQ_CAPS_NONE, &shape));
        assert_ok(aq_mesh_create(&shape, 32 * thickness, &mesh));
        assert_near(volume_of(&mesh) / (area * thickness), 1, 0.5);
        aq_mesh_destroy(&mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_mesh_is_closed_and_within_its_error),
        cmocka_unit_test(a_mesh_is_no_larger_than_need_be),
        cmocka_unit_test(what_cannot_be_meshed_is_refused),
        cmocka_unit_test(a_hull_of_degenerate_points_is_closed_and_holds_them),
        cmocka_unit_test(a_custom_shape_is_within_the_error_of_its_twin),
        cmocka_unit_test(the_faces_of_a_wall_stay_apart_up_to_32_times_its_thickness),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
