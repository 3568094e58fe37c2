#include "formats.hpp"
#include "objects.hpp"

#include "core/native_access.hpp"

#include <tern/native/vulkan.hpp>

namespace tern::native {

Result<VulkanDevice> vulkanDevice(const Device& device) {
    const auto found = core::backendDevice<vulkan::Device>(device, Backend::Vulkan);
    TERN_TRY(found);
    const vulkan::Device& own = **found;
    return VulkanDevice{own.vk.vkGetInstanceProcAddr, own.instance.handle, own.physical.handle, own.handle, own.queue,
                        own.physical.queueFamily};
}

Result<VkBuffer> vulkanBuffer(const Buffer& buffer) {
    const auto found = core::backendObject<vulkan::Buffer>(buffer, Backend::Vulkan);
    TERN_TRY(found);
    return (*found)->handle;
}

Result<VulkanImage> vulkanImage(const Texture& texture) {
    const auto found = core::backendObject<vulkan::Texture>(texture, Backend::Vulkan);
    TERN_TRY(found);
    return VulkanImage{(*found)->handle, vulkan::toVulkan(texture.format()), (*found)->restingLayout};
}

Result<VkSampler> vulkanSampler(const Sampler& sampler) {
    const auto found = core::backendObject<vulkan::Sampler>(sampler, Backend::Vulkan);
    TERN_TRY(found);
    return (*found)->handle;
}

}  // namespace tern::native
