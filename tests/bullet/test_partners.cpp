// Every partner, in both tables and both orders. Pairs are placed a chosen gap apart.
#include "world.hpp"

#include "support/shapes.h"

extern "C" {
#include "support/cases.h"
}

#include <BulletCollision/CollisionShapes/btCapsuleShape.h>
#include <BulletCollision/CollisionShapes/btConeShape.h>
#include <BulletCollision/CollisionShapes/btConvexHullShape.h>
#include <BulletCollision/CollisionShapes/btHeightfieldTerrainShape.h>
#include <BulletCollision/CollisionShapes/btMultiSphereShape.h>
#include <BulletCollision/CollisionShapes/btScaledBvhTriangleMeshShape.h>
#include <BulletCollision/CollisionShapes/btTetrahedronShape.h>
#include <BulletCollision/Gimpact/btGImpactShape.h>

namespace {

constexpr double radius = 0.7, polar_radius = 0.4, thickness = 0.1;

// A point of a surface and its outward normal.
struct Place {
    aq_vec3 point, normal;
};

// The spheroid, or the outside of its shell, carried by `frame`.
Place place_on_egg(aq_vec3 normal, bool shell, const aq_pose &frame) {
    const aq_vec3 stretched = vec3(radius * normal.x, radius * normal.y, polar_radius * normal.z);
    const aq_vec3 unit = vec3_unit(stretched);
    const aq_vec3 point = vec3(radius * unit.x, radius * unit.y, polar_radius * unit.z);
    return {point_to_parent(&frame, vec3_along(point, shell ? thickness / 2 : 0, normal)),
            direction_to_parent(&frame, normal)};
}

axiquad::Shape egg(bool shell) {
    const aq_shape solid = made(aq_make_spheroid, radius, polar_radius);
    return axiquad::make_shape(shell ? shell_of(solid, thickness) : solid);
}

// `place` lies on `ours`.
void check_reported(const Reported &found, const btCollisionObject &ours, Place place, double gap) {
    const btManifoldPoint &point = found.point;
    const bool ours_is_b = found.b == &ours;
    assert_true(ours_is_b || found.a == &ours);
    assert_near(point.getDistance(), gap, exact);
    const double witness = 3 * sqrt(exact);
    assert_vec3_near(core(ours_is_b ? point.m_normalWorldOnB : -point.m_normalWorldOnB),
                     place.normal, witness);
    assert_vec3_near(core(ours_is_b ? point.m_positionWorldOnB : point.m_positionWorldOnA),
                     place.point, witness);
    assert_vec3_near(core(found.a->getWorldTransform()(point.m_localPointA)),
                     core(point.m_positionWorldOnA), exact);
}

void check_every_way(World &scene, Object &ours, Object &partner, Place place, double gap) {
    for (const auto &[a, b] : {std::pair(&ours, &partner), std::pair(&partner, &ours)}) {
        const Reported asked = deepest_of(scene.pair_test(*a, *b, 0.25));
        assert_ptr_equal(asked.a, a);
        assert_ptr_equal(asked.b, b);
        check_reported(asked, ours, place, gap);
        if (gap > 0) {
            assert_true(scene.pair_test(*a, *b, gap * 0.99).empty());
        } else {
            const Reported touching = deepest_of(scene.pair_test(*a, *b, 0));
            assert_ptr_equal(touching.a, a);
            check_reported(touching, ours, place, gap);
            check_reported(deepest_of(scene.detect(*a, *b)), ours, place, gap);
        }

        const aq_pair_result near = scene.plugin->closest_points(*a, *b);
        assert_near(near.distance, gap, exact);
        assert_at_most(near.lower_bound, gap + exact);
        assert_vec3_near(a == &ours ? near.point_a : near.point_b, place.point, 3 * sqrt(exact));
        assert_vec3_near(vec3_along(near.point_a, near.distance, near.normal), near.point_b, exact);
    }
}

// `outline` has the size that `partner` should count at. Its support function places the partner.
void check_convex(World &scene, btCollisionShape &partner, const btConvexShape &outline) {
    rng random = {11};
    for (int trial = 0; trial < 12; trial++) {
        const bool shell = trial % 2 == 1;
        const double gap = trial % 4 < 2 ? 0.2 : -0.004;
        const aq_pose frame = random_pose(&random, 1);
        const Place place = place_on_egg(random_direction(&random), shell, frame);
        btTransform transform = bullet(random_pose(&random, 0));
        const btVector3 nearest = outline.localGetSupportingVertex(
            bullet(vec3_negate(place.normal)) * transform.getBasis());
        transform.setOrigin(bullet(vec3_along(place.point, gap, place.normal)) -
                            transform(nearest));
        const axiquad::Shape shape = egg(shell);
        Object ours(*shape, bullet(frame)), other(partner, transform);
        check_every_way(scene, ours, other, place, gap);
    }
}

void check_with_margin(btConvexShape &&partner) {
    World scene;
    check_convex(scene, partner, partner);
}

// These two keep their outer size when the margin is taken off.
template <class Sharp> void check_sharp(const btVector3 &half_size) {
    World scene;
    Sharp partner(half_size), outline(half_size);
    outline.setMargin(0);
    assert_true(partner.getMargin() > 0);
    check_convex(scene, partner, outline);
}

void spheres_and_points(void ** /*state*/) {
    check_with_margin(btSphereShape(0.25));
    check_with_margin(btSphereShape(0));
}

void boxes_and_cylinders_are_sharp(void ** /*state*/) {
    check_sharp<btBoxShape>({0.25, 0.5, 0.375});
    check_sharp<btCylinderShapeX>({0.5, 0.25, 0.25});
    check_sharp<btCylinderShape>({0.25, 0.5, 0.25});
    check_sharp<btCylinderShapeZ>({0.25, 0.25, 0.5});
}

void capsules_on_every_axis(void ** /*state*/) {
    check_with_margin(btCapsuleShapeX(0.25, 0.5));
    check_with_margin(btCapsuleShape(0.25, 0.5));
    check_with_margin(btCapsuleShapeZ(0.25, 0.5));
}

void cones_keep_their_margin(void ** /*state*/) {
    check_with_margin(btConeShapeX(0.25, 0.5));
    check_with_margin(btConeShape(0.25, 0.5));
    check_with_margin(btConeShapeZ(0.25, 0.5));
}

void hulls_keep_their_margin_and_scaling(void ** /*state*/) {
    rng random = {5};
    btConvexHullShape hull;
    for (int i = 0; i < 30; i++) hull.addPoint(bullet(random_in_cube(&random, 0.3)));
    hull.setLocalScaling({1, 2, 0.5});
    World scene;
    check_convex(scene, hull, hull);
    check_with_margin(btBU_Simplex1to4({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}));
}

void any_other_convex_shape(void ** /*state*/) {
    const btVector3 centres[] = {{0, 0, 0}, {0.5, 0, 0}, {0, 0.25, 0.25}};
    const btScalar radii[] = {0.25, 0.125, 0.375};
    check_with_margin(btMultiSphereShape(centres, radii, 3));
}

void our_own_shapes(void ** /*state*/) {
    World scene;
    btConeShapeZ outline(0.25, 0.5);
    outline.setMargin(0);
    check_convex(scene, *axiquad::make_shape(made(aq_make_cone, 0.25, 0, 0.5)), outline);
    check_convex(scene, *axiquad::make_shape(shell_of(made(aq_make_sphere, 0.25), 0.25)),
                 btSphereShape(0.375));
}

void children_of_nested_compounds(void ** /*state*/) {
    btSphereShape ball(0.25);
    btCompoundShape inner, outer;
    inner.addChildShape(at(1, 0, 0), &ball);
    outer.addChildShape(at(0, -1, 0, {0, 0, AQ_PI / 2}), &inner);
    World scene;
    check_convex(scene, outer, ball);

    const axiquad::Shape bowl = axiquad::make_shape(round_bowl(1, thickness));
    btCompoundShape table;
    table.addChildShape(at(9, 0, 0), &ball);
    table.addChildShape(at(2, 0, 0), bowl.get());
    for (const double gap : {0.2, -0.01}) {
        Object ours(table, at(0, 0, 1)), other(outer, at(2, 0, 0.05 + 0.25 + gap));
        check_every_way(scene, ours, other, {{2, 0, 0.05}, {0, 0, 1}}, gap);
    }
}

// The floor's top is the plane z = `top` of its own frame.
void check_floor(btCollisionShape &floor, double top) {
    World scene;
    rng random = {3};
    for (int trial = 0; trial < 12; trial++) {
        const bool shell = trial % 2 == 1;
        const double gap = trial % 4 < 2 ? 0.2 : -0.004;
        const aq_pose ground = random_pose(&random, 1);
        aq_pose frame = random_pose(&random, 0);
        const aq_vec3 down = direction_to_local(&frame, vec3_negate(ground.z_axis));
        aq_vec3 target = random_in_cube(&random, 0.5);
        target.z = top + gap;
        frame.position =
            vec3_sub(point_to_parent(&ground, target), place_on_egg(down, shell, frame).point);
        const axiquad::Shape shape = egg(shell);
        Object ours(*shape, bullet(frame)), other(floor, bullet(ground));
        check_every_way(scene, ours, other, place_on_egg(down, shell, frame), gap);
    }
}

void static_planes(void ** /*state*/) {
    btStaticPlaneShape plane({0, 0, 1}, 0.25);
    check_floor(plane, 0.25);
}

void triangle_meshes(void ** /*state*/) {
    MeshFloor floor(2, 4);
    check_floor(*floor.shape, 0);
    btScaledBvhTriangleMeshShape scaled(&*floor.shape, {2, 3, 1});
    check_floor(scaled, 0);
    btGImpactMeshShape moving(&floor.triangles);
    moving.setMargin(0.125);
    moving.updateBound();
    check_floor(moving, 0.125);
}

void heightfields(void ** /*state*/) {
    const std::vector<btScalar> heights(size_t{6} * 6, 0.5);
    btHeightfieldTerrainShape terrain(6, 6, heights.data(), scalar(-1), scalar(1), 2, false);
    check_floor(terrain, 0.5);
}

void a_far_mesh_is_found_and_a_limit_is_kept(void ** /*state*/) {
    World scene;
    MeshFloor floor(2, 16);
    const axiquad::Shape shape = egg(false);
    Object ours(*shape, at(0.3, 0.1, 50.4)), mesh(*floor.shape);
    assert_near(scene.plugin->closest_points(ours, mesh).distance, 50, 50 * exact);
    aq_pair_options options = aq_pair_defaults();
    options.max_distance = 10;
    assert_near(scene.plugin->closest_points(ours, mesh, {}).distance, 50, 50 * exact);
    const aq_pair_result beyond = scene.plugin->closest_points(mesh, ours, options);
    assert_true(beyond.flags & AQ_PAIR_BEYOND);
    assert_true(beyond.lower_bound > 10 && beyond.lower_bound <= 50);
    aq_pair_result result;
    assert_int_equal(aq_bullet_closest_points(nullptr, &mesh, &mesh, nullptr, &result),
                     AQ_ERROR_UNSUPPORTED);
}

void contact_test_honours_a_threshold(void ** /*state*/) {
    const axiquad::Shape shape = egg(false);
    btSphereShape ball(0.25);
    World scene;
    scene.add(ball, 0, at(0, 0, 0.6));
    scene.add(ball, 0, at(0, 0, -1.65));
    scene.add(ball, 0, at(5, 0, 0));
    Object ours(*shape);
    Collector touching(1.5), near(1.5);
    scene.world.contactTest(&ours, touching);
    assert_int_equal(touching.found.size(), 1);
    assert_near(touching.found[0].point.getDistance(), -0.05, exact);
    scene.plugin->contact_test(ours, near);
    assert_int_equal(near.found.size(), 2);
    assert_near(near.found[0].point.getDistance() + near.found[1].point.getDistance(), 0.95, exact);
}

void the_dispatcher_serves_a_plain_result(void ** /*state*/) {
    World scene;
    const axiquad::Shape shape = egg(false);
    btSphereShape ball(0.25);
    const Object ours(*shape), other(ball, at(0, 0, 1));
    const btCollisionObjectWrapper a(nullptr, shape.get(), &ours, ours.getWorldTransform(), -1, -1);
    const btCollisionObjectWrapper b(nullptr, &ball, &other, other.getWorldTransform(), -1, -1);
    btCollisionAlgorithm *algorithm =
        scene.dispatcher.findAlgorithm(&a, &b, nullptr, BT_CLOSEST_POINT_ALGORITHMS);
    for (const btScalar threshold : {0.25F, 1.0F, 1.0F, 0.25F}) {
        btManifoldResult result(&a, &b);
        result.m_closestPointDistanceThreshold = threshold;
        algorithm->processCollision(&a, &b, scene.world.getDispatchInfo(), &result);
        const btPersistentManifold &manifold = *result.getPersistentManifold();
        assert_int_equal(manifold.getNumContacts(), threshold == 1);
        if (threshold == 1) assert_near(manifold.getContactPoint(0).getDistance(), 0.35, exact);
    }
    algorithm->~btCollisionAlgorithm();
    scene.dispatcher.freeCollisionAlgorithm(algorithm);
}

void bullets_own_quadrics_become_exact_on_request(void ** /*state*/) {
    World scene;
    btConeShape cone(0.25, 0.5), outline(0.25, 0.5);
    outline.setMargin(0);
    btCylinderShapeZ can({0.5, 0.5, 0.5});
    btBoxShape box({2, 2, 0.5});
    Object floor(box, at(0, 0, -0.5));
    Object tilted_can(can, at(0, 0, sqrt(0.5) - 0.002, {AQ_PI / 4, 0, 0}));
    Object cone_on_apex(cone, at(0, 0, 0.35, {-AQ_PI / 2, 0, 0}));
    const auto gap = [&](Object &object) {
        return deepest_of(scene.pair_test(object, floor, 1)).point.getDistance();
    };
    const btScalar stock_can = gap(tilted_can), stock_cone = gap(cone_on_apex);
    assert_true(stock_can > 0.01 && stock_cone < 0.07);

    scene.plugin->set_exact_primitives(true);
    check_every_way(scene, tilted_can, floor, {{0, 0, -0.002}, {0, 0, -1}}, -0.002);
    check_every_way(scene, cone_on_apex, floor, {{0, 0, 0.1}, {0, 0, -1}}, 0.1);
    check_convex(scene, cone, outline);

    scene.plugin->set_exact_primitives(false);
    assert_true(gap(tilted_can) == stock_can && gap(cone_on_apex) == stock_cone);
}

void reference_cases_through_the_dispatcher(void ** /*state*/) {
    World scene;
    for (const char *file : {"pairs.jsonl", "shell_pairs.jsonl"}) {
        json_t *cases = cases_load(file);
        for (size_t i = 0; i < json_array_size(cases); i += 3) {
            const json_t *one = json_array_get(cases, i);
            hull_store store;
            // The second shape overwrites the store, so the first must have copied it.
            const auto a = axiquad::make_shape(case_shape(json_object_get(one, "a"), &store));
            const auto b = axiquad::make_shape(case_shape(json_object_get(one, "b"), &store));
            Object first(*a), second(*b);
            const double expected = case_number(one, "distance");
            assert_near(deepest_of(scene.pair_test(first, second, 1e3)).point.getDistance(),
                        expected, exact * (1 + fabs(expected)));
        }
        json_decref(cases);
    }
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(spheres_and_points),
        cmocka_unit_test(boxes_and_cylinders_are_sharp),
        cmocka_unit_test(capsules_on_every_axis),
        cmocka_unit_test(cones_keep_their_margin),
        cmocka_unit_test(hulls_keep_their_margin_and_scaling),
        cmocka_unit_test(any_other_convex_shape),
        cmocka_unit_test(our_own_shapes),
        cmocka_unit_test(children_of_nested_compounds),
        cmocka_unit_test(static_planes),
        cmocka_unit_test(triangle_meshes),
        cmocka_unit_test(heightfields),
        cmocka_unit_test(a_far_mesh_is_found_and_a_limit_is_kept),
        cmocka_unit_test(contact_test_honours_a_threshold),
        cmocka_unit_test(the_dispatcher_serves_a_plain_result),
        cmocka_unit_test(bullets_own_quadrics_become_exact_on_request),
        cmocka_unit_test(reference_cases_through_the_dispatcher),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
