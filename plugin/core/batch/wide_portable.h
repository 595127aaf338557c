/* The kernel's vector types and operations for any processor, 128 bits wide. The compiler turns
 * them into NEON on AArch64 and SSE2 on x86-64; intrinsics stand only where it would not. */
#ifndef AQ_BATCH_WIDE_PORTABLE_H
#define AQ_BATCH_WIDE_PORTABLE_H

#include <axiquad/base.h>

#include <math.h>

#define LANES 2
#include "batch/wide_types.h"

typedef wide_bits wide_mask;
typedef rough_bits rough_mask;

WIDE_INLINE wide wide_of(double value) { return (wide){value, value}; }
WIDE_INLINE rough rough_of(float value) { return (rough){value, value, value, value}; }

/* A comparison with NaN is false. */
WIDE_INLINE wide_mask wide_less(wide a, wide b) { return (wide_mask)(a < b); }
WIDE_INLINE wide_mask mask_and(wide_mask a, wide_mask b) { return a & b; }
WIDE_INLINE bool mask_all(wide_mask mask) { return (mask[0] & mask[1]) != 0; }
WIDE_INLINE wide wide_select(wide_mask mask, wide yes, wide no) {
    return (wide)(((wide_bits)yes & mask) | ((wide_bits)no & ~mask));
}

WIDE_INLINE rough_mask rough_less(rough a, rough b) { return a < b; }
WIDE_INLINE bool rough_any(rough_mask mask) {
    return (((wide_bits)mask)[0] | ((wide_bits)mask)[1]) != 0;
}
WIDE_INLINE rough rough_select(rough_mask mask, rough yes, rough no) {
    return (rough)(((rough_bits)yes & mask) | ((rough_bits)no & ~mask));
}

/* The next LANES points, a coordinate to a vector. */
WIDE_INLINE wide_vec3 wide_points(const aq_vec3 *points) {
    return (wide_vec3){
        {points[0].x, points[1].x}, {points[0].y, points[1].y}, {points[0].z, points[1].z}};
}

/* A minimum or maximum is NaN where `b` is. Guesses are good to 11 bits or more. */
#if defined(__aarch64__)
#include <arm_neon.h>

WIDE_INLINE wide wide_min(wide a, wide b) { return vminq_f64(a, b); }
WIDE_INLINE wide wide_max(wide a, wide b) { return vmaxq_f64(a, b); }
WIDE_INLINE wide wide_sqrt(wide square) { return vsqrtq_f64(square); }
WIDE_INLINE wide wide_from_floats(const float *from) { return vcvt_f64_f32(vld1_f32(from)); }
WIDE_INLINE rough rough_from_wides(wide low, wide high) {
    return vcvt_high_f32_f64(vcvt_f32_f64(low), high);
}
WIDE_INLINE rough rough_max(rough a, rough b) { return vmaxq_f32(a, b); }
WIDE_INLINE rough rough_guess_inverse(rough value) {
    const rough estimate = vrecpeq_f32(value);
    return estimate * vrecpsq_f32(value, estimate);
}
WIDE_INLINE rough rough_guess_inverse_sqrt(rough square) {
    const rough estimate = vrsqrteq_f32(square);
    return estimate * vrsqrtsq_f32(square * estimate, estimate);
}
#elif defined(__SSE2__)
#include <emmintrin.h>

WIDE_INLINE wide wide_min(wide a, wide b) { return _mm_min_pd(a, b); }
WIDE_INLINE wide wide_max(wide a, wide b) { return _mm_max_pd(a, b); }
WIDE_INLINE wide wide_sqrt(wide square) { return _mm_sqrt_pd(square); }
WIDE_INLINE wide wide_from_floats(const float *from) {
    return _mm_cvtps_pd((rough){from[0], from[1], 0, 0});
}
WIDE_INLINE rough rough_from_wides(wide low, wide high) {
    return _mm_movelh_ps(_mm_cvtpd_ps(low), _mm_cvtpd_ps(high));
}
WIDE_INLINE rough rough_max(rough a, rough b) { return _mm_max_ps(a, b); }
WIDE_INLINE rough rough_guess_inverse(rough value) { return _mm_rcp_ps(value); }
WIDE_INLINE rough rough_guess_inverse_sqrt(rough square) { return _mm_rsqrt_ps(square); }
#else
WIDE_INLINE wide wide_min(wide a, wide b) { return wide_select(wide_less(a, b), a, b); }
WIDE_INLINE wide wide_max(wide a, wide b) { return wide_select(wide_less(b, a), a, b); }
WIDE_INLINE wide wide_sqrt(wide square) { return (wide){sqrt(square[0]), sqrt(square[1])}; }
WIDE_INLINE wide wide_from_floats(const float *from) { return (wide){from[0], from[1]}; }
WIDE_INLINE rough rough_from_wides(wide low, wide high) {
    return (rough){(float)low[0], (float)low[1], (float)high[0], (float)high[1]};
}
WIDE_INLINE rough rough_max(rough a, rough b) { return rough_select(rough_less(b, a), a, b); }
WIDE_INLINE rough rough_guess_inverse(rough value) { return 1.0F / value; }
WIDE_INLINE rough rough_guess_inverse_sqrt(rough square) {
    return 1.0F / (rough){sqrtf(square[0]), sqrtf(square[1]), sqrtf(square[2]), sqrtf(square[3])};
}
#endif

#endif
