/* What the title of a trajectory's column says. */
#ifndef CLI_TITLES_H
#define CLI_TITLES_H

#include "clearance/trajectory/units.h"
#include "table/table.h"

#include <axiquad/robot.h>

/* From the worst to the best. */
typedef enum title_fit { FIT_NONE, FIT_IN_PATH, FIT_IN_ANY_CASE, FIT_EXACT } title_fit;

/* How well a column bears a joint's name: as it is, or as in /joint_states/NAME/position. */
title_fit title_fits(const table_column *column, const char *name);

/* The variable that a column fits best, or AQ_NO_INDEX. */
size_t title_variable(const table_column *column, const aq_robot *robot);

/* The same among the joints that have no variable of their own: fixed and mimic ones. */
size_t title_bound_joint(const table_column *column, const aq_robot *robot);

/* 0 for a title that does not mean time, and higher the more surely it does. `unit` gets the one
 * that it states, as in "time_ms" or "t [s]", and is otherwise empty. */
int title_time_rank(const table_column *column, span *unit);

/* Splits a title such as "actual_q_3" or "q[3]" into its stem and its number. */
bool title_numbered(const table_column *column, span *stem, size_t *number);

/* The last word of a title, as in "elbow_deg" or "liftMm", if it is a unit of that quantity. */
span title_unit_suffix(const table_column *column, quantity kind);

/* Byte for byte. */
bool spans_match(span a, span b);

/* Whether a name holds another as whole words, as "leftElbowPos" holds "left_elbow". */
bool name_holds_word(const char *name, const char *word);

/* Whether a column's name is likely meant for a joint's, by a slip or with more or fewer words. */
bool name_nearly_matches(const char *name, const char *joint);

#endif
