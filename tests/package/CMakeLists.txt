# CI builds these programs against the packages, in the projects below this folder. Here they get
# compile commands, for clang-tidy and for editors.
function(axiquad_package_program source library)
  if(TARGET ${library})
    add_executable(package-${source} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(package-${source} PRIVATE ${library})
  endif()
endfunction()

axiquad_package_program(core.c axiquad)
axiquad_package_program(robot.c axiquad-robot)
axiquad_package_program(bullet.c axiquad-bullet)
axiquad_package_program(world.cpp axiquad-bullet)
axiquad_package_program(threads.cpp axiquad-bullet-float64)
