/* Rays, against hand-worked hits and against the point query, which shares no code with them. */
#include "support/shapes.h"
#include "support/testing.h"

static aq_ray_hit cast(const aq_shape *shape, aq_vec3 origin, aq_vec3 direction) {
    aq_ray_hit hit;
    assert_ok(aq_shape_ray(shape, &(aq_ray){origin, direction, INFINITY}, &hit));
    return hit;
}

static void assert_hit(aq_ray_hit hit, double t, aq_vec3 normal, bool from_inside) {
    assert_true(hit.hit);
    assert_near(hit.t, t, 2e-14 * (1 + t));
    assert_vec3_near(hit.normal, normal, 1e-13);
    assert_int_equal(hit.from_inside, from_inside);
}

static const aq_vec3 up = {0, 0, 1}, down = {0, 0, -1}, east = {1, 0, 0}, west = {-1, 0, 0};

static void solids_are_hit_where_worked_by_hand(void **state) {
    (void)state;
    aq_shape shape;
    assert_ok(aq_make_sphere(5, &shape));
    assert_hit(cast(&shape, vec3(3, 0, 10), vec3(0, 0, -2)), 3, vec3(0.6, 0, 0.8), false);
    assert_hit(cast(&shape, vec3(5, 0, 10), down), 10, east, false);
    assert_false(cast(&shape, vec3(0, 0, 10), up).hit);
    assert_ok(aq_make_cone(1, 0, 2, &shape));
    assert_hit(cast(&shape, vec3(0, 0, 4), down), 3, up, false);
    assert_hit(cast(&shape, vec3(0, 0, 0), up), 1, up, true);
    assert_hit(cast(&shape, vec3(-1, 0, 2), vec3(1, 0, -2)), 0.75, vec3_unit(vec3(-2, 0, 1)),
               false);
    assert_false(cast(&shape, vec3(1, 0, 2), vec3(-1, 0, 0)).hit);
    assert_ok(aq_make_paraboloid(2, 4, &shape));
    assert_hit(cast(&shape, vec3(1, 0, -1), up), 2, vec3_unit(vec3(2, 0, -1)), false);
    assert_ok(aq_make_hyperboloid_one_sheet(3, 3, -9, 9, &shape));
    assert_hit(cast(&shape, vec3(5, 0, 0), up), 4, vec3_unit(vec3(5, 0, -4)), false);
    assert_hit(cast(&shape, vec3(5, 0, -6), up), 2, vec3_unit(vec3(5, 0, 4)), true);
    assert_ok(aq_make_half_space(up, 1, &shape));
    assert_hit(cast(&shape, vec3(7, 0, 4), vec3(1, 0, -1)), 3, up, false);
    assert_false(cast(&shape, vec3(0, 0, 0), east).hit);
    assert_ok(aq_make_triangle(vec3(0, 0, 1), vec3(2, 0, 1), vec3(0, 2, 1), &shape));
    assert_hit(cast(&shape, vec3(0.5, 0.5, -1), up), 2, down, false);
    assert_false(cast(&shape, vec3(1.5, 1.5, -1), up).hit);
}

static void a_bucket_is_hit_on_its_rim_its_floor_and_its_walls(void **state) {
    (void)state;
    aq_shape shape;
    assert_ok(aq_make_cylinder(2, 2, &shape));
    assert_ok(aq_make_shell(&shape, 1, AQ_CAPS_BOTTOM, &shape));
    assert_hit(cast(&shape, vec3(1.7, 0, 3), down), 1.6, vec3(-0.6, 0, 0.8), false);
    assert_hit(cast(&shape, vec3(0, 0, 3), down), 3.5, up, false);
    assert_hit(cast(&shape, vec3(0, 0, -1), down), 0.5, down, true);
    assert_hit(cast(&shape, vec3(0, 0, 0), east), 1.5, west, false);
    assert_hit(cast(&shape, vec3(2, 0, 0), up), 1.5, up, true);
    assert_ok(aq_make_shell(&shape, 1, AQ_CAPS_NONE, &shape));
    assert_false(cast(&shape, vec3(1.5 - 1e-12, 0, 3), down).hit);
    assert_ok(aq_make_shell(&shape, 1e-20, AQ_CAPS_NONE, &shape));
    assert_hit(cast(&shape, vec3(0, 0, 0), east), 2, west, false);
    assert_hit(cast(&shape, vec3(3, 0, 0), west), 1, east, false);
}

