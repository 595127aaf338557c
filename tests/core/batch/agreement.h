/* The checks that every batch path must pass, whether the processor runs it or an emulation. */
#ifndef TESTS_BATCH_AGREEMENT_H
#define TESTS_BATCH_AGREEMENT_H

#include "support/hostile.h"
#include "support/points.h"
#include "support/shapes.h"

/* More than a block of the kernel, and not a whole number of vectors. */
enum { MOST_POINTS = 299 };

typedef struct subject {
    bool finite; /* the shape, and not the whole surface */
    aq_quadric quadric;
    aq_shape shape;
    double size;
} subject;

/* Fills both arrays, and returns the status, which must be the same for both. */
typedef aq_status batch_path(const subject *of, const aq_vec3 *points, size_t count,
                             double *distances, aq_proximity *proximities);

static inline subject hostile_subject(rng *random, bool finite, double size) {
    subject made = {.finite = finite, .quadric = hostile_quadric(random, size), .size = size};
    if (finite) made.shape = hostile_shape(random, &made.quadric, size);
    return made;
}

static inline void fill_hostile(rng *random, const subject *of, aq_vec3 *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        points[i] = of->finite ? hostile_shape_point(random, &of->quadric, &of->shape, of->size)
                               : hostile_point(random, &of->quadric, of->size);
}

static inline void check_against_one_point(batch_path *path, const subject *of,
                                           const aq_vec3 *points, size_t count) {
    double distances[MOST_POINTS + 1];
    aq_proximity proximities[MOST_POINTS + 1];
    distances[count] = proximities[count].distance = 42;
    assert_ok(path(of, points, count, distances, proximities));
    assert_true(distances[count] == 42 && proximities[count].distance == 42);
    for (size_t i = 0; i < count; i++) {
        const aq_proximity one = of->finite ? aq_shape_nearest(&of->shape, points[i])
                                            : aq_quadric_nearest(&of->quadric, points[i]);
        const double allowed = 1e-12 * of->size + 1e-12 * vec3_max_norm(points[i]);
        assert_near(distances[i], one.distance, 0.01 * allowed);
        assert_near(proximities[i].distance, one.distance, 0.01 * allowed);
        assert_at_most(vec3_max_norm(vec3_sub(proximities[i].point, one.point)), allowed);
        assert_vec3_near(proximities[i].normal, one.normal, 1e-12);
    }
}

static inline void check_hostile_points(batch_path *path, int rounds) {
    rng random = {1};
    for (int round = 0; round < rounds; round++) {
        const bool finite = round % 3;
        const double scaled = finite ? random_magnitude(&random, 1e-10, 1e20)
                                     : random_magnitude(&random, 1e-120, 1e120);
        const subject of = hostile_subject(&random, finite, round % 4 ? 1 : scaled);
        const size_t count = round % 8 ? (size_t)random_below(&random, 70) : MOST_POINTS;
        aq_vec3 points[MOST_POINTS];
        fill_hostile(&random, &of, points, count);
        for (size_t i = 5; i < count; i += 11) points[i] = extreme_point(&random);
        /* Near the ends of a float's range, where the kernel's first steps overflow. */
        for (size_t i = 3; i < count; i += 11)
            points[i] = vec3_scale(points[i], random_magnitude(&random, 1e15, 1e42));
        check_against_one_point(path, &of, points, count);
    }
}

static inline void check_every_kind_of_shape(batch_path *path) {
    rng random = {2};
    for (int round = 0; round < 3 * FORM_COUNT * AQ_SHAPE_CUSTOM; round++) {
        const aq_shape_type type = (aq_shape_type)(AQ_SHAPE_SPHERE + round % AQ_SHAPE_CUSTOM);
        hull_store store;
        const aq_shape unposed =
            random_shape(&random, type, (shape_form)(round % FORM_COUNT), 1, &store);
        const subject of = {
            .finite = true, .shape = shape_moved(&unposed, random_pose(&random, 1)), .size = 1};
        aq_vec3 points[100];
        for (size_t i = 0; i < 100; i++) points[i] = random_in_cube(&random, 2);
        points[0] = of.shape.pose.position;
        points[1] = extreme_point(&random);
        check_against_one_point(path, &of, points, 100);
    }
}

/* Far along the asymptotes, where the second foot lies beside the rim or past it. */
static inline void check_long_hyperboloids(batch_path *path) {
    rng random = {5};
    for (int round = 0; round < 100; round++) {
        const double length = random_magnitude(&random, 10, 1e15);
        subject of = {.finite = true, .size = length};
        assert_ok(aq_make_hyperboloid_one_sheet(1, 1, -length, 0.3 * length, &of.shape));
        aq_vec3 points[100];
        for (size_t i = 0; i < 100; i++) points[i] = random_in_cube(&random, 4 * length);
        check_against_one_point(path, &of, points, 100);
    }
}

/* To the last bit, a point's answer does not depend on its neighbours. */
static inline void check_independence(batch_path *path, int rounds) {
    rng random = {3};
    for (int round = 0; round < rounds; round++) {
        const subject of = hostile_subject(&random, round % 2, 1);
        aq_vec3 points[MOST_POINTS];
        double clean[MOST_POINTS], spoilt[MOST_POINTS];
        aq_proximity clean_full[MOST_POINTS], spoilt_full[MOST_POINTS];
        fill_hostile(&random, &of, points, MOST_POINTS);
        assert_ok(path(&of, points, MOST_POINTS, clean, clean_full));

        for (int i = 0; i <= round % 4; i++)
            points[MOST_POINTS - 1 - random_below(&random, i ? MOST_POINTS : 20)] =
                bad_point(&random);
        assert_int_equal(path(&of, points, MOST_POINTS, spoilt, spoilt_full), AQ_ERROR_NOT_FINITE);
        for (size_t i = 0; i < MOST_POINTS; i++) {
            if (vec3_is_finite(points[i])) {
                assert_near(spoilt[i], clean[i], 0);
                assert_memory_equal(&spoilt_full[i], &clean_full[i], sizeof(aq_proximity));
            } else {
                assert_true(isnan(spoilt[i]) && isnan(spoilt_full[i].distance));
                assert_true(isnan(spoilt_full[i].point.y) && isnan(spoilt_full[i].normal.z));
            }
        }
    }
}

#endif
