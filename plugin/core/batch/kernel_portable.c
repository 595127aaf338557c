#define KERNEL_NAME aqi_batch_portable
#include "batch/kernel.h"
