#include "trials.h"

#include "support/testing.h"

#include <float.h>

static const aq_shape_type TYPES[] = {
    AQ_SHAPE_SPHERE,   AQ_SHAPE_SPHEROID,   AQ_SHAPE_CYLINDER,
    AQ_SHAPE_CONE,     AQ_SHAPE_PARABOLOID, AQ_SHAPE_HYPERBOLOID_TWO_SHEETS,
    AQ_SHAPE_BOX,      AQ_SHAPE_CAPSULE,    AQ_SHAPE_HULL,
    AQ_SHAPE_TRIANGLE, AQ_SHAPE_CUSTOM,     AQ_SHAPE_HYPERBOLOID_ONE_SHEET};

const char *trial_kind_name(trial_kind kind) {
    static const char *const names[] = {"sphere",     "spheroid",  "cylinder", "cone", "paraboloid",
                                        "two sheets", "box",       "capsule",  "hull", "triangle",
                                        "custom",     "one sheet", "shell"};
    return names[kind];
}

static bool one_in(rng *random, int count) { return random_below(random, count) == 0; }

static aq_shape shape_of_kind(rng *random, trial_kind kind, double size, bool extreme,
                              hull_store *store) {
    const aq_shape_type type = kind == KIND_SHELL ? random_quadric_type(random) : TYPES[kind];
    const shape_form form = kind == KIND_SHELL  ? FORM_SHELL
                            : one_in(random, 2) ? FORM_CUT
                                                : FORM_WHOLE;
    aq_shape shape = random_shape(random, type, form, size, store);
    if (!extreme || type == AQ_SHAPE_SPHERE || !one_in(random, 3)) return shape;
    const double thin = random_magnitude(random, 1e-3, 0.1);
    const aq_vec3 scale = one_in(random, 2) ? vec3(thin, thin, 1) : vec3(1, 1, thin);
    if (type == AQ_SHAPE_HULL) {
        for (size_t i = 0; i < store->count; i++) {
            const aq_vec3 point = store->points[i];
            store->points[i] = vec3(point.x * scale.x, point.y * scale.y, point.z * scale.z);
        }
        assert_ok(aq_make_hull(store->points, store->count, &shape));
    } else if (type != AQ_SHAPE_CAPSULE && type != AQ_SHAPE_CUSTOM) {
        assert_ok(aq_make_scaled(&shape, scale, &shape));
    }
    return shape;
}

static aq_pose turned_square(rng *random) {
    const double roll = one_in(random, 2) ? 0 : AQ_PI / 2 * random_below(random, 4);
    const double yaw = one_in(random, 2) ? 0 : random_between(random, 0, 2 * AQ_PI);
    return aq_pose_from_rpy(vec3(0, 0, 0), vec3(roll, 0, yaw));
}

static aq_vec3 grid_point(rng *random, int steps) {
    double along[3];
    for (int i = 0; i < 3; i++) along[i] = random_below(random, 2 * steps + 1) - steps;
    return vec3(along[0], along[1], along[2]);
}

static aq_pose pose_on_grid(rng *random, double spacing) {
    const int steps = 1 + random_below(random, 3);
    const aq_vec3 position = vec3_scale(grid_point(random, steps), spacing);
    aq_pose pose;
    if (one_in(random, 2) && aq_pose_from_axis(position, grid_point(random, steps), &pose) == AQ_OK)
        return pose;
    const double angle = AQ_PI / (one_in(random, 2) ? 4 : 6);
    return aq_pose_from_rpy(position, vec3_scale(grid_point(random, 4), angle));
}

static double random_gap(rng *random, double size) {
    if (one_in(random, 5)) return 0;
    const double gap = size * random_magnitude(random, 1e-9, 0.1);
    return one_in(random, 2) ? gap : -gap;
}

/* Slides B along a normal until the hulls have this gap along it. */
static void set_gap(trial *made, aq_vec3 normal, double gap) {
    const double slide = gap - oracle_gap_along(&made->a, &made->b, normal);
    made->b = shape_moved(&made->b, aq_pose_at(vec3_scale(normal, slide)));
}

static void place_at_gap(rng *random, trial *made) {
    const int choice = random_below(random, 6);
    const aq_vec3 normal = choice == 0   ? made->a.pose.z_axis
                           : choice == 1 ? made->b.pose.z_axis
                           : choice == 2
                               ? vec3_unit(vec3_cross(made->a.pose.z_axis, made->b.pose.z_axis))
                               : random_direction(random);
    const aq_vec3 meet =
        vec3_sub(oracle_support(&made->a, normal), oracle_support(&made->b, vec3_negate(normal)));
    const double slip = choice < 3 ? 0.3 * made->size : 0;
    made->b = shape_moved(&made->b, aq_pose_at(vec3_along(meet, slip, random_direction(random))));
    set_gap(made, normal, random_gap(random, made->size));
}

