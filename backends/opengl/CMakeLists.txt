target_link_libraries(tern_tern PRIVATE $<BUILD_INTERFACE:tern_gl_headers>)
tern_add_joined_sources(tern_tern opengl
    api.cpp bindings.cpp buffer.cpp capabilities.cpp device.cpp executor.cpp formats.cpp native.cpp pipeline.cpp
    program.cpp query.cpp readback.cpp sampler.cpp swap_chain.cpp texture.cpp transfers.cpp)
tern_add_per_draw_sources(draws.cpp state_cache.cpp)

if(WIN32)
    target_sources(tern_tern PRIVATE context_wgl.cpp)
    target_link_libraries(tern_tern PRIVATE gdi32 user32)
else()
    target_link_libraries(tern_tern PRIVATE $<BUILD_INTERFACE:tern_egl_headers>)
    target_sources(tern_tern PRIVATE context_egl.cpp)
endif()
