#include "scenes/mips.hpp"
#include "vulkan/base.hpp"

#include <cstring>
#include <stdexcept>

namespace tern::bench::vulkan {
namespace {

VkFormat toVulkan(Format format) {
    switch (format) {
    case Format::R8Unorm:
        return VK_FORMAT_R8_UNORM;
    case Format::RGBA8Unorm:
        return VK_FORMAT_R8G8B8A8_UNORM;
    case Format::RGBA8Srgb:
        return VK_FORMAT_R8G8B8A8_SRGB;
    case Format::RGBA16Float:
        return VK_FORMAT_R16G16B16A16_SFLOAT;
    case Format::D32Float:
        return VK_FORMAT_D32_SFLOAT;
    default:
        throw std::runtime_error("hand-written Vulkan lacks one of the scene's formats");
    }
}

VkImageUsageFlags usageOf(const TextureDesc& desc) {
    const VkImageUsageFlags sampled = hasAny(desc.usage, TextureUsage::ShaderRead) ? VK_IMAGE_USAGE_SAMPLED_BIT : 0;
    if (!hasAny(desc.usage, TextureUsage::RenderTarget)) {
        return sampled | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    }
    return desc.format == Format::D32Float
               ? sampled | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
               : sampled | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
}

}  // namespace

VkDeviceMemory Base::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags properties) {
    VkPhysicalDeviceMemoryProperties memory{};
    vkGetPhysicalDeviceMemoryProperties(adapter_, &memory);
    for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
        if ((needs.memoryTypeBits >> type & 1U) != 0 &&
            (memory.memoryTypes[type].propertyFlags & properties) == properties) {
            return create(vkAllocateMemory, {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, type},
                          vkFreeMemory);
        }
    }
    throw std::runtime_error("hand-written Vulkan found no memory of the type that it needs");
}

HostBuffer Base::createBufferIn(VkMemoryPropertyFlags properties, std::size_t size, VkBufferUsageFlags usage) {
    auto info = typed<VkBufferCreateInfo>(VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO);
    info.size = size;
    info.usage = usage;
    VkBuffer buffer = create(vkCreateBuffer, info, vkDestroyBuffer);
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device_, buffer, &needs);
    VkDeviceMemory memory = allocate(needs, properties);
    check(vkBindBufferMemory(device_, buffer, memory, 0), "bind memory");
    void* mapped = nullptr;
    if ((properties & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) != 0) {
        check(vkMapMemory(device_, memory, 0, size, 0, &mapped), "map memory");
    }
    return {buffer, static_cast<std::byte*>(mapped)};
}

HostBuffer Base::createHostBuffer(std::size_t size, VkBufferUsageFlags usage) {
    return createBufferIn(VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, size, usage);
}

VkBuffer Base::stage(Bytes data) {
    const HostBuffer staging = createHostBuffer(data.size(), VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
    std::memcpy(staging.mapped, data.data(), data.size());
    return staging.handle;
}

VkBuffer Base::createBuffer(Bytes data, VkBufferUsageFlags usage) {
    VkBuffer buffer =
        createBufferIn(VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, data.size(), usage | VK_BUFFER_USAGE_TRANSFER_DST_BIT)
            .handle;
    const VkBufferCopy region{0, 0, data.size()};
    runNow([&](VkCommandBuffer commands) { vkCmdCopyBuffer(commands, stage(data), buffer, 1, &region); });
    return buffer;
}

Image Base::createImage(const TextureDesc& desc) {
    auto info = typed<VkImageCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO);
    info.flags = isCube(desc) ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
    info.imageType = VK_IMAGE_TYPE_2D;
    info.format = toVulkan(desc.format);
    info.extent = {desc.width, desc.height, 1};
    info.mipLevels = desc.mipCount;
    info.arrayLayers = layersOf(desc);
    info.samples = static_cast<VkSampleCountFlagBits>(desc.sampleCount);
    info.usage = usageOf(desc);
    Image image{.handle = create(vkCreateImage, info, vkDestroyImage),
                .aspect = desc.format == Format::D32Float ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT};
    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device_, image.handle, &needs);
    check(vkBindImageMemory(device_, image.handle, allocate(needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT), 0),
          "bind memory");

    auto view = typed<VkImageViewCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO);
    view.image = image.handle;
    view.viewType = isCube(desc) ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_2D;
    view.format = info.format;
    view.subresourceRange = {image.aspect, 0, info.mipLevels, 0, info.arrayLayers};
    image.view = create(vkCreateImageView, view, vkDestroyImageView);

    if (!desc.data.empty()) {
        runNow([&](VkCommandBuffer commands) {
            VkBuffer staging = stage(desc.data);
            barrier(commands, std::array{transition(image, discarded, copiedTo)});
            for (const Mip& mip : mipsOf(desc)) {
                const VkBufferImageCopy region{
                    mip.offset, 0, 0, {image.aspect, mip.level, 0, info.arrayLayers}, {}, {mip.width, mip.height, 1}};
                vkCmdCopyBufferToImage(commands, staging, image.handle, copiedTo.layout, 1, &region);
            }
            barrier(commands, std::array{transition(image, copiedTo, asTexture)});
        });
    }
    return image;
}

VkSampler Base::createSampler(VkSamplerCreateInfo info) {
    info.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO;
    return create(vkCreateSampler, info, vkDestroySampler);
}

}  // namespace tern::bench::vulkan
