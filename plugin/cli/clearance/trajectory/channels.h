/* Which columns of a trajectory hold time and the joints. */
#ifndef CLI_CHANNELS_H
#define CLI_CHANNELS_H

#include "clearance/trajectory/trajectory.h"
#include "table/table.h"

#define NO_COLUMN SIZE_MAX

/* One column of joint values. */
typedef struct channel {
    size_t column;
    size_t name_column; /* in which each row names the joint, or NO_COLUMN */
    size_t variable;    /* without --joints, the one that a row named last, or AQ_NO_INDEX */
} channel;

typedef struct channel_plan {
    const aq_robot *robot;
    const trajectory_options *options;
    const table_header *header;
    messages *log;
    size_t time_column; /* or NO_COLUMN */
    channel channels[MAX_COLUMNS];
    size_t count;
    bool taken[MAX_COLUMNS]; /* the column's meaning is known */
} channel_plan;

/* For table_options, with a channel_plan as its context, whose header need not be set. */
size_t count_trajectory_columns(const table_column *columns, size_t count, const void *context);

/* Fills a plan whose first four members are set. */
bool channels_choose(channel_plan *plan);

/* The rest is shared with joint_list.c. */

/* The same as --joints and --columns direct, once the time column is chosen. */
bool channels_from_list(channel_plan *plan);

/* Gives each variable that is `wanted`, or all if that is NULL, the column that bears its name. */
bool channels_add_named(channel_plan *plan, const bool *wanted);

void channels_add(channel_plan *plan, size_t column, size_t variable);

/* The column in which each row names the joint of another, or NO_COLUMN. */
size_t channels_name_column(const table_header *header, size_t column);

/* The column with a name or a number from 1, which `option` gave. */
bool channels_find_column(const channel_plan *plan, span name, const char *option, size_t *column);

#endif
