# axiquad_embed(target name file...) lets the target's C or C++ include "name.h", which defines
# `static const char name[]` as the text of the files, one after another.
include_guard(GLOBAL)

function(axiquad_embed target name)
  set(text "")
  foreach(file IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH file)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(REPLACE "\\x0a" "\\n\"\n\"" escaped "${escaped}")
    string(APPEND text "\"${escaped}\"\n")
  endforeach()
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  file(CONFIGURE OUTPUT ${folder}/${name}.h CONTENT "static const char @name@[] =\n@text@;\n" @ONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()

# Embeds the viewer as `viewer_script` and `viewer_style`.
function(axiquad_embed_viewer target)
  set(here ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  axiquad_embed(${target} viewer_script ${here}/raster.js ${here}/viewer.js ${here}/timeline.js)
  axiquad_embed(${target} viewer_style ${here}/viewer.css)
endfunction()
