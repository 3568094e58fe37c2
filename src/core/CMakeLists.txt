tern_add_library(tern shared_library.cpp)
set_target_properties(tern_tern PROPERTIES OUTPUT_NAME tern TERN_BACKENDS "" EXPORT_PROPERTIES TERN_BACKENDS)
target_link_libraries(tern_tern PRIVATE Threads::Threads ${CMAKE_DL_LIBS})

# A program links whole groups, so the tools take no device and a program without effects none of them.
tern_add_joined_sources(tern_tern data bundle.cpp bundle_check.cpp errors.cpp format.cpp)
tern_add_joined_sources(tern_tern effect_bundle bundle_effect.cpp bundle_effect_check.cpp)
tern_add_joined_sources(tern_tern device
    adapter.cpp attachments.cpp bindings.cpp buffer.cpp command_list.cpp device.cpp draw_rules.cpp handle.cpp
    lifetimes.cpp mips.cpp pending.cpp pipeline.cpp program.cpp queue.cpp recorder.cpp rules.cpp sampler.cpp
    shader_cache.cpp swap_chain.cpp texture.cpp updates.cpp upload_arena.cpp upload_pool.cpp vertex_layout.cpp)

# Most of the library checks and creates, and is built for size. tern_add_per_draw_sources(FILES...) adds the rest.
if(NOT MSVC)
    target_compile_options(tern_tern PRIVATE $<$<CONFIG:Release,RelWithDebInfo>:-Os> -fno-semantic-interposition)
endif()
function(tern_add_per_draw_sources)
    target_sources(tern_tern PRIVATE ${ARGN})
    if(NOT MSVC)
        set_source_files_properties(${ARGN} TARGET_DIRECTORY tern_tern PROPERTIES
            COMPILE_OPTIONS "$<$<CONFIG:Release,RelWithDebInfo>:-O2>")
    endif()
endfunction()
tern_add_per_draw_sources(command_stream.cpp pass.cpp recorder_data.cpp render_pass.cpp)

# The core links no shader compiler, so the bundles of its one shader are kept beside the source.
tern_embed(tern_tern mips/layers.tsb mips_layers)
tern_embed(tern_tern mips/volume.tsb mips_volume)
if(TERN_COMPILER AND PROJECT_IS_TOP_LEVEL)
    add_custom_target(tern_update_mip_bundles
        COMMAND tern-shaderc mips.hlsl --vs vs --ps ps -o layers.tsb
        COMMAND tern-shaderc mips.hlsl --vs vs --ps ps -D VOLUME=1 -o volume.tsb
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/mips")
endif()
