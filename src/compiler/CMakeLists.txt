find_package(Threads REQUIRED)
find_package(SPIRV-Tools CONFIG REQUIRED)
find_package(SPIRV-Tools-opt CONFIG REQUIRED)
find_package(glslang CONFIG REQUIRED)
find_package(spirv_cross_core CONFIG REQUIRED)
find_package(spirv_cross_glsl CONFIG REQUIRED)
tern_find_headers(tern_json nlohmann/json.hpp nlohmann-json3-dev)

tern_add_library(compiler
    compile.cpp
    effect/effect.cpp
    effect/fixed_functions.cpp
    effect/fixed_pixel.cpp
    effect/fixed_vertex.cpp
    effect/objects.cpp
    effect/parameters.cpp
    effect/passes.cpp
    effect/state_reader.cpp
    effect/states.cpp
    glsl/emit_buffers.cpp
    glsl/emit_expressions.cpp
    glsl/emit_intrinsics.cpp
    glsl/emit_places.cpp
    glsl/emit_statements.cpp
    glsl/emit_textures.cpp
    glsl/emit_values.cpp
    glsl/stage_source.cpp
    hlsl/calls.cpp
    hlsl/condition.cpp
    hlsl/constants.cpp
    hlsl/conversions.cpp
    hlsl/encoding.cpp
    hlsl/expressions.cpp
    hlsl/intrinsics.cpp
    hlsl/layout.cpp
    hlsl/legacy.cpp
    hlsl/lexer.cpp
    hlsl/macros.cpp
    hlsl/methods.cpp
    hlsl/parse_declarations.cpp
    hlsl/parse_effects.cpp
    hlsl/parse_expressions.cpp
    hlsl/parse_statements.cpp
    hlsl/parse_types.cpp
    hlsl/parser.cpp
    hlsl/preprocessor.cpp
    hlsl/rewrites.cpp
    hlsl/source_files.cpp
    hlsl/types.cpp
    link/adapters.cpp
    link/program.cpp
    link/resources.cpp
    link/stage.cpp
    link/wrappers.cpp
    output/header.cpp
    output/json.cpp
    spirv/from_glsl.cpp
    spirv/module.cpp
    spirv/to_opengl.cpp)
target_link_libraries(tern_compiler
    PUBLIC tern::tern
    PRIVATE glslang::SPIRV glslang::glslang glslang::glslang-default-resource-limits SPIRV-Tools-opt spirv-cross-glsl
            Threads::Threads $<BUILD_INTERFACE:tern_json>)
# Most of the time to build a source goes on the standard headers, so each folder's are built as one.
set_target_properties(tern_compiler PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
get_target_property(sources tern_compiler SOURCES)
foreach(source IN LISTS sources)
    if(source MATCHES "^(effect|glsl|hlsl|link|spirv)/")
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${CMAKE_MATCH_1})
    endif()
endforeach()
# A compilation spends its time in the libraries, so optimising these sources further would only slow the build.
target_compile_options(tern_compiler PRIVATE $<$<AND:$<CXX_COMPILER_ID:GNU,Clang>,$<NOT:$<CONFIG:Debug>>>:-Og>)
