/* From an equation's text to a classified surface, with the tolerance found or given. */
#ifndef CLI_SURFACE_H
#define CLI_SURFACE_H

#include "base/messages.h"

#include <axiquad/quadric.h>

/* In place of a tolerance: the first of 0, 1e-12, 1e-8 and 1e-4 that gives an axis. */
#define FIND_TOLERANCE (-1.0)

typedef struct classified {
    aq_quadric quadric;
    double tolerance;
    bool real;        /* it has distances */
    char remark[512]; /* why it failed, or is not real */
    char change[384]; /* what the search for a tolerance did to it; empty if nothing */
} classified;

/* Fails only for a text that is no equation, or numbers out of range. */
bool surface_classify(const char *text, double tolerance, classified *surface);

/* Says so where the search for a tolerance went past 0. `label` may be NULL. */
void surface_note_tolerance(const classified *surface, place where, const char *label,
                            messages *log);

#endif
