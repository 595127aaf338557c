#include "support/hostile.h"

#include "shape/profile.h"
#include "support/testing.h"

static double random_sign(rng *random) { return random_below(random, 2) ? 1 : -1; }

/* 0, or anything from the last bit to a tenth. */
static double random_nudge(rng *random) {
    if (random_below(random, 4) == 0) return 0;
    const double sign = random_sign(random);
    return sign * random_magnitude(random, 1e-17, 0.1);
}

static double random_ratio(rng *random) {
    switch (random_below(random, 4)) {
    case 0: return 1 - random_magnitude(random, 1e-15, 1e-2);
    case 1: return random_magnitude(random, 1e-4, 0.1);
    default: return random_between(random, 0.1, 0.99);
    }
}

aq_quadric hostile_quadric(rng *random, double size) {
    aq_quadric q = {.type = (aq_quadric_type)(AQ_QUADRIC_SPHERE + random_below(random, 8)),
                    .axis = {0, 0, 1}};
    if (random_below(random, 2)) {
        q.centre = random_in_cube(random, size);
        q.axis = random_direction(random);
    }
    const double ratio = random_ratio(random);
    const bool wide = q.type == AQ_QUADRIC_OBLATE_SPHEROID ||
                      (q.type != AQ_QUADRIC_PROLATE_SPHEROID && random_below(random, 2));
    const double radial = wide ? size : ratio * size, axial = wide ? ratio * size : size;
    switch (q.type) {
    case AQ_QUADRIC_SPHERE: q.radius = size; break;
    case AQ_QUADRIC_CYLINDER: q.radius = radial; break;
    case AQ_QUADRIC_CONE: q.slope = radial / axial; break;
    case AQ_QUADRIC_PARABOLOID: q.focal_length = radial; break;
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET:
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS:
        q.a = radial;
        q.c = axial;
        break;
    default: q.radius = radial; q.polar_radius = axial;
    }
    return q;
}

/* In the plane y = 0: the surface's point at t ≥ 0, or else its centre of curvature there. */
static aq_vec3 landmark(const aq_quadric *q, double size, double t, bool of_curvature) {
    const double focal = q->radius * q->radius - q->polar_radius * q->polar_radius;
    const double spread = q->a * q->a + q->c * q->c, f = q->focal_length;
    switch (q->type) {
    case AQ_QUADRIC_SPHERE: return vec3(q->radius * cos(t), 0, q->radius * sin(t));
    case AQ_QUADRIC_CYLINDER: return vec3(q->radius, 0, size * t);
    case AQ_QUADRIC_CONE: return vec3_scale(vec3_unit(vec3(q->slope, 0, 1)), size * t);
    case AQ_QUADRIC_PARABOLOID:
        return of_curvature ? vec3(2 * f * t * t * t, 0, f * (2 + 3 * t * t))
                            : vec3(2 * f * t, 0, f * t * t);
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET:
        return of_curvature
                   ? vec3(spread / q->a * pow(cosh(t), 3), 0, spread / q->c * pow(sinh(t), 3))
                   : vec3(q->a * cosh(t), 0, q->c * sinh(t));
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS:
        return of_curvature
                   ? vec3(spread / q->a * pow(sinh(t), 3), 0, spread / q->c * pow(cosh(t), 3))
                   : vec3(q->a * sinh(t), 0, q->c * cosh(t));
    default:
        if (q->type == AQ_QUADRIC_PROLATE_SPHEROID) t += AQ_PI / 2;
        return of_curvature ? vec3(focal / q->radius * pow(cos(t), 3), 0,
                                   focal / q->polar_radius * pow(sin(t), 3))
                            : vec3(q->radius * cos(t), 0, q->polar_radius * sin(t));
    }
}

static aq_vec3 placed(rng *random, const aq_quadric *q, aq_vec3 planar_point, double size) {
    const double rho = planar_point.x + size * random_nudge(random);
    const double z = planar_point.z + size * random_nudge(random);
    const double turn = random_below(random, 2) ? 0 : random_between(random, 0, 2 * AQ_PI);
    aq_pose frame;
    assert_ok(aq_pose_from_axis(q->centre, q->axis, &frame));
    return aq_pose_apply(&frame, vec3(rho * cos(turn), rho * sin(turn), z));
}

aq_vec3 hostile_point(rng *random, const aq_quadric *quadric, double size) {
    aq_vec3 p = random_in_cube(random, 2 * size);
    const double t =
        random_below(random, 2) ? fabs(random_nudge(random)) : random_between(random, 0, 2.5);
    switch (random_below(random, 9)) {
    case 0: p.x = 0; break;
    case 1: p.z = 0; break;
    case 2: p = vec3(0, 0, 0); break;
    case 3: p = vec3_scale(p, random_magnitude(random, 1, 1e9)); break;
    case 4: p = landmark(quadric, size, t, false); break;
    case 5: p = landmark(quadric, size, t, true); break;
    case 6: p = landmark(quadric, size, 0, true); break;
    default: break;
    }
    if (random_below(random, 4) == 0) p.z = -p.z;
    return placed(random, quadric, p, size);
}

aq_shape hostile_shape(rng *random, const aq_quadric *quadric, double size) {
    const double height = quadric->type == AQ_QUADRIC_CONE ? size / greater(quadric->slope, 1)
                          : quadric->c > 0                 ? 3 * quadric->c
                          : quadric->polar_radius > 0      ? quadric->polar_radius
                                                           : size;
    aq_shape shape;
    for (;;) {
        double ends[2];
        for (int i = 0; i < 2; i++)
            ends[i] = random_below(random, 2) ? random_between(random, -1.3, 1.3)
                                              : (random_below(random, 7) - 3) / 3.0;
        ends[0] += random_nudge(random);
        if (aq_make_from_quadric(quadric, height * ends[0], height * ends[1], &shape) == AQ_OK)
            break;
    }
    if (random_below(random, 2)) return shape;
    const double thickness = size * random_magnitude(random, 1e-4, 0.3);
    assert_ok(aq_make_shell(&shape, thickness, (aq_caps)random_below(random, 4), &shape));
    return shape;
}

aq_vec3 hostile_shape_point(rng *random, const aq_quadric *quadric, const aq_shape *shape,
                            double size) {
    if (random_below(random, 3)) return hostile_point(random, quadric, size);
    const aq_rim rim = random_below(random, 2) ? shape->profile.top : shape->profile.bottom;
    const double along = size * random_between(random, -1, 1);
    aq_vec3 p = vec3(rim.radius, 0, rim.z);
    switch (random_below(random, 4)) {
    case 0: p.x += along; break;
    case 1: p.z += along; break;
    case 2: {
        const planar normal = rim_normal(shape, rim);
        p = vec3_along(p, along, vec3(normal.rho, 0, normal.z));
        break;
    }
    default: break;
    }
    aq_quadric frame = {.centre = shape->pose.position, .axis = shape->pose.z_axis};
    return placed(random, &frame, p, size);
}
