#include "harness/support.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("benchmark: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

void require(aq_status status, const char *what) {
    if (status != AQ_OK) fail("%s: %s", what, aq_status_message(status));
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) fail("out of memory");
    return memory;
}

short_text phrase(const char *format, ...) {
    short_text made;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof made.text) fail("too long: %s...", made.text);
    return made;
}

dice dice_seeded(const char *seed) {
    dice random = {{1, 2, 3}};
    for (; *seed; seed++) {
        random.state[0] ^= (unsigned char)*seed;
        erand48(random.state);
    }
    return random;
}

double dice_between(dice *random, double low, double high) {
    return low + (high - low) * erand48(random->state);
}

double dice_magnitude(dice *random, double low, double high) {
    return exp(dice_between(random, log(low), log(high)));
}

aq_vec3 dice_in_cube(dice *random, double half_side) {
    const double x = dice_between(random, -half_side, half_side);
    const double y = dice_between(random, -half_side, half_side);
    return (aq_vec3){x, y, dice_between(random, -half_side, half_side)};
}

aq_vec3 dice_direction(dice *random) {
    const double z = dice_between(random, -1, 1), turn = dice_between(random, 0, 2 * PI);
    return (aq_vec3){sqrt(1 - z * z) * cos(turn), sqrt(1 - z * z) * sin(turn), z};
}

aq_pose dice_pose(dice *random, double half_side) {
    aq_vec3 rpy = dice_in_cube(random, PI);
    rpy.y = asin(rpy.y / PI);
    return aq_pose_from_rpy(dice_in_cube(random, half_side), rpy);
}
