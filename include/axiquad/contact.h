/* The contacts that a physics engine needs to hold one shape steady on another. */
#ifndef AXIQUAD_CONTACT_H
#define AXIQUAD_CONTACT_H

#include <axiquad/pair.h>

#define AQ_MAX_CONTACTS 4

/* `point_b = point_a + distance * normal`, with each point on its shape's surface. */
typedef struct aq_contact {
    double distance; /* the gap at this place, negative where the shapes overlap */
    aq_vec3 point_a, point_b;
    aq_vec3 normal; /* unit, from A to B; against a concave shape each contact has its own */
} aq_contact;

typedef struct aq_manifold {
    aq_contact contacts[AQ_MAX_CONTACTS]; /* deepest first */
    uint32_t count;
    uint32_t flags; /* of aq_pair_flag */
    uint64_t reserved[4];
} aq_manifold;

/* Up to four contacts whose gaps are at most `options->max_distance`, or none where the shapes lie
 * farther apart. They are spread over the face, line or ring along which the shapes touch, or are
 * the several places where a concave shape is touched. Each call gives the whole manifold, so
 * nothing need be kept from earlier steps, and B against A mirrors A against B.
 *
 * The first has the distance of the pair, but for a rim that is seated on or in a concave shape
 * with a gap that is even to 0.5% of its radius. It gets four points fixed in its body, which hold
 * it stiller.
 *
 * The arguments and the errors are those of aq_pair_distance_in. */
AQ_API aq_status aq_pair_contacts(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                                  const aq_pose *frame_b, const aq_pair_options *options,
                                  aq_pair_cache *cache, aq_manifold *manifold);

#endif
