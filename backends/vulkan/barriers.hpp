#pragma once

#include "objects.hpp"

namespace tern::vulkan {

/// Orders each pass, dispatch or copy after all earlier work, and moves its images out of their resting layouts and
/// back.
class Barriers {
public:
    Barriers(const Api& api, const VkCommandBuffer& commands) : vk_(api), commands_(commands) {}

    /// At the start of a list, which follows work that it knows nothing of.
    void reset();

    /// Has the next work find one image in `wanted`.
    void borrow(const core::TextureObject& texture, std::uint32_t mip, std::uint32_t slice, VkImageLayout wanted);

    void beforeWork();
    void afterWork();

    /// A barrier with no layout to restore.
    void transition(VkImage image, const VkImageSubresourceRange& range, VkImageLayout from, VkImageLayout to);
    void orderMemory();
    void showToHost();

private:
    void emit(std::span<const VkImageMemoryBarrier2> images, VkPipelineStageFlags2 stages, VkAccessFlags2 access);

    const Api& vk_;
    const VkCommandBuffer& commands_;
    std::vector<VkImageMemoryBarrier2> borrowed_;
    bool ordered_ = false;
};

}  // namespace tern::vulkan
