tern_add_joined_sources(tern_tern d3d11
    adapters.cpp api.cpp bindings.cpp buffer.cpp capabilities.cpp device.cpp formats.cpp native.cpp
    pipeline.cpp program.cpp query.cpp readback.cpp sampler.cpp swap_chain.cpp texture.cpp transfers.cpp)
tern_add_per_draw_sources(executor.cpp)
