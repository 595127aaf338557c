/* AVX-512 intrinsics in plain C: SIMDe's, and by Intel's description those that it lacks. */
#ifndef TESTS_BATCH_EMULATED_AVX512_H
#define TESTS_BATCH_EMULATED_AVX512_H

#define AQ_EMULATED_INTRINSICS
#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

#include <math.h>
#include <string.h>

/* Intel promises a relative error under 2^-14. This one has nearly all of it, with a sign that
 * follows the argument's bits. */
static inline double estimate_of(double exact) {
    uint64_t bits;
    memcpy(&bits, &exact, sizeof bits);
    return exact * (bits >> 31 & 1 ? 1 + 0.998 * 0x1p-14 : 1 - 0.998 * 0x1p-14);
}

static inline simde__m512d emulated_rsqrt14_pd(simde__m512d v) {
    for (int i = 0; i < 8; i++) v[i] = estimate_of(1 / sqrt(v[i]));
    return v;
}

static inline simde__m512 emulated_rsqrt14_ps(simde__m512 v) {
    for (int i = 0; i < 16; i++) v[i] = (float)estimate_of(1 / sqrt((double)v[i]));
    return v;
}

static inline simde__m512 emulated_rcp14_ps(simde__m512 v) {
    for (int i = 0; i < 16; i++) v[i] = (float)estimate_of(1 / (double)v[i]);
    return v;
}

static inline simde__m512d emulated_shuffle_f64x2(simde__m512d low, simde__m512d high, int picks) {
    simde__m512d result = low;
    for (int i = 0; i < 8; i++)
        result[i] = (i < 4 ? low : high)[2 * (picks >> (i / 2 * 2) & 3) + i % 2];
    return result;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): these are Intel's names. */
#undef _mm512_rsqrt14_pd
#undef _mm512_rsqrt14_ps
#undef _mm512_rcp14_ps
#undef _mm512_shuffle_f64x2
#undef _mm512_cvtpd_ps
#undef _mm512_cvtps_pd
#define _mm512_rsqrt14_pd emulated_rsqrt14_pd
#define _mm512_rsqrt14_ps emulated_rsqrt14_ps
#define _mm512_rcp14_ps emulated_rcp14_ps
#define _mm512_shuffle_f64x2 emulated_shuffle_f64x2
#define _mm512_cvtpd_ps(v) __builtin_convertvector(v, simde__m256)
#define _mm512_cvtps_pd(v) __builtin_convertvector(v, simde__m512d)
#define __mmask8 simde__mmask8
#define __mmask16 simde__mmask16
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
