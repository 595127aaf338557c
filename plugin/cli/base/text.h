/* Pieces of text, and their characters. Letter case means that of ASCII, in any locale. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include "base/buffer.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Borrowed bytes, with no terminator. */
typedef struct span {
    const char *begin, *end;
} span;

/* The arguments of "%.*s", for quoting the start of a span in a message. */
#define QUOTED(piece) (span_length(piece) < 60 ? (int)span_length(piece) : 60), (piece).begin

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
static inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
static inline char lower_case(char c) { return (char)(is_letter(c) ? c | 0x20 : c); }

static inline size_t span_length(span piece) { return (size_t)(piece.end - piece.begin); }
static inline bool span_is_empty(span piece) { return piece.begin == piece.end; }
span span_of(const char *string);
bool span_holds(span piece, char byte);

/* Without spaces, no-break spaces, NULs and byte-order marks at either end. */
span span_trimmed(span piece);

/* Removes the next word from `rest` and returns it. It is empty when there are no more. */
span span_take_word(span *rest);

/* These ignore letter case. */
bool span_is(span piece, const char *word);
bool span_is_any(span piece, const char *const *words, size_t count);
bool span_starts_with(span piece, const char *word);
bool span_ends_with(span piece, const char *word);

/* Of the part of a path up to and with its last slash. */
size_t folder_length(const char *path);

/* Appends text as valid UTF-8, taking each byte that is not as Windows-1252. Returns the first such
 * byte, or NULL. */
const char *text_append_as_utf8(buffer *out, span bytes);

/* Replaces control characters, noncharacters and broken UTF-8, in place. */
void text_make_printable(char *string);

#endif
