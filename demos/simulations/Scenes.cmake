# The scenes as one library for each precision of Bullet. The tests use them too.
include_guard(GLOBAL)

foreach(suffix "" -float64)
  if(NOT TARGET axiquad-bullet${suffix})
    continue()
  endif()
  set(sources world.cpp stock.cpp scene.cpp bowl.cpp peg.cpp cans.cpp cone.cpp egg.cpp funnel.cpp pile.cpp)
  list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/)
  add_library(simulation-scenes${suffix} STATIC ${sources})
  target_include_directories(simulation-scenes${suffix} PUBLIC ${CMAKE_CURRENT_LIST_DIR})
  target_link_libraries(simulation-scenes${suffix} PUBLIC axiquad-bullet${suffix} axiquad)
  target_compile_options(simulation-scenes${suffix} PRIVATE -Wall -Wextra)
endforeach()
