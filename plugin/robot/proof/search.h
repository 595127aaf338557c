/* Branch and bound over a span of a path, on one thread. A pair is set aside for a span once its
 * lower bound there reaches the bar that the goal sets. */
#ifndef AQ_ROBOT_SEARCH_H
#define AQ_ROBOT_SEARCH_H

#include "findings.h"
#include "sweep.h"

#include <axiquad/pair.h>

/* Nearer than this is touching: rounding cannot tell it from 0. */
#define AQI_TOUCH 1e-12

#define AQI_DEFAULT_TOLERANCE 1e-4

typedef enum aqi_goal {
    AQI_LEAST,         /* the least distance, to within the tolerance */
    AQI_LEAST_BY_LINK, /* the same for each link */
    AQI_ALL_BELOW,     /* every span that is not proven to keep the level */
    AQI_ANY_BELOW      /* one such instant */
} aqi_goal;

typedef struct aqi_search aqi_search;

struct aqi_search {
    aqi_follower follower;
    aqi_goal goal;
    double level, tolerance;
    aqi_record least;
    aq_pair_result nearest; /* the query that last bettered `least`, in the frame of its key */
    aqi_record *links;      /* or NULL, if the goal is never by link */
    aqi_span_set below;
    bool stopped;
    aq_status status;
    uint64_t queries, ticks;
    int overlap_budget; /* the queries left for finding how deep the part at hand overlaps */
    /* Called now and then, if not NULL. False cancels the search. */
    bool (*poll)(const aqi_search *search);
    void *poll_context;
};

/* Checks the two lengths that a caller asks for, and puts the default for a tolerance of 0. */
aq_status aqi_settle_request(double min_clearance, double *tolerance, aq_error *error);

/* Forgets all that was found. */
void aqi_search_reset(aqi_search *search, aqi_goal goal, double level, double tolerance);

/* Every pair of the scene. */
void aqi_search_all(aqi_search *search, aqi_span span);

void aqi_search_obstacle(aqi_search *search, size_t part, size_t obstacle, aqi_span span);

void aqi_search_partner(aqi_search *search, size_t part, aqi_partner partner, aqi_span span);

/* The narrow phase. `sweeps` are those of the part and of the other part, if any, over `span`. */
void aqi_search_pair(aqi_search *search, const aqi_pair_key *key, aqi_span span,
                     const aqi_sweep *sweeps);

/* The pair of a record at its place, at full precision and in the world's frame. */
aq_status aqi_measure(aqi_search *search, const aqi_pair_key *key, double place,
                      aq_pair_result *result);

/* A record as the public sees it. */
aq_status aqi_publish(aqi_search *search, const aqi_record *record, aq_clearance *clearance);

/* The same, given its pair's result in the world's frame. */
void aqi_fill_clearance(const aqi_search *search, const aqi_record *record,
                        const aq_pair_result *result, aq_clearance *clearance);

static inline void aqi_search_fail(aqi_search *search, aq_status status) {
    if (status == AQ_OK) return;
    search->status = status;
    search->stopped = true;
}

/* Counts work, in visits to a node. */
static inline void aqi_search_tick(aqi_search *search, unsigned work) {
    const uint64_t between_polls = 16384, before = search->ticks;
    search->ticks += work;
    if (search->ticks / between_polls != before / between_polls && search->poll &&
        !search->poll(search))
        aqi_search_fail(search, AQ_ERROR_CANCELLED);
}

/* The records that a pair counts for: its links' by link, and otherwise the least of all twice. */
static inline aqi_record *aqi_record_of(aqi_search *search, const aqi_pair_key *key, int side) {
    if (search->goal != AQI_LEAST_BY_LINK) return &search->least;
    const size_t part = side && key->other_part != AQ_NO_INDEX ? key->other_part : key->part;
    return &search->links[search->follower.world->scene.parts[part].link];
}

/* The distance that a pair has to beat. */
static inline double aqi_best(aqi_search *search, const aqi_pair_key *key) {
    return greater(aqi_record_of(search, key, 0)->distance,
                   aqi_record_of(search, key, 1)->distance);
}

static inline double aqi_bar_for(const aqi_search *search, double best) {
    if (search->goal >= AQI_ALL_BELOW) return search->level;
    /* A little is held back, so that rounding never takes a bound beyond the tolerance. */
    return best - 0.99 * search->tolerance;
}

static inline double aqi_bar(aqi_search *search, const aqi_pair_key *key) {
    return aqi_bar_for(search, aqi_best(search, key));
}

static inline void aqi_set_aside(aqi_search *search, const aqi_pair_key *key, double bound) {
    for (int side = 0; side < 2; side++) {
        aqi_record *record = aqi_record_of(search, key, side);
        record->lower_bound = lesser(record->lower_bound, bound);
    }
}

/* Sets the pair aside if the bound reaches the bar. */
static inline bool aqi_settles(aqi_search *search, const aqi_pair_key *key, double bound) {
    if (!(bound >= aqi_bar(search, key))) return false;
    aqi_set_aside(search, key, bound);
    return true;
}

/* For a part that is known to overlap: leaves a pair whose depth could only be estimated. */
static inline void aqi_pass_over(aqi_search *search, const aqi_pair_key *key) {
    aqi_set_aside(search, key, aqi_bar(search, key));
    for (int side = 0; side < 2; side++) aqi_record_of(search, key, side)->estimate = true;
}

static inline bool aqi_only_depth_is_left(aqi_search *search, const aqi_pair_key *key) {
    return search->goal < AQI_ALL_BELOW && aqi_best(search, key) < 0;
}

/* Whether nothing more is wanted of a span. */
static inline bool aqi_is_done(const aqi_search *search, aqi_span span) {
    return search->stopped || (search->below.count && aqi_spans_cover(&search->below, span));
}

#endif
