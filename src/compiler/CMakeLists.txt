tern_add_library(compiler compile.cpp spirv/from_glsl.cpp spirv/module.cpp spirv/to_opengl.cpp)
tern_add_joined_sources(tern_compiler effect
    effect/effect.cpp effect/fixed_functions.cpp effect/fixed_pixel.cpp effect/fixed_vertex.cpp effect/objects.cpp
    effect/parameters.cpp effect/passes.cpp effect/state_reader.cpp effect/states.cpp)
tern_add_joined_sources(tern_compiler glsl
    glsl/emit_buffers.cpp glsl/emit_expressions.cpp glsl/emit_intrinsics.cpp glsl/emit_places.cpp
    glsl/emit_statements.cpp glsl/emit_textures.cpp glsl/emit_values.cpp glsl/stage_source.cpp)
tern_add_joined_sources(tern_compiler hlsl
    hlsl/calls.cpp hlsl/condition.cpp hlsl/constants.cpp hlsl/conversions.cpp hlsl/encoding.cpp hlsl/expressions.cpp
    hlsl/intrinsics.cpp hlsl/layout.cpp hlsl/legacy.cpp hlsl/lexer.cpp hlsl/macros.cpp hlsl/methods.cpp
    hlsl/parse_declarations.cpp hlsl/parse_effects.cpp hlsl/parse_expressions.cpp hlsl/parse_statements.cpp
    hlsl/parse_types.cpp hlsl/parser.cpp hlsl/preprocessor.cpp hlsl/rewrites.cpp hlsl/source_files.cpp hlsl/types.cpp)
tern_add_joined_sources(tern_compiler link
    link/adapters.cpp link/program.cpp link/resources.cpp link/stage.cpp link/wrappers.cpp)
tern_add_joined_sources(tern_compiler output
    output/header.cpp output/json.cpp)
target_link_libraries(tern_compiler
    PUBLIC tern::tern
    PRIVATE glslang::SPIRV glslang::glslang glslang::glslang-default-resource-limits SPIRV-Tools-opt spirv-cross-glsl
            Threads::Threads $<BUILD_INTERFACE:tern_json>)

# A compilation spends its time in the libraries, so optimising these sources further would only slow the build.
if(NOT MSVC)
    target_compile_options(tern_compiler PRIVATE $<$<CONFIG:Release,RelWithDebInfo>:-Og>)
    # glslang has no run-time type information, which this one check of UBSan's would need to link.
    set_source_files_properties(spirv/from_glsl.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=vptr)
endif()
