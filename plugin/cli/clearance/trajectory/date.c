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

bool date_read(span text, stamp *time) {
    const int64_t day = take_day(&text);
    int64_t hour, minute, second, ahead;
    if (!take_number(&text, 4, day ? 24 : 9999, &hour) || !take_mark(&text, ":") ||
        !take_number(&text, 2, 59, &minute) || !take_mark(&text, ":") ||
        !take_number(&text, 2, 60, &second))
        return false;
    const double fraction = take_fraction(&text);
    if (!read_zone(text, &ahead)) return false;
    *time = (stamp){((day * 24 + hour) * 60 + minute - ahead) * 60 + second, fraction};
    return true;
}
