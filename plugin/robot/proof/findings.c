#include "findings.h"

#include "vec3.h"

#include <stdlib.h>
#include <string.h>

aqi_record aqi_empty_record(void) {
    return (aqi_record){.distance = INFINITY,
                        .key = {AQ_NO_INDEX, AQ_NO_INDEX, AQ_NO_INDEX, AQ_NO_INDEX, 0},
                        .lower_bound = INFINITY};
}

static bool comes_before(const aqi_pair_key *a, const aqi_pair_key *b) {
    if (a->part != b->part) return a->part < b->part;
    if (a->obstacle != b->obstacle) return a->obstacle < b->obstacle;
    return a->face != b->face ? a->face < b->face : a->other_part < b->other_part;
}

bool aqi_offer(aqi_record *record, double distance, double place, const aqi_pair_key *key) {
    const bool better = distance != record->distance ? distance < record->distance
                        : place != record->place     ? place < record->place
                                                     : comes_before(key, &record->key);
    if (!better) return false;
    record->distance = distance;
    record->place = place;
    record->key = *key;
    return true;
}

void aqi_merge_records(aqi_record *into, const aqi_record *other) {
    aqi_offer(into, other->distance, other->place, &other->key);
    into->lower_bound = lesser(into->lower_bound, other->lower_bound);
    into->estimate |= other->estimate;
}

/* The first span that does not end before `place`. */
static size_t first_reaching(const aqi_span_set *set, double place) {
    size_t low = 0, high = set->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (set->spans[middle].to < place)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool aqi_spans_cover(const aqi_span_set *set, aqi_span span) {
    const size_t index = first_reaching(set, span.to);
    return index < set->count && set->spans[index].from <= span.from;
}

aq_status aqi_spans_add(aqi_span_set *set, aqi_span span) {
    if (set->count == set->room) {
        const size_t room = 2 * set->room + 8;
        aqi_span *larger = realloc(set->spans, room * sizeof *larger);
        if (!larger) return AQ_ERROR_NO_MEMORY;
        set->spans = larger;
        set->room = room;
    }
    const size_t first = first_reaching(set, span.from);
    size_t end = first;
    for (; end < set->count && set->spans[end].from <= span.to; end++)
        span = (aqi_span){lesser(span.from, set->spans[end].from),
                          greater(span.to, set->spans[end].to)};
    memmove(set->spans + first + 1, set->spans + end, (set->count - end) * sizeof span);
    set->spans[first] = span;
    set->count = set->count + 1 - (end - first);
    return AQ_OK;
}
