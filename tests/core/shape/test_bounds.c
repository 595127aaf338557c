/* Bounds, against the vertices of a mesh. */
#include "support/shapes.h"
#include "support/testing.h"

static void assert_tight(double bound, double farthest, double error) {
    assert_at_most(farthest, bound + 1e-14);
    assert_at_most(bound, farthest + error + 1e-14);
}

static void bounds_touch_every_shape_in_any_pose(void **state) {
    (void)state;
    rng random = {12};
    for (int i = 0; i < 260; i++) {
        const aq_shape_type type = (aq_shape_type)(AQ_SHAPE_SPHERE + i % 13);
        if (type == AQ_SHAPE_HALF_SPACE) continue;
        hull_store store;
        aq_shape shape = random_shape(&random, type, (shape_form)(i % 3), 1, &store);
        shape = shape_moved(&shape, random_pose(&random, 1));
        const aq_pose frame = i % 2 ? random_pose(&random, 1) : aq_pose_identity();
        const aq_bounds bounds = aq_shape_bounds(&shape, i % 2 ? &frame : NULL);
        aq_mesh mesh;
        assert_ok(aq_mesh_create(&shape, 2e-3, &mesh));
        aq_vec3 low = {INFINITY, INFINITY, INFINITY}, high = vec3_negate(low);
        for (size_t j = 0; j < mesh.vertex_count; j++) {
            const aq_vec3 at = aq_pose_apply(&frame, mesh.vertices[j]);
            low = vec3(lesser(low.x, at.x), lesser(low.y, at.y), lesser(low.z, at.z));
            high = vec3(greater(high.x, at.x), greater(high.y, at.y), greater(high.z, at.z));
        }
        assert_tight(bounds.high.x, high.x, mesh.error);
        assert_tight(bounds.high.y, high.y, mesh.error);
        assert_tight(bounds.high.z, high.z, mesh.error);
        assert_tight(-bounds.low.x, -low.x, mesh.error);
        assert_tight(-bounds.low.y, -low.y, mesh.error);
        assert_tight(-bounds.low.z, -low.z, mesh.error);
        aq_mesh_destroy(&mesh);
    }
}

static void a_half_space_is_bounded_only_where_it_faces(void **state) {
    (void)state;
    aq_shape floor;
    assert_ok(aq_make_half_space(vec3(0, -2, 0), 3, &floor));
    const aq_bounds bounds = aq_shape_bounds(&floor, NULL);
    assert_near(bounds.low.y, -3, 0);
    assert_true(bounds.high.y == INFINITY && bounds.low.x == -INFINITY &&
                bounds.high.z == INFINITY);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_touch_every_shape_in_any_pose),
        cmocka_unit_test(a_half_space_is_bounded_only_where_it_faces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
