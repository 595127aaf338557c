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

#endif
