#include "check.h"

#include <stdlib.h>

enum { MAX_PROFILE = 1000000 };

aq_motion_options aq_motion_defaults(void) {
    return (aq_motion_options){.tolerance = AQI_DEFAULT_TOLERANCE, .by_link = true};
}

aq_status aqi_settle_request(double min_clearance, double *tolerance, aq_error *error) {
    if (*tolerance == 0) *tolerance = AQI_DEFAULT_TOLERANCE;
    if (!(*tolerance >= 1e-9 && *tolerance < INFINITY))
        return AQI_FAIL(error, AQ_ERROR_BAD_TOLERANCE,
                        "the tolerance must be finite and 1e-9 or more");
    if (!(min_clearance >= 0 && min_clearance < INFINITY))
        return AQI_FAIL(error, AQ_ERROR_BAD_OPTION,
                        "the minimum clearance must be finite and not negative");
    return AQ_OK;
}

static aq_status settle_options(aq_motion_options *options, aq_error *error) {
    AQI_TRY(AQI_CHECK_RESERVED(options, error));
    AQI_TRY(aqi_settle_request(options->min_clearance, &options->tolerance, error));
    if (options->threads < 0 || options->profile_count > MAX_PROFILE)
        return AQI_FAIL(error, AQ_ERROR_BAD_OPTION,
                        "threads must not be negative, nor a profile longer than %d", MAX_PROFILE);
    return AQ_OK;
}

static aq_status check_trajectory(const aq_robot *robot, const aq_trajectory *trajectory,
                                  aq_error *error) {
    const size_t width = robot->variable_count;
    AQI_TRY(AQI_CHECK_RESERVED(trajectory, error));
    if (trajectory->count == 0 || (width && !trajectory->waypoints))
        return AQI_FAIL(error, AQ_ERROR_BAD_OPTION, "the trajectory has no waypoint");
    for (size_t i = 0; i < trajectory->count * width; i++) {
        const double value = trajectory->waypoints[i];
        const double largest = aqi_model_of(robot)->largest[i % width];
        if (fabs(value) <= largest) continue;
        return AQI_FAIL(error, isfinite(value) ? AQ_ERROR_OUT_OF_RANGE : AQ_ERROR_NOT_FINITE,
                        "waypoint %zu has %g for `%s`; a value must lie within %.7g of 0%s",
                        i / width + 1, value, robot->variables[i % width].name, largest,
                        largest < AQ_MAX_JOINT_VALUE ? ", as a mimic rule multiplies it" : "");
    }
    for (size_t i = 0; trajectory->times && i < trajectory->count; i++) {
        if (!isfinite(trajectory->times[i] - trajectory->times[0]))
            return AQI_FAIL(error, AQ_ERROR_NOT_FINITE, "the time of waypoint %zu is not finite",
                            i + 1);
        if (i > 0 && trajectory->times[i] < trajectory->times[i - 1])
            return AQI_FAIL(error, AQ_ERROR_BAD_OPTION, "time runs backwards at waypoint %zu",
                            i + 1);
    }
    return AQ_OK;
}

/* The spans under a level, if the least does not rule them out. With none, the level is proven. */
static aq_status find_violations(aqi_check *check, double level, double done) {
    if (aqi_least_of_all(check).lower_bound >= level) return AQ_OK;
    AQI_TRY(aqi_find_below(check, level, done));
    for (size_t i = 0; check->below.count == 0 && i < check->record_count; i++)
        check->records[i].lower_bound = greater(check->records[i].lower_bound, level);
    return AQ_OK;
}

static aqi_span *cut_profile(aqi_check *check, size_t count) {
    aqi_span *spans = aqi_pool_array(&check->scratch, count, sizeof *spans);
    const double last = aqi_last_place(check), start = aqi_path_time(&check->path, 0);
    const double duration = aqi_path_time(&check->path, last) - start;
    for (size_t i = 0; spans && i < count; i++) {
        const double time = start + duration * ((double)(i + 1) / (double)count);
        spans[i].from = i ? spans[i - 1].to : 0;
        spans[i].to = i + 1 < count ? aqi_path_place(&check->path, time) : last;
    }
    return spans;
}

