/* What a misspelt name was meant to be. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include "base/buffer.h"

/* Insertions, deletions, changes and swaps of neighbours between two names. Letter case is ignored,
 * and so is whatever follows the first 128 bytes. */
size_t edit_distance(const char *first, const char *second);

/* The nearest of one or more names, however far. */
const char *nearest_name(const char *name, const char *const *names, size_t count);

/* Whether the one is a likely slip for the other, or a large part of it. */
bool names_are_close(const char *name, const char *known);

/* Appends "a, b, c". */
void append_names(buffer *text, const char *const *names, size_t count);

#endif
