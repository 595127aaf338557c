# One libFuzzer program for each fuzz_NAME.c, with its seeds in corpus/NAME. For coverage to guide
# the search, compile everything with -fsanitize=fuzzer-no-link.
if(NOT CMAKE_C_COMPILER_ID MATCHES Clang OR NOT TARGET axiquad-cli-parts)
  message(FATAL_ERROR "AXIQUAD_FUZZ needs clang and AXIQUAD_CLI")
endif()

add_library(fuzz_draw STATIC draw_numbers.c draw_shapes.c)
target_include_directories(fuzz_draw PUBLIC ${PROJECT_SOURCE_DIR}/plugin/core)
target_link_libraries(fuzz_draw PUBLIC axiquad m)

file(GLOB sources CONFIGURE_DEPENDS fuzz_*.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE axiquad-cli-parts fuzz_draw)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
