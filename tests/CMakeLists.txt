find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

add_subdirectory(support)

# One CMocka program, which is both the target and the test `name`.
function(axiquad_test name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# Each test_*.c of the folder is one program.
function(axiquad_tests_here)
  file(GLOB sources CONFIGURE_DEPENDS test_*.c)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    axiquad_test(${name} ${source})
  endforeach()
endfunction()

add_subdirectory(core)
add_subdirectory(package)

if(AXIQUAD_BULLET)
  add_subdirectory(bullet)
endif()

if(AXIQUAD_ROBOT)
  add_subdirectory(robot)
endif()

if(AXIQUAD_CLI)
  add_subdirectory(cli)
endif()

if(AXIQUAD_FUZZ)
  add_subdirectory(fuzz)
endif()
