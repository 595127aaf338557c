add_library(pair_trials STATIC oracle.c trials.c)
target_link_libraries(pair_trials PUBLIC test_support)

add_executable(axiquad-pair-errors pair_errors.c)
target_link_libraries(axiquad-pair-errors PRIVATE pair_trials)

link_libraries(pair_trials)
axiquad_tests_here()
