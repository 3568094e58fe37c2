#include "scenes/draws.hpp"
#include "second_thread.hpp"
#include "vulkan/base.hpp"

#include <optional>

namespace tern::bench::vulkan {
namespace {

/// Constants are pushed. Each texture has a ready descriptor set, and all pipelines share one layout.
class Draws final : public Base {
public:
    Draws(const DrawScene& scene, const Setup& setup)
        : Base(setup, {DrawScene::width, DrawScene::height}), scene_(scene) {
        VkSampler nearest = createSampler({});
        VkDescriptorSetLayout setLayout = createSetLayout(
            {{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT, &nearest}});
        layout_ = createLayout({setLayout}, sizeof(DrawScene::Constants));
        for (const auto& texels : scene.textures) {
            constexpr std::uint32_t size = DrawScene::textureSize;
            describe(sets_.emplace_back(createSet(setLayout)), 0,
                     createImage({.width = size, .height = size, .data = texels}), nearest);
        }
        for (const auto& vertices : scene.meshes) {
            meshes_.push_back(createBuffer(vertices, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT));
        }
        for (const auto& state : std::span(DrawScene::pipelines).first(scene.pipelinesUsed())) {
            pipelines_.push_back(createPipeline({
                .vertexShader = "draws",
                .fragmentShader = std::string("draws_") + DrawScene::swizzles[state.program],
                .layout = layout_,
                .vertexStride = sizeof(DrawScene::Vertex),
                .attributes = {{0, 0, VK_FORMAT_R32G32_SFLOAT, 0},
                               {1, 0, VK_FORMAT_R8G8B8A8_UNORM, offsetof(DrawScene::Vertex, color)}},
                .cull = state.cullsBack ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_NONE,
                .extent = extent,
                .additive = state.additive,
                .writesAlpha = state.writesAlpha,
            }));
        }
        if (setup.twoThreads) {
            listCount = 2;
            second_.emplace([this] { recordShare(1); });
        }
    }

    void record() override {
        if (second_) {
            second_->alongside([this] { recordShare(0); });
        } else {
            recordShare(0);
        }
    }

private:
    void recordShare(std::size_t index) const {
        constexpr float grey = DrawScene::background;
        VkCommandBuffer commands = beginList(index);
        barrier(commands, std::array{transition(target, index == 0 ? discarded : asColor, asColor)});
        VkRenderingAttachmentInfo color = attachment(target, asColor, {{{grey, grey, grey, grey}}});
        color.loadOp = index == 0 ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
        beginRendering(commands, extent, &color);
        scene_.withChanges([&]<Changes What> { recordDraws<What>(commands, scene_.share(index, listCount)); });
        vk.vkCmdEndRendering(commands);
        endList(index);
    }

    template <Changes What>
    void recordDraws(VkCommandBuffer commands, std::span<const DrawScene::Draw> draws) const {
        constexpr VkPipelineBindPoint graphics = VK_PIPELINE_BIND_POINT_GRAPHICS;
        const VkDeviceSize start = 0;
        const auto bindMaterial = [&](const DrawScene::Draw& draw) {
            vk.vkCmdBindDescriptorSets(commands, graphics, layout_, 0, 1, &sets_[draw.texture], 0, nullptr);
            vk.vkCmdBindVertexBuffers(commands, 0, 1, &meshes_[draw.mesh], &start);
        };
        if constexpr (What < Changes::Pipelines) {
            vk.vkCmdBindPipeline(commands, graphics, pipelines_[0]);
        }
        if constexpr (What < Changes::Materials) {
            bindMaterial(draws.front());
        }
        for (const DrawScene::Draw& draw : draws) {
            if constexpr (What >= Changes::Pipelines) {
                vk.vkCmdBindPipeline(commands, graphics, pipelines_[draw.pipeline]);
            }
            if constexpr (What >= Changes::Materials) {
                bindMaterial(draw);
            }
            vk.vkCmdPushConstants(commands, layout_, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof draw.constants,
                                  &draw.constants);
            vk.vkCmdDraw(commands, 3, 1, 0, 0);
        }
    }

    const DrawScene& scene_;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    std::vector<VkPipeline> pipelines_;
    std::vector<VkDescriptorSet> sets_;
    std::vector<VkBuffer> meshes_;
    std::optional<SecondThread> second_;
};

}  // namespace

ContenderPtr make(const DrawScene& scene, const Setup& setup) {
    return std::make_unique<Draws>(scene, setup);
}

}  // namespace tern::bench::vulkan
