add_subdirectory(benchmark)

if(AXIQUAD_BULLET)
  add_subdirectory(simulations)
endif()

if(AXIQUAD_CLI AND AXIQUAD_ROBOT)
  add_subdirectory(clearance)
endif()
