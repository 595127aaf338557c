target_sources(axiquad-benchmark PRIVATE cell.c section.c)
target_compile_definitions(axiquad-benchmark PRIVATE
  ARM_URDF="${PROJECT_SOURCE_DIR}/demos/clearance/arm.urdf")
target_link_libraries(axiquad-benchmark PRIVATE axiquad-robot)

if(PEER_BULLET_DOUBLE_FOUND)
  benchmark_module(peer-clearance bullet_loop.cpp)
  target_link_libraries(peer-clearance PRIVATE axiquad-robot PkgConfig::PEER_BULLET_DOUBLE)
endif()
