// Bodies come to rest where they should, and stay there.
#include "world.hpp"

#include "support/random.h"
#include "support/testing.h"

namespace {

const aq_vec3 on_its_side{pi / 2, 0, 0};

std::vector<Part> floors() { return {plane_floor(), box_floor(20)}; }

void assert_still(const Body &body) {
    assert_at_most(body.rigid->getAngularVelocity().length(), 1e-3);
    assert_at_most(body.rigid->getLinearVelocity().length(), 1e-3);
}

// Its inside is the lower half of the unit sphere about the origin.
aq_shape round_bowl() {
    const aq_shape sphere = make(aq_make_sphere, 1.025);
    return open_shell(make(aq_make_cut, &sphere, -2.0, 0.0), 0.05);
}

void a_cylinder_dropped_on_its_cap_stops_spinning(void ** /*state*/) {
    for (const Part &floor : floors())
        for (int tilt = 0; tilt < 20; tilt++) {
            World world(Build::exact());
            world.add(floor);
            const aq_pose frame = aq_pose_from_rpy({0.3, -0.2, 0.8}, {0.02 * tilt, 0, 2.4 * tilt});
            const aq_pose turned = aq_pose_from_rpy({0, 0, 0}, {0, 0, 0.9 * tilt});
            const Body can =
                world.add({make(aq_make_cylinder, 0.5, 1.0), aq_pose_compose(&frame, &turned), 1});
            world.run(6);
            assert_still(can);
            assert_near(can.frame().position.z, 0.5, 1e-4);
            assert_near(can.frame().z_axis.z, 1, 1e-6);
        }
}

void a_cylinder_on_its_side_does_not_creep(void ** /*state*/) {
    for (const Part &floor : floors())
        for (int turn = 0; turn < 4; turn++) {
            World world(Build::exact());
            world.add(floor);
            const aq_vec3 start{0.3, -0.2, 0.5};
            const Body log = world.add({make(aq_make_cylinder, 0.5, 2.0),
                                        aq_pose_from_rpy(start, {pi / 2, 0, 0.5 * turn}), 1});
            world.run(10);
            assert_vec3_near(log.frame().position, start, 1e-4);
        }
}

void a_rolling_cylinder_keeps_a_straight_line(void ** /*state*/) {
    for (const Part &floor : floors())
        for (int turn = 0; turn < 4; turn++) {
            World world(Build::exact());
            world.add(floor);
            const aq_pose frame = aq_pose_from_rpy({0, 0, 0.5}, {pi / 2, 0, 0.5 * turn});
            const Body log = world.add({make(aq_make_cylinder, 0.5, 2.0), frame, 1});
            const aq_vec3 ahead = vec3_cross(frame.z_axis, {0, 0, 1});
            log.rigid->setLinearVelocity(to_bullet(ahead));
            log.rigid->setAngularVelocity(to_bullet(vec3_scale(frame.z_axis, 2)));
            world.run(8);
            assert_near(vec3_dot(log.frame().position, ahead), 8, 0.01);
            assert_near(vec3_dot(log.frame().position, frame.z_axis), 0, 1e-3);
            assert_vec3_near(log.frame().z_axis, frame.z_axis, 1e-3);
        }
}

void a_tall_peg_does_not_creep_off_its_seat(void ** /*state*/) {
    for (const double friction : {0.25, 0.5, 1.0}) {
        World world(Build::exact());
        const aq_shape pipe = open_shell(make(aq_make_cylinder, 0.011, 0.05), 0.002);
        world.add({pipe, aq_pose_at({0, 0, -0.025}), 0, friction});
        const Body peg = world.add(
            {make(aq_make_cylinder, 0.0103, 0.05), aq_pose_at({0, 0, 0.0255}), 0.1, friction});
        world.run(10);
        assert_near(peg.frame().position.z, 0.025 + 0.001 * sqrt(1 - 0.7 * 0.7), 1e-5);
        assert_near(peg.frame().z_axis.z, 1, 1e-4);
    }
}

aq_shape pipe_of_bore(double radius, double length) {
    return open_shell(make(aq_make_cylinder, radius + 0.01, length), 0.02);
}

void a_rod_lies_still_in_a_close_pipe(void ** /*state*/) {
    for (const double play : {1e-4, 1e-3, 2e-3}) {
        World world(Build::exact());
        world.add({pipe_of_bore(0.05 + play, 0.4), aq_pose_from_rpy({0, 0, 0}, on_its_side)});
        const Body rod = world.add(
            {make(aq_make_cylinder, 0.05, 0.2), aq_pose_from_rpy({0, 0, -play}, on_its_side), 1});
        world.run(5);
        assert_still(rod);
        assert_near(rod.frame().position.x, 0, 1e-6);
    }
}

// No normal of a sleeve has a moment about its axis.
void a_sleeve_without_friction_keeps_its_spin(void ** /*state*/) {
    for (const double play : {1e-4, 3e-4, 3e-3}) {
        World world(Build::exact());
        world.add(
            {make(aq_make_cylinder, 0.05, 2.0), aq_pose_from_rpy({0, 0, 0}, on_its_side), 0, 0});
        const Body sleeve = world.add(
            {pipe_of_bore(0.05 + play, 0.2), aq_pose_from_rpy({0, 0, -play}, on_its_side), 1, 0});
        sleeve.rigid->setAngularVelocity({0, 20, 0});
        world.run(3);
        assert_near(sleeve.rigid->getAngularVelocity().y(), 20, 0.01);
    }
}

void a_box_and_a_can_settle_in_a_bowl(void ** /*state*/) {
    // The base of each reaches 0.6 from its axis, so it stands 0.8 below the bowl's centre.
    for (const aq_shape &shape :
         {make(aq_make_box, aq_vec3{0.96, 0.72, 0.4}), make(aq_make_cylinder, 0.6, 0.4)}) {
        World world(Build::exact());
        world.add({round_bowl()});
        const Body body =
            world.add({shape, aq_pose_from_rpy({0.03, 0, -0.4}, {0.05, 0.1, 0.3}), 1});
        world.run(4);
        assert_still(body);
        assert_near(vec3_length(body.frame().position), 0.6, 1e-3);
    }
}

void a_ball_settles_in_a_funnel(void ** /*state*/) {
    World world(Build::exact());
    // The apex would be at the origin, and the sine of the half angle is 0.6.
    world.add({open_shell(make(aq_make_cone, 0.15, 1.5, 1.8), 0.2), aq_pose_at({0, 0, 1.1})});
    const Body ball = world.add({make(aq_make_sphere, 0.5), aq_pose_at({0.2, 0.1, 1.6}), 1});
    world.run(5);
    assert_at_most(ball.rigid->getLinearVelocity().length(), 1e-3);
    assert_at_most(ball.rigid->getAngularVelocity().length(), 1e-2);
    assert_vec3_near(ball.frame().position, vec3(0, 0, 1), 1e-3);
}

void a_pipe_stands_and_lies_on_a_floor(void ** /*state*/) {
    const aq_shape pipe = open_shell(make(aq_make_cylinder, 0.5, 1.0), 0.1);
    for (const Part &floor : floors()) {
        World world(Build::exact());
        world.add(floor);
        const Body standing = world.add({pipe, aq_pose_from_rpy({0, 0, 0.7}, {0.1, 0.05, 0}), 1});
        const Body lying = world.add({pipe, aq_pose_from_rpy({3, 0, 0.56}, on_its_side), 1});
        world.run(4);
        for (const Body &body : {standing, lying}) {
            assert_still(body);
            assert_near(body.frame().position.z, 0.55, 1e-4);
        }
    }
}

void one_bowl_settles_in_another(void ** /*state*/) {
    World world(Build::exact());
    world.add({round_bowl()});
    const Body upper = world.add({round_bowl(), aq_pose_from_rpy({0.01, 0, 0.4}, {0.02, 0, 0}), 1});
    world.run(2);
    assert_still(upper);
    // The middle of the lower rim lies a thickness outside the upper middle surface.
    assert_vec3_near(upper.frame().position, vec3(0, 0, sqrt(1.075 * 1.075 - 1.025 * 1.025)), 1e-3);
}

void what_is_thrown_into_a_bucket_stays_in_it(void ** /*state*/) {
    World world(Build::exact());
    const aq_shape solid = make(aq_make_cone, 0.4, 0.55, 1.0);
    world.add({make(aq_make_shell, &solid, 0.04, AQ_CAPS_BOTTOM), aq_pose_at({0, 0, 0.48})});
    const aq_shape shapes[] = {make(aq_make_sphere, 0.12),
                               make(aq_make_cylinder, 0.1, 0.25),
                               make(aq_make_cone, 0.12, 0.0, 0.25),
                               make(aq_make_spheroid, 0.1, 0.16),
                               make(aq_make_box, aq_vec3{0.2, 0.15, 0.25}),
                               make(aq_make_capsule, 0.07, 0.2)};
    rng random{6};
    std::vector<Body> thrown;
    for (int i = 0; i < 12; i++) {
        aq_pose frame = random_pose(&random, 0.02);
        frame.position =
            vec3_add(frame.position, {0.2 * cos(2.1 * i), 0.2 * sin(2.1 * i), 0.3 + 0.15 * i});
        thrown.push_back(world.add({shapes[i % 6], frame, 1}));
    }
    world.run(3);
    const Body &bucket = world.bodies().front();
    for (const Body &body : thrown) {
        aq_pair_result apart;
        assert_ok(aq_bullet_closest_points(nullptr, bucket.rigid, body.rigid, nullptr, &apart));
        assert_at_most(-apart.distance, 1e-3);
        assert_near(body.frame().position.z, 0.5, 0.45);
    }
}

void small_cans_stop_spinning_too(void ** /*state*/) {
    for (const double radius : {0.005, 0.01, 0.033})
        for (int tilt = 0; tilt < 4; tilt++) {
            World world(Build::exact());
            world.add(floors().at(tilt % 2));
            const aq_pose frame =
                aq_pose_from_rpy({0.3, -0.2, 2.35 * radius}, {0.04 * tilt, 0, 2.4 * tilt});
            const Body can = world.add({make(aq_make_cylinder, radius, 3.5 * radius), frame, 1});
            world.run(4);
            assert_at_most(can.rigid->getAngularVelocity().length(), 1e-4);
            assert_near(can.frame().z_axis.z, 1, 1e-6);
        }
}

void a_tower_of_cans_does_not_creep(void ** /*state*/) {
    World world(Build::exact());
    world.add(box_floor(2));
    Body top{};
    for (int i = 0; i < 8; i++)
        top = world.add(
            {make(aq_make_cylinder, 0.033, 0.09),
             aq_pose_from_rpy({0.002 * sin(2.0 * i), 0, 0.046 + 0.091 * i}, {0, 0, 1.0 * i}), 1});
    world.run(3);
    const aq_vec3 settled = top.frame().position;
    world.run(3);
    assert_vec3_near(top.frame().position, settled, 1e-5);
    assert_near(settled.z, 7.5 * 0.09, 1e-4);
}

// It rocks on two points of the rim. Most slip off them with Bullet's own direction of friction.
void a_tall_peg_that_lands_a_little_askew_stays_up(void ** /*state*/) {
    const aq_shape pipe = open_shell(make(aq_make_cylinder, 0.011, 0.05), 0.002);
    int seated = 0;
    for (int i = 0; i < 8; i++) {
        World world(Build::exact());
        const double friction = i % 2 ? 0.5 : 0.25, off = 1e-5 * (3 + i);
        world.add({pipe, aq_pose_at({0, 0, -0.025}), 0, friction});
        const aq_pose frame =
            aq_pose_from_rpy({off * cos(i), off * sin(i), 0.0257}, {0.008, 0, 2.4 * i});
        const Body peg = world.add({make(aq_make_cylinder, 0.0103, 0.05), frame, 0.1, friction});
        world.run(4);
        seated += peg.frame().z_axis.z > 0.995 && fabs(peg.frame().position.z - 0.0257) < 2e-4;
    }
    assert_in_range(seated, 6, 8);
}

void one_cup_settles_in_another(void ** /*state*/) {
    World world(Build::exact());
    world.add(box_floor(2));
    const aq_shape solid = make(aq_make_cone, 0.025, 0.04, 0.1);
    const aq_shape cup = make(aq_make_shell, &solid, 0.002, AQ_CAPS_BOTTOM);
    const Body lower = world.add({cup, aq_pose_at({0, 0, 0.052}), 0.1});
    const Body upper = world.add({cup, aq_pose_from_rpy({2e-4, 0, 0.07}, {0, 0, 1}), 0.1});
    world.run(3);
    assert_at_most(upper.rigid->getAngularVelocity().length(), 0.02);
    // The walls lie a thickness apart, and lean by 0.15.
    assert_near(upper.frame().position.z - lower.frame().position.z, 0.002 * hypot(1, 0.15) / 0.15,
                1e-4);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_cylinder_dropped_on_its_cap_stops_spinning),
        cmocka_unit_test(a_cylinder_on_its_side_does_not_creep),
        cmocka_unit_test(a_rolling_cylinder_keeps_a_straight_line),
        cmocka_unit_test(a_tall_peg_does_not_creep_off_its_seat),
        cmocka_unit_test(a_rod_lies_still_in_a_close_pipe),
        cmocka_unit_test(a_sleeve_without_friction_keeps_its_spin),
        cmocka_unit_test(a_box_and_a_can_settle_in_a_bowl),
        cmocka_unit_test(a_ball_settles_in_a_funnel),
        cmocka_unit_test(a_pipe_stands_and_lies_on_a_floor),
        cmocka_unit_test(one_bowl_settles_in_another),
        cmocka_unit_test(what_is_thrown_into_a_bucket_stays_in_it),
        cmocka_unit_test(small_cans_stop_spinning_too),
        cmocka_unit_test(a_tower_of_cans_does_not_creep),
        cmocka_unit_test(a_tall_peg_that_lands_a_little_askew_stays_up),
        cmocka_unit_test(one_cup_settles_in_another),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