/* The least of all was polished after the spans were searched, so it is offered to its own. */
static aq_status publish_within(aqi_check *check, aqi_record record, aqi_span span,
                                const aqi_record *least, aq_clearance *clearance) {
    if (least->place >= span.from && least->place <= span.to)
        aqi_offer(&record, least->distance, least->place, &least->key);
    record.lower_bound = greater(record.lower_bound, least->lower_bound);
    return aqi_publish(check->crew.searches, &record, clearance);
}

/* A pair of the robot's own parts is told from the side of the link that it is listed under. */
static void turn_round(aq_clearance *pair) {
    const aq_clearance was = *pair;
    pair->link = was.other_link;
    pair->other_link = was.link;
    pair->part = was.other_part;
    pair->other_part = was.part;
    pair->name = was.other_name;
    pair->other_name = was.name;
    pair->point_a = was.point_b;
    pair->point_b = was.point_a;
    pair->normal = vec3_negate(was.normal);
}

static aq_status publish_links(aqi_check *check, aqi_outcome *outcome) {
    aq_clearance *links = aqi_pool_array(&outcome->pool, check->record_count, sizeof *links);
    if (!links) return AQ_ERROR_NO_MEMORY;
    for (size_t i = 0; i < check->record_count; i++) {
        AQI_TRY(aqi_publish(check->crew.searches, &check->records[i], &links[i]));
        if (links[i].other_link == i) turn_round(&links[i]);
    }
    outcome->result.links = links;
    return AQ_OK;
}

/* All that tells of spans: the violations, which `below` holds, and the profile. */
static aq_status publish_spans(aqi_check *check, aqi_outcome *outcome) {
    aq_motion_result *result = &outcome->result;
    const size_t count = check->below.count, wanted = check->options.profile_count;
    const size_t profile_count = wanted && aqi_last_place(check) == 0 ? 1 : wanted;
    const aqi_span *below = check->below.spans, *spans = cut_profile(check, profile_count);
    aq_violation *violations = aqi_pool_array(&outcome->pool, count, sizeof *violations);
    aq_clearance *profile = aqi_pool_array(&outcome->pool, profile_count, sizeof *profile);
    if (!spans || !violations || !profile) return AQ_ERROR_NO_MEMORY;
    aqi_record *worst, *lowest;
    AQI_TRY(aqi_find_least_within(check, below, count, 0.75, &worst));
    AQI_TRY(aqi_find_least_within(check, spans, profile_count, 0.9, &lowest));
    AQI_TRY(aqi_polish_least(check));
    const aqi_record least = aqi_least_of_all(check);
    for (size_t i = 0; i < count; i++) {
        violations[i].start = aqi_path_time(&check->path, below[i].from);
        violations[i].end = aqi_path_time(&check->path, below[i].to);
        AQI_TRY(publish_within(check, worst[i], below[i], &least, &violations[i].least));
    }
    for (size_t i = 0; i < profile_count; i++)
        AQI_TRY(publish_within(check, lowest[i], spans[i], &least, &profile[i]));
    result->clear = count == 0;
    result->violations = violations;
    result->violation_count = count;
    result->profile = profile;
    result->profile_count = profile_count;
    return aqi_publish(check->crew.searches, &least, &result->least);
}

