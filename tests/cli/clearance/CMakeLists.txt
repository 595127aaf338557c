axiquad_cli_tests_here()
