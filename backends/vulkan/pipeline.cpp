#include "base_attributes.hpp"
#include "formats.hpp"
#include "objects.hpp"

#include "core/binding_table.hpp"

namespace tern::vulkan {

using core::lookUp;

namespace {

struct VertexInputs {
    std::vector<VkVertexInputBindingDescription> streams;
    std::vector<VkVertexInputAttributeDescription> attributes;
};

VertexInputs vertexInputsOf(const core::VertexLayoutInfo& layout, const Program& program) {
    VertexInputs inputs;
    for (const core::AttributeInfo& attribute : layout.attributes) {
        inputs.attributes.push_back(
            {countOf(inputs.attributes), attribute.stream, toVulkan(attribute.format), attribute.offset});
    }
    core::forEachBit(layout.streamMask, [&](std::uint32_t stream) {
        const core::StreamInfo& info = layout.streams[stream];
        inputs.streams.push_back(
            {stream, info.stride, info.perInstance ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX});
    });
    if (!program.baseAttributes.empty()) {
        inputs.attributes.insert(inputs.attributes.end(), program.baseAttributes.begin(), program.baseAttributes.end());
        inputs.streams.push_back({baseStream, 0, VK_VERTEX_INPUT_RATE_INSTANCE});
    }
    return inputs;
}

VkPipelineRasterizationStateCreateInfo rasterStateOf(const core::PipelineInfo& pipeline) {
    static constexpr std::array cullModes{VK_CULL_MODE_NONE, VK_CULL_MODE_FRONT_BIT, VK_CULL_MODE_BACK_BIT};
    static constexpr std::array windings{VK_FRONT_FACE_COUNTER_CLOCKWISE, VK_FRONT_FACE_CLOCKWISE};
    const DepthBias& bias = pipeline.depth.bias;
    auto state =
        structure<VkPipelineRasterizationStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO);
    state.depthClampEnable = pipeline.raster.depthClamp;
    state.polygonMode = pipeline.raster.wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL;
    state.cullMode = lookUp(cullModes, pipeline.raster.cull);
    state.frontFace = lookUp(windings, pipeline.raster.frontFace);
    state.depthBiasEnable = bias.constant != 0 || bias.slope != 0;
    state.depthBiasConstantFactor = static_cast<float>(bias.constant);
    state.depthBiasClamp = bias.clamp;
    state.depthBiasSlopeFactor = bias.slope;
    state.lineWidth = 1;
    return state;
}

VkPipelineDepthStencilStateCreateInfo depthStateOf(const core::PipelineInfo& pipeline) {
    static constexpr std::array operations{VK_STENCIL_OP_KEEP,
                                           VK_STENCIL_OP_ZERO,
                                           VK_STENCIL_OP_REPLACE,
                                           VK_STENCIL_OP_INCREMENT_AND_CLAMP,
                                           VK_STENCIL_OP_DECREMENT_AND_CLAMP,
                                           VK_STENCIL_OP_INVERT,
                                           VK_STENCIL_OP_INCREMENT_AND_WRAP,
                                           VK_STENCIL_OP_DECREMENT_AND_WRAP};
    const StencilState stencil = pipeline.stencil.value_or(StencilState{});
    const auto faceOf = [&](const StencilFace& face) {
        return VkStencilOpState{lookUp(operations, face.fail),
                                lookUp(operations, face.pass),
                                lookUp(operations, face.depthFail),
                                toVulkan(face.compare),
                                stencil.readMask,
                                stencil.writeMask,
                                0};
    };
    auto state =
        structure<VkPipelineDepthStencilStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO);
    state.depthTestEnable = pipeline.depth.format != Format::None;
    state.depthWriteEnable = pipeline.depth.write;
    state.depthCompareOp = toVulkan(pipeline.depth.compare);
    state.stencilTestEnable = pipeline.stencil.has_value();
    state.front = faceOf(stencil.front);
    state.back = faceOf(stencil.back);
    return state;
}

VkPipelineColorBlendAttachmentState blendStateOf(const ColorTarget& target) {
    static constexpr std::array factors{VK_BLEND_FACTOR_ZERO,
                                        VK_BLEND_FACTOR_ONE,
                                        VK_BLEND_FACTOR_SRC_COLOR,
                                        VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR,
                                        VK_BLEND_FACTOR_SRC_ALPHA,
                                        VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                                        VK_BLEND_FACTOR_DST_COLOR,
                                        VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR,
                                        VK_BLEND_FACTOR_DST_ALPHA,
                                        VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA,
                                        VK_BLEND_FACTOR_SRC_ALPHA_SATURATE,
                                        VK_BLEND_FACTOR_CONSTANT_COLOR,
                                        VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR};
    static constexpr std::array operations{VK_BLEND_OP_ADD, VK_BLEND_OP_SUBTRACT, VK_BLEND_OP_REVERSE_SUBTRACT,
                                           VK_BLEND_OP_MIN, VK_BLEND_OP_MAX};
    const auto [color, alpha] = target.blend.value_or(Blend{});
    return {target.blend.has_value(),     lookUp(factors, color.src),
            lookUp(factors, color.dst),   lookUp(operations, color.op),
            lookUp(factors, alpha.src),   lookUp(factors, alpha.dst),
            lookUp(operations, alpha.op), static_cast<VkColorComponentFlags>(target.writeMask)};
}

}  // namespace

PipelineVariants::PipelineVariants(Device& device, const core::ProgramObject& program)
    : device_(device), shaders_(changeable(program)) {
    shaders_.pipelines.push_back(this);
}

