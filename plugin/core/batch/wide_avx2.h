/* The kernel's vector types and operations on AVX2 with FMA. wide_portable.h describes them. */
#ifndef AQ_BATCH_WIDE_AVX2_H
#define AQ_BATCH_WIDE_AVX2_H

#include <axiquad/base.h>

#include <immintrin.h>

#define LANES 4
#include "batch/wide_types.h"

typedef __m256d wide_mask;
typedef __m256 rough_mask;

WIDE_INLINE wide wide_of(double value) { return _mm256_set1_pd(value); }
WIDE_INLINE wide wide_min(wide a, wide b) { return _mm256_min_pd(a, b); }
WIDE_INLINE wide wide_max(wide a, wide b) { return _mm256_max_pd(a, b); }
WIDE_INLINE wide wide_sqrt(wide square) { return _mm256_sqrt_pd(square); }

WIDE_INLINE wide_mask wide_less(wide a, wide b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
WIDE_INLINE wide_mask mask_and(wide_mask a, wide_mask b) { return _mm256_and_pd(a, b); }
WIDE_INLINE bool mask_all(wide_mask mask) { return _mm256_movemask_pd(mask) == 0xf; }
WIDE_INLINE wide wide_select(wide_mask mask, wide yes, wide no) {
    return _mm256_blendv_pd(no, yes, mask);
}

WIDE_INLINE wide_vec3 wide_points(const aq_vec3 *points) {
    const wide middle = _mm256_loadu_pd(&points[1].y);
    const wide xy = _mm256_blend_pd(_mm256_loadu_pd(&points[0].x), middle, 0xc);
    const wide zx = _mm256_loadu2_m128d(&points[2].z, &points[0].z);
    const wide yz = _mm256_blend_pd(middle, _mm256_loadu_pd(&points[2].z), 0xc);
    return (wide_vec3){_mm256_blend_pd(xy, zx, 0xa), _mm256_shuffle_pd(xy, yz, 0x5),
                       _mm256_blend_pd(zx, yz, 0xa)};
}

WIDE_INLINE wide wide_from_floats(const float *from) { return _mm256_cvtps_pd(_mm_loadu_ps(from)); }
WIDE_INLINE rough rough_from_wides(wide low, wide high) {
    return _mm256_set_m128(_mm256_cvtpd_ps(high), _mm256_cvtpd_ps(low));
}

WIDE_INLINE rough rough_of(float value) { return _mm256_set1_ps(value); }
WIDE_INLINE rough rough_max(rough a, rough b) { return _mm256_max_ps(a, b); }
WIDE_INLINE rough rough_guess_inverse(rough value) { return _mm256_rcp_ps(value); }
WIDE_INLINE rough rough_guess_inverse_sqrt(rough square) { return _mm256_rsqrt_ps(square); }

WIDE_INLINE rough_mask rough_less(rough a, rough b) { return _mm256_cmp_ps(a, b, _CMP_LT_OQ); }
WIDE_INLINE bool rough_any(rough_mask mask) { return _mm256_movemask_ps(mask) != 0; }
WIDE_INLINE rough rough_select(rough_mask mask, rough yes, rough no) {
    return _mm256_blendv_ps(no, yes, mask);
}

#endif
