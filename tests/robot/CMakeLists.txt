add_library(robot_fixtures STATIC fixtures.c)
target_compile_definitions(robot_fixtures PRIVATE
  ARM_URDF="${PROJECT_SOURCE_DIR}/demos/clearance/arm.urdf")
target_link_libraries(robot_fixtures PUBLIC axiquad-robot test_support)

find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS test_*.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  axiquad_test(${name} ${source})
  target_link_libraries(${name} PRIVATE robot_fixtures Threads::Threads)
endforeach()
