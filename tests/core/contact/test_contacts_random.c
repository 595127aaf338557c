#include "contact_checks.h"

enum { PAIRS = 1500 };

/* Half the poses are a hair away from square, where faces and lines meet. */
static aq_pose likely_pose(rng *random) {
    if (random_below(random, 2)) return random_pose(random, 0.7);
    const double hair = random_magnitude(random, 1e-9, 1e-2);
    const aq_vec3 square = vec3(random_below(random, 4) * AQ_PI / 2, 0, 0);
    const aq_vec3 place = random_in_cube(random, random_below(random, 2) ? 0.5 : hair);
    return aq_pose_from_rpy(place, vec3_add(square, random_in_cube(random, hair)));
}

static aq_shape any_shape(rng *random, aq_shape_type last, double size, hull_store *store) {
    const aq_shape_type type = (aq_shape_type)(1 + random_below(random, (int)last));
    const aq_shape shape =
        random_shape(random, type, (shape_form)random_below(random, FORM_COUNT), size, store);
    return shape_moved(&shape, likely_pose(random));
}

/* Slides B along the normal until it almost touches A. False where that fails, as in a tight fit.
 */
static bool bring_to_touch(const aq_shape *a, aq_shape *b, double gap) {
    for (int attempt = 0; attempt < 6; attempt++) {
        aq_pair_result pair;
        assert_ok(aq_pair_distance(a, b, NULL, NULL, &pair));
        if (fabs(pair.distance - gap) < 1e-6) return !(pair.flags & AQ_PAIR_ESTIMATE);
        *b = shape_moved(b, aq_pose_at(vec3_scale(pair.normal, gap - pair.distance)));
    }
    return false;
}

/* One of the two points has the other as its nearest. */
static void assert_gap_is_true(const aq_shape *a, const aq_shape *b, const aq_contact *contact) {
    const double from_a = fabs(aq_shape_distance(b, contact->point_a) - contact->distance);
    const double from_b = fabs(aq_shape_distance(a, contact->point_b) - contact->distance);
    /* A gap measured along a face's normal may lean from the other surface's by a little. */
    assert_at_most(lesser(from_a, from_b), 2e-6 + 0.02 * fabs(contact->distance));
}

static void every_contact_of_any_pair_is_real(void **state) {
    (void)state;
    rng random = {3};
    int several = 0;
    for (int i = 0; i < PAIRS; i++) {
        hull_store stores[2];
        const aq_shape a = any_shape(&random, AQ_SHAPE_HALF_SPACE, 1, &stores[0]);
        aq_shape b = any_shape(&random, AQ_SHAPE_TRIANGLE, i % 3 ? 0.3 : 1, &stores[1]);
        const double gap = i % 2 ? 1e-4 : -1e-4;
        if (!bring_to_touch(&a, &b, gap)) continue;
        const aq_manifold manifold = checked_with_leeway(a, b, 0.02, i % 5 ? 0 : 1e-3);
        /* Where a cap meets a wall, the other may be nearer than the one that a contact is with. */
        if (gap > 0 && a.caps == AQ_CAPS_NONE && b.caps == AQ_CAPS_NONE)
            for (uint32_t k = 0; k < manifold.count; k++)
                assert_gap_is_true(&a, &b, &manifold.contacts[k]);
        several += manifold.count > 1;
    }
    assert_true(several > PAIRS / 10);
}

static void frames_and_scale_only_carry_the_contacts_along(void **state) {
    (void)state;
    rng random = {4};
    const aq_shape table = placed(a_box(2, 2, 1), vec3(-0.8, 0, -0.5), vec3(0, 0, 0.1));
    const aq_shape can = placed(a_can(0.5, 1), vec3(0, 0, 0.5), vec3(1e-3, 2e-3, 0.3));
    const aq_manifold plain = checked_contacts(table, can, 0.02);
    assert_int_equal(plain.count, 4);
    for (int i = 0; i < 100; i++) {
        const double scale = random_magnitude(&random, 1e-4, 1e4);
        const aq_pose frame = random_pose(&random, 10 * scale);
        aq_shape a, b;
        assert_ok(aq_make_scaled(&table, vec3(scale, scale, scale), &a));
        assert_ok(aq_make_scaled(&can, vec3(scale, scale, scale), &b));
        aq_contact_options options = aq_contact_defaults();
        options.max_distance = 0.02 * scale;
        aq_manifold moved;
        assert_ok(aq_pair_contacts(&a, &frame, &b, &frame, &options, NULL, &moved));
        assert_int_equal(moved.count, plain.count);
        for (uint32_t k = 0; k < plain.count; k++) {
            const aq_vec3 point = vec3_scale(plain.contacts[k].point_b, scale);
            assert_near(contact_at(&moved, aq_pose_apply(&frame, point), 1e-3 * scale).distance,
                        plain.contacts[k].distance * scale, 1e-8 * scale);
        }
    }
}

static void any_overlap_gives_finite_contacts(void **state) {
    (void)state;
    rng random = {5};
    for (int i = 0; i < PAIRS / 3; i++) {
        hull_store stores[2];
        const aq_shape a = any_shape(&random, AQ_SHAPE_CUSTOM, 1, &stores[0]);
        const aq_shape b = any_shape(&random, AQ_SHAPE_TRIANGLE, 1, &stores[1]);
        aq_manifold manifold;
        assert_ok(aq_pair_contacts(&a, NULL, &b, NULL, NULL, NULL, &manifold));
        assert_in_range(manifold.count, 1, 4);
        for (uint32_t k = 0; k < manifold.count; k++) {
            const aq_contact *contact = &manifold.contacts[k];
            assert_near(vec3_length(contact->normal), 1, 1e-9);
            assert_vec3_near(vec3_along(contact->point_a, contact->distance, contact->normal),
                             contact->point_b, 1e-6);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_contact_of_any_pair_is_real),
        cmocka_unit_test(frames_and_scale_only_carry_the_contacts_along),
        cmocka_unit_test(any_overlap_gives_finite_contacts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
