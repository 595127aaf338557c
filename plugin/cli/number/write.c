/* The shortest decimal that reads back exactly, after R. Giulietti, "The Schubfach way to render
 * doubles", 2020. */
#include "number/number.h"
#include "number/powers.h"

#include <math.h>
#include <string.h>

enum { MAX_DIGITS = 17, LEAST_PLAIN_EXPONENT = -5, GREATEST_PLAIN_EXPONENT = 15 };

/* digits * 10^exponent */
typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

/* The whole part of factor * scale / 2^128, made odd where there is a fraction, so that comparing
 * it with an even number is exact. */
static inline uint64_t scaled(uint64_t factor, wide scale) {
    const wide upper = wide_product(factor, scale.high);
    const uint64_t fraction = upper.low + wide_product(factor, scale.low).high;
    return (upper.high + (fraction < upper.low)) | (fraction > 1);
}

/* For the bits of a positive, finite double. */
static inline decimal shortest_decimal(uint64_t bits) {
    const uint64_t unit = (uint64_t)1 << 52, fraction = bits & (unit - 1);
    const int biased = (int)(bits >> 52), twos = (biased ? biased : 1) - 1075;
    const uint64_t significand = biased ? fraction | unit : fraction;
    const bool narrow_below = !fraction && biased > 1;

    /* The greatest power of ten that fits in the interval of numbers that round to this one. The
     * constants are log10(2) and log10(4/3), times 2^22. */
    const int tens = (twos * 1262611 - (narrow_below ? 524031 : 0)) >> 22;
    const power_of_ten *power = ten_to_the(-tens);
    const wide scale = {power->bits.high, power->bits.low + 1};
    const int shift = twos + power->exponent + 1;

    /* In quarters of that power. A tie reads back as the even significand. */
    const uint64_t odd = significand & 1;
    const uint64_t low = scaled((4 * significand - 2 + narrow_below) << shift, scale) + odd;
    const uint64_t exact = scaled(4 * significand << shift, scale);
    const uint64_t high = scaled((4 * significand + 2) << shift, scale) - odd;

    const uint64_t fine = exact / 4, coarse = fine / 10 * 10;
    const bool coarse_down = low <= 4 * coarse, coarse_up = 4 * (coarse + 10) <= high;
    const bool down = low <= 4 * fine, up = 4 * (fine + 1) <= high;
    const bool nearer_up = exact + (fine & 1) > 4 * fine + 2;
    const uint64_t nearest = fine + (up & (nearer_up | !down));
    const uint64_t shorter = coarse + (coarse_up ? 10 : 0);
    return (decimal){coarse_down != coarse_up ? shorter : nearest, tens};
}

/* One digit in each byte, the first in the lowest. */
static inline uint64_t eight_digits(uint64_t value) {
    const uint64_t fours = value / 10000 | value % 10000 << 32;
    const uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007FU;
    const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000FU;
    return tens | (twos - 10 * tens) << 8;
}

static inline void store_digits(char *out, uint64_t eight) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    eight = __builtin_bswap64(eight);
#endif
    eight |= 0x3030303030303030U;
    memcpy(out, &eight, 8);
}

/* Writes all MAX_DIGITS digits, and returns how many come before the trailing zeros. */
static inline int write_digits(char *out, uint64_t digits) {
    const uint64_t first_nine = digits / 100000000;
    const uint64_t middle = eight_digits(first_nine % 100000000);
    const uint64_t last = eight_digits(digits % 100000000);
    out[0] = (char)('0' + first_nine / 100000000);
    store_digits(out + 1, middle);
    store_digits(out + 9, last);
    if (last) return MAX_DIGITS - __builtin_clzll(last) / 8;
    return middle ? 9 - __builtin_clzll(middle) / 8 : 1;
}

static char *write_exponent(char *out, int exponent) {
    *out++ = 'e';
    *out++ = exponent < 0 ? '-' : '+';
    const int size = exponent < 0 ? -exponent : exponent;
    if (size >= 100) *out++ = (char)('0' + size / 100);
    *out++ = (char)('0' + size / 10 % 10);
    *out++ = (char)('0' + size % 10);
    return out;
}

char *number_write(char *out, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    *out = '-';
    out += bits >> 63;
    bits &= UINT64_MAX >> 1;
    if (!bits) {
        *out = '0';
        return out + 1;
    }

    decimal number = shortest_decimal(bits);
    for (; number.digits < 1000000000000000U; number.exponent--) number.digits *= 10;
    const bool one_short = number.digits < 10000000000000000U;
    const uint64_t digits = number.digits * (one_short ? 10 : 1);
    const int exponent = number.exponent - one_short + MAX_DIGITS - 1; /* of the first digit */

    if (exponent < 0 && exponent >= LEAST_PLAIN_EXPONENT) {
        memcpy(out, "0.00000", 8);
        out += 1 - exponent;
        return out + write_digits(out, digits);
    }
    const bool plain = exponent >= 0 && exponent <= GREATEST_PLAIN_EXPONENT;
    const int whole = plain ? exponent + 1 : 1, count = write_digits(out + 1, digits);
    /* The digits stand one place too far right; the mark sinks through those of the whole part. */
    for (int i = 0; i < whole; i++) {
        out[i] = out[i + 1];
        out[i + 1] = '.';
    }
    out += count > whole ? count + 1 : whole;
    return plain ? out : write_exponent(out, exponent);
}

void number_append(buffer *out, double value, const char *otherwise) {
    char *room = buffer_room(out, NUMBER_ROOM);
    if (room && isfinite(value))
        out->length += (size_t)(number_write(room, value) - room);
    else
        buffer_append_text(out, otherwise);
}
