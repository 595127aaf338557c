#include "path.h"

#include "vec3.h"

#include <string.h>

/* A span that is not in the table needs a row for each halving, its own and its two ends. */
enum { MAX_HALVINGS = 64, OTHER_ROWS = 3 };

size_t aqi_path_scratch(size_t width) { return (MAX_HALVINGS + OTHER_ROWS) * width; }

static double between(double from, double to, double share) { return from + share * (to - from); }

void aqi_path_configuration(const aqi_path *path, double place, double *configuration) {
    const size_t row = (size_t)place, width = path->width;
    const double share = place - (double)row;
    for (size_t i = 0; i < width; i++) {
        const double *value = &path->trajectory.waypoints[row * width + i];
        configuration[i] = share > 0 ? between(value[0], value[width], share) : value[0];
    }
}

/* The index strictly inside the span that has the most trailing zeros, or 0 if there is none. */
static size_t roundest_waypoint(aqi_span span) {
    const size_t below = (size_t)span.from, whole = (size_t)span.to;
    const size_t last = (double)whole < span.to ? whole : whole - (whole > 0);
    if (last <= below) return 0;
    const int highest_difference = 63 - __builtin_clzll(below ^ last);
    return last >> highest_difference << highest_difference;
}

double aqi_span_split(aqi_span span) {
    const size_t waypoint = roundest_waypoint(span);
    return waypoint ? (double)waypoint : (span.from + span.to) / 2;
}

static bool is_tabled(aqi_span span, size_t waypoint) {
    const size_t half = waypoint & -waypoint;
    return span.from == (double)(waypoint - half) && span.to == (double)(waypoint + half);
}

/* The lines of the two halves lie no farther from the line of the whole than the waypoint between
 * them does, so their strays grow by that much. */
static void join_strays(const aqi_path *path, aqi_span span, size_t waypoint, double *strays,
                        double *scratch, double *spare) {
    const size_t width = path->width;
    const aqi_span halves[2] = {{span.from, (double)waypoint}, {(double)waypoint, span.to}};
    memset(strays, 0, width * sizeof *strays);
    for (int i = 0; i < 2; i++) {
        const size_t inner = roundest_waypoint(halves[i]);
        if (!inner) continue;
        const double *own = path->strays + inner * width;
        if (!is_tabled(halves[i], inner)) {
            join_strays(path, halves[i], inner, spare, scratch, spare + width);
            own = spare;
        }
        for (size_t j = 0; j < width; j++) strays[j] = greater(strays[j], own[j]);
    }
    double *from = scratch, *to = scratch + width, along = 0, length = 0;
    const double *corner = path->trajectory.waypoints + waypoint * width;
    aqi_path_configuration(path, span.from, from);
    aqi_path_configuration(path, span.to, to);
    for (size_t j = 0; j < width; j++) {
        along += (corner[j] - from[j]) * (to[j] - from[j]);
        length += squared(to[j] - from[j]);
    }
    const double share = length > 0 ? clamped(along / length, 0, 1) : 0;
    for (size_t j = 0; j < width; j++)
        strays[j] += fabs(corner[j] - between(from[j], to[j], share));
}

void aqi_path_prepare(aqi_path *path, double *scratch) {
    const size_t count = path->trajectory.count;
    for (size_t half = 1; 2 * half < count; half *= 2)
        for (size_t middle = half; middle + half < count; middle += 2 * half)
            join_strays(path, (aqi_span){(double)(middle - half), (double)(middle + half)}, middle,
                        path->strays + middle * path->width, scratch, scratch + 2 * path->width);
}

const double *aqi_path_strays(const aqi_path *path, aqi_span span, double *scratch) {
    const size_t waypoint = roundest_waypoint(span), width = path->width;
    if (!waypoint) return NULL;
    if (is_tabled(span, waypoint)) return path->strays + waypoint * width;
    join_strays(path, span, waypoint, scratch + 2 * width, scratch, scratch + 3 * width);
    return scratch + 2 * width;
}

double aqi_path_time(const aqi_path *path, double place) {
    const double *times = path->trajectory.times;
    if (!times) return place;
    const size_t row = (size_t)place;
    if (place == (double)row) return times[row];
    return lesser(between(times[row], times[row + 1], place - (double)row), times[row + 1]);
}

double aqi_path_place(const aqi_path *path, double time) {
    const double *times = path->trajectory.times;
    size_t low = 0, high = path->trajectory.count - 1;
    if (!times) return clamped(time, 0, (double)high);
    if (time >= times[high]) return (double)high;
    if (time < times[0]) return 0;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(times[middle] <= time ? &low : &high) = middle;
    }
    return (double)low + (time - times[low]) / (times[high] - times[low]);
}
