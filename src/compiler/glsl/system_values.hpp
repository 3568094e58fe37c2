#pragma once

#include "compiler/hlsl/types.hpp"

#include <tern/reflection.hpp>

namespace tern::compiler {

/// An input that the pipeline makes.
struct SystemInput {
    ShaderStage stages;
    std::string_view semantic;
    std::string_view glsl;
    Scalar scalar = Scalar::Int;
    std::uint32_t size = 1;
    std::string_view openGl{};  ///< Where that differs.
};

inline const SystemInput* findSystemInput(ShaderStage stage, std::string_view semantic) {
    using enum ShaderStage;
    static constexpr SystemInput inputs[] = {
        {Vertex, "SV_VERTEXID", "(gl_VertexIndex - gl_BaseVertex)", Scalar::Int, 1,
         "(gl_VertexIndex - draw.baseVertex)"},
        {Vertex, "SV_INSTANCEID", "(gl_InstanceIndex - gl_BaseInstance)", Scalar::Int, 1, "gl_InstanceIndex"},
        {Hull, "SV_OUTPUTCONTROLPOINTID", "controlPoint"},
        {Hull | Domain | Pixel, "SV_PRIMITIVEID", "gl_PrimitiveID"},
        {Domain, "SV_DOMAINLOCATION", "gl_TessCoord", Scalar::Float, 3},
        {Geometry, "SV_PRIMITIVEID", "gl_PrimitiveIDIn"},
        {Geometry, "SV_GSINSTANCEID", "gl_InvocationID"},
        {Pixel, "SV_ISFRONTFACE", "(gl_FrontFacing ? ~0u : 0u)", Scalar::Uint},
        {Pixel, "SV_SAMPLEINDEX", "gl_SampleID"},
        {Pixel, "SV_COVERAGE", "gl_SampleMaskIn[0]"},
        {Compute, "SV_DISPATCHTHREADID", "gl_GlobalInvocationID", Scalar::Uint, 3},
        {Compute, "SV_GROUPID", "gl_WorkGroupID", Scalar::Uint, 3},
        {Compute, "SV_GROUPTHREADID", "gl_LocalInvocationID", Scalar::Uint, 3},
        {Compute, "SV_GROUPINDEX", "gl_LocalInvocationIndex", Scalar::Uint},
    };
    for (const SystemInput& input : inputs) {
        if (hasAny(input.stages, stage) && input.semantic == semantic) {
            return &input;
        }
    }
    return nullptr;
}

}  // namespace tern::compiler
