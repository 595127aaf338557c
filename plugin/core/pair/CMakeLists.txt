file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(axiquad PRIVATE ${sources})

axiquad_source_property(newton.c COMPILE_OPTIONS -ffp-contract=fast -fno-tree-vectorize)
axiquad_source_property(pair.c COMPILE_OPTIONS -ffp-contract=fast -fno-tree-vectorize)
