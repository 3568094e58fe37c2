#include "scenes/normal_map.hpp"
#include "vulkan/base.hpp"

namespace tern::bench::vulkan {
namespace {

/// All meshes share two buffers, and all constants are uploaded once. The sets are per frame, part and material.
class NormalMap final : public Base {
public:
    using Scene = NormalMapScene;

    NormalMap(const Scene& scene, const Setup& setup)
        : Base(setup, {Scene::width, Scene::height}), scene_(scene),
          vertices_(createBuffer(scene.vertices, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT)),
          indices_(createBuffer(scene.indices, VK_BUFFER_USAGE_INDEX_BUFFER_BIT)),
          shadowMap_(createImage(Scene::shadowMap)), color_(createImage(Scene::litTarget(Format::RGBA8Unorm))),
          depth_(createImage(Scene::litTarget(Format::D32Float))) {
        createSets();
        createPipelines();
    }

    void record() override {
        const VkDeviceSize start = 0;
        const VkClearValue farthest{.depthStencil = {1, 0}};
        VkCommandBuffer commands = beginList(0);
        vk.vkCmdBindVertexBuffers(commands, 0, 1, &vertices_, &start);
        vk.vkCmdBindIndexBuffer(commands, indices_, 0, VK_INDEX_TYPE_UINT32);
        vk.vkCmdBindDescriptorSets(commands, graphics, layout_, 0, 1, &frameSet_, 0, nullptr);

        barrier(commands, std::array{transition(shadowMap_, discarded, asDepth)});
        const VkRenderingAttachmentInfo shadow = attachment(shadowMap_, asDepth, farthest);
        beginRendering(commands, shadowExtent, nullptr, &shadow);
        vk.vkCmdBindPipeline(commands, graphics, shadowPipeline_);
        drawParts(commands, false);
        vk.vkCmdEndRendering(commands);

        barrier(commands, std::array{transition(shadowMap_, asDepth, asTexture), transition(color_, discarded, asColor),
                                     transition(depth_, discarded, asDepth), transition(target, discarded, asColor)});
        VkRenderingAttachmentInfo color = attachment(color_, asColor, {{{0.2F, 0.2F, 0.2F, 1}}});
        VkRenderingAttachmentInfo depth = attachment(depth_, asDepth, farthest);
        color.storeOp = depth.storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE;
        color.resolveMode = VK_RESOLVE_MODE_AVERAGE_BIT;
        color.resolveImageView = target.view;
        color.resolveImageLayout = asColor.layout;
        beginRendering(commands, extent, &color, &depth);
        vk.vkCmdBindPipeline(commands, graphics, litPipeline_);
        drawParts(commands, true);
        vk.vkCmdBindPipeline(commands, graphics, skyPipeline_);
        vk.vkCmdDraw(commands, 3, 1, 0, 0);
        vk.vkCmdEndRendering(commands);
        endList(0);
    }

private:
    static constexpr VkPipelineBindPoint graphics = VK_PIPELINE_BIND_POINT_GRAPHICS;
    static constexpr VkExtent2D shadowExtent{Scene::shadowSize, Scene::shadowSize};

    VkSampler createLinearSampler(VkSamplerAddressMode address) {
        const bool forShadows = address == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
        VkSamplerCreateInfo info{};
        info.magFilter = info.minFilter = VK_FILTER_LINEAR;
        info.mipmapMode = forShadows ? VK_SAMPLER_MIPMAP_MODE_NEAREST : VK_SAMPLER_MIPMAP_MODE_LINEAR;
        info.addressModeU = info.addressModeV = address;
        info.compareEnable = forShadows ? VK_TRUE : VK_FALSE;
        info.compareOp = VK_COMPARE_OP_LESS_OR_EQUAL;
        info.maxLod = VK_LOD_CLAMP_NONE;
        info.borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
        return createSampler(info);
    }

