/* The short form of a shape: its type and then KEY=VALUE, as in "cone radius=1 height=2". */
#ifndef CLI_SHORT_FORM_H
#define CLI_SHORT_FORM_H

#include "input/document.h"

/* Whether the text begins with a word that no equation could begin with. */
bool is_short_form(const char *text);

/* Builds the same object as the shape's JSON would give, as the document's root. The text must be
 * valid UTF-8. */
bool short_form_parse(const char *text, document *json);

#endif