static aq_status publish_contact(aqi_check *check, aqi_outcome *outcome) {
    aqi_search *search = check->crew.searches;
    aq_motion_result *result = &outcome->result;
    aqi_search_reset(search, AQI_LEAST, 0, check->options.tolerance);
    result->collides = result->least.distance < AQI_TOUCH;
    if (!result->collides) return aqi_publish(search, &search->least, &result->first_contact);
    double place = aqi_least_of_all(check).place;
    if (check->level != AQI_TOUCH) AQI_TRY(aqi_find_below(check, AQI_TOUCH, 0.98));
    if (check->below.count) place = lesser(place, check->below.spans[0].from);
    aqi_search_reset(search, AQI_LEAST, 0, check->options.tolerance);
    aqi_search_all(search, (aqi_span){place, place});
    AQI_TRY(search->status);
    AQI_TRY(aqi_publish(search, &search->least, &result->first_contact));
    return place == 0 ? aqi_find_touching(check, outcome) : AQ_OK;
}

static aq_status run_passes(aqi_check *check, aqi_outcome *outcome) {
    aqi_path *path = &check->path;
    AQI_TRY(aqi_crew_init(&check->crew, check->world, path, &check->options, &check->scratch));
    path->strays =
        aqi_pool_array(&check->scratch, path->trajectory.count, path->width * sizeof(double));
    if (!path->strays) return AQ_ERROR_NO_MEMORY;
    aqi_path_prepare(path, check->crew.searches->follower.scratch);
    AQI_TRY(aqi_find_least(check, 0.5));
    AQI_TRY(find_violations(check, greater(check->options.min_clearance, AQI_TOUCH), 0.7));
    AQI_TRY(publish_spans(check, outcome));
    if (check->options.by_link) AQI_TRY(publish_links(check, outcome));
    AQI_TRY(publish_contact(check, outcome));
    AQI_TRY(aqi_find_enclosed(check, outcome));
    for (int i = 0; i < check->crew.count; i++)
        outcome->result.pair_queries += check->crew.searches[i].queries;
    return aqi_crew_run(&check->crew, NULL, check, 0, 1);
}

aq_status aq_motion_check(const aq_scene *scene, const aq_trajectory *trajectory,
                          const aq_motion_options *options, aq_motion_result **result,
                          aq_error *error) {
    if (!scene || !trajectory || !result) return aqi_plain_failure(error, AQ_ERROR_NULL_ARGUMENT);
    aqi_check check = {.world = aqi_world_of(scene),
                       .options = options ? *options : aq_motion_defaults(),
                       .path = {.trajectory = *trajectory, .width = scene->robot->variable_count}};
    AQI_TRY(settle_options(&check.options, error));
    AQI_TRY(check_trajectory(scene->robot, trajectory, error));
    aqi_pool pool = {0};
    aqi_outcome *outcome = aqi_pool_array(&pool, 1, sizeof *outcome);
    if (!outcome) return aqi_no_memory(error);
    outcome->pool = pool;
    const aq_status status = run_passes(&check, outcome);
    aqi_crew_release(&check.crew);
    free(check.below.spans);
    aqi_pool_free(&check.scratch);
    if (status != AQ_OK) {
        aq_motion_result_destroy(&outcome->result);
        return aqi_plain_failure(error, status);
    }
    *result = &outcome->result;
    return AQ_OK;
}

void aq_motion_result_destroy(aq_motion_result *result) {
    if (result) aqi_pool_free(&((aqi_outcome *)result)->pool);
}

aq_status aq_trajectory_at(const aq_robot *robot, const aq_trajectory *trajectory, double time,
                           double *configuration) {
    if (!robot || !trajectory ||
        (robot->variable_count && (!configuration || !trajectory->waypoints)))
        return AQ_ERROR_NULL_ARGUMENT;
    AQI_TRY(AQI_CHECK_RESERVED(trajectory, NULL));
    if (trajectory->count == 0) return AQ_ERROR_BAD_OPTION;
    const aqi_path path = {.trajectory = *trajectory, .width = robot->variable_count};
    const double place = aqi_path_place(&path, time);
    if (isnan(time) || isnan(place)) return AQ_ERROR_NOT_FINITE;
    aqi_path_configuration(&path, place, configuration);
    return AQ_OK;
}