PipelineVariants::~PipelineVariants() {
    std::erase(shaders_.pipelines, this);
    for (VkPipeline handle : handles) {
        device_.vk.vkDestroyPipeline(device_.handle, handle, nullptr);
    }
}

Result<> PipelineVariants::create() {
    TERN_TRY(build(Pushed));
    return shaders_.hasBufferedVariant ? build(Buffered) : Result<>();
}

Result<> Pipeline::build(Variant variant) {
    static constexpr std::array topologies{VK_PRIMITIVE_TOPOLOGY_POINT_LIST,     VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
                                           VK_PRIMITIVE_TOPOLOGY_LINE_STRIP,     VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
                                           VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, VK_PRIMITIVE_TOPOLOGY_PATCH_LIST};
    static constexpr std::array dynamicStates{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR,
                                              VK_DYNAMIC_STATE_BLEND_CONSTANTS, VK_DYNAMIC_STATE_STENCIL_REFERENCE};
    const VertexInputs inputs = vertexInputsOf(vertices, shaders_);
    std::vector<VkFormat> colorFormats;
    std::vector<VkPipelineColorBlendAttachmentState> blends;
    for (const ColorTarget& target : colorTargets) {
        colorFormats.push_back(toVulkan(target.format));
        blends.push_back(blendStateOf(target));
    }

    const VkPipelineVertexInputStateCreateInfo vertexInput{VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                                                           nullptr,
                                                           0,
                                                           countOf(inputs.streams),
                                                           inputs.streams.data(),
                                                           countOf(inputs.attributes),
                                                           inputs.attributes.data()};
    const VkPipelineInputAssemblyStateCreateInfo assembly{VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                                                          nullptr, 0, lookUp(topologies, topology), drawsStrips()};
    const VkPipelineTessellationStateCreateInfo tessellation{VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO,
                                                             nullptr, 0, program->code.reflection.primitiveVertexCount};
    const VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0,
                                                   countOf(dynamicStates), dynamicStates.data()};
    const auto depthStencil = depthStateOf(*this);

    // The other APIs draw single-sampled lines by the diamond rule, and Vulkan by default as rectangles.
    auto lines = structure<VkPipelineRasterizationLineStateCreateInfoEXT>(
        VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO_EXT);
    lines.lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_BRESENHAM_EXT;
    auto rasterization = rasterStateOf(*this);
    rasterization.pNext = device_.hasBresenhamLines && targets.sampleCount == 1 ? &lines : nullptr;

    auto viewport = structure<VkPipelineViewportStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO);
    viewport.viewportCount = viewport.scissorCount = 1;
    auto multisample =
        structure<VkPipelineMultisampleStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
    multisample.rasterizationSamples = static_cast<VkSampleCountFlagBits>(targets.sampleCount);
    multisample.alphaToCoverageEnable = alphaToCoverage;
    auto blend =
        structure<VkPipelineColorBlendStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO);
    blend.attachmentCount = countOf(blends);
    blend.pAttachments = blends.data();
    auto rendering = structure<VkPipelineRenderingCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    rendering.colorAttachmentCount = countOf(colorFormats);
    rendering.pColorAttachmentFormats = colorFormats.data();
    rendering.depthAttachmentFormat = toVulkan(targets.depth);
    rendering.stencilAttachmentFormat = toVulkan(formatInfo(targets.depth).stencil ? targets.depth : Format::None);

    auto info = structure<VkGraphicsPipelineCreateInfo>(VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO);
    info.pNext = &rendering;
    info.stageCount = countOf(shaders_.stages[variant]);
    info.pStages = shaders_.stages[variant].data();
    info.pVertexInputState = &vertexInput;
    info.pInputAssemblyState = &assembly;
    info.pTessellationState = topology == Topology::Patches ? &tessellation : nullptr;
    info.pViewportState = &viewport;
    info.pRasterizationState = &rasterization;
    info.pMultisampleState = &multisample;
    info.pDepthStencilState = &depthStencil;
    info.pColorBlendState = &blend;
    info.pDynamicState = &dynamic;
    info.layout = shaders_.layout;
    VkPipeline& handle = handles[variant];
    TERN_TRY(
        check(device_.vk.vkCreateGraphicsPipelines(device_.handle, device_.pipelineCache, 1, &info, nullptr, &handle),
              "build the pipeline"));
    device_.setName(VK_OBJECT_TYPE_PIPELINE, handle, name);
    return {};
}

Result<> ComputePipeline::build(Variant variant) {
    auto info = structure<VkComputePipelineCreateInfo>(VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO);
    info.stage = shaders_.stages[variant].back();
    info.layout = shaders_.layout;
    VkPipeline& handle = handles[variant];
    TERN_TRY(
        check(device_.vk.vkCreateComputePipelines(device_.handle, device_.pipelineCache, 1, &info, nullptr, &handle),
              "build the pipeline"));
    device_.setName(VK_OBJECT_TYPE_PIPELINE, handle, name);
    return {};
}

core::Created<core::PipelineObject> Device::createPipeline(core::PipelineInfo info) {
    return core::createAs<core::PipelineObject, Pipeline>(*this, std::move(info));
}

core::Created<core::ComputePipelineObject> Device::createComputePipeline(core::ComputePipelineInfo info) {
    return core::createAs<core::ComputePipelineObject, ComputePipeline>(*this, std::move(info));
}

}  // namespace tern::vulkan
