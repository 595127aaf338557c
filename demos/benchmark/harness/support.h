/* What every part of the benchmark needs: memory, failure and seeded random numbers. */
#ifndef BENCHMARK_SUPPORT_H
#define BENCHMARK_SUPPORT_H

#include <axiquad/pose.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define PI 3.14159265358979323846

/* Prints the message and exits with status 2. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Fails with the status's message unless it is AQ_OK. */
void require(aq_status status, const char *what);

/* Zeroed memory; never NULL. */
void *allocate(size_t count, size_t size);

/* A short formatted text, by value: `phrase("%d threads", 2).text`. */
typedef struct short_text {
    char text[512];
} short_text;
short_text phrase(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* POSIX fixes this generator, so every machine draws the same inputs. */
typedef struct dice {
    unsigned short state[3];
} dice;

dice dice_seeded(const char *seed);
double dice_between(dice *random, double low, double high);

/* Every order of magnitude is as likely as the next. */
double dice_magnitude(dice *random, double low, double high);
aq_vec3 dice_in_cube(dice *random, double half_side);
aq_vec3 dice_direction(dice *random);

/* Any rotation, at a position within a cube. */
aq_pose dice_pose(dice *random, double half_side);

#endif