static void the_limit_ends_a_ray_and_bad_rays_are_refused(void **state) {
    (void)state;
    aq_shape shape;
    aq_ray_hit hit;
    assert_ok(aq_make_sphere(1, &shape));
    assert_ok(aq_shape_ray(&shape, &(aq_ray){{3, 0, 0}, west, 1.999}, &hit));
    assert_false(hit.hit);
    assert_ok(aq_shape_ray(&shape, &(aq_ray){{3, 0, 0}, west, 2}, &hit));
    assert_true(hit.hit);
    assert_int_equal(aq_shape_ray(&shape, &(aq_ray){up, west, -1}, &hit), AQ_ERROR_BAD_OPTION);
    assert_int_equal(aq_shape_ray(&shape, &(aq_ray){up, west, NAN}, &hit), AQ_ERROR_NOT_FINITE);
    assert_int_equal(aq_shape_ray(&shape, &(aq_ray){up, {0, 0, 0}, 1}, &hit),
                     AQ_ERROR_OUT_OF_RANGE);
}

static aq_shape any_shape(rng *random, double size) {
    const int pick = random_below(random, 16);
    if (pick >= 2) return random_awkward_quadric(random, size);
    return random_shape(random, pick == 0 ? AQ_SHAPE_BOX : AQ_SHAPE_CAPSULE, FORM_WHOLE, size,
                        NULL);
}

/* Stepping by the distance never passes the surface, so it must stop at the hit and nowhere else.
 */
static void assert_first_crossing(const aq_shape *shape, aq_vec3 origin, aq_vec3 direction,
                                  double allowed) {
    const aq_ray_hit hit = cast(shape, origin, direction);
    const double start = aq_shape_distance(shape, origin), side = copysign(1, start);
    const double end = hit.hit ? hit.t : fabs(start) + 2 * shape->reach;
    double t = 0;
    while (t < end) {
        const double room = side * aq_shape_distance(shape, vec3_along(origin, t, direction));
        assert_at_most(-room, allowed);
        t += greater(room, 2e-3 * shape->reach);
    }
    if (!hit.hit) return;
    const aq_proximity there = aq_shape_nearest(shape, hit.point);
    assert_near(there.distance, 0, allowed);
    assert_vec3_near(hit.point, vec3_along(origin, hit.t, direction), allowed);
    assert_vec3_near(hit.normal, there.normal, 1e5 * allowed / shape->reach);
    assert_int_equal(hit.from_inside, start < 0);
}

static void random_rays_stop_at_the_first_crossing(void **state) {
    (void)state;
    rng random = {3};
    for (int i = 0; i < 1500 * SHAPE_TEST_ROUNDS; i++) {
        const double size = random_magnitude(&random, 1e-4, 1e4);
        aq_shape shape = any_shape(&random, size);
        if (i % 2) shape = shape_moved(&shape, random_pose(&random, shape.reach));
        const aq_vec3 centre = aq_pose_apply(&shape.pose, shape.centre);
        const double allowed = 3e-14 * (shape.reach + vec3_length(shape.centre));
        for (int j = 0; j < 12; j++) {
            const aq_vec3 origin =
                vec3_add(centre, random_in_cube(&random, shape.reach * (j % 3 + 0.5)));
            const aq_vec3 target =
                aq_shape_nearest(&shape, vec3_add(centre, random_in_cube(&random, shape.reach)))
                    .point;
            const aq_vec3 aimed = vec3_add(target, random_in_cube(&random, 0.01 * shape.reach));
            const aq_vec3 square = j % 2 ? shape.pose.z_axis : shape.pose.x_axis;
            assert_first_crossing(&shape, origin,
                                  j < 4 ? square : vec3_unit(vec3_sub(aimed, origin)), allowed);
        }
    }
}

