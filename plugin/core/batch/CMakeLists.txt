set(kernels kernel_portable.c)

# Only these files get the wider instructions, so one binary runs on any x86-64.
if(AXIQUAD_X86_KERNELS)
  list(APPEND kernels kernel_avx2.c kernel_avx512.c)
  axiquad_source_property(kernel_avx2.c COMPILE_OPTIONS -mavx2 -mfma)
  axiquad_source_property(kernel_avx512.c COMPILE_OPTIONS -mavx512f -mfma)
  axiquad_source_property(batch.c COMPILE_DEFINITIONS AQ_HAS_X86_KERNELS)
endif()

foreach(kernel IN LISTS kernels)
  axiquad_source_property(${kernel} COMPILE_OPTIONS -ffp-contract=fast)
  # It would carry each phase's results to the next in registers, of which there are too few.
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    axiquad_source_property(${kernel} COMPILE_OPTIONS -fno-predictive-commoning)
  endif()
endforeach()

target_sources(axiquad PRIVATE batch.c plan.c ${kernels})
