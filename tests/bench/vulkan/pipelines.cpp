#include "files.hpp"
#include "vulkan/base.hpp"

#include <cstring>

namespace tern::bench::vulkan {

VkDescriptorSetLayout Base::createSetLayout(std::vector<VkDescriptorSetLayoutBinding> bindings) {
    std::uint32_t count = 0;
    for (VkDescriptorSetLayoutBinding& binding : bindings) {
        binding.binding = count++;
    }
    return create(vkCreateDescriptorSetLayout,
                  {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, count, bindings.data()},
                  vkDestroyDescriptorSetLayout);
}

VkPipelineLayout Base::createLayout(const std::vector<VkDescriptorSetLayout>& sets, std::uint32_t pushedBytes) {
    const VkPushConstantRange pushed{VK_SHADER_STAGE_VERTEX_BIT, 0, pushedBytes};
    return create(vkCreatePipelineLayout,
                  {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, static_cast<std::uint32_t>(sets.size()),
                   sets.data(), pushedBytes > 0 ? 1U : 0U, &pushed},
                  vkDestroyPipelineLayout);
}

VkDescriptorSet Base::createSet(VkDescriptorSetLayout layout) {
    const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, descriptorPool_, 1,
                                           &layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    check(vkAllocateDescriptorSets(device_, &info, &set), "allocate a descriptor set");
    return set;
}

void Base::describe(VkDescriptorSet set, std::uint32_t binding, const Image& image, VkSampler sampler) const {
    const VkDescriptorImageInfo info{sampler, image.view, asTexture.layout};
    const VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,    nullptr, set,     binding, 0, 1,
                                     VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, &info,   nullptr, nullptr};
    vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
}

void Base::describe(VkDescriptorSet set, VkDescriptorType type, VkBuffer buffer, std::size_t range) const {
    const VkDescriptorBufferInfo info{buffer, 0, range};
    const VkWriteDescriptorSet write{
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set, 0, 0, 1, type, nullptr, &info, nullptr};
    vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
}

VkShaderModule Base::loadShader(const std::string& name) {
    const std::string file = readFile(TERN_BENCH_BUILD_FOLDER "/" + name + ".spv");
    std::vector<std::uint32_t> words(file.size() / 4);
    std::memcpy(words.data(), file.data(), words.size() * 4);
    return create(vkCreateShaderModule,
                  {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, words.size() * 4, words.data()},
                  vkDestroyShaderModule);
}

VkPipeline Base::createPipeline(const PipelineRecipe& recipe) {
    const std::uint32_t colorCount = recipe.fragmentShader.empty() ? 0 : 1;
    const bool hasDepth = recipe.depthCompare != VK_COMPARE_OP_ALWAYS;
    const auto stageOf = [&](VkShaderStageFlagBits stage, const std::string& name) {
        return VkPipelineShaderStageCreateInfo{
            VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, stage, loadShader(name), "main", nullptr};
    };
    std::vector stages{stageOf(VK_SHADER_STAGE_VERTEX_BIT, recipe.vertexShader + ".vert")};
    if (colorCount > 0) {
        stages.push_back(stageOf(VK_SHADER_STAGE_FRAGMENT_BIT, recipe.fragmentShader + ".frag"));
    }

    const VkVertexInputBindingDescription stream{0, recipe.vertexStride, VK_VERTEX_INPUT_RATE_VERTEX};
    auto input = typed<VkPipelineVertexInputStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO);
    input.vertexBindingDescriptionCount = recipe.attributes.empty() ? 0 : 1;
    input.pVertexBindingDescriptions = &stream;
    input.vertexAttributeDescriptionCount = static_cast<std::uint32_t>(recipe.attributes.size());
    input.pVertexAttributeDescriptions = recipe.attributes.data();
    const VkPipelineInputAssemblyStateCreateInfo assembly{VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                                                          nullptr, 0, recipe.topology, VK_FALSE};

    const VkViewport viewport =
        upwardViewport(0, static_cast<float>(recipe.extent.width), static_cast<float>(recipe.extent.height));
    const VkRect2D scissor{{}, recipe.extent};
    const VkPipelineViewportStateCreateInfo view{
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &scissor};
    const VkDynamicState viewportState = VK_DYNAMIC_STATE_VIEWPORT;
    const VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0, 1,
                                                   &viewportState};

    auto raster =
        typed<VkPipelineRasterizationStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO);
    raster.cullMode = recipe.cull;
    raster.depthBiasEnable = recipe.slopeBias != 0 ? VK_TRUE : VK_FALSE;
    raster.depthBiasSlopeFactor = recipe.slopeBias;
    raster.lineWidth = 1;
    auto samples =
        typed<VkPipelineMultisampleStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
    samples.rasterizationSamples = recipe.samples;
    auto depth =
        typed<VkPipelineDepthStencilStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO);
    depth.depthTestEnable = hasDepth ? VK_TRUE : VK_FALSE;
    depth.depthWriteEnable = recipe.writesDepth ? VK_TRUE : VK_FALSE;
    depth.depthCompareOp = recipe.depthCompare;

    VkPipelineColorBlendAttachmentState color{};
    color.blendEnable = recipe.additive ? VK_TRUE : VK_FALSE;
    color.srcColorBlendFactor = color.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;
    color.srcAlphaBlendFactor = color.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
    color.colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT |
                           (recipe.writesAlpha ? VK_COLOR_COMPONENT_A_BIT : 0);
    auto blend = typed<VkPipelineColorBlendStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO);
    blend.attachmentCount = colorCount;
    blend.pAttachments = &color;

    const VkFormat colorFormat = VK_FORMAT_R8G8B8A8_UNORM;
    auto targets = typed<VkPipelineRenderingCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    targets.colorAttachmentCount = colorCount;
    targets.pColorAttachmentFormats = &colorFormat;
    targets.depthAttachmentFormat = hasDepth ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_UNDEFINED;

    const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            .pNext = &targets,
                                            .flags = 0,
                                            .stageCount = static_cast<std::uint32_t>(stages.size()),
                                            .pStages = stages.data(),
                                            .pVertexInputState = &input,
                                            .pInputAssemblyState = &assembly,
                                            .pTessellationState = nullptr,
                                            .pViewportState = &view,
                                            .pRasterizationState = &raster,
                                            .pMultisampleState = &samples,
                                            .pDepthStencilState = &depth,
                                            .pColorBlendState = &blend,
                                            .pDynamicState = recipe.dynamicViewport ? &dynamic : nullptr,
                                            .layout = recipe.layout,
                                            .renderPass = VK_NULL_HANDLE,
                                            .subpass = 0,
                                            .basePipelineHandle = VK_NULL_HANDLE,
                                            .basePipelineIndex = -1};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(vkCreateGraphicsPipelines(device_, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline), "create a pipeline");
    cleanup_.steps.emplace_back([=, this] { vkDestroyPipeline(device_, pipeline, nullptr); });
    return pipeline;
}

}  // namespace tern::bench::vulkan
