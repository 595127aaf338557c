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

function(axiquad_library target)
  add_library(${target} ${ARGN})
  add_library(axiquad::${target} ALIAS ${target})
  axiquad_product(${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(${target} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()
