/* Gathers the candidates that are real contacts, and makes the manifold of the best. */
#include "contact/parts.h"

/* Of the smaller shape's size: how far a point may lie under its own shape's surface. */
#define BURIAL 1e-8

/* Where a cap meets the wall of a shell, each hides a part of the other. */
static bool is_hidden(const contact_search *search, const contact_body *body, aq_vec3 point) {
    return body->shape->caps != AQ_CAPS_NONE &&
           world_distance(body, point) < -BURIAL * search->size - search->slack;
}

static candidate *free_slot(contact_search *search, double gap) {
    if (search->count < MAX_CANDIDATES) return &search->candidates[search->count++];
    candidate *widest = search->candidates;
    for (int i = 1; i < MAX_CANDIDATES; i++)
        if (search->candidates[i].contact.distance > widest->contact.distance)
            widest = &search->candidates[i];
    return gap < widest->contact.distance - search->slack ? widest : NULL;
}

void aqi_contact_offer(contact_search *search, const contact_body *owner, aq_proximity from,
                       double spacing) {
    /* What seems deeper than the deepest was measured from a part that faces away. */
    const double gap = from.distance;
    if (!(gap <= search->threshold && gap >= search->deepest.distance - search->slack)) return;
    const aq_vec3 own = vec3_along(from.point, gap, from.normal);
    const aq_contact contact = owner == &search->b
                                   ? contact_of(gap, from.point, own, from.normal)
                                   : contact_of(gap, own, from.point, vec3_negate(from.normal));
    /* Points that have crossed a shell's middle surface would pull the body on through. */
    if (search->estimated && vec3_dot(contact.normal, search->deepest.normal) <= 0) return;
    if (is_hidden(search, &search->a, contact.point_a) ||
        is_hidden(search, &search->b, contact.point_b))
        return;
    candidate *slot = free_slot(search, gap);
    if (slot) *slot = (candidate){contact, spacing};
}

void aqi_contact_offer_ball(contact_search *search, const contact_body *owner, aq_proximity from,
                            double radius, double spacing) {
    from.distance -= radius;
    if (from.distance > search->threshold) return;
    if (radius > 0 && !shape_is_ball(owner->shape)) {
        /* Only a part of the ball shows. Within a tenth of a radian of that part, the surface just
         * above stands in for it. */
        const aq_proximity own =
            world_nearest(owner, vec3_along(from.point, from.distance, from.normal));
        if (own.distance < -0.005 * radius) return;
        if (own.distance < -BURIAL * search->size) {
            const aq_proximity again =
                world_nearest(owner == &search->a ? &search->b : &search->a, own.point);
            if (vec3_dot(again.normal, from.normal) < 0.99) return;
            from = again;
        }
    }
    aqi_contact_offer(search, owner, from, spacing);
}

void aqi_contact_choose(contact_search *search, aq_manifold *manifold) {
    candidate_pool pool = {search->candidates,       (size_t)search->count, search->size,
                           search->deepest.distance, search->leeway,        search->wanted};
    const candidate *first = outermost_deep(&pool);
    /* Whatever leads, the deepest may be the only contact in a place of its own. */
    candidate *deepest = &search->candidates[search->count];
    *deepest = (candidate){search->deepest, CORNER_SPACING * search->size};
    if (!first) first = deepest;
    if (first->contact.distance > pool.depth + search->slack && search->concave) pool.count++;

    const selection chosen = spread_from(first, &pool);
    manifold->count = chosen.count;
    for (uint32_t i = 0; i < chosen.count; i++) manifold->contacts[i] = chosen.kept[i]->contact;
}