static void place_symmetric(rng *random, trial *made) {
    const double along = one_in(random, 3) ? 0 : random_between(random, -1, 1) * made->a.reach;
    const double across = one_in(random, 4) ? random_between(random, 0, 1) * made->a.reach : 0;
    made->b = shape_moved(&made->b, aq_pose_at(vec3(across, 0, along)));
    if (one_in(random, 2)) return;
    set_gap(made, one_in(random, 2) ? vec3(0, 0, 1) : vec3(1, 0, 0),
            random_gap(random, made->size));
}

void make_trial(rng *random, trial_kind a, trial_kind b, placing place, bool extreme, trial *made) {
    const double size = extreme ? random_magnitude(random, 1e-4, 1e4) : 1;
    const bool fits_inside = a >= CONVEX_KINDS && !one_in(random, 3);
    const double ratio = extreme && one_in(random, 3) ? random_magnitude(random, 0.01, 100)
                         : fits_inside                ? random_between(random, 0.1, 0.7)
                                                      : 1;
    made->a = shape_of_kind(random, a, size, extreme, &made->points_a);
    made->b = shape_of_kind(random, b, size * ratio, extreme, &made->points_b);
    if (a == b && one_in(random, 4)) made->b = made->a;
    made->size = 2 * lesser(made->a.reach, made->b.reach);

    if (place == PLACE_ON_GRID) {
        made->b = shape_moved(&made->b, pose_on_grid(random, made->a.reach / 4));
        return;
    }
    const bool square = place == PLACE_SYMMETRIC || place == PLACE_NUDGED;
    made->b = shape_moved(&made->b, square ? turned_square(random) : random_pose(random, 0));
    if (place == PLACE_AT_GAP) {
        place_at_gap(random, made);
    } else if (square) {
        place_symmetric(random, made);
    } else {
        const aq_vec3 centres =
            vec3_sub(made->a.centre, point_to_parent(&made->b.pose, made->b.centre));
        const double apart = (made->a.reach + made->b.reach) * random_between(random, 0, 1);
        made->b =
            shape_moved(&made->b, aq_pose_at(vec3_along(centres, apart, random_direction(random))));
    }
    if (place == PLACE_NUDGED) {
        const aq_vec3 shift =
            random_in_cube(random, made->size * random_magnitude(random, 1e-14, 1e-2));
        const aq_vec3 turn = random_in_cube(random, random_magnitude(random, 1e-14, 1e-2));
        made->b = shape_moved(&made->b, aq_pose_from_rpy(shift, turn));
    }
    if (square && one_in(random, 2)) return;
    const aq_pose both = random_pose(random, size);
    made->a = shape_moved(&made->a, both);
    made->b = shape_moved(&made->b, both);
}

numbered_trial make_numbered_trial(long number, trial *made) {
    rng random = {(uint64_t)number * 0x2545f4914f6cdd1dU};
    const int first = random_below(&random, ALL_KINDS), second = random_below(&random, ALL_KINDS);
    const trial_kind a = (trial_kind)(first > second ? first : second);
    const trial_kind b = (trial_kind)(first > second ? second : first);
    make_trial(&random, a, b, (placing)(number % PLACINGS), number / PLACINGS % 2, made);
    return (numbered_trial){a, b, random};
}

/* The point query on a custom shape is itself a pair query, so its support function is asked. */
static double off_surface(const aq_shape *shape, aq_vec3 point, aq_vec3 outward) {
    if (shape->type != AQ_SHAPE_CUSTOM && shape->type != AQ_SHAPE_HULL)
        /* In a shell's inner corner, the surface of one wall lies within the other. */
        return lesser(
            fabs(aq_shape_distance(shape, point)),
            fabs(aq_shape_distance(shape, vec3_along(point, -shape->thickness / 2, outward)) +
                 shape->thickness / 2));
    return fabs(vec3_dot(outward, vec3_sub(point, oracle_support(shape, outward))));
}

verdict judge_trial(const trial *made, const aq_pair_result *result, bool search, rng *random) {
    const aq_shape *const a = &made->a, *const b = &made->b;
    verdict found = {result->distance - result->lower_bound, 0, 0};
    if (!(result->flags & AQ_PAIR_ESTIMATE))
        found.off_surface = greater(off_surface(a, result->point_a, result->normal),
                                    off_surface(b, result->point_b, vec3_negate(result->normal)));
    if (aq_shape_is_convex(a) && aq_shape_is_convex(b)) {
        const double along = oracle_gap_along(a, b, result->normal);
        const double widest = search ? greater(oracle_widest_gap(a, b, random), along) : along;
        found.error = greater(widest - result->distance, result->distance - along);
        found.bound_excess = result->lower_bound - along;
    } else if (search && !(result->flags & AQ_PAIR_ESTIMATE)) {
        const bool a_convex = aq_shape_is_convex(a);
        const double sampled = oracle_nearest_sample(a_convex ? b : a, a_convex ? a : b);
        found.error = greater(result->distance - sampled, found.error);
        found.bound_excess = result->lower_bound - sampled;
    }
    /* The oracle rounds too, at the scale of the coordinates. */
    found.bound_excess -= 4 * DBL_EPSILON * (a->reach + b->reach + vec3_length(b->pose.position));
    const double scale = 1 / made->size;
    return (verdict){found.error * scale, found.bound_excess * scale, found.off_surface * scale};
}
