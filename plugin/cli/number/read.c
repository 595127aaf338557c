/* Decimal to binary by one wide multiplication, after D. Lemire, "Number Parsing at a Gigabyte per
 * Second", 2021. Whatever that cannot decide goes to strtod. */
#include "number/number.h"
#include "number/powers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* No boundary between two doubles has more than 768 significant digits. */
enum { WORD_DIGITS = 19, DECISIVE_DIGITS = 770, HUGE_EXPONENT = 100000000 };

/* Digits past WORD_DIGITS make `value` wrap round, which the caller sees from their count. */
static inline const char *scan_digits(const char *at, const char *end, uint64_t *value) {
    uint64_t sum = *value;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    for (; end - at >= 8; at += 8) {
        uint64_t eight;
        memcpy(&eight, at, 8);
        eight ^= 0x3030303030303030U;
        if ((eight | (eight + 0x7676767676767676U)) & 0x8080808080808080U) break;
        eight = (eight * 10 + (eight >> 8)) & 0x00FF00FF00FF00FFU;
        eight = (eight * 100 + (eight >> 16)) & 0x0000FFFF0000FFFFU;
        sum = sum * 100000000 + (uint32_t)(eight * 10000 + (eight >> 32));
    }
#endif
    for (; at < end && is_digit(*at); at++) sum = sum * 10 + (uint64_t)(*at - '0');
    *value = sum;
    return at;
}

/* Returns `at` where no exponent stands there. Fortran's D needs its sign, as 1D5 may be a name. */
static const char *scan_exponent(const char *at, const char *end, long *exponent) {
    if (end - at < 2 || ((*at | 0x20) != 'e' && (*at | 0x20) != 'd')) return at;
    const bool has_sign = at[1] == '-' || at[1] == '+';
    const char *digit = at + 1 + has_sign;
    if (digit == end || !is_digit(*digit) || ((*at | 0x20) == 'd' && !has_sign)) return at;
    long size = 0;
    for (; digit < end && is_digit(*digit); digit++)
        if (size < HUGE_EXPONENT) size = size * 10 + (*digit - '0');
    *exponent += at[1] == '-' ? -size : size;
    return digit;
}

/* digits * 10^exponent, unless that is too near a tie or outside the normal doubles. */
static inline bool convert_quickly(uint64_t digits, long exponent, double *value) {
    *value = 0;
    if (!digits) return true;
    if (exponent < LEAST_POWER || exponent > GREATEST_POWER) return false;
    const power_of_ten *power = ten_to_the((int)exponent);
    const int zeros = __builtin_clzll(digits);
    /* The true product lies less than 2 above this one. */
    const uint64_t product = wide_product(digits << zeros, power->bits.high).high;
    const int dropped = 10 + (int)(product >> 63);
    const uint64_t half = (uint64_t)1 << (dropped - 1), rest = product & (2 * half - 1);
    const int biased = power->exponent - zeros + dropped + 1076;
    if (half - rest <= 1 || biased < 1 || biased > 2045) return false;
    /* The leading bit of the significand, and any carry from rounding, add to the exponent. */
    const uint64_t bits = ((uint64_t)(biased - 1) << 52) + (product >> dropped) + (rest > half);
    memcpy(value, &bits, sizeof bits);
    return true;
}

static double convert_slowly(span digits, long exponent) {
    char text[DECISIVE_DIGITS + 32];
    size_t count = 0;
    bool inexact = false;
    for (const char *at = digits.begin; at < digits.end; at++) {
        if (!is_digit(*at) || (!count && *at == '0')) continue;
        if (count < DECISIVE_DIGITS) {
            text[count++] = *at;
        } else {
            inexact |= *at != '0';
            exponent++;
        }
    }
    snprintf(text + count, sizeof text - count, "%de%ld", inexact, exponent - 1);
    return strtod(text, NULL);
}

const char *number_scan(span text, char mark, double *value) {
    if (span_is_empty(text)) return NULL;
    const bool negative = *text.begin == '-';
    const char *first = text.begin + (negative || *text.begin == '+');
    uint64_t digits = 0;
    const char *last = scan_digits(first, text.end, &digits);
    long count = last - first, exponent = 0;
    if (last < text.end && *last == mark) {
        const char *fraction = last + 1;
        last = scan_digits(fraction, text.end, &digits);
        exponent = fraction - last;
        count -= exponent;
    }
    if (!count) return NULL;
    const char *end = scan_exponent(last, text.end, &exponent);

    for (const char *at = first; count > WORD_DIGITS && (*at == '0' || *at == mark); at++)
        count -= *at == '0';
    double size;
    if (count > WORD_DIGITS || !convert_quickly(digits, exponent, &size))
        size = convert_slowly((span){first, last}, exponent);
    *value = copysign(size, 0.5 - negative);
    return end;
}

/* Older Microsoft C libraries pad these like digits, as in 1.#IND00 and 1.#INF00e+000. */
static span without_padding(span text) {
    if (!span_starts_with(text, "1.#")) return text;
    while (text.end[-1] == '0' || text.end[-1] == '+') text.end--;
    text.end -= lower_case(text.end[-1]) == 'e';
    while (text.end[-1] == '0') text.end--;
    return text;
}

static bool read_unsigned(span text, char mark, double *value) {
    /* With the spellings of Microsoft's C libraries. */
    static const char *const nans[] = {"nan", "nan(ind)", "nan(snan)", "1.#qnan", "1.#ind"};
    static const char *const infinities[] = {"inf", "infinity", "1.#inf", "\xE2\x88\x9E"};
    if (span_is_empty(text) || *text.begin == '-' || *text.begin == '+') return false;
    if (number_scan(text, mark, value) == text.end) return true;
    text = without_padding(text);
    *value = span_is_any(text, nans, COUNT_OF(nans)) ? NAN : INFINITY;
    return isnan(*value) || span_is_any(text, infinities, COUNT_OF(infinities));
}

bool number_read(span text, char mark, double *value) {
    /* Hyphen, minus sign, en dash, and the en dash of Windows-1252. */
    static const char *const minuses[] = {"-", "\xE2\x88\x92", "\xE2\x80\x93", "\x96"};
    text = span_trimmed(text);
    size_t minus = 0;
    for (size_t i = 0; i < COUNT_OF(minuses) && !minus; i++)
        if (span_starts_with(text, minuses[i])) minus = strlen(minuses[i]);
    text.begin += minus ? minus : span_starts_with(text, "+");
    double size = 0;
    if (!read_unsigned(text, mark, &size)) return false;
    *value = minus ? -size : size;
    return true;
}

static bool is_padding(char c) {
    return is_space(c) || c == '[' || c == ']' || c == '(' || c == ')';
}
static bool is_list_separator(char c) { return c == ',' || c == ';'; }

bool number_take(span *rest, double *value) {
    const char *at = rest->begin;
    while (at < rest->end && is_padding(*at)) at++;
    const char *begin = at;
    while (at < rest->end && !is_padding(*at) && !is_list_separator(*at)) at++;
    if (!number_read((span){begin, at}, '.', value)) return false;
    while (at < rest->end && is_padding(*at)) at++;
    /* A separator at the very end stays, to fail as a number that is missing. */
    rest->begin = at + (rest->end - at > 1 && is_list_separator(*at));
    return true;
}
