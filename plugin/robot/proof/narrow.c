/* The narrow phase: one pair, measured at the ends of ever shorter spans. */
#include "ceiling.h"
#include "search.h"

#include <float.h>

/* A pair's distance at one place. */
typedef struct sample {
    double distance; /* infinite if the query stopped early */
    double lower_bound;
    aqi_witnesses at;
    double core_gap; /* along their normal; NaN until it is needed */
    uint32_t flags;
} sample;

typedef struct pair_search {
    aqi_search *search;
    const aqi_pair_key *key;
    const aqi_body *bodies[2]; /* the second is NULL for an obstacle */
    aqi_side sides[2];
    bool convex;
    bool estimated_depth; /* a triangle's overlap says little of its mesh's */
    aq_pair_cache cache;
    aq_shape face;
    aq_vec3 corners[3];
} pair_search;

/* Both sides' motion over a span. */
typedef struct stretch {
    aqi_span span;
    aqi_sweep sweeps[2];
    double chord, bend;
} stretch;

static int moving_count(const pair_search *pair) { return pair->bodies[1] ? 2 : 1; }

static aq_status open_pair(aqi_search *search, const aqi_pair_key *key, pair_search *pair) {
    const aqi_world *world = search->follower.world;
    const aqi_body *body = &world->bodies[key->part];
    const aq_shape *other = &pair->face;
    pair->search = search;
    pair->key = key;
    pair->bodies[0] = body;
    pair->bodies[1] = NULL;
    if (key->other_part != AQ_NO_INDEX) {
        pair->bodies[1] = &world->bodies[key->other_part];
        other = &pair->bodies[1]->shape;
    } else if (key->face == AQ_NO_INDEX) {
        other = &world->scene.obstacles[key->obstacle].shape;
    } else {
        AQI_TRY(aqi_face_shape(world, key->obstacle, key->face, pair->corners, &pair->face));
    }
    pair->sides[0] = (aqi_side){&body->shape, body->rounding, NULL};
    pair->sides[1] = (aqi_side){other, aqi_rounding(other), NULL};
    pair->convex = body->convex && aq_shape_is_convex(other);
    pair->estimated_depth = !pair->convex || key->face != AQ_NO_INDEX;
    pair->cache = (aq_pair_cache){{0}};
    return AQ_OK;
}

static void add_up(const pair_search *pair, stretch *over) {
    over->chord = over->bend = 0;
    for (int i = 0; i < moving_count(pair); i++) {
        over->chord += over->sweeps[i].chord;
        over->bend += over->sweeps[i].sag + over->sweeps[i].stray;
    }
}

static void make_stretch(const pair_search *pair, aqi_span span, stretch *over) {
    over->span = span;
    for (int i = 0; i < moving_count(pair); i++)
        aqi_sweep_body(&pair->search->follower, pair->bodies[i], pair->key->ancestor, span,
                       &over->sweeps[i]);
    add_up(pair, over);
}

/* No point gets farther than this from where it is at either end. */
static double travel(const stretch *over) { return over->chord + over->bend; }

/* The query may stop once it has shown the pair to be `margin` beyond the bar. */
static sample take_sample(pair_search *pair, const stretch *over, bool at_end, double margin) {
    aqi_search *search = pair->search;
    const aqi_pair_key *key = pair->key;
    const aq_pair_options options = {.tolerance = search->tolerance / 64,
                                     .max_distance =
                                         greater(aqi_bar(search, key) + margin, DBL_MIN)};
    const aq_pose *frames[2] = {NULL, NULL};
    for (int i = 0; i < moving_count(pair); i++)
        frames[i] = at_end ? &over->sweeps[i].end : &over->sweeps[i].start;
    if (pair->estimated_depth && aqi_only_depth_is_left(search, key)) search->overlap_budget--;
    search->queries++;
    aqi_search_tick(search, pair->convex ? 16 : 64);
    aq_pair_result result;
    aqi_search_fail(search,
                    aq_pair_distance_in(pair->sides[0].shape, frames[0], pair->sides[1].shape,
                                        frames[1], &options, &pair->cache, &result));
    if (search->stopped) return (sample){.lower_bound = -INFINITY};
    sample taken = {INFINITY,
                    result.lower_bound,
                    {{result.point_a, result.point_b}, result.normal},
                    NAN,
                    result.flags};
    /* A half-space ends only along its own normal. */
    if (pair->sides[1].shape->type == AQ_SHAPE_HALF_SPACE)
        taken.at.normal = vec3_negate(pair->sides[1].shape->pose.z_axis);
    if (result.flags & AQ_PAIR_BEYOND) return taken;
    taken.distance = result.distance;
    const double place = at_end ? over->span.to : over->span.from;
    if (aqi_offer(&search->least, result.distance, place, key)) search->nearest = result;
    for (int side = 0; side < 2 && search->goal == AQI_LEAST_BY_LINK; side++)
        aqi_offer(aqi_record_of(search, key, side), result.distance, place, key);
    if (search->goal == AQI_ANY_BELOW && result.lower_bound < search->level) search->stopped = true;
    return taken;
}

