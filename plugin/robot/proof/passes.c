/* Searches of a whole path, shared among the threads. */
#include "check.h"

#include <string.h>

enum { MIN_LEGS = 4, MAX_LEGS = 4096, FIRST_POSES = 4, MORE_POSES = 64, POLISH_STEPS = 32 };

/* About one leg for each half radian, so that each is worth a task. */
static void cut_into_legs(aqi_check *check) {
    const aq_trajectory *trajectory = &check->path.trajectory;
    const size_t width = check->path.width;
    double length = 0;
    for (size_t row = 1; width && row < trajectory->count; row++) {
        double longest = 0;
        const double *to = trajectory->waypoints + row * width, *from = to - width;
        for (size_t i = 0; i < width; i++)
            if (check->world->matters[i]) longest = greater(longest, fabs(to[i] - from[i]));
        length += longest;
    }
    const double last = aqi_last_place(check), wanted = clamped(2 * length, MIN_LEGS, MAX_LEGS);
    check->leg = last > 0 ? exp2(ceil(log2(last / wanted))) : 1;
    check->leg_count = last > 0 ? (size_t)ceil(last / check->leg) : 1;
}

static aqi_span leg_span(const aqi_check *check, size_t index) {
    const double last = aqi_last_place(check), from = (double)index * check->leg;
    return (aqi_span){lesser(from, last), lesser(from + check->leg, last)};
}

static void offer_to_records(aqi_check *check, const aqi_record *found) {
    const size_t parts[2] = {found->key.part, found->key.other_part};
    for (int i = 0; i < 2 && parts[i] != AQ_NO_INDEX; i++) {
        const size_t index = check->options.by_link ? check->world->scene.parts[parts[i]].link : 0;
        aqi_offer(&check->records[index], found->distance, found->place, &found->key);
    }
}

static aq_status improve_records(aqi_check *check, aqi_search *search, aqi_span span) {
    const bool by_link = check->options.by_link;
    aqi_search_reset(search, by_link ? AQI_LEAST_BY_LINK : AQI_LEAST, 0, check->options.tolerance);
    aqi_record *found = by_link ? search->links : &search->least;
    memcpy(found, check->seeds, check->record_count * sizeof *found);
    aqi_search_all(search, span);
#pragma omp critical(aqi_records)
    for (size_t i = 0; i < check->record_count; i++)
        aqi_merge_records(&check->records[i], &found[i]);
    return search->status;
}

static aq_status search_pose(aqi_check *check, aqi_search *search, size_t index) {
    const double place = leg_span(check, index * check->stride).from;
    return improve_records(check, search, (aqi_span){place, place});
}

static aq_status search_leg(aqi_check *check, aqi_search *search, size_t index) {
    return improve_records(check, search, leg_span(check, index));
}

static aq_status run_seeded(aqi_check *check, aqi_task task, size_t count, double done) {
    memcpy(check->seeds, check->records, check->record_count * sizeof *check->seeds);
    return aqi_crew_run(&check->crew, task, check, count, done);
}

aq_status aqi_find_least(aqi_check *check, double done) {
    cut_into_legs(check);
    check->record_count = check->options.by_link ? check->world->scene.robot->link_count : 1;
    check->records = aqi_pool_array(&check->scratch, 2 * check->record_count, sizeof(aqi_record));
    if (!check->records) return AQ_ERROR_NO_MEMORY;
    check->seeds = check->records + check->record_count;
    for (size_t i = 0; i < check->record_count; i++) check->records[i] = aqi_empty_record();
    /* A few poses set the bar for more poses, and those set it for the legs. */
    const size_t legs = check->leg_count;
    check->stride = legs / FIRST_POSES + 1;
    if (legs / 2 > FIRST_POSES) AQI_TRY(run_seeded(check, search_pose, FIRST_POSES, 0.02 * done));
    check->stride = legs / MORE_POSES + 1;
    if (legs > 1) AQI_TRY(run_seeded(check, search_pose, legs / check->stride + 1, 0.1 * done));
    return run_seeded(check, search_leg, legs, done);
}

static aq_status search_leg_below(aqi_check *check, aqi_search *search, size_t index) {
    aqi_search_reset(search, AQI_ALL_BELOW, check->level, check->options.tolerance);
    aqi_search_all(search, leg_span(check, index));
#pragma omp critical(aqi_records)
    {
        offer_to_records(check, &search->least);
        for (size_t i = 0; i < search->below.count; i++)
            aqi_search_fail(search, aqi_spans_add(&check->below, search->below.spans[i]));
    }
    return search->status;
}

aq_status aqi_find_below(aqi_check *check, double level, double done) {
    check->level = level;
    check->below.count = 0;
    return aqi_crew_run(&check->crew, search_leg_below, check, check->leg_count, done);
}

static aq_status search_span(aqi_check *check, aqi_search *search, size_t index) {
    const aqi_span span = check->spans[index];
    aqi_search_reset(search, AQI_LEAST, 0, check->options.tolerance);
    for (size_t i = 0; i < check->record_count; i++) {
        const aqi_record *known = &check->records[i];
        if (known->place >= span.from && known->place <= span.to)
            aqi_offer(&search->least, known->distance, known->place, &known->key);
    }
    /* The poses set the bar for the span. */
    for (int i = 0; i < 2 && span.from < span.to; i++) {
        const double place = i ? span.to : span.from;
        aqi_search_all(search, (aqi_span){place, place});
    }
    aqi_search_all(search, span);
    check->span_records[index] = search->least;
    return search->status;
}

aq_status aqi_find_least_within(aqi_check *check, const aqi_span *spans, size_t count, double done,
                                aqi_record **records) {
    check->spans = spans;
    *records = check->span_records = aqi_pool_array(&check->scratch, count, sizeof(aqi_record));
    if (!*records) return AQ_ERROR_NO_MEMORY;
    AQI_TRY(aqi_crew_run(&check->crew, search_span, check, count, done));
    for (size_t i = 0; i < count; i++) offer_to_records(check, &check->span_records[i]);
    return AQ_OK;
}

aqi_record aqi_least_of_all(const aqi_check *check) {
    aqi_record least = aqi_empty_record();
    for (size_t i = 0; i < check->record_count; i++) aqi_merge_records(&least, &check->records[i]);
    return least;
}

aq_status aqi_polish_least(aqi_check *check) {
    const double flat = 1e-10, last = aqi_last_place(check);
    aqi_record least = aqi_least_of_all(check);
    if (least.key.part == AQ_NO_INDEX || last == 0) return AQ_OK;
    for (int i = 2; i < POLISH_STEPS; i++) {
        const double centre = least.place, distance = least.distance;
        double change = 0;
        for (int side = -1; side <= 1 && least.place == centre; side += 2) {
            const double place = clamped(centre + side * ldexp(check->leg, -i), 0, last);
            aq_pair_result result;
            AQI_TRY(aqi_measure(check->crew.searches, &least.key, place, &result));
            change = greater(change, fabs(result.distance - distance));
            if (result.distance < distance - flat)
                aqi_offer(&least, result.distance, place, &least.key);
        }
        if (change < 10 * flat) break;
    }
    offer_to_records(check, &least);
    return AQ_OK;
}
