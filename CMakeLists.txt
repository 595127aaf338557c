cmake_minimum_required(VERSION 3.21)

file(STRINGS include/axiquad/base.h version REGEX "^#define AQ_VERSION_")
string(REGEX MATCHALL "[0-9]+" version "${version}")
list(JOIN version . version)
project(axiquad VERSION ${version} DESCRIPTION "Exact proximity to axisymmetric quadrics" LANGUAGES C)

option(AXIQUAD_BULLET "Build the Bullet plugin" ${PROJECT_IS_TOP_LEVEL})
option(AXIQUAD_ROBOT "Build the robot clearance library" ${PROJECT_IS_TOP_LEVEL})
option(AXIQUAD_CLI "Build the axiquad command" ${PROJECT_IS_TOP_LEVEL})
option(AXIQUAD_DEMOS "Build the demos and the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(AXIQUAD_INSTALL "Make the install rules and package files" ${PROJECT_IS_TOP_LEVEL})
option(AXIQUAD_OPENMP "Use threads, where the compiler has OpenMP" ON)
option(AXIQUAD_FUZZ "Build the libFuzzer programs, with clang" OFF)
option(AXIQUAD_STRICT "Turn warnings in the product's source into errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  option(BUILD_SHARED_LIBS "Build shared libraries" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/Targets.cmake)

if(AXIQUAD_BULLET OR AXIQUAD_DEMOS)
  enable_language(CXX)
endif()

if(AXIQUAD_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif()

add_subdirectory(plugin/core)

if(AXIQUAD_BULLET)
  add_subdirectory(plugin/bullet)
endif()

if(AXIQUAD_ROBOT)
  add_subdirectory(plugin/robot)
endif()

if(AXIQUAD_CLI)
  add_subdirectory(plugin/cli)
endif()

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()

if(AXIQUAD_DEMOS)
  add_subdirectory(demos)
endif()

if(AXIQUAD_INSTALL)
  include(cmake/Install.cmake)
endif()

if(AXIQUAD_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