static double plane_bound(const aqi_side sides[2], sample *ends[2], double bar) {
    for (int i = 0; i < 2; i++) {
        if (isnan(ends[i]->core_gap))
            ends[i]->core_gap = aqi_core_gap(sides, ends[i]->at.normal, i);
        /* From within a shell no plane parts them. */
        if (ends[i]->core_gap - sides[0].rounding - sides[1].rounding < bar) return -INFINITY;
    }
    double bound = aqi_plane_bound(sides, (aq_vec3[]){ends[0]->at.normal, ends[1]->at.normal},
                                   (double[]){ends[0]->core_gap, ends[1]->core_gap});
    /* The normal of an overlap can jump, and then a plane that stands still does better. */
    if (bound < bar && ends[0]->lower_bound < 0) {
        const aq_vec3 normal = ends[0]->at.normal;
        const double gaps[2] = {ends[0]->core_gap, aqi_core_gap(sides, normal, true)};
        bound = greater(bound, aqi_plane_bound(sides, (aq_vec3[]){normal, normal}, gaps));
    }
    return bound;
}

static void sweep_sides(const pair_search *pair, const stretch *over, aqi_side sides[2]) {
    sides[0] = pair->sides[0];
    sides[1] = pair->sides[1];
    for (int i = 0; i < moving_count(pair); i++) sides[i].sweep = &over->sweeps[i];
}

/* The best of the bounds, from the cheapest on, until one reaches the bar. */
static double bound_stretch(const pair_search *pair, const stretch *over, sample *ends[2],
                            double bar) {
    aqi_side sides[2];
    sweep_sides(pair, over, sides);
    const double start = ends[0]->lower_bound, end = ends[1]->lower_bound;
    const double rounding = sides[0].rounding + sides[1].rounding;
    const double nearer = lesser(start, end),
                 straight = aqi_chord_bound(start, end, over->chord, rounding);
    double bound = straight - over->bend;
    if (bound >= bar || nearer - over->sweeps[0].stray < bar) return bound;
    const bool hollow = !pair->convex && !pair->bodies[1];
    if (hollow && nearer - over->bend >= bar)
        bound = greater(bound, aqi_inside_bound(sides, nearer) - over->bend);
    if (bound < bar) bound = greater(bound, plane_bound(sides, ends, bar));
    /* Each halving quarters what the chord bound loses, so the dear query must save several. */
    const double spare = nearer - over->bend - bar;
    const bool worth_a_hull = spare > 0 && nearer - straight > 64 * spare &&
                              fabs(start - end) < 0.1 * over->chord && nearer > 0;
    if (bound >= bar || !hollow || !worth_a_hull) return bound;
    pair->search->queries++;
    const double swept = aqi_swept_hull_bound(sides, bar + over->bend,
                                              lesser(pair->search->tolerance / 8, spare / 2));
    return greater(bound, swept - over->bend);
}

/* Whether no instant of a stretch is above the level by more than the tolerance. */
static bool stays_low(const pair_search *pair, const stretch *over, sample *ends[2]) {
    const double level = pair->search->level, tolerance = pair->search->tolerance;
    const double start = ends[0]->distance, end = ends[1]->distance;
    const double enough = level + tolerance - over->bend;
    if ((start + end + over->chord) / 2 < enough) return true;
    /* An end well above the level would blur the time at which the interval begins. */
    if (greater(start, end) >= lesser(enough, level + tolerance / 16)) return false;
    /* The points of an estimate need not lie on the surfaces. */
    if ((ends[0]->flags | ends[1]->flags) & AQ_PAIR_ESTIMATE) return false;
    aqi_side sides[2];
    sweep_sides(pair, over, sides);
    return aqi_ceiling(sides, &ends[0]->at, &ends[1]->at, enough) < enough;
}