/* A tangent moved 1e-11 into the shape must hit it, and one moved out must miss it there. */
static void a_graze_is_told_from_a_miss(void **state) {
    (void)state;
    rng random = {4};
    for (int i = 0; i < 3000 * SHAPE_TEST_ROUNDS; i++) {
        const aq_shape shape = any_shape(&random, 1);
        const aq_vec3 out = random_direction(&random);
        const aq_proximity top = aq_shape_nearest(&shape, vec3_along(shape.centre, 30, out));
        const aq_vec3 tangent = vec3_unit(vec3_cross(top.normal, random_direction(&random)));
        const aq_vec3 origin = vec3_along(top.point, -3 * shape.reach, tangent);
        const aq_vec3 within = vec3_along(top.point, -1e-11, top.normal);
        if (aq_shape_distance(&shape, within) < -1e-13) {
            const aq_ray_hit hit = cast(&shape, vec3_along(origin, -1e-11, top.normal), tangent);
            assert_true(hit.hit && !hit.from_inside);
            assert_at_most(hit.t, 3 * shape.reach + 1e-12);
            assert_near(aq_shape_distance(&shape, hit.point), 0, 1e-13);
        }
        const aq_ray_hit above = cast(&shape, vec3_along(origin, 1e-11, top.normal), tangent);
        if (!above.hit) continue;
        assert_false(aq_shape_is_convex(&shape));
        assert_near(aq_shape_distance(&shape, above.point), 0, 1e-13);
    }
}

static void a_ray_from_far_away_loses_nothing(void **state) {
    (void)state;
    rng random = {5};
    const aq_vec3 direction = {-3, -5, -7};
    for (int i = 0; i < 300; i++) {
        aq_shape shape = any_shape(&random, 1);
        shape = shape_moved(&shape, random_pose(&random, 0.3));
        const aq_ray_hit near = cast(&shape, vec3_scale(direction, -4), direction);
        const aq_ray_hit far = cast(&shape, vec3_scale(direction, -0x1p80), direction);
        assert_int_equal(far.hit, near.hit);
        if (near.hit) assert_vec3_near(far.point, near.point, 1e-12);
    }
}

static void hulls_and_custom_shapes_agree_with_the_closed_forms(void **state) {
    (void)state;
    rng random = {14};
    for (int i = 0; i < 200 * SHAPE_TEST_ROUNDS; i++) {
        const aq_shape_type type = i % 2 ? AQ_SHAPE_BOX : AQ_SHAPE_SPHEROID;
        const aq_shape solid = random_shape(&random, type, FORM_WHOLE, 1, NULL);
        const aq_pose pose = random_pose(&random, 0.3);
        aq_vec3 corners[8];
        for (int j = 0; j < 8; j++)
            corners[j] =
                aq_shape_support(&solid, vec3(j & 1 ? 1 : -1, j & 2 ? 1 : -1, j & 4 ? 1 : -1));
        aq_shape twin = custom_twin(&solid);
        if (i % 2) assert_ok(aq_make_hull(corners, 8, &twin));
        twin = shape_moved(&twin, pose);
        const aq_shape known = shape_moved(&solid, pose);
        for (int j = 0; j < 5; j++) {
            const aq_vec3 origin = random_in_cube(&random, 0.5 * (j + 1));
            const aq_vec3 direction = vec3_sub(random_in_cube(&random, 0.7), origin);
            const aq_ray_hit found = cast(&twin, origin, direction);
            const aq_ray_hit expected = cast(&known, origin, direction);
            assert_int_equal(found.hit, expected.hit);
            assert_int_equal(found.from_inside, expected.from_inside);
            assert_vec3_near(found.point, expected.point, i % 2 ? 1e-12 : 1e-9);
            assert_vec3_near(found.normal, expected.normal, i % 2 ? 1e-9 : 1e-4);
        }
    }
}

