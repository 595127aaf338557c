target_sources(cli_test_support PRIVATE crane.c)
axiquad_cli_tests_here()

# The test is skipped where there is no browser.
find_program(AXIQUAD_CHROMIUM NAMES chromium chromium-browser google-chrome)
if(AXIQUAD_CHROMIUM)
  target_compile_definitions(test_cli_browser PRIVATE AXIQUAD_CHROMIUM="${AXIQUAD_CHROMIUM}")
else()
  set_tests_properties(test_cli_browser PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED")
endif()

add_test(NAME demo_clearance COMMAND ${PROJECT_SOURCE_DIR}/demos/clearance/run
  $<TARGET_FILE:axiquad-cli> ${CMAKE_CURRENT_BINARY_DIR}/demo)
