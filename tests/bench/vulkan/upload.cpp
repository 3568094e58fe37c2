#include "scenes/upload.hpp"
#include "vulkan/base.hpp"

#include <cstring>

namespace tern::bench::vulkan {
namespace {

/// Data goes through one mapped staging buffer into device memory, with one barrier before all copies and one after.
class Upload final : public Base {
public:
    Upload(const UploadScene& scene, const Setup& setup)
        : Base(setup, {UploadScene::width, UploadScene::height}), scene_(scene),
          staging_(createHostBuffer(bytes * 2 * UploadScene::pairCount, VK_BUFFER_USAGE_TRANSFER_SRC_BIT)) {
        VkSampler sampler = createSampler({});
        VkDescriptorSetLayout setLayout = createSetLayout(
            {{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT, &sampler}});
        layout_ = createLayout({setLayout});
        pipeline_ = createPipeline({.vertexShader = "upload",
                                    .fragmentShader = "upload",
                                    .layout = layout_,
                                    .vertexStride = UploadScene::vertexStride,
                                    .attributes = {{0, 0, VK_FORMAT_R8G8B8A8_UNORM, 0}},
                                    .topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                    .extent = extent,
                                    .dynamicViewport = true});
        for (Pair& pair : pairs_) {
            pair.buffer = createBuffer(scene.bufferData(0), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
            pair.texture = createImage({.width = size, .height = size});
            pair.set = createSet(setLayout);
            describe(pair.set, 0, pair.texture, sampler);
            beforeCopies_.push_back(transition(pair.texture, discarded, copiedTo));
            afterCopies_.push_back(transition(pair.texture, copiedTo, asTexture));
        }
        afterCopies_.push_back(transition(target, discarded, asColor));
    }

    void record() override {
        VkCommandBuffer commands = beginList(0);
        recordCopies(commands);
        const VkRenderingAttachmentInfo color = attachment(target, asColor, {});
        beginRendering(commands, extent, &color);
        vk.vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline_);
        for (std::size_t i = 0; i < pairs_.size(); ++i) {
            const VkViewport row = upwardViewport(static_cast<float>(i), UploadScene::width, 1);
            const VkDeviceSize start = 0;
            vk.vkCmdSetViewport(commands, 0, 1, &row);
            vk.vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 0, 1, &pairs_[i].set, 0,
                                       nullptr);
            vk.vkCmdBindVertexBuffers(commands, 0, 1, &pairs_[i].buffer, &start);
            vk.vkCmdDraw(commands, UploadScene::width, 1, 0, 0);
        }
        vk.vkCmdEndRendering(commands);
        endList(0);
    }

private:
    static constexpr std::size_t bytes = UploadScene::resourceBytes;
    static constexpr std::uint32_t size = UploadScene::textureSize;

    struct Pair {
        VkBuffer buffer = VK_NULL_HANDLE;
        Image texture;
        VkDescriptorSet set = VK_NULL_HANDLE;
    };

    void recordCopies(VkCommandBuffer commands) const {
        barrier(commands, beforeCopies_);
        for (std::size_t i = 0; i < pairs_.size(); ++i) {
            const VkBufferCopy vertices{i * 2 * bytes, 0, bytes};
            const VkBufferImageCopy texels{vertices.srcOffset + bytes,           0,  0,
                                           {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {}, {size, size, 1}};
            std::memcpy(staging_.mapped + vertices.srcOffset, scene_.bufferData(i).data(), bytes);
            std::memcpy(staging_.mapped + texels.bufferOffset, scene_.textureData(i).data(), bytes);
            vk.vkCmdCopyBuffer(commands, staging_.handle, pairs_[i].buffer, 1, &vertices);
            vk.vkCmdCopyBufferToImage(commands, staging_.handle, pairs_[i].texture.handle, copiedTo.layout, 1, &texels);
        }
        const VkMemoryBarrier2 toVertices{VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                          nullptr,
                                          copiedTo.stages,
                                          copiedTo.access,
                                          VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT,
                                          VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT};
        barrier(commands, afterCopies_, &toVertices);
    }

    const UploadScene& scene_;
    HostBuffer staging_;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    VkPipeline pipeline_ = VK_NULL_HANDLE;
    std::array<Pair, UploadScene::pairCount> pairs_;
    std::vector<VkImageMemoryBarrier2> beforeCopies_;
    std::vector<VkImageMemoryBarrier2> afterCopies_;
};

}  // namespace

ContenderPtr make(const UploadScene& scene, const Setup& setup) {
    return std::make_unique<Upload>(scene, setup);
}

}  // namespace tern::bench::vulkan