/* A hyperboloid of one sheet holds the line x = a, y = a z / c. */
static void a_ray_along_a_ruling_runs_the_length_of_the_wall(void **state) {
    (void)state;
    aq_shape shape;
    assert_ok(aq_make_hyperboloid_one_sheet(1, 1, -1, 1, &shape));
    assert_ok(aq_make_shell(&shape, 1e-6, AQ_CAPS_NONE, &shape));
    const aq_ray_hit hit = cast(&shape, vec3(1, 0, 0), vec3(0, 1, 1));
    assert_true(hit.hit && hit.from_inside);
    assert_near(hit.t, 1, 1e-6);
}

static aq_shape shell_of(aq_shape solid, double thickness, aq_caps caps) {
    assert_ok(aq_make_shell(&solid, thickness, caps, &solid));
    return solid;
}

/* Over the cone 2ρ = z + 1, positive outside. */
static double height_over_funnel(aq_vec3 point) {
    return (2 * hypot(point.x, point.y) - (point.z + 1)) / sqrt(5);
}

/* Each ray is drawn through a known point of the inner face, close to the apex, from the hollow.
 * The hollow is convex, so that point is the first that it meets. */
static void a_thin_funnel_is_hit_near_its_apex(void **state) {
    (void)state;
    rng random = {15};
    aq_shape cone;
    assert_ok(aq_make_cone(0, 1, 2, &cone));
    for (int i = 0; i < 3000 * SHAPE_TEST_ROUNDS; i++) {
        const double half = random_magnitude(&random, 1e-6, 1e-2);
        const double rho = random_magnitude(&random, 1e-4, 0.05);
        const double turn = random_between(&random, 0, 2 * AQ_PI);
        const aq_vec3 target = {rho * cos(turn), rho * sin(turn), 2 * rho - 1 + sqrt(5) * half};
        const aq_vec3 origin = {1 - sqrt(5) * half / 2 - random_magnitude(&random, 1e-4, 0.1), 0,
                                1};
        const aq_shape funnel = shell_of(cone, 2 * half, AQ_CAPS_NONE);
        const aq_ray_hit hit = cast(&funnel, origin, vec3_sub(target, origin));
        assert_true(hit.hit && !hit.from_inside);
        assert_near(hit.t, 1, 1e-10);
        assert_near(height_over_funnel(hit.point), -half, 1e-14);
    }
    const aq_shape funnel = shell_of(cone, 0.01, AQ_CAPS_NONE);
    const aq_ray_hit out = cast(&funnel, vec3(1, 0.01, 1), vec3(-0.5, -0.01, -1));
    assert_true(out.hit && out.from_inside);
    assert_near(height_over_funnel(out.point), 0.005, 1e-14);
}

static void a_ball_does_not_sweep_through_a_thin_funnel(void **state) {
    (void)state;
    aq_shape cone, ball;
    assert_ok(aq_make_cone(0, 1, 2, &cone));
    assert_ok(aq_make_sphere(0.002, &ball));
    const aq_shape funnel = shell_of(cone, 0.002, AQ_CAPS_NONE);
    const aq_pose start = aq_pose_at(vec3(1.49, 0.03, 2));
    const aq_vec3 way = {-3.006, -0.098, -6};
    aq_sweep_hit hit;
    assert_ok(aq_pair_sweep(&funnel, NULL, &ball, &start, way, NULL, &hit));
    assert_true(hit.hit);
    assert_near(height_over_funnel(vec3_along(start.position, hit.fraction, way)), -0.003, 1e-10);
}

