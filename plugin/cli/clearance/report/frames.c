/* The instants that the page can show. Each is an exact pose: the page never blends two. */
#include "boxes.h"
#include "clearance/report/data.h"

#include <axiquad/planner.h>

#include <stdlib.h>

enum { EVEN_STEPS = 512, POSE_BUDGET = 50000, MAX_LINK_INSTANTS = 200, MAX_NAME_BYTES = 64 };

/* More would hide the curve. */
enum { MAX_MARKED_WAYPOINTS = 60 };

typedef struct instant {
    double time;
    size_t priority; /* the order in which it was added */
    bool known;      /* `closest` is set */
    aq_clearance closest;
} instant;

typedef struct film {
    const study *done;
    instant *instants;
    size_t count;
    bool *drawn; /* by link */
    size_t frame_budget, frame_count;
    aq_pose *poses; /* frame after frame, one for each link */
    double *configuration;
} film;

static void add_instant(film *reel, double time, const aq_clearance *closest) {
    instant *next = &reel->instants[reel->count];
    *next = (instant){.time = time, .priority = reel->count++, .known = closest != NULL};
    if (closest) next->closest = *closest;
}

static size_t marked_waypoints(const trajectory *motion) {
    return motion->count <= MAX_MARKED_WAYPOINTS ? motion->count : 0;
}

/* The most telling come first, as a robot of many links gets a frame for only so many. */
static void choose_instants(film *reel) {
    const aq_motion_result *result = reel->done->result;
    const trajectory *motion = reel->done->motion;
    const double duration = motion->times[motion->count - 1];
    add_instant(reel, result->least.time, &result->least);
    if (result->collides) add_instant(reel, result->first_contact.time, &result->first_contact);
    add_instant(reel, 0, NULL);
    add_instant(reel, duration, NULL);
    for (size_t i = 0, added = 0; i < reel->done->scene->robot->link_count; i++)
        if (is_measured(&result->links[i]) && added++ < MAX_LINK_INSTANTS)
            add_instant(reel, result->links[i].time, NULL);
    for (size_t i = 0; i < result->violation_count && i < MAX_PAGE_INTERVALS; i++)
        add_instant(reel, result->violations[i].least.time, &result->violations[i].least);
    for (size_t i = 0; i < marked_waypoints(motion); i++) add_instant(reel, motion->times[i], NULL);
    for (size_t stride = EVEN_STEPS; stride > 1; stride /= 2)
        for (size_t step = stride / 2; step < EVEN_STEPS; step += stride)
            add_instant(reel, duration * (double)step / EVEN_STEPS, NULL);
    for (size_t i = 0; i < result->profile_count; i++)
        add_instant(reel, result->profile[i].time, &result->profile[i]);
}

static int by_time(const void *first, const void *second) {
    const instant *a = first, *b = second;
    if (a->time != b->time) return a->time < b->time ? -1 : 1;
    return (a->priority > b->priority) - (a->priority < b->priority);
}

static void sort_instants(film *reel) {
    qsort(reel->instants, reel->count, sizeof *reel->instants, by_time);
    size_t kept = 1;
    for (size_t i = 1; i < reel->count; i++)
        if (reel->instants[i].time != reel->instants[kept - 1].time)
            reel->instants[kept++] = reel->instants[i];
    reel->count = kept;
}

static bool has_frame(const film *reel, const instant *at) {
    return at->priority < reel->frame_budget;
}

static aq_status shoot(film *reel) {
    const aq_scene *scene = reel->done->scene;
    const aq_trajectory motion = trajectory_view(reel->done->motion);
    aq_checker *checker = NULL;
    aq_status status = aq_checker_create(scene, &checker);
    for (instant *at = reel->instants; status == AQ_OK && at < reel->instants + reel->count; at++) {
        status = aq_trajectory_at(scene->robot, &motion, at->time, reel->configuration);
        if (status == AQ_OK && !at->known)
            status = aq_checker_pose(checker, reel->configuration, &at->closest, NULL);
        if (status == AQ_OK && has_frame(reel, at))
            status =
                aq_robot_link_poses(scene->robot, &scene->base, reel->configuration,
                                    reel->poses + scene->robot->link_count * reel->frame_count++);
    }
    aq_checker_destroy(checker);
    return status;
}

static void put_plot(record *out, const film *reel) {
    record_open_list(out, "waypoints");
    for (size_t i = 0; i < marked_waypoints(reel->done->motion); i++)
        record_number(out, NULL, reel->done->motion->times[i]);
    record_close_list(out);
    record_open_list(out, "plot");
    for (size_t i = 0; i < reel->count; i++) {
        record_open_list(out, NULL);
        record_number(out, NULL, reel->instants[i].time);
        record_number(out, NULL, reel->instants[i].closest.distance);
        record_close_list(out);
    }
    record_close_list(out);
}

