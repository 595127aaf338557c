axiquad_test(test_pose test_pose.c)

add_subdirectory(quadric)
add_subdirectory(batch)
add_subdirectory(shape)
add_subdirectory(pair)
add_subdirectory(contact)
