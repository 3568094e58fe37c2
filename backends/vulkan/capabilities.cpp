#include "device.hpp"
#include "formats.hpp"

#include <algorithm>

namespace tern::vulkan {

namespace {

Result<FormatSupport> supportOf(const Device& device, Format format, const VkPhysicalDeviceFeatures& enabled) {
    const FormatInfo& info = formatInfo(format);
    VkFormatProperties properties{};
    device.vk.vkGetPhysicalDeviceFormatProperties(device.physical.handle, toVulkan(format), &properties);
    const bool usable = info.blockExtent == 1 || enabled.textureCompressionBC == VK_TRUE;
    const auto has = [&](VkFormatFeatureFlags flag) {
        return usable && (properties.optimalTilingFeatures & flag) != 0;
    };
    FormatSupport support{
        .vertex = (properties.bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT) != 0,
        .shaderRead = has(VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT),
        .filter = has(VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT),
        .shaderWrite =
            has(VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT) && enabled.shaderStorageImageWriteWithoutFormat == VK_TRUE,
        .renderTarget = has(VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT),
        .blend = has(VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT),
    };
    VkImageFormatProperties image{};
    const VkResult result =
        !support.renderTarget
            ? VK_ERROR_FORMAT_NOT_SUPPORTED
            : device.vk.vkGetPhysicalDeviceImageFormatProperties(
                  device.physical.handle, toVulkan(format), VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL,
                  attachmentUsage(format) | (support.shaderRead ? VK_IMAGE_USAGE_SAMPLED_BIT : 0), 0, &image);
    if (result != VK_ERROR_FORMAT_NOT_SUPPORTED) {
        TERN_TRY(check(result, "ask about a format"));
        support.sampleCounts = image.sampleCounts;
    }
    return support;
}

}  // namespace

Result<> Device::readCapabilities(const VkPhysicalDeviceFeatures& enabled) {
    auto v13 = structure<VkPhysicalDeviceVulkan13Properties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES);
    auto v11 = structure<VkPhysicalDeviceVulkan11Properties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES);
    auto v10 = structure<VkPhysicalDeviceProperties2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2);
    v10.pNext = &v11;
    v11.pNext = &v13;
    vk.vkGetPhysicalDeviceProperties2(physical.handle, &v10);
    vulkanLimits = v10.properties.limits;
    const VkPhysicalDeviceLimits& most = vulkanLimits;

    features = {
        .geometryShaders = enabled.geometryShader == VK_TRUE,
        .tessellation = enabled.tessellationShader == VK_TRUE,
        .wireframe = enabled.fillModeNonSolid == VK_TRUE,
        .depthClamp = enabled.depthClamp == VK_TRUE,
        .depthBiasClamp = enabled.depthBiasClamp == VK_TRUE,
        .customBorderColor = hasCustomBorders_,
        .timestamps = physical.timestampBits > 0,
        .debugDriver = instance.validating,
    };
    limits = {
        .maxTextureSize = std::min({most.maxImageDimension2D, most.maxFramebufferWidth, most.maxFramebufferHeight}),
        .maxTextureCubeSize =
            std::min({most.maxImageDimensionCube, most.maxFramebufferWidth, most.maxFramebufferHeight}),
        .maxTexture3DSize = most.maxImageDimension3D,
        .maxTextureLayers = most.maxImageArrayLayers,
        .maxTextureBytes = v11.maxMemoryAllocationSize,
        .maxBufferSize = std::min(v11.maxMemoryAllocationSize, v13.maxBufferSize),
        .maxShaderBufferRange = most.maxStorageBufferRange,
        .maxConstantBufferSize = most.maxUniformBufferRange,
        .maxAnisotropy =
            enabled.samplerAnisotropy == VK_TRUE ? static_cast<std::uint32_t>(most.maxSamplerAnisotropy) : 1,
        .maxLodBias = most.maxSamplerLodBias,
        .maxThreadsPerGroup = most.maxComputeWorkGroupInvocations,
        .maxConstantBuffers =
            std::min(most.maxDescriptorSetUniformBuffersDynamic, most.maxPerStageDescriptorUniformBuffers),
        .maxTextures = most.maxPerStageDescriptorSampledImages,
        .maxSamplers = most.maxPerStageDescriptorSamplers,
        .maxShaderBuffers = most.maxPerStageDescriptorStorageBuffers,
        .maxWritableResources =
            std::min(most.maxPerStageDescriptorStorageImages, most.maxPerStageDescriptorStorageBuffers),
    };
    constantAlignment = std::max(static_cast<std::uint32_t>(most.minUniformBufferOffsetAlignment), 16U);
    for (const Format format : allFormats()) {
        const Result<FormatSupport> support = supportOf(*this, format, enabled);
        TERN_TRY(support);
        formats[static_cast<std::size_t>(format)] = *support;
    }
    return {};
}

}  // namespace tern::vulkan