static void put_name(record *out, const char *key, const char *name) {
    char shown[MAX_NAME_BYTES];
    snprintf(shown, sizeof shown, "%s", name);
    text_make_printable(shown);
    record_text(out, key, shown);
}

static void put_frame(record *out, const instant *at) {
    const aq_clearance *pair = &at->closest;
    record_open_object(out, NULL);
    record_number(out, "time", at->time);
    if (is_measured(pair)) {
        const bool self = pair->obstacle == AQ_NO_INDEX;
        record_number(out, "distance", pair->distance);
        record_number(out, "part", (double)pair->part);
        record_number(out, self ? "other_part" : "obstacle",
                      (double)(self ? pair->other_part : pair->obstacle));
        put_name(out, "name", pair->name);
        put_name(out, "other_name", pair->other_name);
        record_open_list(out, "points");
        data_put_point(out, pair->point_a);
        data_put_point(out, pair->point_b);
        record_close_list(out);
    }
    record_close_object(out);
}

/* Four times the quaternion's largest component, times each of w, x, y and z, is a row of
 * `products`. */
static void put_pose(record *out, const aq_pose *pose) {
    const aq_vec3 x = pose->x_axis, y = pose->y_axis, z = pose->z_axis;
    const double products[4][4] = {{1 + x.x + y.y + z.z, y.z - z.y, z.x - x.z, x.y - y.x},
                                   {y.z - z.y, 1 + x.x - y.y - z.z, x.y + y.x, z.x + x.z},
                                   {z.x - x.z, x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y},
                                   {x.y - y.x, z.x + x.z, y.z + z.y, 1 - x.x - y.y + z.z}};
    size_t best = 0;
    for (size_t i = 1; i < 4; i++)
        if (products[i][i] > products[best][best]) best = i;
    data_put_point(out, pose->position);
    for (size_t i = 0; i < 4; i++)
        data_put_rounded(out, products[best][i] / (2 * sqrt(products[best][best])));
}

static void put_tracks(record *out, const film *reel) {
    const size_t links = reel->done->scene->robot->link_count;
    record_open_list(out, "tracks");
    for (size_t link = 0; link < links; link++) {
        record_open_list(out, NULL);
        for (size_t frame = 0; reel->drawn[link] && frame < reel->frame_count; frame++)
            put_pose(out, &reel->poses[frame * links + link]);
        record_close_list(out);
    }
    record_close_list(out);
}

static void put_reach(record *out, const film *reel) {
    const aq_scene *scene = reel->done->scene;
    aq_bounds box = NO_BOUNDS;
    for (size_t frame = 0; frame < reel->frame_count; frame += 8) {
        const aq_pose *poses = reel->poses + frame * scene->robot->link_count;
        for (const aq_part *part = scene->parts; part < scene->parts + scene->part_count; part++)
            box = bounds_joined(box, aq_shape_bounds(&part->shape, &poses[part->link]));
    }
    record_open_list(out, "reach");
    record_vector(out, NULL, box.low);
    record_vector(out, NULL, box.high);
    record_close_list(out);
}

static aq_status make_film(film *reel) {
    const aq_scene *scene = reel->done->scene;
    const size_t links = scene->robot->link_count;
    const size_t most = 4 + MAX_MARKED_WAYPOINTS + MAX_LINK_INSTANTS + MAX_PAGE_INTERVALS +
                        EVEN_STEPS + reel->done->result->profile_count;
    reel->instants = malloc(most * sizeof *reel->instants);
    reel->drawn = calloc(links, sizeof *reel->drawn);
    reel->configuration = calloc(scene->robot->variable_count + 1, sizeof(double));
    if (!reel->instants || !reel->drawn || !reel->configuration) return AQ_ERROR_NO_MEMORY;
    size_t tracks = 1;
    for (size_t i = 0; i < scene->part_count && i < MAX_BODIES_DRAWN; i++) {
        tracks += !reel->drawn[scene->parts[i].link];
        reel->drawn[scene->parts[i].link] = true;
    }
    reel->frame_budget = POSE_BUDGET / tracks < most ? POSE_BUDGET / tracks : most;
    reel->poses = malloc(reel->frame_budget * links * sizeof *reel->poses);
    if (!reel->poses) return AQ_ERROR_NO_MEMORY;
    choose_instants(reel);
    sort_instants(reel);
    return shoot(reel);
}

bool data_put_frames(record *out, const study *done, messages *log) {
    film reel = {.done = done};
    const aq_status status = make_film(&reel);
    if (status == AQ_OK) {
        put_plot(out, &reel);
        record_open_list(out, "frames");
        for (size_t i = 0; i < reel.count; i++)
            if (has_frame(&reel, &reel.instants[i])) put_frame(out, &reel.instants[i]);
        record_close_list(out);
        put_tracks(out, &reel);
        put_reach(out, &reel);
    }
    free(reel.instants);
    free(reel.drawn);
    free(reel.poses);
    free(reel.configuration);
    return status == AQ_OK || refuse(log, "cannot draw the report: %s", aq_status_message(status));
}
