// Fast balls with continuous collision detection never cross a thin shell.
#include "world.hpp"

namespace {

// Shots from inside a closed globe meet its wall at every angle, and then skim along it.
void a_fast_ball_never_leaves_a_thin_globe(void ** /*state*/) {
    const axiquad::Shape globe = axiquad::make_shape(shell_of(made(aq_make_sphere, 0.5), 0.002));
    btSphereShape shot(0.005F);
    rng random = {7};
    for (int trial = 0; trial < 60; trial++) {
        World scene;
        scene.add(*globe, 0, at(0, 0, 0)).setRestitution(1);
        const aq_vec3 start = random_in_cube(&random, 0.28);
        btRigidBody &ball = scene.add(shot, 0.01, at(start.x, start.y, start.z));
        ball.setCcdMotionThreshold(0.0025F);
        ball.setCcdSweptSphereRadius(trial % 2 ? 0.005F : 0.002F);
        ball.setRestitution(trial % 3 ? 0 : 0.8F);
        ball.setFriction(trial % 5 ? 0.5F : 0);
        const double speed = random_magnitude(&random, 2, 500);
        ball.setLinearVelocity(bullet(vec3_scale(random_direction(&random), speed)));
        for (int step = 0; step < 120; step++) {
            scene.run(1);
            assert_at_most(ball.getCenterOfMassPosition().length(), 0.5);
        }
    }
}

void turn_on_ccd(btRigidBody &ball, btScalar radius) {
    ball.setCcdMotionThreshold(1e-7F);
    ball.setCcdSweptSphereRadius(radius);
}

// In a corner one wall turns the ball towards the next within a step.
void fast_balls_never_leave_a_thin_cone_by_its_corners(void ** /*state*/) {
    const axiquad::Shape cone =
        axiquad::make_shape(shell_of(made(aq_make_cone, 0.5, 0, 1), 0.002, AQ_CAPS_BOTTOM));
    btSphereShape shot(0.005F);
    rng random = {11};
    for (int trial = 0; trial < 40; trial++) {
        World scene;
        const btRigidBody &shell = scene.add(*cone, trial % 4 ? 0 : 100, at(0, 0, 0));
        btRigidBody &ball = scene.add(shot, 0.01, at(0, 0, 0));
        turn_on_ccd(ball, trial % 2 ? 0.005F : 0.001F);
        const double speed = random_magnitude(&random, 10, 500);
        ball.setLinearVelocity(bullet(vec3_scale(random_direction(&random), speed)));
        for (int step = 0; step < 120; step++) {
            scene.run(1);
            const aq_vec3 place =
                core(shell.getWorldTransform().invXform(ball.getCenterOfMassPosition()));
            assert_at_most(-0.5, place.z);
            assert_at_most(hypot(place.x, place.y), (0.5 - place.z) / 2);
        }
    }
}

// A compound asks a child for contacts only once their boxes meet, which may be too late.
void a_shell_in_a_compound_stops_a_ball_unless_filtered(void ** /*state*/) {
    const axiquad::Shape drum =
        axiquad::make_shape(shell_of(made(aq_make_cylinder, 0.5, 1), 0.002, AQ_CAPS_BOTH));
    btCompoundShape holder;
    holder.addChildShape(at(0, 0, -0.5), drum.get());
    btSphereShape shot(0.002F);
    for (int trial = 0; trial < 12; trial++) {
        World scene;
        const btRigidBody &shell = scene.add(holder, 0, at(0, 0, 0));
        btRigidBody &ball = scene.add(shot, 0.01, at(0, 0, 0.1 + 0.003 * trial));
        turn_on_ccd(ball, 0.002F);
        ball.setLinearVelocity({0, 0, -8});
        const bool filtered = trial % 4 == 0;
        if (filtered) ball.setIgnoreCollisionCheck(&shell, true);
        scene.run(10);
        assert_true((ball.getCenterOfMassPosition().z() < 0) == filtered);
    }
}

void a_fast_ball_never_enters_a_thin_pipe(void ** /*state*/) {
    const axiquad::Shape pipe =
        axiquad::make_shape(shell_of(made(aq_make_cylinder, 0.5, 400), 0.002));
    btSphereShape shot(0.005F);
    rng random = {9};
    for (int trial = 0; trial < 60; trial++) {
        World scene;
        scene.add(*pipe, 0, at(0, 0, 0));
        btRigidBody &ball = scene.add(shot, 0.01, at(-0.6, random_between(&random, -0.4, 0.4), 0));
        ball.setCcdMotionThreshold(0.0025F);
        ball.setCcdSweptSphereRadius(0.004F);
        ball.setLinearVelocity(vector(random_magnitude(&random, 2, 500), 0, 0));
        for (int step = 0; step < 60; step++) {
            const btVector3 before = ball.getCenterOfMassPosition() * btVector3(1, 1, 0);
            scene.run(1);
            const btVector3 way = ball.getCenterOfMassPosition() * btVector3(1, 1, 0) - before;
            const double nearest = clamped(-before.dot(way) / way.length2(), 0, 1);
            assert_at_most(0.5, (before + way * scalar(nearest)).length());
        }
    }
}

btRigidBody &add_kinematic(World &scene, btCollisionShape &shape) {
    btRigidBody &body = scene.add(shape, 0, at(0, 0, 0));
    scene.world.removeRigidBody(&body);
    body.setCollisionFlags(btCollisionObject::CF_KINEMATIC_OBJECT);
    body.setActivationState(DISABLE_DEACTIVATION);
    scene.world.addRigidBody(&body);
    return body;
}

// It starts, turns and stops at once, and may jump its own width in a step.
void a_shaken_kinematic_drum_keeps_its_ball(void ** /*state*/) {
    const axiquad::Shape drum =
        axiquad::make_shape(shell_of(made(aq_make_cylinder, 0.3, 0.6), 0.002, AQ_CAPS_BOTH));
    btSphereShape shot(0.005F);
    rng random = {5};
    for (int trial = 0; trial < 30; trial++) {
        World scene;
        btRigidBody &shell = add_kinematic(scene, *drum);
        btRigidBody &ball = scene.add(shot, 0.01, at(0, 0, 0));
        turn_on_ccd(ball, trial % 2 ? 0.005F : 0.001F);
        scene.run(1);
        const double stride = random_magnitude(&random, 0.005, 0.7);
        const int substeps = trial % 3 + 1;
        aq_vec3 place{}, way{};
        for (int frame = 0; frame < 60; frame++) {
            if (frame % 10 == 0) way = random_direction(&random);
            place = vec3_along(place, stride, way);
            shell.setWorldTransform(
                at(place.x, place.y, place.z, {0.05 * frame * (trial % 5), 0, 0}));
            scene.world.stepSimulation(scalar(substeps + 1e-3) * time_step, substeps, time_step);
        }
        scene.run(2);
        const btVector3 inside = shell.getWorldTransform().invXform(ball.getCenterOfMassPosition());
        assert_at_most(fabs(inside.z()), 0.3);
        assert_at_most(hypot(inside.x(), inside.y()), 0.3);
    }
}

void a_ball_or_a_shell_can_still_be_put_elsewhere(void ** /*state*/) {
    const axiquad::Shape globe = axiquad::make_shape(shell_of(made(aq_make_sphere, 0.5), 0.002));
    btSphereShape shot(0.005F);
    for (const bool move_ball : {true, false}) {
        World scene;
        scene.world.setGravity({0, 0, 0});
        btRigidBody &shell = add_kinematic(scene, *globe);
        btRigidBody &ball = scene.add(shot, 0.01, at(0, 0, 0));
        turn_on_ccd(ball, 0.005F);
        scene.run(2);
        if (move_ball) {
            ball.setCenterOfMassTransform(at(2, 0, 0));
        } else {
            scene.world.removeRigidBody(&shell);
            shell.setWorldTransform(at(-2, 0, 0));
            scene.world.addRigidBody(&shell);
        }
        scene.run(2);
        assert_near(ball.getCenterOfMassPosition().distance(shell.getCenterOfMassPosition()), 2,
                    exact);
    }
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_fast_ball_never_leaves_a_thin_globe),
        cmocka_unit_test(fast_balls_never_leave_a_thin_cone_by_its_corners),
        cmocka_unit_test(a_shell_in_a_compound_stops_a_ball_unless_filtered),
        cmocka_unit_test(a_fast_ball_never_enters_a_thin_pipe),
        cmocka_unit_test(a_shaken_kinematic_drum_keeps_its_ball),
        cmocka_unit_test(a_ball_or_a_shell_can_still_be_put_elsewhere),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
