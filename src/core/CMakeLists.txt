tern_add_library(tern
    adapter.cpp attachments.cpp bindings.cpp buffer.cpp command_list.cpp device.cpp draw_rules.cpp errors.cpp format.cpp
    handle.cpp lifetimes.cpp mips.cpp pending.cpp pipeline.cpp program.cpp queue.cpp recorder.cpp rules.cpp sampler.cpp
    shader_cache.cpp shared_library.cpp swap_chain.cpp texture.cpp updates.cpp upload_arena.cpp upload_pool.cpp
    vertex_layout.cpp)
set_target_properties(tern_tern PROPERTIES OUTPUT_NAME tern)
find_package(Threads REQUIRED)
target_link_libraries(tern_tern PRIVATE Threads::Threads ${CMAKE_DL_LIBS})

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
include(bundle.cmake)
include(mips/mips.cmake)