/* Ends the halving of a stretch whose bound is under the bar, where the goal allows. */
static bool conclude(pair_search *pair, const stretch *over, sample *ends[2], double bound,
                     bool last) {
    aqi_search *search = pair->search;
    const double tolerance = search->tolerance;
    const double nearer = lesser(ends[0]->lower_bound, ends[1]->lower_bound);
    const bool tiny = last || travel(over) <= tolerance / 16;
    if (search->goal == AQI_ANY_BELOW)
        return search->stopped = tiny || nearer - bound <= tolerance / 2;
    if (search->goal == AQI_ALL_BELOW) {
        const bool below[2] = {ends[0]->lower_bound < search->level,
                               ends[1]->lower_bound < search->level};
        /* On a slope halving soon decides, where giving up would leave slivers of intervals. */
        const double lost = nearer - bound,
                     rise = fabs(ends[0]->lower_bound - ends[1]->lower_bound);
        const bool flat = lost <= tolerance / 16 && rise <= lost / 16;
        const bool decided = below[0] == below[1] && (below[0] || flat);
        if (!tiny && !(decided && stays_low(pair, over, ends))) return false;
        aqi_search_fail(search, aqi_spans_add(&search->below, over->span));
        return true;
    }
    const uint32_t flags = ends[0]->flags | ends[1]->flags;
    if (pair->estimated_depth && aqi_only_depth_is_left(search, pair->key)) {
        const bool coarse = travel(over) <= -aqi_best(search, pair->key) / 4;
        if (search->overlap_budget <= 0 || ((flags & AQ_PAIR_ESTIMATE) && (tiny || coarse))) {
            aqi_pass_over(search, pair->key);
            return true;
        }
    }
    /* Halving cannot make up for what a capped query left open. */
    if (!tiny && !((flags & AQ_PAIR_CAPPED) && nearer - bound <= tolerance / 2)) return false;
    aqi_set_aside(search, pair->key, bound);
    return true;
}

static void refine(pair_search *pair, const stretch *over, sample *start, sample *end) {
    aqi_search *search = pair->search;
    if (aqi_is_done(search, over->span)) return;

    sample *ends[2] = {start, end};
    const double bound = bound_stretch(pair, over, ends, aqi_bar(search, pair->key));
    if (aqi_settles(search, pair->key, bound)) return;
    const double place = aqi_span_split(over->span);
    if (conclude(pair, over, ends, bound, place <= over->span.from || place >= over->span.to))
        return;
    stretch halves[2];
    make_stretch(pair, (aqi_span){over->span.from, place}, &halves[0]);
    make_stretch(pair, (aqi_span){place, over->span.to}, &halves[1]);
    sample middle =
        take_sample(pair, &halves[0], true, greater(travel(&halves[0]), travel(&halves[1])));
    const bool backwards = end->lower_bound < start->lower_bound;
    if (backwards) refine(pair, &halves[1], &middle, end);
    refine(pair, &halves[0], start, &middle);
    if (!backwards) refine(pair, &halves[1], &middle, end);
}

void aqi_search_pair(aqi_search *search, const aqi_pair_key *key, aqi_span span,
                     const aqi_sweep *sweeps) {
    pair_search pair;
    if (aqi_is_done(search, span)) return;
    const aq_status status = open_pair(search, key, &pair);
    aqi_search_fail(search, status);
    if (status != AQ_OK) return;
    if (pair.estimated_depth && search->overlap_budget <= 0 &&
        aqi_only_depth_is_left(search, key)) {
        aqi_pass_over(search, key);
        return;
    }
    stretch over;
    over.span = span;
    for (int i = 0; i < moving_count(&pair); i++) over.sweeps[i] = sweeps[i];
    add_up(&pair, &over);
    sample start = take_sample(&pair, &over, false, travel(&over));
    if (search->stopped || aqi_settles(search, key, start.lower_bound - travel(&over))) return;
    sample end = travel(&over) > 0 ? take_sample(&pair, &over, true, travel(&over)) : start;
    refine(&pair, &over, &start, &end);
}

aq_status aqi_measure(aqi_search *search, const aqi_pair_key *key, double place,
                      aq_pair_result *result) {
    pair_search pair;
    AQI_TRY(open_pair(search, key, &pair));
    const size_t first = pair.bodies[0]->frame, second = pair.bodies[1] ? pair.bodies[1]->frame : 0;
    const aq_pose *frames =
        aqi_frames_at(&search->follower, place, first > second ? first : second);
    search->queries++;
    return aq_pair_distance_in(pair.sides[0].shape, &frames[first], pair.sides[1].shape,
                               pair.bodies[1] ? &frames[second] : NULL, NULL, NULL, result);
}
