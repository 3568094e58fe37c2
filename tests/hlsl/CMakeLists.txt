tern_add_test_program(tern-test-hlsl checks.cpp layouts.cpp stages.cpp)
if(WIN32)
    target_sources(tern-test-hlsl PRIVATE direct3d.cpp)
endif()

foreach(name arithmetic intrinsics language limits matrices memory multisampled old_style rewritten textures
             undefined_elsewhere)
    set(stages VS vs PS ps)
    if(name MATCHES "memory|rewritten")
        set(stages CS cs)
    endif()
    string(SUBSTRING ${name} 0 3 letters)
    string(HEX ${letters} id)
    tern_add_shaders(tern-test-hlsl checks/${name}.hlsl ${stages} DEFINES FILE_ID=0x${id})
endforeach()

foreach(name loop_variable_scope matrix_swizzle pack_matrix_pragma position_w remainder_sign scalar_after_array
             scalar_after_struct static_in_cbuffer unsigned_keyword vector_after_scalar)
    tern_add_shaders(tern-test-hlsl cases/with_vertex_shader.hlsl VS vs PS main NAME ${name} DEFINES "CASE=\"${name}.hlsl\"")
endforeach()

tern_add_shaders(tern-test-hlsl stages/linking.hlsl VS vs PS ps NAME link_pixel)
tern_add_shaders(tern-test-hlsl stages/linking.hlsl VS vs GS gs PS ps NAME link_geometry)
tern_add_shaders(tern-test-hlsl stages/linking.hlsl VS vs HS hs DS ds PS ps NAME link_tessellation)
tern_add_shaders(tern-test-hlsl stages/linking.hlsl VS vs HS hs DS ds GS gs PS ps NAME link_all)
foreach(name afterDiscard evaluated perSample covered parameters)
    tern_add_shaders(tern-test-hlsl stages/pixel.hlsl VS vs PS ${name} NAME ${name})
endforeach()

# Each batch declares five constant buffers and five structured buffers at random.
set(TERN_LAYOUT_BATCHES 20 CACHE STRING "How many shaders of ten random buffer declarations the tests check")
set(TERN_LAYOUT_SEED 1 CACHE STRING "The seed of the first of those")
add_executable(tern-test-generate-layouts generate_layouts.cpp)
tern_configure_target(tern-test-generate-layouts)
set(layouts)
foreach(batch RANGE 1 ${TERN_LAYOUT_BATCHES})
    list(APPEND layouts "${CMAKE_CURRENT_BINARY_DIR}/layout${batch}.hlsl")
    tern_add_shaders(tern-test-hlsl "${CMAKE_CURRENT_BINARY_DIR}/layout${batch}.hlsl" CS cs)
endforeach()
add_custom_command(
    OUTPUT ${layouts}
    COMMAND tern-test-generate-layouts ${TERN_LAYOUT_SEED} ${TERN_LAYOUT_BATCHES}
    DEPENDS tern-test-generate-layouts
    COMMENT "Generating random buffer declarations"
    VERBATIM)
set_source_files_properties(direct3d.cpp layouts.cpp PROPERTIES
    COMPILE_DEFINITIONS TERN_LAYOUT_BATCHES=${TERN_LAYOUT_BATCHES})

# Including every generated header also checks the offsets that they assert.
get_target_property(names tern-test-hlsl TERN_SHADERS)
set(includes)
set(entries)
foreach(name IN LISTS names)
    string(APPEND includes "#include \"${name}.tern.hpp\"\n")
    string(APPEND entries "        {\"${name}\", ::${name}::bundle},\n")
endforeach()
configure_file(bundles.cpp.in bundles.cpp @ONLY)
target_sources(tern-test-hlsl PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/bundles.cpp")

tern_add_gpu_tests(tern-test-hlsl WINE_VULKAN)
