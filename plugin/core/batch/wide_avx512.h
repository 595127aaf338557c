/* The kernel's vector types and operations on AVX-512F. wide_portable.h describes them. */
#ifndef AQ_BATCH_WIDE_AVX512_H
#define AQ_BATCH_WIDE_AVX512_H

#include <axiquad/base.h>

/* The tests bring their own intrinsics, to run this file on any processor. */
#ifndef AQ_EMULATED_INTRINSICS
#include <immintrin.h>
#endif

#define LANES 8
#include "batch/wide_types.h"

typedef __mmask8 wide_mask;
typedef __mmask16 rough_mask;

WIDE_INLINE wide wide_of(double value) { return _mm512_set1_pd(value); }
WIDE_INLINE wide wide_min(wide a, wide b) { return _mm512_min_pd(a, b); }
WIDE_INLINE wide wide_max(wide a, wide b) { return _mm512_max_pd(a, b); }

WIDE_INLINE wide wide_sqrt(wide square) { return _mm512_sqrt_pd(square); }

/* Before Zen 5, AMD's first with this extension, the divider is no wider than on AVX2. */
WIDE_INLINE bool divider_is_quick(void) {
#if !defined(AQ_EMULATED_INTRINSICS) && (__GNUC__ >= 11 || __clang_major__ >= 14)
    return __builtin_cpu_is("amd") && __builtin_cpu_supports("avx512vp2intersect");
#else
    return false;
#endif
}

/* From the 14-bit estimate to 28 bits by Goldschmidt's step, and to the last bit by Heron's. The
 * small term makes 0 give 0. */
WIDE_INLINE wide wide_sqrt_by_products(wide square) {
    const wide estimate = _mm512_rsqrt14_pd(square + 1e-307);
    const wide first = square * estimate, half = 0.5 * estimate, error = 0.5 - first * half;
    const wide second = first + first * error;
    return second + (square - second * second) * (half + half * error);
}

/* The estimate times the series of 1 / sqrt(1 − error), up to its cube. */
WIDE_INLINE wide wide_over_sqrt(wide value, wide square) {
    const wide estimate = _mm512_rsqrt14_pd(square), first = value * estimate;
    const wide error = 1.0 - square * estimate * estimate;
    return first + first * error * (0.5 + error * (0.375 + error * 0.3125));
}

WIDE_INLINE wide_mask wide_less(wide a, wide b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
WIDE_INLINE wide_mask mask_and(wide_mask a, wide_mask b) { return (wide_mask)(a & b); }
WIDE_INLINE bool mask_all(wide_mask mask) { return mask == 0xff; }
WIDE_INLINE wide wide_select(wide_mask mask, wide yes, wide no) {
    return _mm512_mask_blend_pd(mask, no, yes);
}

/* Eight points fill three vectors. Each coordinate comes from the first two, then the third. */
WIDE_INLINE wide_vec3 wide_points(const aq_vec3 *points) {
    const wide first = _mm512_loadu_pd(&points[0].x), second = _mm512_loadu_pd(&points[2].z);
    const wide third = _mm512_loadu_pd(&points[5].y);
    const wide xy =
        _mm512_permutex2var_pd(first, _mm512_setr_epi64(0, 3, 6, 9, 1, 4, 7, 10), second);
    const wide later_xy =
        _mm512_permutex2var_pd(second, _mm512_setr_epi64(4, 7, 10, 13, 5, 8, 11, 14), third);
    const wide z =
        _mm512_permutex2var_pd(first, _mm512_setr_epi64(2, 5, 8, 11, 14, 0, 0, 0), second);
    return (wide_vec3){
        _mm512_shuffle_f64x2(xy, later_xy, 0x44), _mm512_shuffle_f64x2(xy, later_xy, 0xee),
        _mm512_permutex2var_pd(z, _mm512_setr_epi64(0, 1, 2, 3, 4, 9, 12, 15), third)};
}

WIDE_INLINE wide wide_from_floats(const float *from) {
    return _mm512_cvtps_pd(_mm256_loadu_ps(from));
}
WIDE_INLINE rough rough_from_wides(wide low, wide high) {
    const __m512d lower = _mm512_castpd256_pd512(_mm256_castps_pd(_mm512_cvtpd_ps(low)));
    return _mm512_castpd_ps(_mm512_insertf64x4(lower, _mm256_castps_pd(_mm512_cvtpd_ps(high)), 1));
}

WIDE_INLINE rough rough_of(float value) { return _mm512_set1_ps(value); }
WIDE_INLINE rough rough_max(rough a, rough b) { return _mm512_max_ps(a, b); }
WIDE_INLINE rough rough_guess_inverse(rough value) { return _mm512_rcp14_ps(value); }
WIDE_INLINE rough rough_guess_inverse_sqrt(rough square) { return _mm512_rsqrt14_ps(square); }

WIDE_INLINE rough_mask rough_less(rough a, rough b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
WIDE_INLINE bool rough_any(rough_mask mask) { return mask != 0; }
WIDE_INLINE rough rough_select(rough_mask mask, rough yes, rough no) {
    return _mm512_mask_blend_ps(mask, no, yes);
}

#endif
