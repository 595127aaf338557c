/* The distance, the sweep and the contacts of two shapes, with any numbers. */
#include "answers.h"
#include "draw.h"

#include <axiquad/contact.h>

typedef struct placed {
    drawn_shape drawn;
    aq_pose pose;
    const aq_pose *frame;
} placed;

static bool draw_placed(dice *from, placed *body) {
    if (!draw_shape(from, &body->drawn)) return false;
    body->frame = draw_choice(from, 2) && draw_pose(from, &body->pose) ? &body->pose : NULL;
    return true;
}

static aq_pair_options draw_options(dice *from) {
    aq_pair_options options = aq_pair_defaults();
    const unsigned given = draw_choice(from, 4);
    if (given & 1) options.tolerance = draw_length(from);
    if (given & 2) options.max_distance = draw_length(from);
    return options;
}

static void require_result(const aq_pair_result *result) {
    require(isfinite(result->distance) && isfinite(result->lower_bound));
    require(result->lower_bound <= result->distance);
    require(vec3_is_finite(result->point_a) && vec3_is_finite(result->point_b));
    require(is_unit(result->normal));
}

static void try_distance(dice *from, const placed *a, const placed *b, aq_pair_cache *cache) {
    const aq_pair_options options = draw_options(from);
    aq_pair_result result;
    if (aq_pair_distance_in(&a->drawn.shape, a->frame, &b->drawn.shape, b->frame, &options, cache,
                            &result) == AQ_OK)
        require_result(&result);
}

static void try_sweep(dice *from, const placed *a, const placed *b) {
    const aq_vec3 translation = draw_point(from);
    aq_sweep_options options = aq_sweep_defaults();
    options.margin = draw_length(from);
    options.tolerance = draw_length(from);
    aq_sweep_hit hit;
    if (aq_pair_sweep(&a->drawn.shape, a->frame, &b->drawn.shape, b->frame, translation, &options,
                      &hit) != AQ_OK)
        return;
    require(hit.fraction >= 0 && hit.fraction <= 1);
    if (hit.hit) require_result(&hit.contact);
}

static void try_contacts(dice *from, const placed *a, const placed *b, aq_pair_cache *cache) {
    const aq_pair_options limits = draw_options(from);
    aq_contact_options options = {.tolerance = limits.tolerance,
                                  .max_distance = limits.max_distance};
    options.leeway = draw_length(from);
    options.max_count = draw_choice(from, AQ_MAX_CONTACTS + 2);
    aq_manifold manifold;
    if (aq_pair_contacts(&a->drawn.shape, a->frame, &b->drawn.shape, b->frame, &options, cache,
                         &manifold) != AQ_OK)
        return;
    require(manifold.count <= (options.max_count ? options.max_count : 4));
    for (uint32_t i = 0; i < manifold.count; i++) {
        const aq_contact *contact = &manifold.contacts[i];
        require(isfinite(contact->distance) && is_unit(contact->normal));
        require(vec3_is_finite(contact->point_a) && vec3_is_finite(contact->point_b));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    dice from = dice_from(data, size);
    const unsigned query = draw_choice(&from, 3);
    placed a, b;
    if (!draw_placed(&from, &a) || !draw_placed(&from, &b)) return 0;
    /* The second round may start from a cache that is stale by any amount. */
    aq_pair_cache cache = {0};
    for (int round = 0; round < 2; round++) {
        if (query == 0) try_distance(&from, &a, &b, &cache);
        if (query == 1) try_sweep(&from, &a, &b);
        if (query == 2) try_contacts(&from, &a, &b, &cache);
        if (from.next == from.end || !draw_pose(&from, &b.pose)) break;
        b.frame = &b.pose;
    }
    return 0;
}
