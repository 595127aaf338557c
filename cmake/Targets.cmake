# What all targets of the product have in common.

function(axiquad_product target)
  set_target_properties(${target} PROPERTIES
    C_VISIBILITY_PRESET hidden
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON
    POSITION_INDEPENDENT_CODE ON)
  # For vec3.h, the one private header that the parts share.
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/plugin/core)
  target_compile_options(${target} PRIVATE -Wall -Wextra -fno-math-errno)
  if(AXIQUAD_STRICT)
    target_compile_options(${target} PRIVATE -Wconversion -Wshadow -Werror
      $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes>)
  endif()
endfunction()

# The library `axiquad-robot` is `axiquad::robot` to its users, in the build tree and installed.
function(axiquad_publish target)
  string(REGEX REPLACE "^axiquad-" "" name ${target})
  string(REGEX REPLACE "^static$" "axiquad-static" name ${name})
  add_library(axiquad::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  set_property(GLOBAL APPEND PROPERTY AXIQUAD_LIBRARIES ${target})
endfunction()

function(axiquad_library target)
  add_library(${target} ${ARGN})
  axiquad_product(${target})
  axiquad_publish(${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(${target} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

  # Hidden visibility alone would still export what C++ instantiates from other libraries' headers.
  if(BUILD_SHARED_LIBS AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    set(script ${PROJECT_SOURCE_DIR}/cmake/exports.map)
    target_link_options(${target} PRIVATE "LINKER:--version-script=${script}")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${script})
  endif()

  # At the end of the folder, when the target has all its sources and dependencies.
  if(BUILD_SHARED_LIBS AND AXIQUAD_INSTALL)
    cmake_language(EVAL CODE "cmake_language(DEFER CALL axiquad_static_twin ${target})")
  endif()
endfunction()

# An archive of the shared library's own objects, so that nothing is compiled twice.
function(axiquad_static_twin target)
  set(twin ${target}-static)
  add_library(${twin} STATIC $<TARGET_OBJECTS:${target}>)
  axiquad_publish(${twin})
  add_dependencies(${twin} ${target})
  set_target_properties(${twin} PROPERTIES OUTPUT_NAME ${target} LINKER_LANGUAGE C)
  foreach(property INTERFACE_INCLUDE_DIRECTORIES INTERFACE_COMPILE_DEFINITIONS
                   AXIQUAD_PUBLIC_MODULES AXIQUAD_PRIVATE_MODULES)
    get_property(value TARGET ${target} PROPERTY ${property})
    set_property(TARGET ${twin} PROPERTY ${property} ${value})
  endforeach()

  get_property(public TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES)
  get_property(links TARGET ${target} PROPERTY LINK_LIBRARIES)
  # What another folder links stands between two markers.
  list(FILTER links EXCLUDE REGEX "^::@")
  foreach(link IN LISTS links)
    set(scope PRIVATE)
    if(link IN_LIST public)
      set(scope PUBLIC)
    endif()
    string(REGEX REPLACE "^(axiquad::)?axiquad$" "axiquad-static" link "${link}")
    target_link_libraries(${twin} ${scope} ${link})
  endforeach()
endfunction()

# Links pkg-config modules, PUBLIC or PRIVATE, and records them for the installed package files.
function(axiquad_link_modules target scope)
  find_package(PkgConfig REQUIRED)
  foreach(module IN LISTS ARGN)
    pkg_check_modules(axiquad_${module} REQUIRED IMPORTED_TARGET ${module})
    target_link_libraries(${target} ${scope} PkgConfig::axiquad_${module})
  endforeach()
  set_property(TARGET ${target} APPEND PROPERTY AXIQUAD_${scope}_MODULES ${ARGN})
endfunction()

# Links a language's runtime by name, for programs that link an archive with another compiler.
function(axiquad_link_runtime target)
  target_link_libraries(${target} PRIVATE ${ARGN})
  set_property(TARGET ${target} APPEND PROPERTY AXIQUAD_RUNTIMES ${ARGN})
endfunction()

# Compiles the target with OpenMP, where that is wanted and the compiler has it. Users link the
# runtime that the objects were compiled for, whichever languages their own project enables.
function(axiquad_link_openmp target)
  if(NOT AXIQUAD_OPENMP OR NOT OpenMP_C_FOUND)
    return()
  endif()
  target_compile_options(${target} PRIVATE "SHELL:${OpenMP_C_FLAGS}")
  target_include_directories(${target} SYSTEM PRIVATE ${OpenMP_C_INCLUDE_DIRS})
  foreach(name IN LISTS OpenMP_C_LIB_NAMES)
    cmake_path(GET OpenMP_${name}_LIBRARY PARENT_PATH folder)
    if(folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
      axiquad_link_runtime(${target} ${name})
    else()
      axiquad_link_runtime(${target} ${OpenMP_${name}_LIBRARY})
    endif()
  endforeach()
endfunction()
