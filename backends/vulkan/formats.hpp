#pragma once

#include "api.hpp"

namespace tern::vulkan {

VkFormat toVulkan(Format format);
VkImageAspectFlags aspectsOf(Format format);
VkImageUsageFlags attachmentUsage(Format format);

inline VkCompareOp toVulkan(CompareOp compare) {
    static_assert(static_cast<int>(CompareOp::LessEqual) == VK_COMPARE_OP_LESS_OR_EQUAL &&
                  static_cast<int>(CompareOp::Always) == VK_COMPARE_OP_ALWAYS);
    return static_cast<VkCompareOp>(compare);
}

}  // namespace tern::vulkan
