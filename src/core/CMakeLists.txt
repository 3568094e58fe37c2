tern_add_library(tern
    adapter.cpp attachments.cpp bindings.cpp buffer.cpp command_list.cpp device.cpp draw_rules.cpp format.cpp handle.cpp
    lifetimes.cpp mips.cpp pass.cpp pending.cpp pipeline.cpp program.cpp queue.cpp recorder.cpp render_pass.cpp
    rules.cpp sampler.cpp shared_library.cpp swap_chain.cpp texture.cpp upload_arena.cpp vertex_layout.cpp)
set_target_properties(tern_tern PROPERTIES OUTPUT_NAME tern)
find_package(Threads REQUIRED)
target_link_libraries(tern_tern PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
include(bundle.cmake)
include(mips/mips.cmake)
