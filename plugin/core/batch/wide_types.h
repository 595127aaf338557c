/* Vectors of LANES doubles and of twice as many floats. They take C's arithmetic operators, also
 * with a scalar on one side, and the compiler fuses products into sums. */
#ifndef AQ_BATCH_WIDE_TYPES_H
#define AQ_BATCH_WIDE_TYPES_H

#include <stdint.h>
#include <string.h>

#define WIDE_INLINE static inline __attribute__((always_inline))

typedef double wide __attribute__((vector_size(8 * LANES)));
typedef int64_t wide_bits __attribute__((vector_size(8 * LANES)));
typedef float rough __attribute__((vector_size(8 * LANES)));
typedef int32_t rough_bits __attribute__((vector_size(8 * LANES)));

typedef struct wide_vec3 {
    wide x, y, z;
} wide_vec3;

typedef double wide_unaligned __attribute__((vector_size(8 * LANES), aligned(8)));

WIDE_INLINE wide wide_load(const double *from) { return *(const wide_unaligned *)from; }
WIDE_INLINE void wide_store(double *to, wide value) { *(wide_unaligned *)to = value; }

WIDE_INLINE wide wide_abs(wide value) { return (wide)((wide_bits)value & INT64_MAX); }
WIDE_INLINE rough rough_abs(rough value) { return (rough)((rough_bits)value & INT32_MAX); }

/* `value`, negated in the lanes where `sign` is negative. */
WIDE_INLINE wide wide_flip(wide value, wide sign) {
    return (wide)((wide_bits)value ^ ((wide_bits)sign & INT64_MIN));
}

/* Negative only where both are. */
WIDE_INLINE wide both_signs(wide a, wide b) { return (wide)((wide_bits)a & (wide_bits)b); }

#endif
