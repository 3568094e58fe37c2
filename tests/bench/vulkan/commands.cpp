#include "vulkan/base.hpp"

#include <stdexcept>

namespace tern::bench::vulkan {

VkImageMemoryBarrier2 transition(const Image& image, const Use& from, const Use& to) {
    return {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
            .pNext = nullptr,
            .srcStageMask = from.stages,
            .srcAccessMask = from.access,
            .dstStageMask = to.stages,
            .dstAccessMask = to.access,
            .oldLayout = from.layout,
            .newLayout = to.layout,
            .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
            .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
            .image = image.handle,
            .subresourceRange = {image.aspect, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS}};
}

VkRenderingAttachmentInfo attachment(const Image& image, const Use& use, VkClearValue clear) {
    auto info = typed<VkRenderingAttachmentInfo>(VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO);
    info.imageView = image.view;
    info.imageLayout = use.layout;
    info.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    info.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    info.clearValue = clear;
    return info;
}

VkCommandBuffer Base::beginList(std::size_t index) const {
    const VkCommandBufferBeginInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
                                        VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, nullptr};
    check(vk.vkResetCommandPool(device_, pools_[index], 0), "reset a command pool");
    check(vk.vkBeginCommandBuffer(lists_[index], &info), "begin a command buffer");
    return lists_[index];
}

void Base::endList(std::size_t index) const {
    check(vk.vkEndCommandBuffer(lists_[index]), "end a command buffer");
}

void Base::barrier(VkCommandBuffer commands, std::span<const VkImageMemoryBarrier2> images,
                   const VkMemoryBarrier2* memory) const {
    auto dependency = typed<VkDependencyInfo>(VK_STRUCTURE_TYPE_DEPENDENCY_INFO);
    dependency.pImageMemoryBarriers = images.data();
    dependency.imageMemoryBarrierCount = static_cast<std::uint32_t>(images.size());
    dependency.pMemoryBarriers = memory;
    dependency.memoryBarrierCount = memory != nullptr ? 1 : 0;
    vk.vkCmdPipelineBarrier2(commands, &dependency);
}

void Base::beginRendering(VkCommandBuffer commands, VkExtent2D size, const VkRenderingAttachmentInfo* color,
                          const VkRenderingAttachmentInfo* depth) const {
    auto info = typed<VkRenderingInfo>(VK_STRUCTURE_TYPE_RENDERING_INFO);
    info.renderArea.extent = size;
    info.layerCount = 1;
    info.colorAttachmentCount = color != nullptr ? 1 : 0;
    info.pColorAttachments = color;
    info.pDepthAttachment = depth;
    vk.vkCmdBeginRendering(commands, &info);
}

void Base::submitAndWait(std::size_t count) const {
    auto info = typed<VkSubmitInfo>(VK_STRUCTURE_TYPE_SUBMIT_INFO);
    info.commandBufferCount = static_cast<std::uint32_t>(count);
    info.pCommandBuffers = lists_.data();
    check(vk.vkQueueSubmit(queue_, 1, &info, fence_), "submit");
    check(vk.vkWaitForFences(device_, 1, &fence_, VK_TRUE, UINT64_MAX), "wait for a frame");
    check(vk.vkResetFences(device_, 1, &fence_), "reset a fence");
}

void Base::runNow(const std::function<void(VkCommandBuffer)>& record) const {
    VkCommandBuffer commands = beginList(0);
    record(commands);
    const VkMemoryBarrier2 publish{VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                   nullptr,
                                   VK_PIPELINE_STAGE_2_TRANSFER_BIT,
                                   VK_ACCESS_2_TRANSFER_WRITE_BIT,
                                   VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_2_HOST_BIT,
                                   VK_ACCESS_2_MEMORY_READ_BIT};
    barrier(commands, {}, &publish);
    endList(0);
    submitAndWait(1);
}

void Base::finish() {
    submitAndWait(listCount);
}

std::vector<std::byte> Base::picture() {
    const std::size_t size = std::size_t{extent.width} * extent.height * 4;
    const HostBuffer buffer = createHostBuffer(size, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    runNow([&](VkCommandBuffer commands) {
        constexpr Use copiedFrom{VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT,
                                 VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
        barrier(commands, std::array{transition(target, asColor, copiedFrom)});
        const VkBufferImageCopy region{0, 0, 0, {target.aspect, 0, 0, 1}, {}, {extent.width, extent.height, 1}};
        vkCmdCopyImageToBuffer(commands, target.handle, copiedFrom.layout, buffer.handle, 1, &region);
    });
    if (!firstMessage_.empty()) {
        throw std::runtime_error("the validation layer faults hand-written Vulkan: " + firstMessage_);
    }
    return {buffer.mapped, buffer.mapped + size};
}

}  // namespace tern::bench::vulkan
