#include "formats.hpp"
#include "objects.hpp"

#include "core/letter_case.hpp"

#include <algorithm>

namespace tern::d3d11 {

using core::lookUp;

namespace {

D3D11_PRIMITIVE_TOPOLOGY primitiveOf(const core::PipelineInfo& pipeline) {
    static constexpr std::array topologies{D3D11_PRIMITIVE_TOPOLOGY_POINTLIST, D3D11_PRIMITIVE_TOPOLOGY_LINELIST,
                                           D3D11_PRIMITIVE_TOPOLOGY_LINESTRIP, D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST,
                                           D3D11_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP};
    if (pipeline.topology != Topology::Patches) {
        return lookUp(topologies, pipeline.topology);
    }
    return static_cast<D3D11_PRIMITIVE_TOPOLOGY>(D3D11_PRIMITIVE_TOPOLOGY_1_CONTROL_POINT_PATCHLIST +
                                                 pipeline.program->code.reflection.primitiveVertexCount - 1);
}

D3D11_RASTERIZER_DESC rasterOf(const core::PipelineInfo& pipeline) {
    static constexpr std::array cullModes{D3D11_CULL_NONE, D3D11_CULL_FRONT, D3D11_CULL_BACK};
    D3D11_RASTERIZER_DESC desc{};
    desc.FillMode = pipeline.raster.wireframe ? D3D11_FILL_WIREFRAME : D3D11_FILL_SOLID;
    desc.CullMode = lookUp(cullModes, pipeline.raster.cull);
    desc.FrontCounterClockwise = pipeline.raster.frontFace == Winding::CounterClockwise;
    desc.DepthBias = pipeline.depth.bias.constant;
    desc.DepthBiasClamp = pipeline.depth.bias.clamp;
    desc.SlopeScaledDepthBias = pipeline.depth.bias.slope;
    desc.DepthClipEnable = !pipeline.raster.depthClamp;
    desc.ScissorEnable = TRUE;
    desc.MultisampleEnable = pipeline.targets.sampleCount > 1;
    return desc;
}

D3D11_DEPTH_STENCIL_DESC depthOf(const core::PipelineInfo& pipeline) {
    static constexpr std::array operations{
        D3D11_STENCIL_OP_KEEP,     D3D11_STENCIL_OP_ZERO,   D3D11_STENCIL_OP_REPLACE, D3D11_STENCIL_OP_INCR_SAT,
        D3D11_STENCIL_OP_DECR_SAT, D3D11_STENCIL_OP_INVERT, D3D11_STENCIL_OP_INCR,    D3D11_STENCIL_OP_DECR};
    const auto faceOf = [](const StencilFace& face) {
        return D3D11_DEPTH_STENCILOP_DESC{lookUp(operations, face.fail), lookUp(operations, face.depthFail),
                                          lookUp(operations, face.pass), toD3d(face.compare)};
    };
    const StencilState stencil = pipeline.stencil.value_or(StencilState{});
    return {pipeline.depth.format != Format::None,
            pipeline.depth.write ? D3D11_DEPTH_WRITE_MASK_ALL : D3D11_DEPTH_WRITE_MASK_ZERO,
            toD3d(pipeline.depth.compare),
            pipeline.stencil.has_value(),
            stencil.readMask,
            stencil.writeMask,
            faceOf(stencil.front),
            faceOf(stencil.back)};
}

D3D11_BLEND_DESC blendOf(const core::PipelineInfo& pipeline) {
    static constexpr std::array factors{D3D11_BLEND_ZERO,
                                        D3D11_BLEND_ONE,
                                        D3D11_BLEND_SRC_COLOR,
                                        D3D11_BLEND_INV_SRC_COLOR,
                                        D3D11_BLEND_SRC_ALPHA,
                                        D3D11_BLEND_INV_SRC_ALPHA,
                                        D3D11_BLEND_DEST_COLOR,
                                        D3D11_BLEND_INV_DEST_COLOR,
                                        D3D11_BLEND_DEST_ALPHA,
                                        D3D11_BLEND_INV_DEST_ALPHA,
                                        D3D11_BLEND_SRC_ALPHA_SAT,
                                        D3D11_BLEND_BLEND_FACTOR,
                                        D3D11_BLEND_INV_BLEND_FACTOR};
    static constexpr std::array operations{D3D11_BLEND_OP_ADD, D3D11_BLEND_OP_SUBTRACT, D3D11_BLEND_OP_REV_SUBTRACT,
                                           D3D11_BLEND_OP_MIN, D3D11_BLEND_OP_MAX};
    D3D11_BLEND_DESC desc{};
    desc.AlphaToCoverageEnable = pipeline.alphaToCoverage;
    desc.IndependentBlendEnable = TRUE;
    for (std::size_t i = 0; i < maxColorTargets; ++i) {
        const ColorTarget target = i < pipeline.colorTargets.size() ? pipeline.colorTargets[i] : ColorTarget{};
        const auto [color, alpha] = target.blend.value_or(Blend{});
        desc.RenderTarget[i] = {target.blend.has_value(),     lookUp(factors, color.src),
                                lookUp(factors, color.dst),   lookUp(operations, color.op),
                                lookUp(factors, alpha.src),   lookUp(factors, alpha.dst),
                                lookUp(operations, alpha.op), static_cast<UINT8>(target.writeMask)};
    }
    return desc;
}

D3D11_INPUT_ELEMENT_DESC unreadElement(const D3D11_SIGNATURE_PARAMETER_DESC& input) {
    const DXGI_FORMAT format = input.ComponentType == D3D_REGISTER_COMPONENT_UINT32   ? DXGI_FORMAT_R32_UINT
                               : input.ComponentType == D3D_REGISTER_COMPONENT_SINT32 ? DXGI_FORMAT_R32_SINT
                                                                                      : DXGI_FORMAT_R32_FLOAT;
    return {input.SemanticName, input.SemanticIndex, format, unreadStream, 0, D3D11_INPUT_PER_VERTEX_DATA, 0};
}

}  // namespace

// Direct3D wants an element for every input that the shader declares, read or not.
Result<> Pipeline::createInputLayout() {
    const auto& shaders = static_cast<const Program&>(*program);
    const std::vector<VertexInput>& read = program->code.reflection.vertexInputs;
    D3D11_SHADER_DESC shader{};
    shaders.vertexReflection->GetDesc(&shader);
    std::vector<D3D11_INPUT_ELEMENT_DESC> elements;
    // A layout fits every shader with the same input signature.
    std::string description;
    for (UINT i = 0; i < shader.InputParameters; ++i) {
        D3D11_SIGNATURE_PARAMETER_DESC input{};
        shaders.vertexReflection->GetInputParameterDesc(i, &input);
        description += core::concat(input.SemanticName, " ", input.SemanticIndex, " ", input.Register, " ",
                                    static_cast<int>(input.ComponentType), " ", input.Mask, ";");
        if (input.SystemValueType == D3D_NAME_VERTEX_ID || input.SystemValueType == D3D_NAME_INSTANCE_ID) {
            continue;
        }
        const auto found = std::ranges::find_if(read, [&](const VertexInput& candidate) {
            return candidate.semantic == core::upperCase(input.SemanticName) &&
                   candidate.semanticIndex == input.SemanticIndex;
        });
        if (found == read.end()) {
            elements.push_back(unreadElement(input));
            continue;
        }
        const core::AttributeInfo& attribute = vertices.attributes[static_cast<std::size_t>(found - read.begin())];
        const bool perInstance = vertices.streams[attribute.stream].perInstance;
        elements.push_back({input.SemanticName, input.SemanticIndex, toDxgi(attribute.format).typed, attribute.stream,
                            attribute.offset, perInstance ? D3D11_INPUT_PER_INSTANCE_DATA : D3D11_INPUT_PER_VERTEX_DATA,
                            perInstance ? 1U : 0U});
    }
    for (const D3D11_INPUT_ELEMENT_DESC& element : elements) {
        description += core::concat(static_cast<int>(element.Format), " ", element.InputSlot, " ",
                                    element.AlignedByteOffset, " ", element.InstanceDataStepRate, ";");
    }
    inputLayout = device_.inputLayouts.intern({std::move(description)});
    if (elements.empty() || inputLayout->handle != nullptr) {
        return {};
    }
    const std::string& bytecode = shaders.shaders[VertexStage]->description;
    return check(device_.handle->CreateInputLayout(elements.data(), static_cast<UINT>(elements.size()), bytecode.data(),
                                                   bytecode.size(), inputLayout->handle.GetAddressOf()),
                 "create the input layout");
}

Result<> Pipeline::create() {
    primitive = primitiveOf(*this);
    const auto rasterDesc = rasterOf(*this);
    const auto depthDesc = depthOf(*this);
    const auto blendDesc = blendOf(*this);
    TERN_TRY(createInputLayout());
    TERN_TRY(check(device_.handle->CreateRasterizerState(&rasterDesc, rasterState.GetAddressOf()), "create a state"));
    TERN_TRY(check(device_.handle->CreateDepthStencilState(&depthDesc, depthState.GetAddressOf()), "create a state"));
    return check(device_.handle->CreateBlendState(&blendDesc, blendState.GetAddressOf()), "create a state");
}

core::Created<core::PipelineObject> Device::createPipeline(core::PipelineInfo info) {
    return core::createAs<core::PipelineObject, Pipeline>(*this, std::move(info));
}

core::Created<core::ComputePipelineObject> Device::createComputePipeline(core::ComputePipelineInfo info) {
    return std::make_unique<core::ComputePipelineObject>(std::move(info));
}

}  // namespace tern::d3d11
