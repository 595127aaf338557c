file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(axiquad PRIVATE ${sources})

# Packing a point's coordinates into pairs costs these queries more in stalls than it saves.
foreach(source nearest.c side.c ../quadric/nearest.c ../quadric/meridian.c)
  axiquad_source_property(${source} COMPILE_OPTIONS -fno-tree-slp-vectorize)
endforeach()
axiquad_source_property(nearest.c COMPILE_OPTIONS -ffp-contract=fast)
