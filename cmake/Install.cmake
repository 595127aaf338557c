# Install rules, the pkg-config files and the CMake package.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/axiquad)
set(pkgconfig_dir ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(description_axiquad "${PROJECT_DESCRIPTION}")
set(description_axiquad-robot "Clearance between a robot's motion and exact curved obstacles")
set(description_axiquad-bullet "Exact quadric shapes for Bullet in single precision")
set(description_axiquad-bullet-float64 "Exact quadric shapes for Bullet in double precision")

# Paths are relative to the file itself, so an installed tree can be moved.
function(axiquad_install_pkgconfig target)
  get_property(requires TARGET ${target} PROPERTY AXIQUAD_PUBLIC_MODULES)
  get_property(requires_private TARGET ${target} PROPERTY AXIQUAD_PRIVATE_MODULES)
  get_property(libs_private TARGET ${target} PROPERTY AXIQUAD_RUNTIMES)
  get_property(cflags TARGET ${target} PROPERTY INTERFACE_COMPILE_DEFINITIONS)
  list(TRANSFORM libs_private PREPEND -l REGEX "^[^/]")
  list(TRANSFORM cflags PREPEND -D)
  set(libs -l${target} -lm)
  if(NOT target STREQUAL "axiquad")
    list(PREPEND requires "axiquad = ${PROJECT_VERSION}")
  endif()
  if(NOT BUILD_SHARED_LIBS)
    list(APPEND requires ${requires_private})
    list(APPEND libs ${libs_private})
    set(requires_private "")
    set(libs_private "")
  endif()
  foreach(field requires requires_private libs libs_private cflags)
    list(JOIN ${field} " " ${field})
  endforeach()

  set(description ${description_${target}})
  file(RELATIVE_PATH to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  string(REGEX REPLACE "/$" "" to_prefix ${to_prefix})
  cmake_path(APPEND libdir "\${prefix}" ${CMAKE_INSTALL_LIBDIR})
  cmake_path(APPEND includedir "\${prefix}" ${CMAKE_INSTALL_INCLUDEDIR})
  configure_file(cmake/axiquad.pc.in package/${target}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/package/${target}.pc DESTINATION ${pkgconfig_dir})
endfunction()

# Each library has a file of its own, which the package loads where its dependencies are found.
get_property(libraries GLOBAL PROPERTY AXIQUAD_LIBRARIES)
set(package_parts "")
foreach(target IN LISTS libraries)
  get_property(name TARGET ${target} PROPERTY EXPORT_NAME)
  get_property(type TARGET ${target} PROPERTY TYPE)
  get_property(modules TARGET ${target} PROPERTY AXIQUAD_PUBLIC_MODULES)
  if(type STREQUAL "STATIC_LIBRARY")
    get_property(private_modules TARGET ${target} PROPERTY AXIQUAD_PRIVATE_MODULES)
    list(APPEND modules ${private_modules})
  endif()
  list(PREPEND modules ${name})
  list(JOIN modules " " arguments)
  string(APPEND package_parts "_axiquad_load(${arguments})\n")

  set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH $ORIGIN)
  install(TARGETS ${target} EXPORT ${name}-targets)
  install(EXPORT ${name}-targets NAMESPACE axiquad:: DESTINATION ${package_dir})
  if(NOT target MATCHES "-static$")
    axiquad_install_pkgconfig(${target})
  endif()
endforeach()

configure_package_config_file(cmake/axiquad-config.cmake.in package/axiquad-config.cmake
  INSTALL_DESTINATION ${package_dir} NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(package/axiquad-config-version.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES
  ${PROJECT_BINARY_DIR}/package/axiquad-config.cmake
  ${PROJECT_BINARY_DIR}/package/axiquad-config-version.cmake
  DESTINATION ${package_dir})

set(absent_headers "")
if(NOT AXIQUAD_BULLET)
  list(APPEND absent_headers REGEX "/bullet\\.h(pp)?$" EXCLUDE)
endif()
if(NOT AXIQUAD_ROBOT)
  list(APPEND absent_headers REGEX "/(error|mesh_file|motion|planner|robot|scene)\\.h$" EXCLUDE)
endif()
install(DIRECTORY include/axiquad TYPE INCLUDE ${absent_headers})

install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN "*.1" EXCLUDE)

if(TARGET axiquad-cli)
  file(RELATIVE_PATH to_libdir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_property(TARGET axiquad-cli APPEND PROPERTY INSTALL_RPATH $ORIGIN/${to_libdir})
  install(TARGETS axiquad-cli)
  install(FILES docs/axiquad.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
