#include "draw.h"
#include "require.h"
#include "vec3.h"

#include <float.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static unsigned draw_byte(dice *from) { return from->next < from->end ? *from->next++ : 0; }

static double traced(const char *what, double value) {
    static int wanted = -1;
    if (wanted < 0) wanted = getenv("FUZZ_TRACE") != NULL;
    if (wanted) fprintf(stderr, "%s %.17g\n", what, value);
    return value;
}

dice dice_from(const uint8_t *data, size_t size) {
    static const double units[] = {1, 1, 1, 1e-3, 1e9, 1e-29, 1e29, 1e-140, 1e140, 1e-15, 1e15};
    dice made = {data, data + size, 1, {1, 1, 1, 1}, 0};
    made.unit = units[draw_byte(&made) % COUNT_OF(units)];
    return made;
}

unsigned draw_choice(dice *from, unsigned count) {
    return (unsigned)traced("choice", draw_byte(from) % count);
}

static double draw_bits(dice *from) {
    uint8_t bytes[sizeof(double)];
    for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)draw_byte(from);
    double value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

static double draw_in(dice *from, double unit) {
    static const double edges[] = {
        DBL_TRUE_MIN, DBL_MIN, 1e-300, 1e-162, 1e-150, 1e-75,   AQ_MIN_LENGTH, DBL_EPSILON, 1e-8,
        AQ_PI / 2,    1e16,    1e75,   1e150,  1e155,  DBL_MAX, AQ_MAX_LENGTH, INFINITY,    NAN};
    const unsigned kind = draw_byte(from);
    if (kind < 32) return 0;
    if (kind < 160) return (kind - 64.0) / 16 * unit;
    const unsigned detail = draw_byte(from);
    const double sign = kind % 4 == 0 ? -1 : 1, earlier = from->recent[kind / 4 % 4];
    if (kind < 176) return sign * earlier;
    if (kind < 208) return earlier * (1 + sign * ldexp(1, -(int)(detail % 54)));
    if (kind < 232) return sign * ldexp(kind / 200.0 * unit, (int)detail - 128);
    return kind < 248 ? sign * edges[detail % COUNT_OF(edges)] : draw_bits(from);
}

static double remembered(dice *from, double value) {
    return from->recent[from->drawn++ % COUNT_OF(from->recent)] = traced("number", value);
}

double draw_number(dice *from) { return remembered(from, draw_in(from, 1)); }
double draw_length(dice *from) { return remembered(from, draw_in(from, from->unit)); }

static aq_vec3 draw_three(dice *from, double (*draw)(dice *)) {
    const double x = draw(from), y = draw(from), z = draw(from);
    return vec3(x, y, z);
}

aq_vec3 draw_direction(dice *from) { return draw_three(from, draw_number); }
aq_vec3 draw_point(dice *from) { return draw_three(from, draw_length); }