/* Rounding decides whether it touches, but not where. */
static void a_tangent_hits_where_it_touches_or_not_at_all(void **state) {
    (void)state;
    aq_shape shapes[4];
    assert_ok(aq_make_sphere(1, &shapes[0]));
    assert_ok(aq_make_cylinder(1, 4, &shapes[1]));
    assert_ok(aq_make_spheroid(1, 2, &shapes[2]));
    assert_ok(aq_make_capsule(1, 2, &shapes[3]));
    for (int degrees = 0; degrees < 360; degrees++) {
        const aq_vec3 touch = {cos(degrees * AQ_PI / 180), sin(degrees * AQ_PI / 180), 0};
        const aq_vec3 along = {-touch.y, touch.x, 0};
        for (int back = 1; back <= 10; back++)
            for (int i = 0; i < 4; i++) {
                const aq_ray_hit hit = cast(&shapes[i], vec3_along(touch, -back, along), along);
                if (!hit.hit) continue;
                assert_false(hit.from_inside);
                assert_near(hit.t, back, 1e-7);
                assert_near(vec3_length(hit.point), 1, 1e-14);
            }
    }
}

/* Both ρ = 1 − z and ρ² = 1 + z² hold a line through the unit circle at every turn. */
static void a_ray_all_but_along_a_ruling_stops_on_the_solid(void **state) {
    (void)state;
    rng random = {16};
    aq_shape cone, waist;
    assert_ok(aq_make_cone(2, 0, 2, &cone));
    assert_ok(aq_make_hyperboloid_one_sheet(1, 1, -1, 1, &waist));
    for (int i = 0; i < 2000 * SHAPE_TEST_ROUNDS; i++) {
        const double turn = random_between(&random, 0, 2 * AQ_PI);
        const double stray = random_magnitude(&random, 1e-16, 1e-4);
        const aq_vec3 on = {cos(turn), sin(turn), 0};
        const aq_vec3 ruling = i % 2 ? vec3(-on.x, -on.y, 1) : vec3(-on.y, on.x, 1);
        const aq_ray_hit hit =
            cast(i % 2 ? &cone : &waist, vec3_add(on, random_in_cube(&random, stray)),
                 vec3_add(ruling, random_in_cube(&random, stray)));
        if (!hit.hit) continue;
        const double z = hit.point.z, radius = i % 2 ? 1 - z : hypot(1, z);
        assert_near(greater(hypot(hit.point.x, hit.point.y) - radius, fabs(z) - 1), 0, 1e-14);
    }
}

/* In the plane x + y + z = 1 the triangle is where no coordinate is negative. */
static void a_ray_in_a_triangles_plane_stops_at_its_edge(void **state) {
    (void)state;
    rng random = {18};
    aq_shape shape;
    assert_ok(aq_make_triangle(east, vec3(0, 1, 0), up, &shape));
    assert_near(cast(&shape, vec3(1, 1, -1), vec3(-3, -1, 4)).t, 0.25, 1e-8);
    for (int i = 0; i < 3000 * SHAPE_TEST_ROUNDS; i++) {
        double from[3] = {1, 0, 0}, way[3] = {0, 0, 0}, enter = 0, leave = INFINITY;
        for (int j = 1; j < 3; j++) {
            from[j] = random_below(&random, 17) / 4.0 - 2;
            way[j] = random_below(&random, 8) - 3.5;
            from[0] -= from[j];
            way[0] -= way[j];
        }
        if (way[0] == 0) continue;
        for (int j = 0; j < 3; j++) {
            if (way[j] > 0) enter = greater(enter, -from[j] / way[j]);
            if (way[j] < 0) leave = lesser(leave, -from[j] / way[j]);
        }
        const aq_ray_hit hit =
            cast(&shape, vec3(from[0], from[1], from[2]), vec3(way[0], way[1], way[2]));
        if (enter != leave) assert_int_equal(hit.hit, enter < leave);
        if (hit.hit) assert_near(hit.t, enter, 1e-8);
    }
}

