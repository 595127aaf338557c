#include "clearance/trajectory/date.h"

#include <string.h>

static bool take_mark(span *rest, const char *marks) {
    const bool found = !span_is_empty(*rest) && *rest->begin && strchr(marks, *rest->begin);
    rest->begin += found;
    return found;
}

static bool take_number(span *rest, int most_digits, int64_t highest, int64_t *value) {
    int digits = 0;
    for (*value = 0; digits < most_digits && !span_is_empty(*rest) && is_digit(*rest->begin);
         digits++)
        *value = *value * 10 + (*rest->begin++ - '0');
    return digits > 0 && *value <= highest;
}

/* Years are counted from March, so that a leap day comes last. */
static int64_t day_number(int64_t year, int64_t month, int64_t day) {
    year -= month < 3;
    return 365 * year + year / 4 - year / 100 + year / 400 + (153 * ((month + 9) % 12) + 2) / 5 +
           day;
}

/* 0 where the text does not begin with a date. */
static int64_t take_day(span *text) {
    span rest = *text;
    int64_t year, month, day;
    if (!take_number(&rest, 4, 9999, &year) || year < 1000 || !take_mark(&rest, "-/") ||
        !take_number(&rest, 2, 12, &month) || !take_mark(&rest, "-/") ||
        !take_number(&rest, 2, 31, &day) || !take_mark(&rest, "T /") || month * day == 0)
        return 0;
    *text = rest;
    return day_number(year, month, day);
}

static double take_fraction(span *rest) {
    double digits = 0, scale = 1;
    if (!take_mark(rest, ".,")) return 0;
    for (; !span_is_empty(*rest) && is_digit(*rest->begin); rest->begin++) {
        if (scale >= 1e15) continue;
        digits = 10 * digits + (*rest->begin - '0');
        scale *= 10;
    }
    return digits / scale;
}

/* The minutes by which it is ahead of UTC. */
static bool read_zone(span rest, int64_t *ahead) {
    int64_t hours, minutes = 0;
    *ahead = 0;
    rest = span_trimmed(rest);
    if (span_is_empty(rest) || span_is(rest, "Z") || span_is(rest, "UTC")) return true;
    const int sign = *rest.begin == '-' ? -1 : 1;
    if (!take_mark(&rest, "+-") || !take_number(&rest, 2, 23, &hours)) return false;
    take_mark(&rest, ":");
    if (!span_is_empty(rest) && !take_number(&rest, 2, 59, &minutes)) return false;
    *ahead = sign * (60 * hours + minutes);
    return span_is_empty(rest);
}

/* The start of a duration, as pandas and Python write it: "0 days " or "-1 day, ". */
static bool take_count_of_days(span *text, int64_t *days) {
    span rest = *text;
    const bool negative = take_mark(&rest, "-");
    int64_t count;
    if (!take_number(&rest, 6, 999999, &count) || !span_starts_with(rest, " day")) return false;
    rest.begin += strlen(" day");
    while (take_mark(&rest, "s, +")) continue;
    *days = negative ? -count : count;
    *text = rest;
    return true;
}

/* Minutes and seconds, as in 01:02.5. Without the fraction they could be hours and minutes. */
static bool read_stopwatch(span text, stamp *time) {
    int64_t minute, second;
    if (!take_number(&text, 4, 9999, &minute) || !take_mark(&text, ":") ||
        !take_number(&text, 2, 59, &second) || span_length(text) < 2)
        return false;
    const double fraction = take_fraction(&text);
    if (!span_is_empty(text)) return false;
    *time = (stamp){60 * minute + second, fraction};
    return true;
}

bool date_read(span text, stamp *time) {
    if (!span_holds(text, ':')) return false;
    if (read_stopwatch(text, time)) return true;
    int64_t day = take_day(&text), hour, minute, second, ahead;
    const bool has_day = day || take_count_of_days(&text, &day);
    if (!take_number(&text, 4, has_day ? 24 : 9999, &hour) || !take_mark(&text, ":") ||
        !take_number(&text, 2, 59, &minute) || !take_mark(&text, ":") ||
        !take_number(&text, 2, 60, &second))
        return false;
    const double fraction = take_fraction(&text);
    if (!read_zone(text, &ahead)) return false;
    *time = (stamp){((day * 24 + hour) * 60 + minute - ahead) * 60 + second, fraction};
    return true;
}
