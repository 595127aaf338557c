/* The passes of checking one motion. */
#ifndef AQ_ROBOT_CHECK_H
#define AQ_ROBOT_CHECK_H

#include "crew.h"

typedef struct aqi_outcome {
    aq_motion_result result; /* first, so that either pointer gives the other */
    aqi_pool pool;
} aqi_outcome;

struct aqi_check {
    const aqi_world *world;
    aq_motion_options options;
    aqi_path path;
    aqi_crew crew;
    /* The path is shared out in legs of this length, a power of two. */
    double leg;
    size_t leg_count;
    /* The least of each link, or the least of all alone; and the same before the pass at hand. */
    aqi_record *records, *seeds;
    size_t record_count;
    size_t stride; /* of the pass that seeds the records: the legs between two poses */
    double level;  /* of the pass that finds what lies below it */
    aqi_span_set below;
    /* Of the pass that finds the least in each of some spans. */
    const aqi_span *spans;
    aqi_record *span_records;
    aqi_pool scratch;
};

static inline double aqi_last_place(const aqi_check *check) {
    return (double)(check->path.trajectory.count - 1);
}

/* Cuts the path into legs and fills `records`. */
aq_status aqi_find_least(aqi_check *check, double done);

/* Fills `below`. */
aq_status aqi_find_below(aqi_check *check, double level, double done);

/* Gives the least within each span, as records in the scratch pool, and offers them to `records`.
 */
aq_status aqi_find_least_within(aqi_check *check, const aqi_span *spans, size_t count, double done,
                                aqi_record **records);

/* The least of all the records. */
aqi_record aqi_least_of_all(const aqi_check *check);

/* Slides the least of all down to the bottom of its dip, to settle its time. */
aq_status aqi_polish_least(aqi_check *check);

aq_status aqi_find_touching(aqi_check *check, aqi_outcome *outcome);
aq_status aqi_find_enclosed(aqi_check *check, aqi_outcome *outcome);

#endif
