/* Seeded pairs in hard poses, against the oracle and against themselves. */
#include "pair_checks.h"
#include "trials.h"

#include <string.h>

static trial made;

static trial_kind kind_between(rng *random, trial_kind low, trial_kind high) {
    return (trial_kind)((int)low + random_below(random, (int)high - (int)low + 1));
}

/* Custom shapes are slow, so few trials have one. */
static void next_trial(rng *random, int index, bool concave) {
    const trial_kind a = concave ? kind_between(random, KIND_ONE_SHEET, KIND_SHELL)
                                 : kind_between(random, KIND_SPHERE, KIND_TRIANGLE);
    trial_kind b = kind_between(random, KIND_SPHERE, concave ? KIND_SHELL : KIND_CUSTOM);
    if (b == KIND_CUSTOM && index % 3 != 0) b = KIND_SPHEROID;
    make_trial(random, a, b, (placing)(index % PLACINGS), index / PLACINGS % 2, &made);
}

static void check_against_oracle(bool concave, int count) {
    rng random = {concave};
    for (int i = 0; i < count; i++) {
        next_trial(&random, i, concave);
        const aq_pair_result result = pair_of(&made.a, &made.b);
        const verdict found = judge_trial(&made, &result, i % 3 == 0, &random);
        assert_false(result.flags & (AQ_PAIR_CAPPED | AQ_PAIR_BEYOND));
        assert_at_most(found.error, 1e-9);
        assert_at_most(found.bound_excess, 1e-13);
        assert_at_most(found.off_surface, 1e-8);
    }
}

static void convex_pairs_agree_with_the_oracle(void **state) {
    (void)state;
    check_against_oracle(false, 2400);
}
static void concave_pairs_agree_with_the_oracle(void **state) {
    (void)state;
    check_against_oracle(true, 320);
}

/* Passes over overlaps that are only estimated. */
static void assert_same_distance(const aq_pair_result *first, const aq_pair_result *second,
                                 double factor) {
    if ((first->flags | second->flags) & AQ_PAIR_ESTIMATE) {
        assert_at_most(second->distance, 1e-9 * made.size * factor);
        return;
    }
    assert_near(second->distance, factor * first->distance, 1e-9 * made.size * factor);
}

static void order_motion_and_scale_change_nothing(void **state) {
    (void)state;
    rng random = {2};
    for (int i = 0; i < 600; i++) {
        next_trial(&random, i, i % 6 == 0);
        const aq_pair_result plain = pair_of(&made.a, &made.b),
                             mirrored = pair_of(&made.b, &made.a);
        assert_same_distance(&plain, &mirrored, 1);

        const aq_pose frame = random_pose(&random, made.size);
        aq_pair_result carried;
        assert_ok(aq_pair_distance_in(&made.a, &frame, &made.b, &frame, NULL, NULL, &carried));
        assert_same_distance(&plain, &carried, 1);

        const double factor = random_magnitude(&random, 1e-20, 1e20);
        aq_shape a, b;
        if (aq_make_scaled(&made.a, vec3(factor, factor, factor), &a) != AQ_OK ||
            aq_make_scaled(&made.b, vec3(factor, factor, factor), &b) != AQ_OK)
            continue; /* it borrows its points */
        const aq_pair_result scaled = pair_of(&a, &b);
        assert_same_distance(&plain, &scaled, factor);
    }
}

static void a_warm_start_changes_only_the_work(void **state) {
    (void)state;
    rng random = {3};
    uint32_t cold_steps = 0, warm_steps = 0;
    for (int i = 0; i < 60; i++) {
        next_trial(&random, i * PLACINGS + PLACE_AT_GAP, false);
        const aq_vec3 away = vec3_scale(pair_of(&made.a, &made.b).normal, 0.02 * made.size);
        const aq_vec3 spin = random_in_cube(&random, 1e-4);
        aq_pair_cache cache = {{0}};
        for (int step = 1; step <= 20; step++) {
            const aq_pose frame = aq_pose_from_rpy(away, vec3_scale(spin, step));
            aq_pair_result cold, warm;
            assert_ok(aq_pair_distance_in(&made.a, NULL, &made.b, &frame, NULL, NULL, &cold));
            assert_ok(aq_pair_distance_in(&made.a, NULL, &made.b, &frame, NULL, &cache, &warm));
            assert_same_distance(&cold, &warm, 1);
            cold_steps += cold.steps;
            warm_steps += warm.steps;
        }
    }
    assert_true(warm_steps < cold_steps);
}

static void a_stale_or_garbled_cache_is_harmless(void **state) {
    (void)state;
    rng random = {4};
    aq_pair_cache cache = {{0}};
    for (int i = 0; i < 1500; i++) {
        next_trial(&random, i, i % 16 == 0);
        const uint64_t noise = random_bits(&random) >> random_below(&random, 64);
        if (i % 2) memcpy(&cache.state[random_below(&random, 10)], &noise, sizeof noise);
        const aq_pair_result cold = pair_of(&made.a, &made.b);
        aq_pair_result warm;
        assert_ok(aq_pair_distance(&made.a, &made.b, NULL, &cache, &warm));
        assert_same_distance(&cold, &warm, 1);
    }
}

static void options_trade_work_but_keep_the_bound(void **state) {
    (void)state;
    rng random = {5};
    int stopped = 0;
    for (int i = 0; i < 800; i++) {
        next_trial(&random, i, i % 3 == 0);
        const aq_pair_result exact = pair_of(&made.a, &made.b);
        if (exact.flags & AQ_PAIR_ESTIMATE) continue;
        aq_pair_options options = aq_pair_defaults();
        options.tolerance = made.size * random_magnitude(&random, 1e-8, 1e-2);
        options.max_distance = made.size * random_between(&random, -0.05, 0.2);
        aq_pair_result rough;
        assert_ok(aq_pair_distance(&made.a, &made.b, &options, NULL, &rough));
        assert_at_most(rough.lower_bound, exact.distance + 1e-9 * made.size);
        if (rough.flags & AQ_PAIR_BEYOND) {
            assert_true(rough.lower_bound > options.max_distance);
            assert_at_most(rough.distance, exact.distance + 2 * (made.a.reach + made.b.reach));
            stopped++;
        } else {
            assert_near(rough.distance, exact.distance, options.tolerance + 1e-9 * made.size);
            assert_at_most(rough.distance - rough.lower_bound, options.tolerance);
        }
    }
    assert_true(stopped > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(convex_pairs_agree_with_the_oracle),
        cmocka_unit_test(concave_pairs_agree_with_the_oracle),
        cmocka_unit_test(order_motion_and_scale_change_nothing),
        cmocka_unit_test(a_warm_start_changes_only_the_work),
        cmocka_unit_test(a_stale_or_garbled_cache_is_harmless),
        cmocka_unit_test(options_trade_work_but_keep_the_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
