#define AQ_WIDE_AVX2
#define KERNEL_NAME aqi_batch_avx2
#include "batch/kernel.h"
