#include "clearance/trajectory/clock.h"

#include "clearance/trajectory/titles.h"
#include "clearance/trajectory/units.h"
#include "number/number.h"

#include <math.h>

static const double LATEST = 9e18, SPLIT_FROM = 1e6;

static stamp stamp_of(span cell, double value) {
    stamp parts = {0, 0};
    if (value < SPLIT_FROM || span_holds(cell, 'e') || span_holds(cell, 'E') ||
        !is_digit(*cell.begin))
        return (stamp){0, value};
    for (; cell.begin < cell.end && is_digit(*cell.begin); cell.begin++)
        parts.whole = parts.whole * 10 + (*cell.begin - '0');
    if (span_length(cell) > 1) number_read(cell, *cell.begin, &parts.rest);
    return parts;
}

/* `now->rest` is NaN for an empty cell. */
static bool read_number(table *rows, const channel_plan *plan, stamp *now) {
    const span cell = table_cell(rows, plan->time_column);
    double value;
    if (span_holds(cell, ':'))
        return refuse_at(plan->log, table_place(rows),
                         "the time '%.*s' is not read; write it as a number, as 13:05:00.25 or as "
                         "2024-03-01 13:05:00.25, or give --time-column none",
                         QUOTED(cell));
    if (!table_number(rows, plan->time_column, &value)) return false;
    if (fabs(value) > LATEST)
        return refuse_at(plan->log, table_place(rows), "the time '%.*s' is not within %g of 0",
                         QUOTED(cell), LATEST);
    *now = isnan(value) ? (stamp){0, value} : stamp_of(cell, value);
    return true;
}

bool clock_read(row_clock *clock, table *rows, const channel_plan *plan, double *time) {
    const span cell = table_cell(rows, plan->time_column);
    stamp now = {0, 0};
    const bool dated = date_read(cell, &now);
    if (!dated && !read_number(rows, plan, &now)) return false;
    *time = NAN;
    if (isnan(now.rest)) return true;
    if (clock->last_line && dated != clock->dated)
        return refuse_at(plan->log, table_place(rows),
                         "the time '%.*s' is not written as that on line %zu is", QUOTED(cell),
                         clock->last_line);
    clock->dated = dated;
    if (!clock->last_line) clock->first = now;
    clock->fractional |= now.rest != floor(now.rest);
    *time = (double)(now.whole - clock->first.whole) + (now.rest - clock->first.rest);
    if (*time < clock->last)
        return refuse_at(plan->log, table_place(rows),
                         "time runs backwards: '%.*s' is earlier than the time on line %zu",
                         QUOTED(cell), clock->last_line);
    clock->last = *time;
    clock->last_line = table_place(rows).line;
    return true;
}

/* Seconds since 1970 stay under 1e11 for three thousand years. */
static const char *unit_by_size(const row_clock *clock) {
    const double first = (double)clock->first.whole + clock->first.rest;
    return first > 1e17   ? "nanoseconds"
           : first > 1e14 ? "microseconds"
           : first > 1e11 ? "milliseconds"
                          : NULL;
}

static const char *implied_unit(const row_clock *clock, const channel_plan *plan) {
    const table_column *column = &plan->header->columns[plan->time_column];
    const bool from_ros = span_is(span_of(column->name), "%time");
    if (from_ros && !clock->fractional) return "nanoseconds";
    const char *unit = unit_by_size(clock);
    if (unit || from_ros)
        add_note(plan->log, plan->header->where,
                 "the times %s, so they are taken as %s; --time-unit gives another",
                 unit ? "seem to count from 1970" : "have fractions", unit ? unit : "seconds");
    return unit ? unit : "seconds";
}

bool clock_divisor(const row_clock *clock, const channel_plan *plan, double *divisor) {
    const char *given = plan->options->time_unit;
    span unit;
    title_time_rank(&plan->header->columns[plan->time_column], &unit);
    if (given) unit = span_of(given);
    if (clock->dated) unit = span_of("seconds");
    if (span_is_empty(unit)) unit = span_of(implied_unit(clock, plan));
    *divisor = unit_divisor(unit, QUANTITY_TIME);
    return *divisor > 0 ||
           refuse_at(plan->log, given ? NOWHERE : plan->header->where,
                     "'%.*s' is no unit of time; --time-unit takes s, ms, us, ns or min",
                     QUOTED(unit));
}
