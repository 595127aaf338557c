axiquad_library(axiquad base.c pose.c)
target_link_libraries(axiquad PRIVATE m)
axiquad_link_openmp(axiquad)
# Calls between our own public functions need not go through the symbol table.
target_compile_options(axiquad PRIVATE -fno-semantic-interposition)

add_subdirectory(quadric)
add_subdirectory(batch)
add_subdirectory(shape)
add_subdirectory(pair)
