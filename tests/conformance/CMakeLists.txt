add_library(tern_conformance_fixture STATIC process_memory.cpp "${CMAKE_CURRENT_BINARY_DIR}/bundles.cpp")
tern_configure_test_target(tern_conformance_fixture)
tern_add_joined_sources(tern_conformance_fixture all fixture.cpp validation/refusals.cpp)
target_link_libraries(tern_conformance_fixture PUBLIC tern_test_gpu)

include(programs.cmake)
foreach(name IN LISTS programs)
    string(APPEND includes "#include \"${name}.tern.hpp\"\n")
    string(APPEND entries "        {\"${name}\", ::${name}::bundle},\n")
endforeach()
configure_file(bundles.cpp.in bundles.cpp @ONLY)

tern_add_test_program(tern-test-conformance
    blending.cpp buffers.cpp compressed.cpp compute.cpp constants.cpp coordinates.cpp depth_stencil.cpp devices.cpp
    draws.cpp format_samples.cpp formats.cpp lifetime.cpp mips.cpp model.cpp multisampling.cpp order.cpp passes.cpp
    queries.cpp random_commands.cpp samplers.cpp shader_interfaces.cpp stages.cpp textures.cpp)
tern_add_joined_sources(tern-test-conformance validation
    validation/bindings.cpp validation/capabilities.cpp validation/draws.cpp validation/lists.cpp validation/passes.cpp
    validation/pipelines.cpp validation/resources.cpp validation/transfers.cpp)
target_link_libraries(tern-test-conformance PRIVATE tern_conformance_fixture)
tern_add_gpu_tests(tern-test-conformance NAME conformance WINE_VULKAN)

tern_add_test_program(tern-test-threads threads.cpp)
target_link_libraries(tern-test-threads PRIVATE tern_conformance_fixture)
tern_add_gpu_tests(tern-test-threads NAME threads)

add_subdirectory(windows)
