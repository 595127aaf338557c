#include "quadric/tokens.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

/* No decimal needs more digits than this to be rounded correctly to a double. */
#define MAX_DIGITS 770
#define EXPONENT_DIGITS 10
#define MAX_EXPONENT 999999999LL

typedef struct spelling {
    const char *text; /* ASCII letters match in either case */
    token_kind kind;
    int pair;
} spelling;

/* A spelling stands before those that it begins with. */
/* clang-format off */
static const spelling spellings[] = {
    {" ", TOKEN_SPACE, 0}, {"\t", TOKEN_SPACE, 0}, {"\n", TOKEN_SPACE, 0}, {"\r", TOKEN_SPACE, 0},
    {"x", TOKEN_X, 0}, {"y", TOKEN_Y, 0}, {"z", TOKEN_Z, 0},
    {"+", TOKEN_PLUS, 0}, {"-", TOKEN_MINUS, 0},
    {"^", TOKEN_POWER, 0}, {"**", TOKEN_POWER, 0}, {"*", TOKEN_TIMES, 0}, {"/", TOKEN_OVER, 0},
    {".^", TOKEN_POWER, 0}, {".*", TOKEN_TIMES, 0}, {"./", TOKEN_OVER, 0}, /* as in MATLAB */
    {"(", TOKEN_OPEN, 0}, {"[", TOKEN_OPEN, 1}, {"{", TOKEN_OPEN, 2},
    {")", TOKEN_CLOSE, 0}, {"]", TOKEN_CLOSE, 1}, {"}", TOKEN_CLOSE, 2},
    {"==", TOKEN_EQUALS, 0}, {"=", TOKEN_EQUALS, 0}, {",", TOKEN_COMMA, 0}, {";", TOKEN_SEMICOLON, 0},
    {"pi", TOKEN_PI, 0}, {u8"π", TOKEN_PI, 0}, {"sqrt", TOKEN_ROOT, 0}, {u8"√", TOKEN_ROOT, 0},
    {"<", TOKEN_INEQUALITY, 0}, {">", TOKEN_INEQUALITY, 0}, {"!=", TOKEN_INEQUALITY, 0},
    {u8"≤", TOKEN_INEQUALITY, 0}, {u8"≥", TOKEN_INEQUALITY, 0}, {u8"≠", TOKEN_INEQUALITY, 0},
    /* What comes along when an equation is copied from a typeset page: the minus sign, hyphens and
     * dashes; operators; italic letters; spaces of fixed or no width, and a byte-order mark. */
    {u8"\u2212", TOKEN_MINUS, 0}, {u8"\u2010", TOKEN_MINUS, 0}, {u8"\u2011", TOKEN_MINUS, 0},
    {u8"\u2012", TOKEN_MINUS, 0}, {u8"\u2013", TOKEN_MINUS, 0}, {u8"\u2014", TOKEN_MINUS, 0},
    {u8"×", TOKEN_TIMES, 0}, {u8"\u00b7", TOKEN_TIMES, 0}, {u8"\u22c5", TOKEN_TIMES, 0},
    {u8"\u2217", TOKEN_TIMES, 0}, {u8"÷", TOKEN_OVER, 0}, {u8"\u2044", TOKEN_OVER, 0},
    {u8"\u2215", TOKEN_OVER, 0}, {u8"\u02c6", TOKEN_POWER, 0},
    {u8"\U0001d465", TOKEN_X, 0}, {u8"\U0001d466", TOKEN_Y, 0}, {u8"\U0001d467", TOKEN_Z, 0},
    {u8"\u00a0", TOKEN_SPACE, 0}, {u8"\u2002", TOKEN_SPACE, 0}, {u8"\u2003", TOKEN_SPACE, 0},
    {u8"\u2009", TOKEN_SPACE, 0}, {u8"\u200a", TOKEN_SPACE, 0}, {u8"\u200b", TOKEN_SPACE, 0},
    {u8"\u202f", TOKEN_SPACE, 0}, {u8"\u205f", TOKEN_SPACE, 0}, {u8"\u2062", TOKEN_SPACE, 0},
    {u8"\ufeff", TOKEN_SPACE, 0},
};
static const char *const superscripts[] = {
    u8"⁰", u8"¹", u8"²", u8"³", u8"⁴", u8"⁵", u8"⁶", u8"⁷", u8"⁸", u8"⁹"};
