file(GLOB sources CONFIGURE_DEPENDS *.c)
if(AXIQUAD_X86_KERNELS)
  axiquad_source_property(classify.c COMPILE_DEFINITIONS AQ_HAS_X86_KERNELS)
  axiquad_source_property(classify_avx2.c COMPILE_OPTIONS -mavx2 -mfma -ffp-contract=fast)
else()
  list(FILTER sources EXCLUDE REGEX "_avx2\\.c$")
endif()
target_sources(axiquad PRIVATE ${sources})

# The wide vectors pass only between static functions, so no ABI is at stake.
axiquad_source_property(classify.c COMPILE_OPTIONS -ffp-contract=fast -Wno-psabi)
# A compensated sum needs each product rounded by itself.
axiquad_source_property(classify_careful.c COMPILE_OPTIONS -ffp-contract=off)

axiquad_source_property(distance.c COMPILE_OPTIONS -ffp-contract=fast)
axiquad_source_property(meridian.c COMPILE_OPTIONS -ffp-contract=fast)
