/* The benchmark's truths, against answers worked out by geometry. */
#include "harness/support.h"
#include "harness/task.h"
#include "pairs/bodies.h"
#include "pairs/poses.h"
#include "truth/bracket.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define assert_within(actual, expected, allowed)                                                   \
    assert_true(fabsl((actual) - (expected)) <= (allowed))

static void a_point_along_a_normal_is_that_far_from_the_side(void **state) {
    (void)state;
    for (size_t i = 0; i < SHELL_COUNT; i++) {
        for (int step = 1; step < 10; step++) {
            const profile_point at = profile_at(&shell_bodies[i], step / 10.0L);
            const wide normal = unit((wide){at.d_z, 0, -at.d_rho}), foot = {at.rho, 0, at.z};
            assert_within(side_distance(&shell_bodies[i], along(foot, 0.1, normal)), 0.1, 1e-16);
            assert_within(side_distance(&shell_bodies[i], along(foot, -0.01, normal)), -0.01,
                          1e-16);
        }
    }
}

static void caps_rims_and_walls_count(void **state) {
    (void)state;
    const body cylinder = body_named("cylinder", 1), spheroid = body_named("spheroid", 1);
    assert_within(body_distance(&cylinder, (wide){0.1, 0, 0.45}), -0.05, 1e-15);
    assert_within(body_distance(&cylinder, (wide){0, 0.7, -0.9}), 0.5, 1e-15);
    assert_within(body_distance(&spheroid, (wide){0, 0, 0}), -0.35, 1e-15);
    /* The bowl z = ρ²/2, from the axis at a height of 1.5: the nearest ring has ρ = 1, z = 0.5. */
    assert_within(body_distance(&shell_bodies[0], (wide){0, 0, 1.5}), sqrtl(2) - 0.01, 1e-15);
}

static void brackets_close_on_a_ball_at_a_rim(void **state) {
    (void)state;
    const body cylinder = body_named("cylinder", 1), ball = body_named("sphere", 1);
    placed_pair pair = {&cylinder, &ball, aq_pose_identity(), aq_pose_at((aq_vec3){1, 0, 1.3})};
    const bracket gap = bracket_gap(&pair, 1e-13);
    assert_within(gap.low, 0.5, TRUTH_WIDTH);
    assert_within(gap.high, 0.5, TRUTH_WIDTH);

    pair.pose_b.position = (aq_vec3){0.4 + 0.6 * 0.49, 0, 0.5 + 0.8 * 0.49};
    const bracket overlap = bracket_overlap(&pair, 1e-13);
    assert_within(overlap.low, -0.01, TRUTH_WIDTH);
    assert_within(overlap.high, -0.01, TRUTH_WIDTH);
}

static void the_poses_of_two_balls_have_their_truths(void **state) {
    (void)state;
    const body ball = body_named("sphere", 1);
    void (*const posers[])(task *) = {pose_apart, pose_overlapping, pose_moving};
    for (size_t i = 0; i < COUNT_OF(posers); i++) {
        task work = task_create(&ball, &ball, 128);
        posers[i](&work);
        for (size_t k = 0; k < work.count; k++) {
            const wide offset =
                minus(widen(work.poses_b[k].position), widen(work.poses_a[k].position));
            assert_within(work.truths[k], length(offset) - 1, TRUTH_WIDTH);
        }
        task_release(&work);
    }
}

/* A uniform draw of normals would meet a face on no pose at all. */
static void overlapping_boxes_meet_on_faces_and_on_edges(void **state) {
    (void)state;
    const body box = body_named("box", 1);
    task work = task_create(&box, &box, 100);
    pose_overlapping(&work);
    int on_face_of_a = 0;
    for (size_t k = 0; k < work.count; k++) {
        const placed_pair pair = {&box, &box, work.poses_a[k], work.poses_b[k]};
        const wide normal = unturned(&pair.pose_a, bracket_overlap(&pair, 1e-13).normal);
        on_face_of_a += fmaxl(fabsl(normal.x), fmaxl(fabsl(normal.y), fabsl(normal.z))) > 1 - 1e-9;
    }
    assert_in_range(on_face_of_a, 10, 50);
    task_release(&work);
}

static void a_box_within_a_bowl_is_as_near_as_its_nearest_corner(void **state) {
    (void)state;
    body bowl = body_named("bowl", 1);
    const body box = body_named("box", 0.2);
    task work = task_create(&bowl, &box, 60);
    pose_at_shell(&work);
    for (size_t k = 1; k < work.count; k += 3) {
        real nearest = INFINITY;
        for (int corner = 0; corner < 8; corner++) {
            const wide toward = {(corner & 1) - 0.5, (corner & 2) - 0.5, (corner & 4) - 0.5};
            const wide point = carried(&work.poses_b[k], body_support(&box, toward));
            nearest = fminl(nearest, body_distance(&bowl, uncarried(&work.poses_a[k], point)));
        }
        assert_within(work.truths[k], nearest, TRUTH_WIDTH);
    }
    assert_in_range(bowl.mesh.face_count, 1900, 2000);
    task_release(&work);
    body_release(&bowl);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_along_a_normal_is_that_far_from_the_side),
        cmocka_unit_test(caps_rims_and_walls_count),
        cmocka_unit_test(brackets_close_on_a_ball_at_a_rim),
        cmocka_unit_test(the_poses_of_two_balls_have_their_truths),
        cmocka_unit_test(overlapping_boxes_meet_on_faces_and_on_edges),
        cmocka_unit_test(a_box_within_a_bowl_is_as_near_as_its_nearest_corner)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