static void a_ray_that_skims_a_triangle_hits_only_the_triangle(void **state) {
    (void)state;
    rng random = {19};
    aq_shape shape;
    assert_ok(aq_make_triangle(east, vec3(0, 1, 0), up, &shape));
    for (int i = 0; i < 3000 * SHAPE_TEST_ROUNDS; i++) {
        const aq_vec3 any = random_in_cube(&random, 1), way = random_direction(&random);
        const double tilt = random_magnitude(&random, 1e-17, 1e-6);
        const aq_vec3 direction = {way.x, way.y, tilt - way.x - way.y};
        const aq_vec3 origin = vec3_along(vec3(any.x, any.y, 1 - any.x - any.y), -2, direction);
        const aq_ray_hit hit = cast(&shape, origin, direction);
        if (!hit.hit) continue;
        assert_at_most(-lesser(hit.point.x, lesser(hit.point.y, hit.point.z)), 1e-8);
    }
}

/* A cone far flatter than rounding is the disc of its wider rim. */
static void a_flat_solid_ends_at_its_edge(void **state) {
    (void)state;
    rng random = {17};
    for (int i = 0; i < 1000 * SHAPE_TEST_ROUNDS; i++) {
        aq_shape disc;
        assert_ok(aq_make_cone(2, 1, random_magnitude(&random, 1e-25, 1e-14), &disc));
        const double rho = i % 2 ? 2.001 : 1.999;
        const aq_vec3 direction = vec3_add(random_in_cube(&random, 0.9), up);
        const aq_ray_hit hit = cast(&disc, vec3_along(vec3(rho, 0, 0), -3, direction), direction);
        assert_int_equal(hit.hit, rho < 2);
        if (hit.hit) assert_near(hit.t, 3, 1e-12);
    }
}

/* The normals at the apex of 2ρ = 1 − z are those with 2 z ≥ ρ. */
static void the_normal_at_an_apex_faces_the_ray(void **state) {
    (void)state;
    rng random = {22};
    aq_shape shape;
    assert_ok(aq_make_cone(1, 0, 2, &shape));
    const aq_ray_hit rising = cast(&shape, vec3(0, 5.5, -4.5), vec3(0, -0.5, 0.5));
    assert_true(rising.hit);
    assert_at_most(rising.normal.z, rising.normal.y);
    for (int i = 0; i < 3000 * SHAPE_TEST_ROUNDS; i++) {
        const aq_vec3 any = random_in_cube(&random, 4),
                      way = {rint(any.x), rint(any.y), rint(any.z)};
        if (way.x == 0 && way.y == 0) continue;
        const aq_ray_hit hit = cast(&shape, vec3_along(up, -0.25 * (1 + i % 8), way), way);
        if (!hit.hit || vec3_distance(hit.point, up) > 1e-12) continue;
        assert_at_most(vec3_dot(hit.normal, way) * (hit.from_inside ? -1 : 1), 1e-6);
        assert_at_most(hypot(hit.normal.x, hit.normal.y), 2 * hit.normal.z + 1e-6);
    }
    assert_ok(aq_make_hull(&up, 1, &shape));
    assert_hit(cast(&shape, vec3(-3, 0, 1), east), 3, west, false);
}

static void a_ray_within_a_wall_leaves_it_at_a_corner_or_a_closed_bore(void **state) {
    (void)state;
    aq_shape shape;
    assert_ok(aq_make_cylinder(0.25, 1, &shape));
    shape = shell_of(shape, 0.125, AQ_CAPS_TOP);
    assert_hit(cast(&shape, vec3(0, 0, 0.5), vec3(1.5, 0, -0.5)), 0.125, down, true);
    assert_ok(aq_make_cylinder(1, 0.25, &shape));
    shape = shell_of(shape, 2, AQ_CAPS_NONE);
    assert_hit(cast(&shape, vec3(-0.5, 0, 0), vec3(3, 0, 0.75)), 1.0 / 6, east, true);
}

