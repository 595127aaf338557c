/* Overlaps past a shell's middle surface, or into the waisted solid. */
#include "pair_shapes.h"
#include "trials.h"

static void check_estimate(aq_shape a, aq_shape b, double depth, aq_vec3 way_out) {
    for (int side = -1; side <= 1; side += 2) {
        const aq_pair_result result = side > 0 ? pair_of(&a, &b) : pair_of(&b, &a);
        assert_int_equal(result.flags, AQ_PAIR_ESTIMATE);
        assert_true(result.lower_bound == result.distance);
        assert_near(result.distance, -depth, 0.02 * depth);
        assert_vec3_near(result.normal, vec3_scale(way_out, side), 0.05);
    }
}

static void the_way_out_is_by_the_nearer_side(void **state) {
    const aq_shape pipe = hollowed(a_can(1, 4), 0.02), bowl = a_bowl(1, 0.02);
    const aq_shape bodies[] = {a_ball(0.2),       an_egg(0.2, 0.3), a_can(0.2, 1),
                               a_capsule(0.2, 1), a_can(0.2, 9),    hollowed(a_can(0.19, 9), 0.02)};
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        check_estimate(pipe, at(bodies[i], 0.9, 0, 0), 0.11, vec3(-1, 0, 0));
        check_estimate(pipe, at(bodies[i], 1.1, 0, 0), 0.11, vec3(1, 0, 0));
    }
    check_estimate(bowl, at(an_egg(0.2, 0.3), 0, 0, -0.8), 0.11, vec3(0, 0, 1));
    check_estimate(bowl, at(an_egg(0.2, 0.3), 0, 0, -1.2), 0.11, vec3(0, 0, -1));
    check_estimate(bowl, at(a_bowl(0.5, 0.02), 0, 0, -0.55), 0.07, vec3(0, 0, 1));
    check_estimate(pipe, at(a_box(3, 3, 1), 0, 0, 2.4), 0.11, vec3(0, 0, 1));
    check_estimate(a_waist(1, 1, 1), at(an_egg(0.2, 0.1), 1.1, 0, 0), 0.1, vec3(1, 0, 0));
}

static void a_tight_peg_is_not_thrown_out_of_its_pipe(void **state) {
    check_estimate(hollowed(a_can(1, 4), 0.02), at(a_can(0.985, 9), 0.03, 0, 0), 0.025,
                   vec3(-1, 0, 0));
}

static void a_body_buried_in_the_waisted_solid_overlaps(void **state) {
    check_estimate(a_waist(1, 3, 3), at(a_can(0.1, 0.1), 0.7, 0, 0), 0.4, vec3(1, 0, 0));
    check_estimate(a_waist(1, 3, 3), at(a_bowl(0.1, 0.02), 0, 0, 2.8), 0.31, vec3(0, 0, 1));
}

/* From where the cores nearly touch, a small push along the normal deepens the overlap by as much.
 * Where the nearest point was one of several, the way out may differ, but is no shorter. */
static void the_estimate_carries_on_from_the_exact_distance(void **state) {
    static trial made;
    rng random = {11};
    int checked = 0, steady = 0;
    for (int i = 0; i < 400; i++) {
        const trial_kind kind = (trial_kind)random_below(&random, ALL_KINDS);
        make_trial(&random, i % 4 ? KIND_SHELL : KIND_ONE_SHEET,
                   kind == KIND_CUSTOM ? KIND_SHELL : kind, PLACE_AT_RANDOM, false, &made);
        const aq_pair_result apart = pair_of(&made.a, &made.b);
        if (apart.flags & AQ_PAIR_ESTIMATE) continue;
        const double skin = (made.a.thickness + made.b.thickness) / 2, push = 1e-4 * made.size;
        const aq_shape pushed = shape_moved(
            &made.b, aq_pose_at(vec3_scale(apart.normal, -(apart.distance + skin + push))));
        const aq_pair_result deep = pair_of(&made.a, &pushed);
        assert_near(deep.distance, -skin - push, push);
        checked++;
        steady += vec3_dot(deep.normal, apart.normal) > 0.99;
    }
    assert_true(checked > 100 && steady > 0.97 * checked);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_way_out_is_by_the_nearer_side),
        cmocka_unit_test(a_tight_peg_is_not_thrown_out_of_its_pipe),
        cmocka_unit_test(a_body_buried_in_the_waisted_solid_overlaps),
        cmocka_unit_test(the_estimate_carries_on_from_the_exact_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
