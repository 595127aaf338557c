#include "clearance/trajectory/complete.h"

#include "vec3.h"

#include <math.h>

/* Limits and values are both rounded when they are written. */
static const double LIMIT_SLACK = 1e-6, TURN = 2 * M_PI;

/* Every `stride`-th number of an array. */
typedef struct series {
    double *first;
    size_t stride, count;
} series;

static double *item(series values, size_t row) { return &values.first[row * values.stride]; }

/* Linear in `times`, or in the row's index where that is NULL. The first and the
 * last value hold to the ends. Returns how many it filled. */
static size_t fill_gaps(series values, const double *times) {
    size_t filled = 0;
    for (size_t row = 0; row < values.count; row++) {
        if (!isnan(*item(values, row))) continue;
        size_t end = row;
        while (end < values.count && isnan(*item(values, end))) end++;
        const size_t before = row ? row - 1 : end, after = end < values.count ? end : before;
        const double from = *item(values, before), change = *item(values, after) - from;
        const double duration = times ? times[after] - times[before] : 0;
        for (; row < end; row++, filled++) {
            double share = 0;
            if (times && duration > 0)
                share = (times[row] - times[before]) / duration;
            else if (after > before)
                share = (double)(row - before) / (double)(after - before);
            *item(values, row) = from + share * change;
        }
    }
    return filled;
}

/* Rows with one time are set a hair apart, so that every pose between them has a time of its own.
 */
static void part_equal_times(trajectory *motion) {
    const double hair = 1e-10 * motion->times[motion->count - 1];
    for (size_t row = 1; row < motion->count; row++)
        if (motion->times[row] <= motion->times[row - 1])
            motion->times[row] = motion->times[row - 1] + hair;
}

static void unwrap(series angles) {
    double last = NAN;
    for (size_t row = 0; row < angles.count; row++) {
        double *angle = item(angles, row);
        if (isnan(*angle)) continue;
        if (fabs(*angle - last) > M_PI) *angle -= TURN * round((*angle - last) / TURN);
        last = *angle;
    }
}

static void note_long_turn(const trajectory *motion, series angles, const char *name,
                           messages *log) {
    double last = NAN;
    for (size_t row = 0; row < angles.count; row++) {
        const double angle = *item(angles, row);
        if (fabs(angle - last) > M_PI + LIMIT_SLACK) {
            add_note(log, trajectory_place(motion, row),
                     "the continuous joint '%.60s' goes from %g to %g rad, more than half a turn. "
                     "It moves as written and does not wrap; --unwrap takes the short way round",
                     name, last, angle);
            return;
        }
        if (!isnan(angle)) last = angle;
    }
}

static bool note_beyond_limits(const trajectory *motion, series values, const aq_variable *variable,
                               bool may_be_degrees, messages *log) {
    size_t count = 0, worst = 0;
    double most = 0;
    for (size_t row = 0; row < values.count; row++) {
        const double value = *item(values, row);
        const double excess = fmax(variable->lower - value, value - variable->upper);
        if (!(excess > LIMIT_SLACK)) continue;
        count++;
        if (excess > most) worst = row;
        most = greater(most, excess);
    }
    if (count == 0) return false;
    add_note(log, trajectory_place(motion, worst),
             "joint '%.60s' is at %.7g %s, beyond its limits of %.7g to %.7g; it is outside them "
             "in %zu row%s, and is checked as written%s",
             variable->name, *item(values, worst), variable->angular ? "rad" : "m", variable->lower,
             variable->upper, count, plural(count),
             may_be_degrees && most > M_PI ? ". If the file is in degrees, give --degrees" : "");
    return true;
}

static void hold(series values, const aq_variable *variable, buffer *names) {
    const double value = clamped(0, variable->lower, variable->upper);
    for (size_t row = 0; row < values.count; row++) *item(values, row) = value;
    buffer_format(names, "%s'%.60s'", names->length ? ", " : "", variable->name);
    if (value != 0) buffer_format(names, " (at %g)", value);
}

void trajectory_complete(trajectory *motion, const aq_robot *robot,
                         const trajectory_options *options, messages *log) {
    const place file = {motion->file, 0};
    size_t filled = fill_gaps((series){motion->times, 1, motion->count}, NULL);
    part_equal_times(motion);
    buffer held = {0};
    for (size_t i = 0; i < motion->width; i++) {
        const aq_variable *variable = &robot->variables[i];
        const series values = {motion->values + i, motion->width, motion->count};
        if (motion->remarks[i].held) {
            hold(values, variable, &held);
            continue;
        }
        if (variable->periodic && options->unwrap) unwrap(values);
        if (variable->periodic) note_long_turn(motion, values, variable->name, log);
        motion->remarks[i].beyond_limits = note_beyond_limits(
            motion, values, variable, variable->angular && !options->degrees, log);
        filled += fill_gaps(values, motion->times);
    }
    if (filled)
        add_note(log, file, "%zu empty cell%s interpolated; first and last values hold to the ends",
                 filled, filled == 1 ? " is" : "s are");
    if (held.length)
        add_note(
            log, file,
            "joints with no column or no values stay at 0, or at their limit nearest to it: %s",
            buffer_text(&held));
    buffer_free(&held);
}
