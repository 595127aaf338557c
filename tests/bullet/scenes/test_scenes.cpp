// The simulations' scenes, with the plugin, against what mechanics says of them.
#include "scene.hpp"

#include "support/testing.h"

namespace {

void a_frictionless_ball_keeps_its_energy_in_a_bowl(void ** /*state*/) {
    assert_at_most(run_scene(bowl_scene(), Build::exact()).figure("energy changed"), 2);
    // The same measure does see the loss on a mesh.
    assert_at_most(10, run_scene(bowl_scene(), mesh_builds().front()).figure("energy changed"));
}

void narrow_pegs_fall_through_and_a_wide_one_rests_on_the_rim(void ** /*state*/) {
    const Run run = run_scene(peg_scene(), Build::exact());
    assert_at_most(run.figure("pegs that end in the wrong place"), 0);
    assert_at_most(run.figure("the 10.3 mm peg"), 0.01);
    assert_at_most(run.figure("it rocks"), 0.01);
}

void a_stack_of_cans_stands(void ** /*state*/) {
    const Run run = run_scene(cans_scene(), Build::exact());
    assert_at_most(run.figure("farthest drift"), 0.5);
    assert_at_most(run.figure("fastest spin"), 1e-3);
}

void a_rolling_cone_circles_its_apex(void ** /*state*/) {
    const Run run = run_scene(cone_scene(), Build::exact());
    assert_at_most(run.figure("the apex strays"), 3);
    assert_at_most(run.figure("energy changed"), 4);
}

void a_spinning_egg_rises(void ** /*state*/) {
    const Run run = run_scene(egg_scene(), Build::exact());
    assert_at_most(run.figure("short of upright"), 10);
    assert_at_most(run.figure("mean gap"), 0.5);
}

void no_ball_goes_through_the_wall_of_a_funnel(void ** /*state*/) {
    const Run run = run_scene(funnel_scene(), Build::exact());
    assert_int_equal(run.parts.size(), 501);
    assert_at_most(run.figure("balls through the wall"), 0);
    assert_at_most(run.figure("balls left"), 250);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_frictionless_ball_keeps_its_energy_in_a_bowl),
        cmocka_unit_test(narrow_pegs_fall_through_and_a_wide_one_rests_on_the_rim),
        cmocka_unit_test(a_stack_of_cans_stands),
        cmocka_unit_test(a_rolling_cone_circles_its_apex),
        cmocka_unit_test(a_spinning_egg_rises),
        cmocka_unit_test(no_ball_goes_through_the_wall_of_a_funnel),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
