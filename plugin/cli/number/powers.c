#include "number/powers.h"

/* 5^326 takes 757 bits, which leaves more than 128 when 2^ONE is divided by it. */
enum { LIMBS = 60, ONE = 928 };

/* A number in fixed point, with its unit at bit ONE and its lowest limb first. */
typedef struct fixed_point {
    uint32_t limbs[LIMBS];
} fixed_point;

power_of_ten powers_of_ten[GREATEST_POWER - LEAST_POWER + 1];

static void multiply_by_five(fixed_point *number) {
    uint64_t carry = 0;
    for (int i = 0; i < LIMBS; i++) {
        carry += 5 * (uint64_t)number->limbs[i];
        number->limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
}

/* Rounding down at each step gives what rounding down once would. */
static void divide_by_five(fixed_point *number) {
    uint64_t rest = 0;
    for (int i = LIMBS - 1; i >= 0; i--) {
        rest = rest << 32 | number->limbs[i];
        number->limbs[i] = (uint32_t)(rest / 5);
        rest %= 5;
    }
}

static uint64_t bits_from(const fixed_point *number, int lowest) {
    const uint32_t *limb = &number->limbs[lowest / 32];
    const int shift = lowest % 32;
    const uint64_t low = ((uint64_t)limb[1] << 32 | limb[0]) >> shift;
    return shift ? low | (uint64_t)limb[2] << (64 - shift) : low;
}

/* 10^n = 5^n * 2^n */
static void store_power(int n, const fixed_point *five_to_the_n) {
    int limb = LIMBS - 1;
    while (!five_to_the_n->limbs[limb]) limb--;
    const int top = 32 * limb + 31 - __builtin_clz(five_to_the_n->limbs[limb]);
    const wide bits = {bits_from(five_to_the_n, top - 63), bits_from(five_to_the_n, top - 127)};
    powers_of_ten[n - LEAST_POWER] = (power_of_ten){bits, top - ONE + n};
}

__attribute__((constructor)) static void fill_powers(void) {
    fixed_point rising = {{0}};
    rising.limbs[ONE / 32] = 1;
    fixed_point falling = rising;
    for (int n = 0; n <= GREATEST_POWER; n++) {
        store_power(n, &rising);
        store_power(-n, &falling);
        multiply_by_five(&rising);
        divide_by_five(&falling);
    }
}
