/* Doubles from and to decimal text, exactly, and several times as fast as strtod and printf. */
#ifndef CLI_NUMBER_H
#define CLI_NUMBER_H

#include "base/text.h"

/* Reads a plain number, such as -1.5e3 or Fortran's 1D+03, from the start of `text`, correctly
 * rounded. `mark` is the decimal mark. Returns where the number ends, or NULL if there is none. */
const char *number_scan(span text, char mark, double *value);

/* Reads a text that is one number and nothing else. It may have spaces round it and a typographic
 * minus, or be NaN or an infinity. */
bool number_read(span text, char mark, double *value);

/* Removes the next number from a list such as "1,2,3", "1 2 3" or "[[1, 2], [3, 4]]". After the
 * last one `rest` is empty. */
bool number_take(span *rest, double *value);

/* What number_write may overwrite. */
enum { NUMBER_ROOM = 48 };

/* Writes a finite number in the fewest digits that read back as it, in a form that is valid JSON.
 * Returns the end, with no terminator. */
char *number_write(char *out, double value);

/* The same for any number; one that is not finite is written as `otherwise`. */
void number_append(buffer *out, double value, const char *otherwise);

#endif
