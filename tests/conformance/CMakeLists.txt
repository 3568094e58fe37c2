add_library(tern_conformance_fixture STATIC fixture.cpp validation/refusals.cpp "${CMAKE_CURRENT_BINARY_DIR}/bundles.cpp")
tern_configure_test_target(tern_conformance_fixture)
target_link_libraries(tern_conformance_fixture PUBLIC tern_test_gpu)

include(programs.cmake)
foreach(name IN LISTS programs)
    string(APPEND includes "#include \"${name}.tern.hpp\"\n")
    string(APPEND entries "        {\"${name}\", ::${name}::bundle},\n")
endforeach()
configure_file(bundles.cpp.in bundles.cpp @ONLY)

add_executable(tern-test-conformance
    blending.cpp buffers.cpp compressed.cpp compute.cpp constants.cpp coordinates.cpp depth_stencil.cpp devices.cpp
    draws.cpp format_samples.cpp formats.cpp lifetime.cpp mips.cpp model.cpp multisampling.cpp order.cpp passes.cpp
    process_memory.cpp queries.cpp random_commands.cpp samplers.cpp shader_interfaces.cpp stages.cpp textures.cpp
    validation/bindings.cpp validation/capabilities.cpp validation/draws.cpp validation/lists.cpp validation/passes.cpp
    validation/pipelines.cpp validation/resources.cpp validation/transfers.cpp)
tern_configure_test_target(tern-test-conformance)
target_link_libraries(tern-test-conformance PRIVATE tern_conformance_fixture)
target_precompile_headers(tern-test-conformance PRIVATE fixture.hpp)
tern_add_gpu_tests(tern-test-conformance NAME conformance WINE_VULKAN)

add_subdirectory(windows)
