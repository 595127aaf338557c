option(AXIQUAD_BENCHMARK_PEERS "Measure FCL and Coal, which compile slowly, where found" ON)

find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo)

add_library(benchmark-settings INTERFACE)
target_include_directories(benchmark-settings INTERFACE . ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(benchmark-settings INTERFACE _GNU_SOURCE)
# The yardsticks and the peers' adapters get the same arithmetic as the product.
target_compile_options(benchmark-settings INTERFACE
  -Wall -Wextra -Wno-missing-field-initializers -fno-math-errno)
if(AXIQUAD_STRICT)
  target_compile_options(benchmark-settings INTERFACE -Wconversion -Wshadow -Werror)
endif()
target_link_libraries(benchmark-settings INTERFACE axiquad m)

file(GLOB sources CONFIGURE_DEPENDS
  harness/*.c pairs/*.c points/*.c report/*.c simulations/*.c truth/*.c)
add_library(benchmark-parts STATIC ${sources})
target_link_libraries(benchmark-parts
  PUBLIC benchmark-settings PkgConfig::JANSSON PRIVATE PkgConfig::CAIRO ${CMAKE_DL_LIBS})

add_executable(axiquad-paper paper.c)
target_link_libraries(axiquad-paper PRIVATE benchmark-parts)

add_executable(axiquad-benchmark main.c)
target_link_libraries(axiquad-benchmark PRIVATE benchmark-parts)

# All that the full report measures. The quick one needs axiquad-benchmark alone.
add_custom_target(benchmark-full)
add_dependencies(benchmark-full axiquad-benchmark)

set(module_folder ${CMAKE_CURRENT_BINARY_DIR}/modules)

# benchmark_module(NAME [SLOW] SOURCE...) builds what harness/module.h loads. One that is slow to
# compile is left out of the target axiquad-benchmark.
function(benchmark_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module SLOW "" "")
  add_library(${name} MODULE ${module_UNPARSED_ARGUMENTS})
  set_target_properties(${name} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${module_folder})
  target_link_libraries(${name} PRIVATE benchmark-settings)
  set_property(GLOBAL APPEND PROPERTY benchmark_modules ${name})
  if(module_SLOW)
    add_dependencies(benchmark-full ${name})
  else()
    add_dependencies(axiquad-benchmark ${name})
  endif()
endfunction()

add_subdirectory(peers)

if(AXIQUAD_ROBOT AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/clearance/CMakeLists.txt)
  set(BENCHMARK_CLEARANCE ON)
  add_subdirectory(clearance)
endif()

# Sets `variable` to the path of a program that the full report runs, if it is built.
function(benchmark_program variable program)
  if(TARGET ${program})
    set(${variable} $<TARGET_FILE:${program}> PARENT_SCOPE)
    add_dependencies(benchmark-full ${program})
  endif()
endfunction()

benchmark_program(command_path axiquad-cli)
benchmark_program(simulate_float_path axiquad-simulate)
benchmark_program(simulate_double_path axiquad-simulate-float64)

if(COMMAND axiquad_test)
  add_subdirectory(tests)
endif()

get_property(modules GLOBAL PROPERTY benchmark_modules)
configure_file(configuration.h.in configuration.h.in @ONLY)
file(GENERATE OUTPUT configuration.h INPUT ${CMAKE_CURRENT_BINARY_DIR}/configuration.h.in)
