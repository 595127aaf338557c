/* Picks the few contacts that constrain the most different motions. It is all inline, since the
 * Bullet plugin picks among a mesh's contacts by the same rule. */
#ifndef AQ_CONTACT_SPREAD_H
#define AQ_CONTACT_SPREAD_H

#include "vec3.h"

#include <axiquad/contact.h>

/* Of the smaller shape's size: a gap wider than the deepest by this much counts half. */
#define HALVING_GAP 2e-3

/* A later candidate must be this much better, so that rounding never decides between equals. */
#define SENIORITY 1.02

enum { USUAL_CONTACTS = 4 };

/* Along a direction that no scene is likely to be laid out by, and just short of unit length. */
static inline double skew_height(aq_vec3 v) { return vec3_dot(v, vec3(0.3137, 0.5719, 0.7579)); }

typedef struct candidate {
    aq_contact contact;
    double spacing; /* it adds nothing to a like contact that lies this near */
} candidate;

typedef struct candidate_pool {
    const candidate *candidates;
    size_t count;
    double size;   /* of the smaller shape */
    double depth;  /* the least gap of the pair */
    double leeway; /* gaps that differ by less are as good as each other */
    size_t wanted; /* the most to keep */
} candidate_pool;

typedef struct selection {
    const candidate *kept[AQ_MAX_CONTACTS]; /* deepest first */
    uint32_t count;
} selection;

/* Contacts are compared as points of six dimensions: place, and normal times size. */
typedef struct contact_offset {
    aq_vec3 place, turn;
} contact_offset;

static inline contact_offset offset_between(const aq_contact *from, const aq_contact *to,
                                            double size) {
    const contact_offset offset = {vec3_sub(to->point_a, from->point_a),
                                   vec3_scale(vec3_sub(to->normal, from->normal), size)};
    return offset;
}

static inline double offset_dot(contact_offset one, contact_offset other) {
    return vec3_dot(one.place, other.place) + vec3_dot(one.turn, other.turn);
}

/* The squared distance from the kept contacts and the lines between them, as a contact on such a
 * line adds nothing. 0 where the candidate repeats one of them. */
static inline double novelty(const candidate *offered, const selection *chosen, double size) {
    double least = HUGE_VAL;
    for (uint32_t i = 0; i < chosen->count; i++) {
        const aq_contact *start = &chosen->kept[i]->contact;
        const contact_offset away = offset_between(start, &offered->contact, size);
        if (vec3_length_squared(away.place) <= squared(offered->spacing) &&
            vec3_dot(start->normal, offered->contact.normal) > 0.5)
            return 0;
        const double square = offset_dot(away, away);
        least = lesser(least, square);
        for (uint32_t j = 0; j < i; j++) {
            const contact_offset line = offset_between(start, &chosen->kept[j]->contact, size);
            const double along = offset_dot(away, line), length = offset_dot(line, line);
            if (along > 0 && along < length)
                least = lesser(least, square - along * (along / length));
        }
    }
    return least;
}

/* Of the candidates that are as good as the deepest, an outer one stays put from one step to the
 * next. NULL if none is that deep. */
static inline const candidate *outermost_deep(const candidate_pool *pool) {
    aq_vec3 middle = vec3(0, 0, 0);
    for (size_t i = 0; i < pool->count; i++)
        middle = vec3_along(middle, 1 / (double)pool->count, pool->candidates[i].contact.point_a);
    const candidate *best = NULL;
    double farthest = -1;
    for (size_t i = 0; i < pool->count; i++) {
        const candidate *offered = &pool->candidates[i];
        if (offered->contact.distance > pool->depth + pool->leeway) continue;
        const double square = vec3_length_squared(vec3_sub(offered->contact.point_a, middle));
        if (square > SENIORITY * farthest) {
            farthest = square;
            best = offered;
        }
    }
    return best;
}

static inline const candidate *most_useful(const candidate_pool *pool, const selection *chosen) {
    const double touching = greater(pool->depth, 0) + pool->leeway;
    const candidate *best = NULL;
    double highest = 0;
    for (size_t i = 0; i < pool->count; i++) {
        const candidate *offered = &pool->candidates[i];
        const double fresh = novelty(offered, chosen, pool->size);
        if (fresh <= squared(1e-6 * pool->size)) continue;
        const double excess = greater(offered->contact.distance - touching, 0);
        const double worth = fresh / squared(1 + excess / (HALVING_GAP * pool->size));
        if (!best || worth > SENIORITY * highest) {
            highest = worth;
            best = offered;
        }
    }
    return best;
}

static inline selection spread_from(const candidate *first, const candidate_pool *pool) {
    selection chosen = {{first}, 1};
    while (chosen.count < pool->wanted) {
        const candidate *next = most_useful(pool, &chosen);
        if (!next) break;
        uint32_t place = chosen.count++;
        for (; place > 0 && chosen.kept[place - 1]->contact.distance > next->contact.distance;
             place--)
            chosen.kept[place] = chosen.kept[place - 1];
        chosen.kept[place] = next;
    }
    return chosen;
}

#endif
