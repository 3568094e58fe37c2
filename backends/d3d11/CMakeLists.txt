target_compile_definitions(tern_tern PRIVATE TERN_HAS_D3D11)
target_sources(tern_tern PRIVATE
    adapters.cpp api.cpp bindings.cpp buffer.cpp capabilities.cpp device.cpp formats.cpp native.cpp
    pipeline.cpp program.cpp query.cpp readback.cpp sampler.cpp swap_chain.cpp texture.cpp transfers.cpp)
tern_add_per_draw_sources(executor.cpp)
