/* The names in a trajectory that are no variable's: what they are, and whether one is a slip. */
#ifndef CLI_STRAYS_H
#define CLI_STRAYS_H

#include "clearance/trajectory/channels.h"

/* Zero it to begin. */
typedef struct stray_names {
    buffer text; /* one after another, each with its terminator */
    size_t count;
} stray_names;

/* Keeps each name once, and no more than there can be columns. */
void strays_add(stray_names *strays, const char *name);

/* Refuses a file in which no joint has a value, or a held one has a name that nearly matches it.
 * Notes the columns of mimic joints. */
bool strays_check(const stray_names *strays, const channel_plan *plan,
                  const variable_remarks *remarks);

#endif
