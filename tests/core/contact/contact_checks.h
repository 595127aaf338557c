/* What must hold of every manifold, checked by point queries alone. */
#ifndef TESTS_CONTACT_CHECKS_H
#define TESTS_CONTACT_CHECKS_H

#include "core/pair/pair_shapes.h"

#include <axiquad/contact.h>

static inline aq_shape placed(aq_shape shape, aq_vec3 position, aq_vec3 rpy) {
    return shape_moved(&shape, aq_pose_from_rpy(position, rpy));
}

static inline aq_shape raised(aq_shape shape, double z) { return at(shape, 0, 0, z); }

static inline aq_shape floor_plane(void) {
    aq_shape shape;
    assert_ok(aq_make_half_space(vec3(0, 0, 1), 0, &shape));
    return shape;
}

static inline void assert_contact_is_real(const aq_shape *a, const aq_shape *b,
                                          const aq_contact *contact, double allowed) {
    assert_near(vec3_length(contact->normal), 1, 1e-9);
    assert_vec3_near(vec3_along(contact->point_a, contact->distance, contact->normal),
                     contact->point_b, allowed);
    assert_near(aq_shape_distance(a, contact->point_a), 0, allowed);
    assert_near(aq_shape_distance(b, contact->point_b), 0, allowed);
}

/* The manifold of two shapes about 1 across, once it has passed the checks in both orders. */
static inline aq_manifold checked_with_leeway(aq_shape a, aq_shape b, double threshold,
                                              double leeway) {
    aq_contact_options options = aq_contact_defaults();
    options.max_distance = threshold;
    options.leeway = leeway;
    aq_manifold manifold, reversed;
    aq_pair_result pair;
    assert_ok(aq_pair_contacts(&a, NULL, &b, NULL, &options, NULL, &manifold));
    assert_ok(aq_pair_contacts(&b, NULL, &a, NULL, &options, NULL, &reversed));
    assert_ok(aq_pair_distance(&a, &b, NULL, NULL, &pair));
    assert_int_equal(manifold.count > 0, pair.distance <= threshold);
    assert_int_equal(manifold.count, reversed.count);
    for (uint32_t i = 0; i < manifold.count; i++) {
        const aq_contact *contact = &manifold.contacts[i];
        assert_at_most(pair.distance, contact->distance + 2e-8);
        if (i == 0) assert_at_most(contact->distance, pair.distance + leeway + 2e-8);
        if (i > 0) assert_at_most(contact[-1].distance, contact->distance);
        assert_at_most(contact->distance, threshold);
        assert_contact_is_real(&a, &b, contact, 2e-6);
        assert_vec3_near(reversed.contacts[i].point_a, contact->point_b, 0);
        assert_vec3_near(reversed.contacts[i].normal, vec3_negate(contact->normal), 0);
    }
    return manifold;
}

static inline aq_manifold checked_contacts(aq_shape a, aq_shape b, double threshold) {
    return checked_with_leeway(a, b, threshold, 0);
}

/* The contact whose point on B is nearest to `point`, which must be within `allowed` of it. */
static inline aq_contact contact_at(const aq_manifold *manifold, aq_vec3 point, double allowed) {
    assert_true(manifold->count > 0);
    aq_contact nearest = manifold->contacts[0];
    for (uint32_t i = 1; i < manifold->count; i++)
        if (vec3_distance(manifold->contacts[i].point_b, point) <
            vec3_distance(nearest.point_b, point))
            nearest = manifold->contacts[i];
    assert_vec3_near(nearest.point_b, point, allowed);
    return nearest;
}

/* Seen from above, the contacts surround the disc of radius `margin` about (x, y). */
static inline void assert_surrounds(const aq_manifold *manifold, double x, double y,
                                    double margin) {
    for (int degrees = 0; degrees < 360; degrees += 3) {
        const aq_vec3 heading = vec3(cos(degrees * AQ_PI / 180), sin(degrees * AQ_PI / 180), 0);
        double reach = -HUGE_VAL;
        for (uint32_t i = 0; i < manifold->count; i++)
            reach = greater(
                reach, vec3_dot(vec3_sub(manifold->contacts[i].point_b, vec3(x, y, 0)), heading));
        assert_at_most(margin, reach);
    }
}

static inline void assert_all_gaps(const aq_manifold *manifold, uint32_t count, double gap) {
    assert_int_equal(manifold->count, count);
    for (uint32_t i = 0; i < count; i++) assert_near(manifold->contacts[i].distance, gap, 1e-8);
}

#endif
