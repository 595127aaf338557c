find_package(Threads REQUIRED)

# One CMocka program for each precision of Bullet: `name` and `name-float64`.
function(axiquad_bullet_test name)
  foreach(precision "" -float64)
    if(TARGET axiquad-bullet${precision})
      axiquad_test(${name}${precision} ${ARGN})
      target_link_libraries(${name}${precision} PRIVATE axiquad-bullet${precision} Threads::Threads)
    endif()
  endforeach()
endfunction()

# The plugin's library without its flags, behind the Bullet of the other precision.
function(axiquad_mismatch_test name plugin bullet)
  axiquad_test(${name} test_mismatch.c host.cpp)
  target_link_libraries(${name} PRIVATE PkgConfig::axiquad_${bullet} $<TARGET_FILE:${plugin}>)
  add_dependencies(${name} ${plugin})
endfunction()

foreach(subject casts continuous inner_edges neighbours partners shapes stepping)
  axiquad_bullet_test(test_bullet_${subject} test_${subject}.cpp)
endforeach()
axiquad_bullet_test(test_bullet_plain_c test_plain_c.c host.cpp)

if(BUILD_SHARED_LIBS AND TARGET axiquad-bullet AND TARGET axiquad-bullet-float64)
  foreach(module bullet bullet-float64)
    pkg_check_modules(axiquad_${module} REQUIRED IMPORTED_TARGET ${module})
  endforeach()
  axiquad_mismatch_test(test_bullet_mismatch axiquad-bullet bullet-float64)
  axiquad_mismatch_test(test_bullet_mismatch-float64 axiquad-bullet-float64 bullet)
endif()

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/scenes/CMakeLists.txt)
  add_subdirectory(scenes)
endif()
