#include "pair/free_place.h"

/* A place to try: B moved, and A scaled about its origin. */
typedef struct place {
    core a, b;
    aq_vec3 move;
    double factor;
    double change; /* about how far that takes a point */
} place;

static bool is_free(overlap *pair, const place *at, separation *gap) {
    aq_pose moved = *pair->pose_b;
    moved.position = vec3_add(moved.position, at->move);
    pair_limits limits = pair->limits;
    limits.tolerance = greater(1e-3 * at->change, limits.tolerance);
    warm_start cold = {.count = 0};
    const meeting met = aqi_cores_meet(&at->a, &at->b, &moved, &limits, &cold);
    pair->steps += met.best.steps;
    if (met.touches) return false;
    if (met.best.flags & AQ_PAIR_CAPPED && met.best.lower_bound <= 0) {
        /* It gave up with parts unseen. To ask only whether they cross takes far fewer patches. */
        limits.max_distance = 0;
        const meeting again = aqi_cores_meet(&at->a, &at->b, &moved, &limits, &cold);
        pair->steps += again.best.steps;
        if (again.touches) return false;
    }
    *gap = met.best;
    return true;
}

/* What the query finds at a free place, taken back along its normal to where the cores are. */
static bool measure(overlap *pair, const place *at, separation *gap) {
    if (!is_free(pair, at, gap)) return false;
    /* They touch before a move, so a wider gap than that shows a rough search to have failed. */
    if (at->factor == 1 && gap->distance > 2 * (at->change + pair->limits.tolerance)) return false;
    gap->point_a = vec3_scale(gap->point_a, 1 / at->factor);
    const aq_vec3 parting = vec3_along(at->move, 1 - at->factor, gap->point_a);
    gap->distance -= vec3_dot(gap->normal, parting);
    return true;
}

static place without_caps(place at) {
    if (!at.a.filled) at.a.caps = AQ_CAPS_NONE;
    if (!at.b.filled) at.b.caps = AQ_CAPS_NONE;
    return at;
}

/* A cap may be nearest where it was the side that blocked the way, so the deeper counts. */
static bool try_place(overlap *pair, const place *at, separation *gap) {
    if (!measure(pair, at, gap)) return false;
    if (!pair->caps_may_hide) return true;
    const place open = without_caps(*at);
    separation sides;
    if (measure(pair, &open, &sides) && sides.distance < gap->distance) *gap = sides;
    return true;
}

static place moved_by(const overlap *pair, aq_vec3 move) {
    return (place){*pair->a, *pair->b, move, 1, vec3_length(move)};
}

/* In the corner of a cap and the side, a move off the side must also lift B off the cap. */
bool aqi_try_moved(overlap *pair, aq_vec3 move, separation *gap) {
    const place plain = moved_by(pair, move);
    if (try_place(pair, &plain, gap)) return true;
    for (int i = 0; i < pair->cap_count && pair->caps_may_hide; i++) {
        const separation *const cap = &pair->caps[i];
        const double lift = 0.01 * plain.change + 8 * pair->limits.tolerance - cap->distance;
        if (lift <= 0 || -cap->distance > plain.change) continue;
        const place lifted = moved_by(pair, vec3_along(move, lift, cap->normal));
        if (!try_place(pair, &lifted, gap)) continue;
        if (cap->distance < gap->distance) *gap = *cap;
        return true;
    }
    return false;
}

bool aqi_try_scaled(overlap *pair, aq_vec3 about, double factor, separation *gap) {
    const double size = lesser(pair->a->shape.reach, pair->b->shape.reach);
    place at = {*pair->a, *pair->b, vec3_scale(about, factor - 1), factor, fabs(factor - 1) * size};
    at.a.shape.pose = IDENTITY_POSE;
    return aq_make_scaled(&at.a.shape, vec3(factor, factor, factor), &at.a.shape) == AQ_OK &&
           try_place(pair, &at, gap);
}

bool aqi_caps_may_hide(overlap *pair) {
    const place open = without_caps(moved_by(pair, vec3(0, 0, 0)));
    separation unused;
    return (open.a.caps != pair->a->caps || open.b.caps != pair->b->caps) &&
           !is_free(pair, &open, &unused);
}

bool aqi_prove_touch(overlap *pair, separation *best) {
    const double tolerance = pair->limits.tolerance;
    if (best->distance < -tolerance) return false;
    const place at = moved_by(pair, vec3_scale(best->normal, 8 * tolerance));
    separation gap;
    if (!measure(pair, &at, &gap)) return false;
    const double floor = gap.lower_bound - at.change;
    if (floor < best->distance - tolerance) return false;
    best->lower_bound = lesser(floor, best->distance);
    best->point_a = gap.point_a; /* both cores hold it, unlike a point where their hulls touch */
    return true;
}
