#include "agreement.h"

static aq_batch_options chosen;

static aq_status public_path(const subject *of, const aq_vec3 *points, size_t count,
                             double *distances, aq_proximity *proximities) {
    const aq_status status =
        of->finite ? aq_shape_distances(&of->shape, points, count, distances, &chosen)
                   : aq_quadric_distances(&of->quadric, points, count, distances, &chosen);
    assert_int_equal(
        status, of->finite
                    ? aq_shape_proximities(&of->shape, points, count, proximities, &chosen)
                    : aq_quadric_proximities(&of->quadric, points, count, proximities, &chosen));
    return status;
}

static void check_path(aq_isa isa) {
    if (!aq_isa_available(isa)) skip();
    chosen = aq_batch_defaults();
    chosen.isa = isa;
    check_hostile_points(public_path, 4000);
    check_every_kind_of_shape(public_path);
    check_long_hyperboloids(public_path);
    check_independence(public_path, 200);
}

static void portable_path_agrees(void **state) {
    (void)state;
    check_path(AQ_ISA_PORTABLE);
}

static void avx2_path_agrees(void **state) {
    (void)state;
    check_path(AQ_ISA_AVX2);
}

static void avx512_path_agrees(void **state) {
    (void)state;
    check_path(AQ_ISA_AVX512);
}

static void threads_change_nothing(void **state) {
    (void)state;
    enum { COUNT = 13001 };
    static aq_vec3 points[COUNT];
    static double alone[COUNT], shared[COUNT];
    static aq_proximity alone_full[COUNT], shared_full[COUNT];
    rng random = {4};
    const int threads[] = {0, 2, 3, 1000000};
    for (int round = 0; round < 8; round++) {
        const subject of = hostile_subject(&random, round % 2, 1);
        fill_hostile(&random, &of, points, COUNT);
        if (round >= 4) points[random_below(&random, COUNT)] = bad_point(&random);
        const aq_status expected = round >= 4 ? AQ_ERROR_NOT_FINITE : AQ_OK;
        chosen = aq_batch_defaults();
        assert_int_equal(public_path(&of, points, COUNT, alone, alone_full), expected);
        chosen.threads = threads[round % 4];
        assert_int_equal(public_path(&of, points, COUNT, shared, shared_full), expected);
        assert_memory_equal(alone, shared, sizeof alone);
        assert_memory_equal(alone_full, shared_full, sizeof alone_full);
    }
}

static void an_axis_of_the_frame_leaves_zeros_exact(void **state) {
    (void)state;
    const aq_vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int i = 0; i < 9; i++) {
        if (i / 3 == i % 3) continue;
        const aq_quadric cylinder = {.type = AQ_QUADRIC_CYLINDER, .axis = axes[i / 3], .radius = 1};
        const aq_vec3 point = vec3_scale(axes[i % 3], 4);
        aq_proximity found;
        assert_ok(aq_quadric_proximities(&cylinder, &point, 1, &found, NULL));
        assert_vec3_near(found.normal, axes[i % 3], 0);
        assert_vec3_near(found.point, axes[i % 3], 0);
    }
}

static void names_the_cause_of_a_refusal(void **state) {
    (void)state;
    aq_quadric quadric = {.type = AQ_QUADRIC_SPHERE, .axis = {0, 0, 1}, .radius = 1};
    const aq_vec3 point = {0, 3, 4};
    const aq_shape blank = {0};
    double distance = 42;
    const aq_batch_options bad[] = {
        {.threads = -1}, {.reserved = {[6] = 1}}, {.isa = (aq_isa)(AQ_ISA_AVX512 + 1)}};
    for (int i = 0; i < 3; i++)
        assert_int_equal(aq_quadric_distances(&quadric, &point, 1, &distance, &bad[i]),
                         AQ_ERROR_BAD_OPTION);
    assert_int_equal(aq_quadric_distances(NULL, &point, 1, &distance, NULL),
                     AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_quadric_distances(&quadric, NULL, 1, &distance, NULL),
                     AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_quadric_proximities(&quadric, &point, 1, NULL, NULL),
                     AQ_ERROR_NULL_ARGUMENT);
    assert_int_equal(aq_shape_distances(&blank, &point, 1, &distance, NULL), AQ_ERROR_BAD_SHAPE);
    assert_ok(aq_quadric_distances(&quadric, NULL, 0, NULL, NULL));

    const aq_quadric_type types[] = {AQ_QUADRIC_NOT_AXISYMMETRIC, AQ_QUADRIC_IMAGINARY_CONE,
                                     AQ_QUADRIC_DEGENERATE};
    const aq_status causes[] = {AQ_ERROR_NOT_AXISYMMETRIC, AQ_ERROR_IMAGINARY, AQ_ERROR_DEGENERATE};
    for (int i = 0; i < 3; i++) {
        quadric.type = types[i];
        assert_int_equal(aq_quadric_distances(&quadric, &point, 1, &distance, NULL), causes[i]);
    }
    assert_near(distance, 42, 0);

    quadric.type = AQ_QUADRIC_SPHERE;
    const aq_batch_options widest = {.isa = AQ_ISA_AVX512, .threads = 1};
    assert_int_equal(aq_quadric_distances(&quadric, &point, 1, &distance, &widest),
                     aq_isa_available(AQ_ISA_AVX512) ? AQ_OK : AQ_ERROR_UNSUPPORTED);
    assert_ok(aq_quadric_distances(&quadric, &point, 1, &distance, NULL));
    assert_near(distance, 4, 0);
}

static void the_best_path_is_the_widest_available(void **state) {
    (void)state;
    const aq_isa best = aq_isa_best();
    assert_true(best != AQ_ISA_BEST && aq_isa_available(best));
    for (int isa = (int)best + 1; isa <= AQ_ISA_AVX512; isa++)
        assert_false(aq_isa_available((aq_isa)isa));
    assert_string_equal(aq_isa_name(AQ_ISA_AVX2), "avx2");
    assert_true(aq_batch_max_threads() >= 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(portable_path_agrees),
                                       cmocka_unit_test(avx2_path_agrees),
                                       cmocka_unit_test(avx512_path_agrees),
                                       cmocka_unit_test(threads_change_nothing),
                                       cmocka_unit_test(an_axis_of_the_frame_leaves_zeros_exact),
                                       cmocka_unit_test(names_the_cause_of_a_refusal),
                                       cmocka_unit_test(the_best_path_is_the_widest_available)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
