/* Times written as on a calendar or a clock. */
#ifndef CLI_DATE_H
#define CLI_DATE_H

#include "base/text.h"

#include <stdint.h>

/* A time in two parts, as one double cannot hold nanoseconds since 1970. */
typedef struct stamp {
    int64_t whole;
    double rest;
} stamp;

/* In seconds. Reads H:MM:SS with any fraction, perhaps after a date that begins with its year and
 * before a zone, as in 2024-03-01T12:00:00.25+01:00. Other dates could be read in two ways.
 * Also reads the durations "0 days 00:01:02.5" and "01:02.5". */
bool date_read(span text, stamp *time);

#endif