    void createSets() {
        constexpr VkShaderStageFlags both = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
        constexpr VkDescriptorType uniform = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
        constexpr VkDescriptorType dynamic = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
        constexpr VkDescriptorSetLayoutBinding texture{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1,
                                                       VK_SHADER_STAGE_FRAGMENT_BIT, nullptr};
        const std::vector layouts{createSetLayout({{0, uniform, 1, both, nullptr}, texture, texture}),
                                  createSetLayout({{0, dynamic, 1, both, nullptr}}),
                                  createSetLayout(std::vector(Scene::slotCount, texture))};
        layout_ = createLayout(layouts);
        VkSampler repeating = createLinearSampler(VK_SAMPLER_ADDRESS_MODE_REPEAT);
        VkSampler clamping = createLinearSampler(VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE);

        frameSet_ = createSet(layouts[0]);
        describe(frameSet_, uniform, createBuffer(Bytes::of(scene_.frame), VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT),
                 sizeof scene_.frame);
        describe(frameSet_, 1, createImage(scene_.lighting.sky.textureDesc()), repeating);
        describe(frameSet_, 2, shadowMap_, createLinearSampler(VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER));
        partSet_ = createSet(layouts[1]);
        describe(partSet_, dynamic, createBuffer(scene_.parts, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT),
                 sizeof(Scene::PerPart));

        std::vector<Image> textures;
        textures.reserve(scene_.textures.size());
        for (const TextureDesc& desc : scene_.textures) {
            textures.push_back(createImage(desc));
        }
        for (const auto& slots : scene_.materials) {
            VkDescriptorSet set = materialSets_.emplace_back(createSet(layouts[2]));
            for (std::uint32_t i = 0; i < slots.size(); ++i) {
                describe(set, i, textures[slots[i].texture], slots[i].clamps ? clamping : repeating);
            }
        }
    }

    void createPipelines() {
        using Vertex = Scene::Vertex;
        constexpr VkVertexInputAttributeDescription position{0, 0, VK_FORMAT_R32G32B32_SFLOAT, 0};
        shadowPipeline_ = createPipeline({.vertexShader = "shadow",
                                          .layout = layout_,
                                          .vertexStride = sizeof(Vertex),
                                          .attributes = {position},
                                          .cull = VK_CULL_MODE_BACK_BIT,
                                          .extent = shadowExtent,
                                          .depthCompare = VK_COMPARE_OP_LESS,
                                          .writesDepth = true,
                                          .slopeBias = Scene::shadowSlopeBias});
        litPipeline_ = createPipeline({.vertexShader = "lit",
                                       .fragmentShader = "lit",
                                       .layout = layout_,
                                       .vertexStride = sizeof(Vertex),
                                       .attributes = {position,
                                                      {1, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(Vertex, normal)},
                                                      {2, 0, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(Vertex, tangent)},
                                                      {3, 0, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(Vertex, uv)},
                                                      {4, 0, VK_FORMAT_R16G16B16A16_SFLOAT, offsetof(Vertex, color)}},
                                       .cull = VK_CULL_MODE_BACK_BIT,
                                       .extent = extent,
                                       .samples = VK_SAMPLE_COUNT_4_BIT,
                                       .depthCompare = VK_COMPARE_OP_LESS,
                                       .writesDepth = true});
        skyPipeline_ = createPipeline({.vertexShader = "sky",
                                       .fragmentShader = "sky",
                                       .layout = layout_,
                                       .extent = extent,
                                       .samples = VK_SAMPLE_COUNT_4_BIT,
                                       .depthCompare = VK_COMPARE_OP_LESS_OR_EQUAL});
    }

    void drawParts(VkCommandBuffer commands, bool withMaterials) const {
        for (const Scene::Draw& draw : scene_.draws) {
            const std::array sets{partSet_, materialSets_[draw.material]};
            vk.vkCmdBindDescriptorSets(commands, graphics, layout_, 1, withMaterials && draw.changesMaterial ? 2 : 1,
                                       sets.data(), 1, &draw.constantsOffset);
            vk.vkCmdDrawIndexed(commands, draw.mesh.indexCount, 1, draw.mesh.firstIndex, draw.mesh.baseVertex, 0);
        }
    }

    const Scene& scene_;
    VkBuffer vertices_;
    VkBuffer indices_;
    Image shadowMap_;
    Image color_;
    Image depth_;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    VkDescriptorSet frameSet_ = VK_NULL_HANDLE;
    VkDescriptorSet partSet_ = VK_NULL_HANDLE;
    std::vector<VkDescriptorSet> materialSets_;
    VkPipeline shadowPipeline_ = VK_NULL_HANDLE;
    VkPipeline litPipeline_ = VK_NULL_HANDLE;
    VkPipeline skyPipeline_ = VK_NULL_HANDLE;
};

}  // namespace

ContenderPtr make(const NormalMapScene& scene, const Setup& setup) {
    return std::make_unique<NormalMap>(scene, setup);
}

}  // namespace tern::bench::vulkan
