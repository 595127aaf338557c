/* The words of an equation's text. */
#ifndef AQ_QUADRIC_TOKENS_H
#define AQ_QUADRIC_TOKENS_H

#include <axiquad/base.h>

typedef enum token_kind {
    TOKEN_END,
    TOKEN_UNKNOWN,
    TOKEN_SPACE, /* skipped, never returned */
    TOKEN_NUMBER,
    TOKEN_SUPERSCRIPT, /* a whole number, with its sign */
    TOKEN_X,
    TOKEN_Y,
    TOKEN_Z,
    TOKEN_PI,
    TOKEN_ROOT,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_OVER,
    TOKEN_POWER,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_EQUALS,
    TOKEN_INEQUALITY,
    TOKEN_COMMA,
    TOKEN_SEMICOLON
} token_kind;

typedef struct token {
    token_kind kind;
    size_t start, end; /* in bytes */
    /* A number's value, NaN if no double holds it; for a bracket, which pair it belongs to. */
    double value;
} token;

/* The first token of the UTF-8 `text` at or after `offset`. */
token aqi_token_at(const char *text, size_t offset);

#endif
