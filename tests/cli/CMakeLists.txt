add_library(cli_test_support STATIC support/reading.c support/run.c)
target_include_directories(cli_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(cli_test_support PRIVATE AXIQUAD_COMMAND="$<TARGET_FILE:axiquad-cli>")
target_link_libraries(cli_test_support PUBLIC test_support axiquad-cli-parts)
add_dependencies(cli_test_support axiquad-cli)

# Each test_*.c of the folder is one program, which may run the command or call its parts.
function(axiquad_cli_tests_here)
  file(GLOB sources CONFIGURE_DEPENDS test_*.c)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    string(REPLACE test_ test_cli_ name ${name})
    axiquad_test(${name} ${source})
    target_link_libraries(${name} PRIVATE cli_test_support)
  endforeach()
endfunction()

axiquad_cli_tests_here()
target_compile_definitions(test_cli_exports PRIVATE EXPORTS="${CMAKE_CURRENT_SOURCE_DIR}/exports")

if(TARGET axiquad-robot)
  add_subdirectory(clearance)
endif()
