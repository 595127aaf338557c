file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(axiquad PRIVATE ${sources})

foreach(source general.c newton.c pair.c)
  axiquad_source_property(${source} COMPILE_OPTIONS -ffp-contract=fast -fno-tree-vectorize)
endforeach()
