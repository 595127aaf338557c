foreach(name test_benchmark_report test_benchmark_run test_benchmark_truth)
  axiquad_test(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE benchmark-parts)
endforeach()

add_dependencies(test_benchmark_run axiquad-paper benchmark-full)
target_compile_definitions(test_benchmark_run PRIVATE
  BENCHMARK_PATH="$<TARGET_FILE:axiquad-benchmark>" PAPER_PATH="$<TARGET_FILE:axiquad-paper>")
