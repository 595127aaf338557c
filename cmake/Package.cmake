# `cpack` in the build folder makes a tarball and, on Debian and its kin, a package.

set(CPACK_GENERATOR TGZ)
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
mark_as_advanced(DPKG_SHLIBDEPS)
if(DPKG_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()

set(CPACK_PACKAGE_CONTACT "AxiQuad" CACHE STRING "The maintainer that the packages name")
set(CPACK_PACKAGE_VENDOR "AxiQuad")
set(CPACK_PACKAGE_FILE_NAME axiquad-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_DESCRIPTION
  "Signed distances to spheres, spheroids, cylinders, cones, paraboloids and
hyperboloids, as whole surfaces, solids and shells.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

# What the pkg-config files name, which programs are built against, and a font for plots.
set(recommended pkgconf)
if(AXIQUAD_BULLET)
  list(APPEND recommended libbullet-dev)
endif()
if(AXIQUAD_ROBOT)
  list(APPEND recommended libassimp-dev libqhull-dev libxml2-dev)
endif()
if(AXIQUAD_CLI)
  list(APPEND recommended fonts-dejavu-core)
endif()
list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_SOURCE_DIR}/(build[^/]*|out)/")

include(CPack)
