/* A trajectory's column of time. */
#ifndef CLI_CLOCK_H
#define CLI_CLOCK_H

#include "clearance/trajectory/channels.h"
#include "clearance/trajectory/date.h"

/* Zero it to begin. */
typedef struct row_clock {
    stamp first;
    double last;      /* since `first`, in the file's unit */
    size_t last_line; /* 0 until a row has had a time */
    bool fractional;  /* some time was no whole number */
    bool dated;       /* the times are dates or those of a clock */
} row_clock;

/* The current row's time since the first, in the file's unit. NaN where its cell is empty. */
bool clock_read(row_clock *clock, table *rows, const channel_plan *plan, double *time);

/* How many of that unit make a second, once all rows are read. */
bool clock_divisor(const row_clock *clock, const channel_plan *plan, double *divisor);

#endif
