#include "search.h"

#include <axiquad/planner.h>

#include <string.h>

enum { STATIONS = 64 };

struct aq_checker {
    aqi_search search;
    aqi_path path;
    double *ends; /* two configurations */
    aqi_pool pool;
};

aq_status aq_checker_create(const aq_scene *scene, aq_checker **checker) {
    if (!scene || !checker) return AQ_ERROR_NULL_ARGUMENT;
    aqi_pool pool = {0};
    const size_t width = scene->robot->variable_count;
    aq_checker *made = aqi_pool_array(&pool, 1, sizeof *made);
    double *ends = aqi_pool_array(&pool, 2 * width, sizeof *ends);
    if (!made || !ends ||
        aqi_follower_init(&made->search.follower, aqi_world_of(scene), STATIONS, &pool) != AQ_OK) {
        aqi_pool_free(&pool);
        return AQ_ERROR_NO_MEMORY;
    }
    made->path = (aqi_path){.trajectory = {.waypoints = ends, .count = 2}, .width = width};
    made->ends = ends;
    made->pool = pool;
    *checker = made;
    return AQ_OK;
}

void aq_checker_destroy(aq_checker *checker) {
    if (checker) aqi_pool_free(&checker->pool);
}

static aq_status set_end(aq_checker *checker, size_t end, const double *configuration) {
    const size_t width = checker->path.width;
    AQI_TRY(aqi_check_configuration(checker->search.follower.world->scene.robot, configuration));
    if (width) memcpy(checker->ends + end * width, configuration, width * sizeof(double));
    aqi_follow(&checker->search.follower, &checker->path);
    return AQ_OK;
}

/* Adds the rate at which a point of a part moves along a direction, by each variable. */
static void add_rates(aqi_search *search, size_t part, aq_vec3 point, aq_vec3 direction,
                      double *gradient) {
    const aqi_world *world = search->follower.world;
    const size_t last = world->bodies[part].frame;
    const aq_pose *poses = aqi_frames_at(&search->follower, 0, last);
    for (size_t i = last; i != search->least.key.ancestor; i = world->model->frames[i].parent) {
        const aqi_frame *frame = &world->model->frames[i];
        const aq_vec3 axis = poses[i].z_axis;
        const aq_vec3 velocity =
            frame->slides ? axis : vec3_cross(axis, vec3_sub(point, poses[i].position));
        gradient[frame->variable] += frame->multiplier * vec3_dot(direction, velocity);
    }
}

/* Saves measuring the pair a second time. */
static void publish_nearest(aqi_search *search, aq_clearance *clearance) {
    aq_pair_result *result = &search->nearest;
    const size_t ancestor = search->least.key.ancestor;
    if (ancestor) {
        const aq_pose *frame =
            &aqi_frames_at(&search->follower, search->least.place, ancestor)[ancestor];
        result->point_a = point_to_parent(frame, result->point_a);
        result->point_b = point_to_parent(frame, result->point_b);
        result->normal = direction_to_parent(frame, result->normal);
    }
    aqi_fill_clearance(search, &search->least, result, clearance);
}

aq_status aq_checker_pose(aq_checker *checker, const double *configuration, aq_clearance *clearance,
                          double *gradient) {
    if (!checker || !clearance) return AQ_ERROR_NULL_ARGUMENT;
    AQI_TRY(set_end(checker, 0, configuration));
    aqi_search *search = &checker->search;
    aqi_search_reset(search, AQI_LEAST, 0, 0);
    aqi_search_all(search, (aqi_span){0, 0});
    AQI_TRY(search->status);
    publish_nearest(search, clearance);
    if (!gradient) return AQ_OK;
    memset(gradient, 0, checker->path.width * sizeof *gradient);
    if (clearance->part != AQ_NO_INDEX)
        add_rates(search, clearance->part, clearance->point_a, vec3_negate(clearance->normal),
                  gradient);
    if (clearance->other_part != AQ_NO_INDEX)
        add_rates(search, clearance->other_part, clearance->point_b, clearance->normal, gradient);
    return AQ_OK;
}

aq_status aq_checker_segment(aq_checker *checker, const double *from, const double *to,
                             double min_clearance, double tolerance, bool *clear,
                             aq_clearance *obstruction) {
    if (!checker || !clear) return AQ_ERROR_NULL_ARGUMENT;
    AQI_TRY(aqi_settle_request(min_clearance, &tolerance, NULL));
    AQI_TRY(set_end(checker, 0, from));
    AQI_TRY(set_end(checker, 1, to));
    aqi_search *search = &checker->search;
    aqi_search_reset(search, AQI_ANY_BELOW, greater(min_clearance, AQI_TOUCH), tolerance);
    aqi_search_all(search, (aqi_span){0, 1});
    AQI_TRY(search->status);
    *clear = !search->stopped;
    if (*clear || !obstruction) return AQ_OK;
    publish_nearest(search, obstruction);
    obstruction->lower_bound = -INFINITY;
    obstruction->flags &= ~(uint32_t)AQ_CLEARANCE_LOOSE;
    return AQ_OK;
}
