/* The powers of ten, to 128 bits, on which both reading and writing numbers rest. */
#ifndef CLI_POWERS_H
#define CLI_POWERS_H

#include <stdint.h>

enum { LEAST_POWER = -326, GREATEST_POWER = 326 };

typedef struct wide {
    uint64_t high, low;
} wide;

/* 10^n lies in [bits, bits + 1) * 2^(exponent - 127), and the top one of `bits` is set. */
typedef struct power_of_ten {
    wide bits;
    int exponent;
} power_of_ten;

/* Filled before main runs. */
extern power_of_ten powers_of_ten[GREATEST_POWER - LEAST_POWER + 1];

static inline const power_of_ten *ten_to_the(int n) { return &powers_of_ten[n - LEAST_POWER]; }

static inline wide wide_product(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    const __uint128_t product = (__uint128_t)a * b;
    return (wide){(uint64_t)(product >> 64), (uint64_t)product};
#else
    const uint64_t a_low = (uint32_t)a, b_low = (uint32_t)b;
    const uint64_t first = (a >> 32) * b_low + (a_low * b_low >> 32);
    const uint64_t second = a_low * (b >> 32) + (uint32_t)first;
    return (wide){(a >> 32) * (b >> 32) + (first >> 32) + (second >> 32), a * b};
#endif
}

#endif
