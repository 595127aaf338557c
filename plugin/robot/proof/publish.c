/* From the search's records to the public results. */
#include "search.h"

void aqi_fill_clearance(const aqi_search *search, const aqi_record *record,
                        const aq_pair_result *result, aq_clearance *clearance) {
    const aq_scene *scene = &search->follower.world->scene;
    const aqi_pair_key *key = &record->key;
    *clearance = (aq_clearance){.distance = INFINITY,
                                .lower_bound = INFINITY,
                                .time = aqi_path_time(search->follower.path, record->place),
                                .link = AQ_NO_INDEX,
                                .part = key->part,
                                .obstacle = key->obstacle,
                                .other_link = AQ_NO_INDEX,
                                .other_part = key->other_part};
    if (key->part == AQ_NO_INDEX) return;
    clearance->link = scene->parts[key->part].link;
    clearance->name = scene->parts[key->part].name;
    if (key->other_part == AQ_NO_INDEX) {
        clearance->other_name = scene->obstacles[key->obstacle].name;
    } else {
        clearance->other_link = scene->parts[key->other_part].link;
        clearance->other_name = scene->parts[key->other_part].name;
    }
    clearance->distance = result->distance;
    clearance->point_a = result->point_a;
    clearance->point_b = result->point_b;
    clearance->normal = result->normal;
    clearance->lower_bound = lesser(record->lower_bound, result->distance);
    const bool estimate =
        record->estimate || key->face != AQ_NO_INDEX || (result->flags & AQ_PAIR_ESTIMATE);
    if (estimate && result->distance < 0) {
        clearance->flags = AQ_CLEARANCE_ESTIMATE;
        clearance->lower_bound =
            greater(clearance->lower_bound, result->distance - 0.99 * search->tolerance);
    } else if (search->tolerance > 0 ? result->distance - clearance->lower_bound > search->tolerance
                                     : (result->flags & AQ_PAIR_CAPPED) != 0) {
        clearance->flags = AQ_CLEARANCE_LOOSE;
    }
}

aq_status aqi_publish(aqi_search *search, const aqi_record *record, aq_clearance *clearance) {
    aq_pair_result result = {0};
    if (record->key.part != AQ_NO_INDEX)
        AQI_TRY(aqi_measure(search, &record->key, record->place, &result));
    aqi_fill_clearance(search, record, &result, clearance);
    return AQ_OK;
}
