find_package(Iconv REQUIRED)

# All of the command but main, for the tests and the fuzzers to link too. It is not installed.
file(GLOB sources CONFIGURE_DEPENDS
  base/*.c commands/*.c input/*.c number/*.c output/*.c plot/*.c points/*.c shapes/*.c table/*.c)
add_library(axiquad-cli-parts STATIC ${sources})
axiquad_product(axiquad-cli-parts)
target_include_directories(axiquad-cli-parts PUBLIC .)
target_compile_definitions(axiquad-cli-parts PUBLIC _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
target_link_libraries(axiquad-cli-parts PUBLIC axiquad m PRIVATE Iconv::Iconv)
axiquad_link_modules(axiquad-cli-parts PUBLIC jansson cairo)
axiquad_link_openmp(axiquad-cli-parts)

if(TARGET axiquad-robot)
  target_link_libraries(axiquad-cli-parts PUBLIC axiquad-robot)
  target_compile_definitions(axiquad-cli-parts PUBLIC AXIQUAD_ROBOT)
  add_subdirectory(clearance)
endif()

add_executable(axiquad-cli main.c)
axiquad_product(axiquad-cli)
set_target_properties(axiquad-cli PROPERTIES OUTPUT_NAME axiquad)
target_link_libraries(axiquad-cli PRIVATE axiquad-cli-parts)
