axiquad_library(axiquad base.c pose.c)
target_link_libraries(axiquad PRIVATE m)
axiquad_link_openmp(axiquad)
# Calls between our own public functions need not go through the symbol table.
target_compile_options(axiquad PRIVATE -fno-semantic-interposition)

# Asks the compiler, not the host, so that cross builds get it right.
include(CheckCSourceCompiles)
check_c_source_compiles("
  #ifndef __x86_64__
  #error
  #endif
  int main(void) { return __builtin_cpu_supports(\"avx512f\"); }" AXIQUAD_X86_KERNELS)

# Appends to a property of one source file of the library.
function(axiquad_source_property source property)
  set_property(SOURCE ${source} TARGET_DIRECTORY axiquad APPEND PROPERTY ${property} ${ARGN})
endfunction()

add_subdirectory(quadric)
add_subdirectory(batch)
add_subdirectory(shape)
add_subdirectory(pair)
add_subdirectory(contact)
