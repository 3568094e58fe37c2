target_link_libraries(tern_tern PRIVATE $<BUILD_INTERFACE:tern_vulkan_headers>)
tern_add_joined_sources(tern_tern vulkan
    api.cpp barriers.cpp base_attributes.cpp bindings.cpp buffer.cpp capabilities.cpp device.cpp encoder.cpp formats.cpp
    instance.cpp memory.cpp native.cpp pipeline.cpp program.cpp push_constants.cpp query.cpp readback.cpp sampler.cpp
    surface.cpp swap_chain.cpp texture.cpp transfers.cpp)
tern_add_per_draw_sources(descriptors.cpp draws.cpp)
