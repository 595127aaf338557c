set(kernels kernel_portable.c)

# Asks the compiler, not the host, so that cross builds get it right.
include(CheckCSourceCompiles)
check_c_source_compiles("
  #ifndef __x86_64__
  #error
  #endif
  int main(void) { return __builtin_cpu_supports(\"avx512f\"); }" AXIQUAD_X86_KERNELS)

function(axiquad_batch_property source property)
  set_property(SOURCE ${source} TARGET_DIRECTORY axiquad APPEND PROPERTY ${property} ${ARGN})
endfunction()

# Only these files get the wider instructions, so one binary runs on any x86-64.
if(AXIQUAD_X86_KERNELS)
  list(APPEND kernels kernel_avx2.c kernel_avx512.c)
  axiquad_batch_property(kernel_avx2.c COMPILE_OPTIONS -mavx2 -mfma)
  axiquad_batch_property(kernel_avx512.c COMPILE_OPTIONS -mavx512f -mfma)
  axiquad_batch_property(batch.c COMPILE_DEFINITIONS AQ_HAS_X86_KERNELS)
endif()

foreach(kernel IN LISTS kernels)
  axiquad_batch_property(${kernel} COMPILE_OPTIONS -ffp-contract=fast)
endforeach()

target_sources(axiquad PRIVATE batch.c plan.c ${kernels})
