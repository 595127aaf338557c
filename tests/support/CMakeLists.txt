file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(test_support STATIC ${sources})
target_include_directories(test_support PUBLIC
  ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/plugin/core)
target_compile_definitions(test_support PUBLIC
  _XOPEN_SOURCE=700 TESTS_DIR="${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(test_support PUBLIC axiquad PkgConfig::CMOCKA PkgConfig::JANSSON m)
