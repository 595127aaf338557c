/* What a search has found so far. */
#ifndef AQ_ROBOT_FINDINGS_H
#define AQ_ROBOT_FINDINGS_H

#include "path.h"

/* A part and what it is measured against; what does not apply is AQ_NO_INDEX. */
typedef struct aqi_pair_key {
    size_t part, obstacle, face, other_part;
    size_t ancestor; /* the frame in which they are measured; 0 is the world */
} aqi_pair_key;

/* The least distance seen, and the least bound of all that was set aside. */
typedef struct aqi_record {
    double distance, place;
    aqi_pair_key key;
    double lower_bound;
    bool estimate; /* deeper overlaps may have been passed over */
} aqi_record;

/* In order, and apart from each other. `spans` is from malloc. */
typedef struct aqi_span_set {
    aqi_span *spans;
    size_t count, room;
} aqi_span_set;

aqi_record aqi_empty_record(void);

/* Ties go by place and key, so the order of the offers never matters. True if it is taken. */
bool aqi_offer(aqi_record *record, double distance, double place, const aqi_pair_key *key);

void aqi_merge_records(aqi_record *into, const aqi_record *other);

bool aqi_spans_cover(const aqi_span_set *set, aqi_span span);

aq_status aqi_spans_add(aqi_span_set *set, aqi_span span);

#endif
