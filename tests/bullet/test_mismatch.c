/* Linked with the plugin of one precision and the Bullet of the other. */
#include "host.h"

#include "support/testing.h"

static void the_wrong_precision_is_refused(void **state) {
    (void)state;
    aq_bullet_plugin *plugin = NULL;
    assert_int_equal(aq_bullet_register(host_world(), &plugin), AQ_ERROR_PRECISION_MISMATCH);
    aq_shape ball;
    assert_ok(aq_make_sphere(1, &ball));
    btCollisionShape *shape = NULL;
    assert_int_equal(aq_bullet_shape_create(&ball, &shape), AQ_ERROR_PRECISION_MISMATCH);
    btRigidBody *body = NULL;
    assert_int_equal(aq_bullet_body_create(&ball, 1, NULL, &body), AQ_ERROR_PRECISION_MISMATCH);
    assert_true(!plugin && !shape && !body);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_wrong_precision_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
