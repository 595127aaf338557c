/* The C interface, from C. */
#include "host.h"

#include "support/testing.h"

static void an_egg_comes_to_rest_in_a_bowl(void **state) {
    (void)state;
    aq_bullet_plugin *plugin;
    assert_ok(aq_bullet_register(host_world(), &plugin));
    aq_shape bowl, egg;
    assert_ok(aq_make_paraboloid(1, 0.5, &bowl));
    assert_ok(aq_make_shell(&bowl, 0.02, AQ_CAPS_NONE, &bowl));
    assert_ok(aq_make_spheroid(0.2, 0.1, &egg));
    const aq_pose above = aq_pose_at(vec3(0, 0, 0.3));
    btRigidBody *resting, *falling;
    assert_ok(aq_bullet_body_create(&bowl, 0, NULL, &resting));
    assert_ok(aq_bullet_body_create(&egg, 1, &above, &falling));

    aq_pair_result near;
    assert_ok(aq_bullet_closest_points(plugin, host_object_of(resting), host_object_of(falling),
                                       NULL, &near));
    assert_near(near.distance, 0.19, 1e-6);

    host_add(resting);
    host_add(falling);
    host_run(240);
    aq_pose frame;
    assert_ok(aq_bullet_body_frame(falling, &frame));
    assert_vec3_near(frame.position, vec3(0, 0, 0.11), 1e-4);
    aq_bullet_hit hit;
    assert_ok(aq_bullet_ray_test(plugin, vec3(0, 0, 1), vec3(0, 0, -1), NULL, &hit));
    assert_ptr_equal(hit.object, host_object_of(falling));
    assert_near(hit.point.z, 0.21, 1e-4);
    assert_int_equal(aq_bullet_ray_test(plugin, vec3(NAN, 0, 1), vec3(0, 0, -1), NULL, &hit),
                     AQ_ERROR_NOT_FINITE);

    host_remove(falling);
    host_remove(resting);
    aq_bullet_body_destroy(falling);
    aq_bullet_body_destroy(resting);
    aq_bullet_unregister(plugin);
}

static void a_shape_gives_its_geometry_back(void **state) {
    (void)state;
    aq_shape cone, read;
    assert_ok(aq_make_cone(1, 0.5, 2, &cone));
    btCollisionShape *shape;
    assert_ok(aq_bullet_shape_create(&cone, &shape));
    assert_ok(aq_bullet_shape_geometry(shape, &read));
    assert_ok(aq_bullet_shape_scaling_status(shape));
    aq_bullet_shape_destroy(shape);
    assert_near(aq_shape_distance(&read, vec3(0, 0, 3)), 2, 1e-15);
}

static void bad_input_gets_a_status(void **state) {
    (void)state;
    aq_shape ball, ground;
    const aq_shape blank = {0};
    assert_ok(aq_make_sphere(1, &ball));
    assert_ok(aq_make_half_space(vec3(0, 0, 1), 0, &ground));
    btCollisionShape *shape = NULL;
    assert_int_equal(aq_bullet_shape_create(NULL, &shape), AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_bullet_shape_create(&blank, &shape), AQ_ERROR_BAD_SHAPE);
    assert_int_equal(aq_bullet_shape_create(&ground, &shape), AQ_ERROR_UNBOUNDED);
    assert_null(shape);

    btRigidBody *body = NULL;
    const aq_pose flat = {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}};
    assert_int_equal(aq_bullet_body_create(&ball, NAN, NULL, &body), AQ_ERROR_BAD_MASS);
    assert_int_equal(aq_bullet_body_create(&ball, 1, &flat, &body), AQ_ERROR_BAD_POSE);
    assert_null(body);

    aq_bullet_plugin *plugin = NULL;
    assert_int_equal(aq_bullet_register(NULL, &plugin), AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_bullet_set_exact_primitives(NULL, true), AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_bullet_debug_draw(NULL), AQ_ERROR_NULL_ARGUMENT);
    aq_bullet_unregister(NULL);
    aq_bullet_shape_destroy(NULL);
    aq_bullet_body_destroy(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_egg_comes_to_rest_in_a_bowl),
        cmocka_unit_test(a_shape_gives_its_geometry_back),
        cmocka_unit_test(bad_input_gets_a_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
