file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(axiquad PRIVATE ${sources})

# Packing a point's coordinates into pairs costs these queries more in stalls than it saves.
set_property(SOURCE nearest.c side.c ../quadric/nearest.c ../quadric/meridian.c
  TARGET_DIRECTORY axiquad APPEND PROPERTY COMPILE_OPTIONS -fno-tree-slp-vectorize)
