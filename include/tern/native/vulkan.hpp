#pragma once

#include <tern/device.hpp>

#include <vulkan/vulkan_core.h>

// The Vulkan objects behind Tern's handles. Tern keeps owning them, and each call fails on another backend.
namespace tern::native {

/// Use the queue only while no thread is in a call of Tern's device.
struct VulkanDevice {
    PFN_vkGetInstanceProcAddr getInstanceProcAddr = nullptr;
    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physicalDevice = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    VkQueue queue = VK_NULL_HANDLE;
    std::uint32_t queueFamily = 0;
};

struct VulkanImage {
    VkImage image = VK_NULL_HANDLE;
    VkFormat format = VK_FORMAT_UNDEFINED;
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;  ///< Tern leaves the image in it, and expects to find it so.
};

Result<VulkanDevice> vulkanDevice(const Device& device);
Result<VkBuffer> vulkanBuffer(const Buffer& buffer);
Result<VulkanImage> vulkanImage(const Texture& texture);
Result<VkSampler> vulkanSampler(const Sampler& sampler);

}  // namespace tern::native
