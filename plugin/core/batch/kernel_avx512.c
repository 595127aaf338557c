#define AQ_WIDE_AVX512
#define KERNEL_NAME aqi_batch_avx512
#include "batch/kernel.h"
