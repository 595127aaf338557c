/* Turns any bytes into arguments for the core: plain, extreme, nearly equal or not finite.
 * With FUZZ_TRACE set in the environment, each value is printed as it is drawn. */
#ifndef TESTS_FUZZ_DRAW_H
#define TESTS_FUZZ_DRAW_H

#include <axiquad/shape.h>

enum { MAX_DRAWN_POINTS = 12 };

typedef struct dice {
    const uint8_t *next, *end; /* past the end, every byte is 0 */
    double unit;               /* of the plain lengths, so that a whole case can be huge or tiny */
    double recent[4];
    size_t drawn;
} dice;

/* It must stay in place, as the shape may borrow the points. */
typedef struct drawn_shape {
    aq_shape shape;
    aq_vec3 points[MAX_DRAWN_POINTS];
    size_t count;
} drawn_shape;

dice dice_from(const uint8_t *data, size_t size);

/* From 0 to `count` - 1. */
unsigned draw_choice(dice *from, unsigned count);

double draw_number(dice *from);
double draw_length(dice *from);
aq_vec3 draw_direction(dice *from);
aq_vec3 draw_point(dice *from);

/* These return false where the core refuses what was drawn. */
bool draw_pose(dice *from, aq_pose *pose);
bool draw_quadric(dice *from, aq_quadric *quadric);
bool draw_shape(dice *from, drawn_shape *drawn);

#endif
