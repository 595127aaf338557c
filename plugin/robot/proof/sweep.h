/* Where the parts are along a path, and how they can move within a span of it. */
#ifndef AQ_ROBOT_SWEEP_H
#define AQ_ROBOT_SWEEP_H

#include "path.h"
#include "scene/world.h"

/* The robot at one place. */
typedef struct aqi_station {
    double place;
    uint64_t path_number;
    size_t ready; /* the frames posed so far */
    double *configuration;
    aq_pose *frames;
} aqi_station;

/* Keeps recent stations, as the parts all halve the path at the same places. */
typedef struct aqi_follower {
    const aqi_world *world;
    const aqi_path *path;
    uint64_t path_number;
    aqi_station *stations;
    size_t station_mask;
    double *scratch;
} aqi_follower;

/* A part's motion over a span. At each instant there is one share s from 0 to 1 for which every
 * point of its core lies within 4 s (1 − s) sag + stray of the point that far along its own chord,
 * the line from where it starts to where it ends. No chord is longer than `chord`. */
typedef struct aqi_sweep {
    aq_pose start, end; /* of its frame */
    double chord, sag, stray;
} aqi_sweep;

/* `station_count` is a power of two, 2 or more. Large robots get fewer. */
aq_status aqi_follower_init(aqi_follower *follower, const aqi_world *world, size_t station_count,
                            aqi_pool *pool);

void aqi_follow(aqi_follower *follower, const aqi_path *path);

/* Frames 0 to `last` in the world. They last until the follower's next use. */
const aq_pose *aqi_frames_at(aqi_follower *follower, double place, size_t last);

/* The angle between the two ends of a span, at the joint of a frame that turns. */
double aqi_turn_over(aqi_follower *follower, size_t frame, aqi_span span);

/* The motion as the frame `ancestor` sees it, or as the world does for frame 0. */
void aqi_sweep_body(aqi_follower *follower, const aqi_body *body, size_t ancestor, aqi_span span,
                    aqi_sweep *sweep);

#endif
