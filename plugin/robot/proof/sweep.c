#include "sweep.h"

#include <string.h>

enum { MAX_KEPT_FRAMES = 8192 };

aq_status aqi_follower_init(aqi_follower *follower, const aqi_world *world, size_t station_count,
                            aqi_pool *pool) {
    const size_t frame_count = world->model->frame_count;
    const size_t width = world->scene.robot->variable_count;
    while (station_count > 2 && station_count * frame_count > MAX_KEPT_FRAMES) station_count /= 2;
    *follower = (aqi_follower){.world = world, .station_mask = station_count - 1};
    follower->stations = aqi_pool_array(pool, station_count, sizeof(aqi_station));
    follower->scratch = aqi_pool_array(pool, aqi_path_scratch(width), sizeof(double));
    double *values = aqi_pool_array(pool, station_count * width, sizeof *values);
    aq_pose *frames = aqi_pool_array(pool, station_count * frame_count, sizeof *frames);
    if (!follower->stations || !follower->scratch || !values || !frames) return AQ_ERROR_NO_MEMORY;
    for (size_t i = 0; i < station_count; i++) {
        follower->stations[i].configuration = values + i * width;
        follower->stations[i].frames = frames + i * frame_count;
    }
    return AQ_OK;
}

void aqi_follow(aqi_follower *follower, const aqi_path *path) {
    follower->path = path;
    follower->path_number++;
}

/* Never takes the slot of `in_use`. */
static const aqi_station *station_at(aqi_follower *follower, double place, size_t last,
                                     const aqi_station *in_use) {
    uint64_t bits;
    memcpy(&bits, &place, sizeof bits);
    const size_t slot = ((bits ^ bits >> 32) * 0x9e3779b97f4a7c15U >> 40) & follower->station_mask;
    aqi_station *station = &follower->stations[slot];
    if (in_use && station == in_use) station = &follower->stations[slot ^ 1];
    if (station->place != place || station->path_number != follower->path_number) {
        station->place = place;
        station->path_number = follower->path_number;
        station->ready = 1;
        station->frames[0] = follower->world->scene.base;
        aqi_path_configuration(follower->path, place, station->configuration);
    }
    for (; station->ready <= last; station->ready++) {
        const aqi_frame *frame = &follower->world->model->frames[station->ready];
        station->frames[station->ready] =
            aqi_frame_pose(frame, &station->frames[frame->parent], station->configuration);
    }
    return station;
}

const aq_pose *aqi_frames_at(aqi_follower *follower, double place, size_t last) {
    return station_at(follower, place, last, NULL)->frames;
}

double aqi_turn_over(aqi_follower *follower, size_t frame, aqi_span span) {
    const aqi_frame *joint = &follower->world->model->frames[frame];
    const double from = station_at(follower, span.from, 0, NULL)->configuration[joint->variable];
    const double to = station_at(follower, span.to, 0, NULL)->configuration[joint->variable];
    return fabs(joint->multiplier * (to - from));
}

static double distance_from_axis(const aq_pose *frame, aq_vec3 point) {
    const aq_vec3 offset = vec3_sub(point, frame->position);
    return sqrt(squared(vec3_dot(frame->x_axis, offset)) +
                squared(vec3_dot(frame->y_axis, offset)));
}

/* Walks from the part to the ancestor. With the joints moving linearly, let a point have a speed of
 * at most v and an acceleration of at most a in the frame of a joint that turns by w. If it stays
 * within r of the axis, then in the frame above it has at most v + w r and a + 2 w v + w² r. A
 * curve with acceleration a leaves its chord by at most s (1 − s) a / 2. */
static void bound_bending(const aqi_frame *frames, const aqi_body *body, size_t ancestor,
                          const aqi_station *from, const aqi_station *to, const double *strays,
                          aqi_sweep *sweep) {
    const aq_vec3 start = point_to_parent(&from->frames[body->frame], body->centre);
    const aq_vec3 end = point_to_parent(&to->frames[body->frame], body->centre);
    double centre_speed = 0, speed = 0, acceleration = 0, farthest = 0;
    aq_vec3 below = body->centre; /* the next length of the chain, whose sum is `farthest` */
    for (size_t index = body->frame; index != ancestor; index = frames[index].parent) {
        const aqi_frame *frame = &frames[index];
        const size_t variable = frame->variable;
        const double first = from->configuration[variable], last = to->configuration[variable];
        const double step = fabs(frame->multiplier * (last - first));
        const double stray = strays ? fabs(frame->multiplier) * strays[variable] : 0;
        farthest += vec3_length(below);
        below = frame->origin.position;
        if (frame->slides) {
            farthest += step + fabs(frame->multiplier * first + frame->offset);
            centre_speed += step;
            speed += step;
            sweep->stray += stray;
            continue;
        }
        const double ends = distance_from_axis(&from->frames[index], start) +
                            distance_from_axis(&to->frames[index], end);
        const double lever = lesser((ends + centre_speed) / 2, farthest);
        const double radius = lever + body->reach;
        acceleration += step * (2 * speed + step * radius);
        centre_speed += step * lever;
        speed += step * radius;
        sweep->stray += stray * radius;
    }
    sweep->sag = acceleration / 8;
}

static aq_pose pose_within(const aqi_station *station, size_t frame, size_t ancestor) {
    const aq_pose *pose = &station->frames[frame];
    return ancestor ? pose_to_local(&station->frames[ancestor], pose) : *pose;
}

void aqi_sweep_body(aqi_follower *follower, const aqi_body *body, size_t ancestor, aqi_span span,
                    aqi_sweep *sweep) {
    const aqi_station *from = station_at(follower, span.from, body->frame, NULL);
    sweep->start = pose_within(from, body->frame, ancestor);
    sweep->chord = sweep->sag = sweep->stray = 0;
    if (span.from == span.to || body->frame == ancestor) {
        sweep->end = sweep->start;
        return;
    }
    const aqi_station *to = station_at(follower, span.to, body->frame, from);
    sweep->end = pose_within(to, body->frame, ancestor);
    const aq_pose *start = &sweep->start, *end = &sweep->end;
    /* The most by which the turn from start to end moves a unit vector. */
    const double swing = sqrt((vec3_length_squared(vec3_sub(start->x_axis, end->x_axis)) +
                               vec3_length_squared(vec3_sub(start->y_axis, end->y_axis)) +
                               vec3_length_squared(vec3_sub(start->z_axis, end->z_axis))) /
                              2);
    sweep->chord = swing * body->reach + vec3_distance(point_to_parent(start, body->centre),
                                                       point_to_parent(end, body->centre));
    bound_bending(follower->world->model->frames, body, ancestor, from, to,
                  aqi_path_strays(follower->path, span, follower->scratch), sweep);
}
