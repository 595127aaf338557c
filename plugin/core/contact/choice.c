/* Gathers candidates, and keeps the four that constrain the most different motions. */
#include "contact/parts.h"

/* Of the smaller shape's size: how far a point may lie under its own shape's surface. */
#define BURIAL 1e-8

/* Of the same: a gap wider than the deepest by this much counts half. */
#define HALVING_GAP 2e-3

/* A later candidate must be this much better, so that rounding never decides between equals. */
#define SENIORITY 1.02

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
                                   ? (aq_contact){gap, from.point, own, from.normal}
                                   : (aq_contact){gap, own, from.point, vec3_negate(from.normal)};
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

/* Contacts are compared as points of six dimensions: place, and normal times size. */
typedef struct offset {
    aq_vec3 place, turn;
} offset;

static offset offset_between(const aq_contact *from, const aq_contact *to, double size) {
    return (offset){vec3_sub(to->point_a, from->point_a),
                    vec3_scale(vec3_sub(to->normal, from->normal), size)};
}

static double offset_dot(offset one, offset other) {
    return vec3_dot(one.place, other.place) + vec3_dot(one.turn, other.turn);
}

/* The squared distance from the kept contacts and the lines between them, as a contact on such a
 * line adds nothing. 0 where the candidate repeats one of them. */
static double novelty(const candidate *offered, const aq_manifold *kept, double size) {
    double least = HUGE_VAL;
    for (uint32_t i = 0; i < kept->count; i++) {
        const aq_contact *start = &kept->contacts[i];
        const offset away = offset_between(start, &offered->contact, size);
        if (vec3_length_squared(away.place) <= squared(offered->spacing) &&
            vec3_dot(start->normal, offered->contact.normal) > 0.5)
            return 0;
        const double square = offset_dot(away, away);
        least = lesser(least, square);
        for (uint32_t j = 0; j < i; j++) {
            const offset line = offset_between(start, &kept->contacts[j], size);
            const double along = offset_dot(away, line), length = offset_dot(line, line);
            if (along > 0 && along < length)
                least = lesser(least, square - along * (along / length));
        }
    }
    return least;
}

/* Where a whole face or ring is equally deep, the pair query may name any point of it. An outer
 * candidate that is as deep stays put from one step to the next, so it leads instead. */
static const aq_contact *leader(const contact_search *search) {
    aq_vec3 middle = vec3(0, 0, 0);
    for (int i = 0; i < search->count; i++)
        middle = vec3_along(middle, 1.0 / search->count, search->candidates[i].contact.point_a);
    const aq_contact *best = &search->deepest;
    double farthest = -1;
    for (int i = 0; i < search->count; i++) {
        const aq_contact *contact = &search->candidates[i].contact;
        if (contact->distance > search->deepest.distance + search->leeway) continue;
        const double square = vec3_length_squared(vec3_sub(contact->point_a, middle));
        if (square > SENIORITY * farthest) {
            farthest = square;
            best = contact;
        }
    }
    return best;
}

static const aq_contact *most_useful(const contact_search *search, const aq_manifold *kept) {
    const double touching = greater(search->deepest.distance, 0) + search->leeway;
    const aq_contact *best = NULL;
    double highest = squared(1e-6 * search->size);
    for (int i = 0; i < search->count; i++) {
        const candidate *offered = &search->candidates[i];
        const double fresh = novelty(offered, kept, search->size);
        if (fresh <= squared(1e-6 * search->size)) continue;
        const double excess = greater(offered->contact.distance - touching, 0);
        const double worth = fresh / squared(1 + excess / (HALVING_GAP * search->size));
        if (!best || worth > SENIORITY * highest) {
            highest = worth;
            best = &offered->contact;
        }
    }
    return best;
}

void aqi_contact_choose(const contact_search *search, aq_manifold *manifold) {
    manifold->contacts[0] = *leader(search);
    manifold->count = 1;
    while (manifold->count < AQ_MAX_CONTACTS) {
        const aq_contact *next = most_useful(search, manifold);
        if (!next) break;
        uint32_t place = manifold->count++;
        for (; place > 0 && manifold->contacts[place - 1].distance > next->distance; place--)
            manifold->contacts[place] = manifold->contacts[place - 1];
        manifold->contacts[place] = *next;
    }
}
