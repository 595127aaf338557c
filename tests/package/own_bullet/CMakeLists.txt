# A project that builds Bullet from the source tree in BULLET_SOURCE, and AxiQuad's plugin with it.
cmake_minimum_required(VERSION 3.21)
project(own_bullet C CXX)
enable_testing()

foreach(part BUILD_BULLET2_DEMOS BUILD_BULLET3 BUILD_CPU_DEMOS BUILD_EXTRAS BUILD_OPENGL3_DEMOS
             BUILD_UNIT_TESTS)
  set(${part} OFF CACHE BOOL "")
endforeach()
set(USE_DOUBLE_PRECISION ON CACHE BOOL "")
set(BULLET2_MULTITHREADING ON CACHE BOOL "")
add_subdirectory(${BULLET_SOURCE} bullet EXCLUDE_FROM_ALL)

set(AXIQUAD_BULLET ON)
set(CMAKE_DISABLE_FIND_PACKAGE_PkgConfig TRUE)
include(FetchContent)
FetchContent_Declare(axiquad GIT_REPOSITORY "${AXIQUAD_URL}" GIT_TAG main)
FetchContent_MakeAvailable(axiquad)

foreach(program world threads)
  add_executable(${program} ../${program}.cpp)
  target_link_libraries(${program} PRIVATE axiquad::bullet-float64)
  add_test(NAME ${program} COMMAND ${program})
endforeach()