/* A wall as thick as the spheroid is tall leaves only its centre for a hollow. */
static void a_hollow_that_just_closes_leaves_no_surface_on_the_axis(void **state) {
    (void)state;
    rng random = {23};
    for (int i = 0; i < 600 * SHAPE_TEST_ROUNDS; i++) {
        const double polar = 0.25 * (1 + i % 4), z = polar * random_between(&random, 0.1, 1.9);
        aq_shape shape;
        assert_ok(aq_make_spheroid(polar + random_magnitude(&random, 1e-3, 2), polar, &shape));
        shape = shell_of(shape, 2 * polar, (aq_caps)random_below(&random, 4));
        const aq_vec3 origin = {0, 0, i % 3 ? z : -z};
        const aq_ray_hit hit = cast(&shape, origin, east);
        assert_true(hit.hit && hit.from_inside);
        assert_near(aq_shape_distance(&shape, hit.point), 0, 1e-13);
        assert_hit(cast(&shape, origin, i % 3 ? up : down), 2 * polar - z, i % 3 ? up : down, true);
    }
}

/* On a grid, rays pass exactly through corners, rims and the axis. */
static void rays_on_a_grid_keep_the_side_that_they_began_on(void **state) {
    (void)state;
    rng random = {24};
    for (int i = 0; i < 20000 * SHAPE_TEST_ROUNDS; i++) {
        aq_shape shape;
        assert_ok(aq_make_cone(1, 0.5 * (i % 3), 2, &shape));
        shape = shell_of(shape, 0.5 * (1 + i % 4), (aq_caps)random_below(&random, 4));
        const aq_vec3 a = random_in_cube(&random, 6), b = random_in_cube(&random, 3);
        const aq_vec3 origin = {rint(a.x) / 4, 0, rint(a.z) / 4}, way = {rint(b.x), 0, rint(b.z)};
        const double start = aq_shape_distance(&shape, origin);
        if (fabs(start) < 1e-9 || vec3_max_norm(way) == 0) continue;
        const aq_ray_hit hit = cast(&shape, origin, way);
        assert_true(hit.hit || start > 0);
        if (!hit.hit) continue;
        assert_int_equal(hit.from_inside, start < 0);
        assert_near(aq_shape_distance(&shape, hit.point), 0, 1e-13);
        assert_at_most(vec3_dot(hit.normal, way) * copysign(1, start), 1e-6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solids_are_hit_where_worked_by_hand),
        cmocka_unit_test(a_bucket_is_hit_on_its_rim_its_floor_and_its_walls),
        cmocka_unit_test(the_limit_ends_a_ray_and_bad_rays_are_refused),
        cmocka_unit_test(random_rays_stop_at_the_first_crossing),
        cmocka_unit_test(a_graze_is_told_from_a_miss),
        cmocka_unit_test(a_ray_from_far_away_loses_nothing),
        cmocka_unit_test(hulls_and_custom_shapes_agree_with_the_closed_forms),
        cmocka_unit_test(a_ray_along_a_ruling_runs_the_length_of_the_wall),
        cmocka_unit_test(a_thin_funnel_is_hit_near_its_apex),
        cmocka_unit_test(a_ball_does_not_sweep_through_a_thin_funnel),
        cmocka_unit_test(a_tangent_hits_where_it_touches_or_not_at_all),
        cmocka_unit_test(a_ray_all_but_along_a_ruling_stops_on_the_solid),
        cmocka_unit_test(a_ray_in_a_triangles_plane_stops_at_its_edge),
        cmocka_unit_test(a_ray_that_skims_a_triangle_hits_only_the_triangle),
        cmocka_unit_test(a_flat_solid_ends_at_its_edge),
        cmocka_unit_test(the_normal_at_an_apex_faces_the_ray),
        cmocka_unit_test(a_ray_within_a_wall_leaves_it_at_a_corner_or_a_closed_bore),
        cmocka_unit_test(a_hollow_that_just_closes_leaves_no_surface_on_the_axis),
        cmocka_unit_test(rays_on_a_grid_keep_the_side_that_they_began_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
