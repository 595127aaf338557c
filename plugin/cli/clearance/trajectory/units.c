#include "clearance/trajectory/units.h"

#include <math.h>

enum { MAX_SPELLINGS = 6 };

static const struct {
    quantity kind;
    double divisor;
    const char *spellings[MAX_SPELLINGS];
} UNITS[] = {
    {QUANTITY_TIME, 1, {"s", "sec", "secs", "second", "seconds"}},
    {QUANTITY_TIME, 1e3, {"ms", "msec", "millis", "milliseconds"}},
    {QUANTITY_TIME, 1e6, {"us", "µs", "μs", "usec", "micros", "microseconds"}},
    {QUANTITY_TIME, 1e9, {"ns", "nsec", "nanos", "nanoseconds"}},
    {QUANTITY_TIME, 1.0 / 60, {"min", "minutes"}},
    {QUANTITY_ANGLE, 1, {"rad", "rads", "radian", "radians"}},
    {QUANTITY_ANGLE, 180 / M_PI, {"deg", "degs", "degree", "degrees", "°", "º"}},
    {QUANTITY_LENGTH, 1, {"m", "metre", "metres", "meter", "meters"}},
    {QUANTITY_LENGTH, 100, {"cm"}},
    {QUANTITY_LENGTH, 1000, {"mm"}},
    {QUANTITY_LENGTH, 1 / 0.0254, {"in", "inch", "inches"}},
};

double unit_divisor(span unit, quantity kind) {
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        for (size_t j = 0; UNITS[i].kind == kind && j < MAX_SPELLINGS && UNITS[i].spellings[j]; j++)
            if (span_is(unit, UNITS[i].spellings[j])) return UNITS[i].divisor;
    return 0;
}

bool unit_is_of_other_signal(span unit) {
    static const char *const others[] = {"n", "nm", "n m", "n.m", "n*m", "n·m", "a", "rpm"};
    return span_holds(unit, '/') || span_is_any(unit, others, COUNT_OF(others));
}
