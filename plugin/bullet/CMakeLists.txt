# The plugin, from one source for each precision of Bullet at hand. The directory property
# AXIQUAD_BULLET_LIBRARIES names the libraries that it made.

# `bullet` is the target that brings Bullet's headers, definitions and libraries.
function(axiquad_bullet_library target bullet)
  axiquad_library(${target}
    algorithm.cpp body.cpp casts.cpp manifold.cpp mesh.cpp part.cpp plugin.cpp
    queries.cpp shapes.cpp sweep.cpp)
  target_link_libraries(${target} PUBLIC axiquad ${bullet})
  set_property(DIRECTORY APPEND PROPERTY AXIQUAD_BULLET_LIBRARIES ${target})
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

  add_library(axiquad::parent-bullet INTERFACE IMPORTED GLOBAL)
  target_include_directories(axiquad::parent-bullet INTERFACE ${headers})
  target_compile_definitions(axiquad::parent-bullet INTERFACE ${definitions})
  target_link_libraries(axiquad::parent-bullet INTERFACE BulletDynamics BulletCollision LinearMath)
  if("BT_USE_DOUBLE_PRECISION" IN_LIST definitions)
    axiquad_bullet_library(axiquad-bullet-float64 axiquad::parent-bullet)
  else()
    axiquad_bullet_library(axiquad-bullet axiquad::parent-bullet)
  endif()
endfunction()

function(axiquad_bullet_installed)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(BULLET_FLOAT IMPORTED_TARGET GLOBAL bullet)
  pkg_check_modules(BULLET_DOUBLE IMPORTED_TARGET GLOBAL bullet-float64)
  if(NOT BULLET_FLOAT_FOUND AND NOT BULLET_DOUBLE_FOUND)
    message(FATAL_ERROR "pkg-config finds no Bullet. Install libbullet-dev, add Bullet's source "
      "tree before this project, or configure with -DAXIQUAD_BULLET=OFF.")
  endif()
  if(BULLET_FLOAT_FOUND)
    axiquad_bullet_library(axiquad-bullet PkgConfig::BULLET_FLOAT)
  endif()
  if(BULLET_DOUBLE_FOUND)
    axiquad_bullet_library(axiquad-bullet-float64 PkgConfig::BULLET_DOUBLE)
  endif()
endfunction()

if(TARGET BulletCollision)
  get_target_property(bullet_is_imported BulletCollision IMPORTED)
endif()
if(TARGET BulletCollision AND NOT bullet_is_imported)
  axiquad_bullet_of_parent()
else()
  axiquad_bullet_installed()
endif()
