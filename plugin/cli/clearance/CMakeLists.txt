file(GLOB sources CONFIGURE_DEPENDS *.c report/*.c trajectory/*.c)
target_sources(axiquad-cli-parts PRIVATE ${sources})

include(${PROJECT_SOURCE_DIR}/plugin/viewer/Embed.cmake)
axiquad_embed_viewer(axiquad-cli-parts)
axiquad_embed(axiquad-cli-parts page_script report/page.js)
axiquad_embed(axiquad-cli-parts page_style report/page.css)