/* clang-format on */

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* The length of `word` if `text` begins with it, or else 0. */
static size_t match(const char *text, const char *word) {
    size_t length = 0;
    for (; word[length]; ++length) {
        const int c = text[length] >= 'A' && text[length] <= 'Z' ? text[length] - 'A' + 'a'
                                                                 : (unsigned char)text[length];
        if (c != (unsigned char)word[length]) return 0;
    }
    return length;
}

static token symbol_at(const char *text, size_t start) {
    if (!text[start]) return (token){TOKEN_END, start, start, 0};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; ++i) {
        const size_t length = match(text + start, spellings[i].text);
        if (length) return (token){spellings[i].kind, start, start + length, spellings[i].pair};
    }
    return (token){TOKEN_UNKNOWN, start, start + 1, 0};
}

/* Reads a suffix such as "e-3", if there is one at `*offset`. */
static long long read_exponent(const char *text, size_t *offset) {
    if (!match(text + *offset, "e")) return 0;
    const token sign = symbol_at(text, *offset + 1);
    size_t at = sign.kind == TOKEN_PLUS || sign.kind == TOKEN_MINUS ? sign.end : sign.start;
    if (!is_digit(text[at])) return 0;
    long long exponent = 0;
    for (; is_digit(text[at]); ++at)
        if (exponent < MAX_EXPONENT) exponent = exponent * 10 + (text[at] - '0');
    *offset = at;
    return sign.kind == TOKEN_MINUS ? -exponent : exponent;
}

/* `digits` times ten to the `exponent`. With no decimal point in it, strtod reads the text alike in
 * every locale. NaN where it overflows or vanishes. */
static double decimal_value(char *digits, size_t count, long long exponent) {
    if (count == 0) return 0;
    if (llabs(exponent) > MAX_EXPONENT) return NAN;
    digits[count++] = 'e';
    digits[count++] = exponent < 0 ? '-' : '+';
    for (long long rest = llabs(exponent), place = EXPONENT_DIGITS; place-- > 0; rest /= 10)
        digits[count + (size_t)place] = (char)('0' + rest % 10);
    digits[count + EXPONENT_DIGITS] = '\0';
    const int saved = errno;
    const double value = strtod(digits, NULL);
    errno = saved;
    return value > 0 && isfinite(value) ? value : NAN;
}

static token number_at(const char *text, size_t start) {
    char digits[MAX_DIGITS + EXPONENT_DIGITS + 3];
    size_t count = 0, at = start;
    long long exponent = 0;
    for (bool in_fraction = false; is_digit(text[at]) || (text[at] == '.' && !in_fraction); ++at) {
        if (text[at] == '.') {
            in_fraction = true;
            continue;
        }
        if (in_fraction) --exponent;
        if (count == MAX_DIGITS) {
            ++exponent;
            /* Digits past the last that counts only break a tie. */
            if (text[at] != '0') digits[MAX_DIGITS - 1] = '1';
        } else if (count > 0 || text[at] != '0') {
            digits[count++] = text[at];
        }
    }
    exponent += read_exponent(text, &at);
    return (token){TOKEN_NUMBER, start, at, decimal_value(digits, count, exponent)};
}

/* The digit at `*offset`, which moves past it, or −1. */
static int read_superscript_digit(const char *text, size_t *offset) {
    for (int digit = 0; digit < 10; ++digit) {
        const size_t length = match(text + *offset, superscripts[digit]);
        *offset += length;
        if (length) return digit;
    }
    return -1;
}

static token superscript_at(const char *text, size_t start) {
    const size_t minus = match(text + start, u8"⁻");
    size_t at = start + minus;
    double value = 0;
    for (int digit; (digit = read_superscript_digit(text, &at)) >= 0;) value = value * 10 + digit;
    if (at == start + minus) return (token){TOKEN_UNKNOWN, start, start + 1, 0};
    return (token){TOKEN_SUPERSCRIPT, start, at, minus ? -value : value};
}

token aqi_token_at(const char *text, size_t offset) {
    for (;;) {
        if (is_digit(text[offset]) || (text[offset] == '.' && is_digit(text[offset + 1])))
            return number_at(text, offset);
        const token symbol = symbol_at(text, offset);
        if (symbol.kind == TOKEN_UNKNOWN) return superscript_at(text, offset);
        if (symbol.kind != TOKEN_SPACE) return symbol;
        offset = symbol.end;
    }
}
