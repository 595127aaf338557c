foreach(name test_benchmark_report test_benchmark_run test_benchmark_truth)
  axiquad_test(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE benchmark-parts)
endforeach()

add_dependencies(test_benchmark_run axiquad-paper benchmark-full)
target_compile_definitions(test_benchmark_run PRIVATE
  BENCHMARK_PATH="$<TARGET_FILE:axiquad-benchmark>" PAPER_PATH="$<TARGET_FILE:axiquad-paper>")

# Fontconfig keeps its settings behind offsets, which the leak checker cannot follow.
file(GENERATE OUTPUT leaks.txt CONTENT "leak:libfontconfig\n")
set_tests_properties(test_benchmark_run PROPERTIES
  ENVIRONMENT LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_BINARY_DIR}/leaks.txt)
