/* The contacts that a physics engine needs to hold one shape steady on another. Lengths are in the
 * shapes' unit, and points and directions in the space that both are posed in. */
#ifndef AXIQUAD_CONTACT_H
#define AXIQUAD_CONTACT_H

#include <axiquad/pair.h>

#define AQ_MAX_CONTACTS 8

typedef struct aq_contact_options {
    double tolerance;    /* as in aq_pair_options */
    double max_distance; /* the widest gap that is a contact; 0 keeps only those that touch */
    /* Under a level face or in an even seat the deepest point wanders at the least jitter, and a
     * solver that follows it never settles. Points fixed in the bodies take its place where they
     * are no more than this much shallower. A ten-thousandth of the smaller shape's size serves. */
    double leeway;
    /* The most contacts wanted, up to AQ_MAX_CONTACTS; 0 means four. Four hold a body on a face or
     * in a seat, and it takes more to hold one that is enclosed, as a cup is in another. */
    size_t max_count;
    uint64_t reserved[4]; /* zero */
} aq_contact_options;

/* `point_b = point_a + distance * normal`, with each point on its shape's surface. */
typedef struct aq_contact {
    double distance; /* the gap at this place, negative where the shapes overlap */
    aq_vec3 point_a, point_b;
    aq_vec3 normal; /* unit, from A to B; against a concave shape each contact has its own */
    uint64_t reserved[2];
} aq_contact;

typedef struct aq_manifold {
    aq_contact contacts[AQ_MAX_CONTACTS]; /* deepest first; those past `count` are not set */
    uint32_t count;
    uint32_t flags; /* of aq_pair_flag */
    uint64_t reserved[4];
} aq_manifold;

/* The default tolerance, any gap, no leeway and four contacts, which NULL options mean too. */
AQ_API aq_contact_options aq_contact_defaults(void);

/* The contacts of two shapes, or none where the shapes lie farther apart than `max_distance`. They
 * are spread over the face, line or ring along which the shapes touch, or are the several places
 * where a concave shape is touched. The first has the distance of the pair, to within `leeway`.
 * Each call gives the whole manifold, and B against A mirrors A against B.
 *
 * The frames, `options` and `cache` may be NULL. It fails as aq_pair_distance_in does, and with
 * AQ_ERROR_BAD_OPTION for a leeway that is negative or not finite or a count that is too high;
 * `manifold` stays untouched. */
AQ_API aq_status aq_pair_contacts(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                                  const aq_pose *frame_b, const aq_contact_options *options,
                                  aq_pair_cache *cache, aq_manifold *manifold);

#endif
