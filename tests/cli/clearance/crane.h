/* A robot whose clearance follows from the law of cosines.
 *
 * `slew` turns it about z, within ±2. `reach` slides the ball `hook` out along x, from 0.5 to 2,
 * and `spin` turns that ball about its own centre. `balance` mimics `reach`, and slides the ball
 * `weight` half as far the other way. All balls have a radius of 0.1, and so has the obstacle
 * `post`, at (1.5, 0, 0). With `reach` at 1, the hook passes the post by 0.3 when `slew` is 0. */
#ifndef TESTS_CLI_CRANE_H
#define TESTS_CLI_CRANE_H

#include "cli/support/run.h"

#define POST                                                                                       \
    "{\"name\": \"post\", \"type\": \"sphere\", \"radius\": 0.1, \"position\": [1.5, 0, 0]}"

/* It passes the post at 1 s. */
#define SWING "time,slew,reach,spin\n0,-0.5,1,0\n4,1.5,1,0\n"

/* CMocka's group set-up: a scratch folder with crane.urdf, post.json and swing.csv. */
int crane_enter(void **state);

#define CRANE "clearance", "--robot", "crane.urdf"

/* The crane and the post, with a trajectory's text and then any options. */
#define crane_moves(...) crane_moves_with(__VA_ARGS__, "--json")
#define crane_moves_with(table, ...)                                                               \
    axiquad_reading(table, CRANE, "--scene", "post.json", "--trajectory", "-", __VA_ARGS__)

/* The crane's swing, with a scene's text and then any options. */
#define crane_swings(...) crane_swings_with(__VA_ARGS__, "--json")
#define crane_swings_with(scene, ...)                                                              \
    axiquad_reading(scene, CRANE, "--scene", "-", "--trajectory", "swing.csv", __VA_ARGS__)

/* Asserts the exit status and one JSON object, which is valid until the next call. */
const json_t *answer_of(outcome result, int status);

/* Fails the running test where the value is missing. */
const char *text_at(const json_t *object, const char *key);
const json_t *item_at(const json_t *object, const char *key, size_t index);

/* Exit status 0, with this clearance at this time. */
#define assert_passes(result, distance, when)                                                      \
    check_passes((result), (distance), (when), __FILE__, __LINE__)

outcome check_passes(outcome result, double clearance, double time, const char *file, int line);

#endif
