axiquad_tests_here()

# The emulation builds the kernel from source, so it needs its own copy of the plans.
find_path(SIMDE_INCLUDE_DIR simde/x86/avx512.h)
if(AXIQUAD_X86_KERNELS AND SIMDE_INCLUDE_DIR)
  axiquad_test(test_batch_emulated_avx512
    emulated_avx512.c ${PROJECT_SOURCE_DIR}/plugin/core/batch/plan.c)
  target_include_directories(test_batch_emulated_avx512 SYSTEM PRIVATE ${SIMDE_INCLUDE_DIR})
  target_compile_options(test_batch_emulated_avx512 PRIVATE -O1 -Wno-psabi)
endif()
