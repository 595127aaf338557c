axiquad_tests_here()
