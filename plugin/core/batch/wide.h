/* Picks the vector operations for the instruction set that this file is compiled for. */
#ifndef AQ_BATCH_WIDE_H
#define AQ_BATCH_WIDE_H

#if defined(AQ_WIDE_AVX512)
#include "batch/wide_avx512.h"
#elif defined(AQ_WIDE_AVX2)
#include "batch/wide_avx2.h"
#else
#include "batch/wide_portable.h"
#endif

/* Only AVX-512 has the estimates and the multipliers to take a root without the divider. */
#if !defined(AQ_WIDE_AVX512)
WIDE_INLINE bool divider_is_quick(void) { return true; }
WIDE_INLINE wide wide_sqrt_by_products(wide square) { return wide_sqrt(square); }
WIDE_INLINE wide wide_over_sqrt(wide value, wide square) { return value / wide_sqrt(square); }
#endif

#endif
