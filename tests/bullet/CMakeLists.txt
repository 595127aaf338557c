get_directory_property(plugins DIRECTORY ${PROJECT_SOURCE_DIR}/plugin/bullet AXIQUAD_BULLET_LIBRARIES)

# One CMocka program for each precision of Bullet: `name` and `name-float64`.
function(axiquad_bullet_test name)
  foreach(plugin IN LISTS plugins)
    string(REPLACE axiquad-bullet ${name} program ${plugin})
    axiquad_test(${program} ${ARGN})
    target_link_libraries(${program} PRIVATE ${plugin})
  endforeach()
endfunction()

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/scenes/CMakeLists.txt)
  add_subdirectory(scenes)
endif()
