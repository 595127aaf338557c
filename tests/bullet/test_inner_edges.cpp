// Which of a mesh's edges and corners a body feels.
#include "world.hpp"

namespace {

constexpr double quarter_turn = 1.5707963267948966;

// A strip that runs along y from -1 to 1, through points (x, z) of its section.
struct Strip {
    explicit Strip(std::initializer_list<std::pair<double, double>> section) {
        for (const auto *to = section.begin() + 1; to != section.end(); to++) {
            const auto corner = [](std::pair<double, double> on, double y) {
                return vector(on.first, y, on.second);
            };
            triangles.addTriangle(corner(to[-1], -1), corner(*to, -1), corner(*to, 1));
            triangles.addTriangle(corner(to[-1], -1), corner(*to, 1), corner(to[-1], 1));
        }
        shape.emplace(&triangles, true);
    }
    btTriangleMesh triangles;
    std::optional<btBvhTriangleMeshShape> shape;
};

void a_tilted_cap_has_every_corner_of_a_mesh_under_it(void ** /*state*/) {
    const axiquad::Shape drum = axiquad::make_shape(made(aq_make_cylinder, 0.5, 0.2));
    const aq_pose pose = aq_pose_from_rpy({0, 0, 0.09}, {0.01, 0.005, 0});
    for (const int cells : {1, 4}) {
        MeshFloor block(0.2, cells);
        Object below(*block.shape), above(*drum, bullet(pose));
        const std::vector<Reported> found = World().detect(above, below);
        assert_int_equal(found.size(), 4);
        for (const Reported &one : found) {
            const aq_vec3 corner =
                core(one.a == &below ? one.point.m_positionWorldOnA : one.point.m_positionWorldOnB);
            assert_vec3_near(vec3(fabs(corner.x), fabs(corner.y), corner.z), vec3(0.2, 0.2, 0),
                             1e-5);
            const double under_centre = vec3_dot(vec3_sub(pose.position, corner), pose.z_axis);
            assert_near(one.point.getDistance(), under_centre - 0.1, exact);
        }
    }
}

void a_ring_cradled_askew_between_two_ridges_does_not_sink(void ** /*state*/) {
    Strip ridges(
        {{-0.225, -0.1}, {-0.125, 0}, {-0.025, -0.1}, {0.025, -0.1}, {0.125, 0}, {0.225, -0.1}});
    const axiquad::Shape ring =
        axiquad::make_shape(shell_of(made(aq_make_cylinder, 0.2, 0.08), 0.02));
    const double seat = sqrt(0.21 * 0.21 - 0.125 * 0.125);
    for (const double yaw : {0.002, 0.01}) {
        World scene;
        scene.add(*ridges.shape, 0, at(0, 0, 0));
        const btRigidBody &body =
            scene.add(*ring, 1, at(0, 0.1, seat + 0.04 * yaw, {quarter_turn, 0, yaw}));
        for (int step = 0; step < 480; step++) {
            scene.run(1);
            assert_near(body.getWorldTransform().getOrigin().z(), seat, 5e-4);
        }
    }
}

void the_sides_of_abutting_blocks_trip_nothing(void ** /*state*/) {
    Strip floor({{-1, 0}, {0, 0}, {0, -0.2}, {0, 0}, {1, 0}});
    const axiquad::Shape log = axiquad::make_shape(made(aq_make_cylinder, 0.1, 0.5));
    World scene;
    scene.add(*floor.shape, 0, at(0, 0, 0)).setFriction(0);
    btRigidBody &body = scene.add(*log, 1, at(-0.4, 0.3, 0.0999, {0, quarter_turn, 0}));
    body.setLinearVelocity({2, 0, 0});
    scene.run(90);
    assert_vec3_near(core(body.getLinearVelocity()), vec3(2, 0, 0), 1e-3);
}

void a_wall_still_stops_a_body_that_is_taller(void ** /*state*/) {
    const axiquad::Shape can = axiquad::make_shape(made(aq_make_cylinder, 0.3, 0.2));
    Strip kerb({{-1, 0}, {0, 0}, {0, 0.05}, {1, 0.05}});
    World scene;
    scene.add(*kerb.shape, 0, at(0, 0, 0)).setFriction(0);
    btRigidBody &body = scene.add(*can, 1, at(-0.4, 0.3, 0.1));
    body.setLinearVelocity({0.2F, 0, 0});
    scene.run(240);
    assert_at_most(body.getWorldTransform().getOrigin().x(), -0.3 + 1e-4);
    assert_near(body.getWorldTransform().getOrigin().z(), 0.1, 1e-4);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_tilted_cap_has_every_corner_of_a_mesh_under_it),
        cmocka_unit_test(a_ring_cradled_askew_between_two_ridges_does_not_sink),
        cmocka_unit_test(the_sides_of_abutting_blocks_trip_nothing),
        cmocka_unit_test(a_wall_still_stops_a_body_that_is_taller),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
