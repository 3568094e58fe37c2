#include "barriers.hpp"

#include "formats.hpp"

#include <algorithm>

namespace tern::vulkan {

namespace {

constexpr VkPipelineStageFlags2 allStages = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
constexpr VkAccessFlags2 writes = VK_ACCESS_2_MEMORY_WRITE_BIT;
constexpr VkAccessFlags2 readsAndWrites = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT;

VkImageMemoryBarrier2 layoutChange(VkImage image, const VkImageSubresourceRange& range, VkImageLayout from,
                                   VkImageLayout to) {
    auto barrier = structure<VkImageMemoryBarrier2>(VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2);
    barrier.srcStageMask = barrier.dstStageMask = allStages;
    barrier.srcAccessMask = writes;
    barrier.dstAccessMask = readsAndWrites;
    barrier.oldLayout = from;
    barrier.newLayout = to;
    barrier.srcQueueFamilyIndex = barrier.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.image = image;
    barrier.subresourceRange = range;
    return barrier;
}

}  // namespace

void Barriers::reset() {
    borrowed_.clear();
    ordered_ = false;
}

void Barriers::borrow(const core::TextureObject& texture, std::uint32_t mip, std::uint32_t slice,
                      VkImageLayout wanted) {
    const auto& image = static_cast<const Texture&>(texture);
    if (image.restingLayout == wanted) {
        return;
    }
    // A 3D mip has one layout for all its slices.
    const std::uint32_t layer = texture.isVolume() ? 0 : slice;
    if (std::ranges::none_of(borrowed_, [&](const VkImageMemoryBarrier2& other) {
            return other.image == image.handle && other.subresourceRange.baseMipLevel == mip &&
                   other.subresourceRange.baseArrayLayer == layer;
        })) {
        const std::uint32_t layerCount = texture.isVolume() ? VK_REMAINING_ARRAY_LAYERS : 1;
        borrowed_.push_back(layoutChange(image.handle, {aspectsOf(texture.format), mip, 1, layer, layerCount},
                                         image.restingLayout, wanted));
    }
}

void Barriers::beforeWork() {
    if (!ordered_ || !borrowed_.empty()) {
        emit(borrowed_, allStages, readsAndWrites);
    }
}

void Barriers::afterWork() {
    ordered_ = !borrowed_.empty();
    if (ordered_) {
        for (VkImageMemoryBarrier2& barrier : borrowed_) {
            std::swap(barrier.oldLayout, barrier.newLayout);
        }
        emit(borrowed_, allStages, readsAndWrites);
        borrowed_.clear();
    }
}

void Barriers::transition(VkImage image, const VkImageSubresourceRange& range, VkImageLayout from, VkImageLayout to) {
    const VkImageMemoryBarrier2 barrier = layoutChange(image, range, from, to);
    emit({&barrier, 1}, allStages, readsAndWrites);
    ordered_ = true;
}

void Barriers::orderMemory() {
    emit({}, allStages, readsAndWrites);
}

void Barriers::showToHost() {
    emit({}, VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_READ_BIT);
}

void Barriers::emit(std::span<const VkImageMemoryBarrier2> images, VkPipelineStageFlags2 stages,
                    VkAccessFlags2 access) {
    const VkMemoryBarrier2 memory{VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, nullptr, allStages, writes, stages, access};
    auto info = structure<VkDependencyInfo>(VK_STRUCTURE_TYPE_DEPENDENCY_INFO);
    info.memoryBarrierCount = 1;
    info.pMemoryBarriers = &memory;
    info.imageMemoryBarrierCount = countOf(images);
    info.pImageMemoryBarriers = images.data();
    vk_.vkCmdPipelineBarrier2(commands_, &info);
}

}  // namespace tern::vulkan
