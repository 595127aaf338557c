if(AXIQUAD_BULLET)
  add_subdirectory(simulations)
endif()

if(AXIQUAD_CLI AND AXIQUAD_ROBOT)
  add_subdirectory(clearance)
endif()

# Last, as it runs the programs above where they are built.
add_subdirectory(benchmark)
