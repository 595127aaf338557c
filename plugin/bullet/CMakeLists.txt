# The plugin, from one source for each precision of Bullet at hand.

function(axiquad_bullet_library target)
  axiquad_library(${target} algorithm.cpp backstop.cpp body.cpp casts.cpp entry.cpp
    friction.cpp guard.cpp inner_edges.cpp manifold.cpp mesh.cpp part.cpp plugin.cpp queries.cpp
    shapes.cpp solvers.cpp sweep.cpp)
  target_link_libraries(${target} PUBLIC axiquad)
  axiquad_link_runtime(${target} stdc++ m)
endfunction()

# Bullet's own CMake files attach neither headers nor definitions to its targets, so these are read
# from the directory that made them.
function(axiquad_bullet_of_parent)
  get_target_property(folder BulletCollision SOURCE_DIR)
  get_directory_property(definitions DIRECTORY ${folder} COMPILE_DEFINITIONS)
  get_target_property(own_definitions BulletCollision COMPILE_DEFINITIONS)
  list(APPEND definitions ${own_definitions})
  list(FILTER definitions INCLUDE REGEX "^BT_")
  cmake_path(GET folder PARENT_PATH headers)

  set(target axiquad-bullet)
  if("BT_USE_DOUBLE_PRECISION" IN_LIST definitions)
    set(target axiquad-bullet-float64)
  endif()
  axiquad_bullet_library(${target})
  target_include_directories(${target} SYSTEM PUBLIC $<BUILD_INTERFACE:${headers}>)
  target_compile_definitions(${target} PUBLIC ${definitions})
  target_link_libraries(${target} PUBLIC BulletDynamics BulletCollision LinearMath)
endfunction()

function(axiquad_bullet_installed)
  find_package(PkgConfig REQUIRED)
  foreach(module bullet bullet-float64)
    pkg_check_modules(probe_${module} QUIET ${module})
    if(probe_${module}_FOUND)
      axiquad_bullet_library(axiquad-${module})
      axiquad_link_modules(axiquad-${module} PUBLIC ${module})
    endif()
  endforeach()
  if(NOT TARGET axiquad-bullet AND NOT TARGET axiquad-bullet-float64)
    message(FATAL_ERROR "pkg-config finds no Bullet. Install libbullet-dev, add Bullet's source "
      "tree before this project, or configure with -DAXIQUAD_BULLET=OFF.")
  endif()
endfunction()

set(bullet_is_imported TRUE)
if(TARGET BulletCollision)
  get_target_property(bullet_is_imported BulletCollision IMPORTED)
endif()
if(bullet_is_imported)
  axiquad_bullet_installed()
else()
  axiquad_bullet_of_parent()
endif()
