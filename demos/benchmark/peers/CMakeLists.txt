# One module for each library that is found. The report lists the others as absent.

benchmark_module(peer-axiquad axiquad.c)

function(bullet_module name package plugin)
  string(TOUPPER "PEER_BULLET_${name}" prefix)
  pkg_check_modules(${prefix} IMPORTED_TARGET GLOBAL ${package})
  if(NOT ${prefix}_FOUND)
    return()
  endif()
  benchmark_module(peer-bullet-${name} bullet.cpp bullet_shapes.cpp)
  target_link_libraries(peer-bullet-${name} PRIVATE PkgConfig::${prefix})
  if(TARGET ${plugin})
    target_link_libraries(peer-bullet-${name} PRIVATE ${plugin})
    target_compile_definitions(peer-bullet-${name} PRIVATE WITH_PLUGIN)
  endif()
endfunction()

bullet_module(float bullet axiquad-bullet)
bullet_module(double bullet-float64 axiquad-bullet-float64)

pkg_check_modules(PEER_ERFA IMPORTED_TARGET erfa)
if(PEER_ERFA_FOUND)
  benchmark_module(peer-erfa erfa.c)
  target_link_libraries(peer-erfa PRIVATE PkgConfig::PEER_ERFA)
endif()

pkg_check_modules(PEER_GEOGRAPHICLIB IMPORTED_TARGET geographiclib)
if(PEER_GEOGRAPHICLIB_FOUND)
  benchmark_module(peer-geographiclib geographiclib.cpp)
  target_link_libraries(peer-geographiclib PRIVATE PkgConfig::PEER_GEOGRAPHICLIB)
endif()

if(NOT AXIQUAD_BENCHMARK_PEERS)
  return()
endif()

# By pkg-config, as FCL's CMake package would import an octomap that clashes with Coal's own.
pkg_check_modules(PEER_FCL fcl)
if(PEER_FCL_FOUND)
  benchmark_module(peer-fcl SLOW fcl.cpp)
  target_include_directories(peer-fcl SYSTEM PRIVATE ${PEER_FCL_INCLUDE_DIRS})
  target_link_libraries(peer-fcl PRIVATE ${PEER_FCL_LINK_LIBRARIES})
  set(FCL_VERSION ${PEER_FCL_VERSION} PARENT_SCOPE)
endif()

# Coal from PyPI keeps its own Boost and octomap beside it.
list(PREPEND CMAKE_PREFIX_PATH ${coal_ROOT})
set(CMAKE_FIND_PACKAGE_PREFER_CONFIG ON)
find_package(coal 3 CONFIG QUIET)
if(coal_FOUND)
  benchmark_module(peer-coal SLOW coal.cpp)
  target_link_libraries(peer-coal PRIVATE coal::coal)
  set(COAL_VERSION ${coal_VERSION} PARENT_SCOPE)
endif()
