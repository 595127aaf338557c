file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(axiquad PRIVATE ${sources})
