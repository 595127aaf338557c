/* The manifold query: checks, the deepest contact, and the choice of searches for more. */
#include "contact/parts.h"

#include <float.h>
#include <string.h>

/* An order of the two bodies that ignores which the caller named first, and that jitter does not
 * change. Working in it makes A against B the exact mirror of B against A. */
static bool goes_first(const contact_body *one, const contact_body *other) {
    const aq_shape *mine = one->shape, *theirs = other->shape;
    if (mine->type != theirs->type) return mine->type < theirs->type;
    if (mine->reach != theirs->reach) return mine->reach < theirs->reach;
    if (mine->thickness != theirs->thickness) return mine->thickness < theirs->thickness;
    const double lead = skew_height(vec3_sub(point_to_parent(one->frame, mine->pose.position),
                                             point_to_parent(other->frame, theirs->pose.position)));
    if (lead != 0) return lead < 0;
    return skew_height(direction_to_parent(one->frame, mine->pose.z_axis)) <=
           skew_height(direction_to_parent(other->frame, theirs->pose.z_axis));
}

static void search_concave(contact_search *search, const contact_body *host,
                           const contact_body *guest) {
    aqi_contacts_in_hollow(search, host, guest);
    /* A ball meets the rims in closed form, and a concave guest takes its own turn as the host. */
    if (shape_is_ball(guest->shape) || shape_is_concave(guest->shape)) return;
    aqi_contacts_of_rim(search, host, host->shape->profile.bottom, guest);
    aqi_contacts_of_rim(search, host, host->shape->profile.top, guest);
}

static void widen(contact_search *search, const aq_contact_options *options,
                  aq_manifold *manifold) {
    contact_body *a = &search->a, *b = &search->b;
    const bool convex_a = !shape_is_concave(a->shape), convex_b = !shape_is_concave(b->shape);
    const bool ovoid = is_ovoid(a->shape) || is_ovoid(b->shape);
    if (convex_a && convex_b && ovoid) return;

    a->pose = pose_to_parent(a->frame, &a->shape->pose);
    b->pose = pose_to_parent(b->frame, &b->shape->pose);
    search->size = lesser(a->shape->reach, b->shape->reach);
    if (search->size == 0) search->size = greater(a->shape->reach, b->shape->reach);
    const double rounding = 1e-14 * vec3_max_norm(search->deepest.point_a);
    search->slack = greater(options->tolerance, 1e-9 * search->size + rounding);
    search->leeway = greater(options->leeway, search->slack);
    search->concave = !convex_a || !convex_b;
    search->wanted = options->max_count > 0 ? options->max_count : USUAL_CONTACTS;
    search->count = 0;

    if (!ovoid) aqi_contacts_of_patches(search);
    if (!convex_a) search_concave(search, a, b);
    if (!convex_b) search_concave(search, b, a);
    if (search->count > 0) aqi_contact_choose(search, manifold);
}

static void mirror(aq_manifold *manifold) {
    for (uint32_t i = 0; i < manifold->count; i++) {
        const aq_contact was = manifold->contacts[i];
        manifold->contacts[i] =
            contact_of(was.distance, was.point_b, was.point_a, vec3_negate(was.normal));
    }
}

static const aq_contact_options DEFAULTS = {.max_distance = INFINITY};

aq_contact_options aq_contact_defaults(void) { return DEFAULTS; }

static bool is_valid(const aq_contact_options *options) {
    uint64_t reserved = 0;
    for (size_t i = 0; i < sizeof options->reserved / sizeof reserved; i++)
        reserved |= options->reserved[i];
    return reserved == 0 && options->leeway >= 0 && options->leeway <= DBL_MAX &&
           options->max_count <= AQ_MAX_CONTACTS;
}

aq_status aq_pair_contacts(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                           const aq_pose *frame_b, const aq_contact_options *options,
                           aq_pair_cache *cache, aq_manifold *manifold) {
    if (!a || !b || !manifold) return AQ_ERROR_NULL_ARGUMENT;
    if (!options) options = &DEFAULTS;
    if (!is_valid(options)) return AQ_ERROR_BAD_OPTION;
    contact_search search; /* large, so each part is set only when it is needed */
    search.a.shape = a;
    search.a.frame = frame_a ? frame_a : &IDENTITY_POSE;
    search.b.shape = b;
    search.b.frame = frame_b ? frame_b : &IDENTITY_POSE;
    const bool swapped = !goes_first(&search.a, &search.b);
    if (swapped) {
        const aq_pose *carrier = search.a.frame;
        search.a.shape = b;
        search.a.frame = search.b.frame;
        search.b.shape = a;
        search.b.frame = carrier;
    }

    /* To a pair query 0 means no limit. */
    const aq_pair_options limits = {
        .tolerance = options->tolerance,
        .max_distance = options->max_distance == 0 ? DBL_MIN : options->max_distance};
    aq_pair_result nearest;
    const aq_status status = aq_pair_distance_in(search.a.shape, search.a.frame, search.b.shape,
                                                 search.b.frame, &limits, cache, &nearest);
    if (status != AQ_OK) return status;
    search.deepest = contact_of(nearest.distance, nearest.point_a, nearest.point_b, nearest.normal);
    /* A ball is measured from its centre, which never straddles a wall. */
    search.estimated = (nearest.flags & AQ_PAIR_ESTIMATE) && !shape_is_ball(a) && !shape_is_ball(b);
    search.threshold = options->max_distance;

    manifold->count = 0;
    manifold->flags = nearest.flags;
    memset(manifold->reserved, 0, sizeof manifold->reserved);
    if (nearest.distance > search.threshold) return AQ_OK;
    manifold->contacts[manifold->count++] = search.deepest;
    widen(&search, options, manifold);
    if (swapped) mirror(manifold);
    return AQ_OK;
}
