#include "formats.hpp"

namespace tern::vulkan {

namespace {

struct Row {
    Format format;
    VkFormat vulkan;
};

constexpr Row rows[] = {
    {Format::None, VK_FORMAT_UNDEFINED},
    {Format::R8Unorm, VK_FORMAT_R8_UNORM},
    {Format::R8Snorm, VK_FORMAT_R8_SNORM},
    {Format::R8Uint, VK_FORMAT_R8_UINT},
    {Format::R8Sint, VK_FORMAT_R8_SINT},
    {Format::RG8Unorm, VK_FORMAT_R8G8_UNORM},
    {Format::RG8Snorm, VK_FORMAT_R8G8_SNORM},
    {Format::RG8Uint, VK_FORMAT_R8G8_UINT},
    {Format::RG8Sint, VK_FORMAT_R8G8_SINT},
    {Format::RGBA8Unorm, VK_FORMAT_R8G8B8A8_UNORM},
    {Format::RGBA8Snorm, VK_FORMAT_R8G8B8A8_SNORM},
    {Format::RGBA8Uint, VK_FORMAT_R8G8B8A8_UINT},
    {Format::RGBA8Sint, VK_FORMAT_R8G8B8A8_SINT},
    {Format::R16Unorm, VK_FORMAT_R16_UNORM},
    {Format::R16Snorm, VK_FORMAT_R16_SNORM},
    {Format::R16Uint, VK_FORMAT_R16_UINT},
    {Format::R16Sint, VK_FORMAT_R16_SINT},
    {Format::R16Float, VK_FORMAT_R16_SFLOAT},
    {Format::RG16Unorm, VK_FORMAT_R16G16_UNORM},
    {Format::RG16Snorm, VK_FORMAT_R16G16_SNORM},
    {Format::RG16Uint, VK_FORMAT_R16G16_UINT},
    {Format::RG16Sint, VK_FORMAT_R16G16_SINT},
    {Format::RG16Float, VK_FORMAT_R16G16_SFLOAT},
    {Format::RGBA16Unorm, VK_FORMAT_R16G16B16A16_UNORM},
    {Format::RGBA16Snorm, VK_FORMAT_R16G16B16A16_SNORM},
    {Format::RGBA16Uint, VK_FORMAT_R16G16B16A16_UINT},
    {Format::RGBA16Sint, VK_FORMAT_R16G16B16A16_SINT},
    {Format::RGBA16Float, VK_FORMAT_R16G16B16A16_SFLOAT},
    {Format::R32Uint, VK_FORMAT_R32_UINT},
    {Format::R32Sint, VK_FORMAT_R32_SINT},
    {Format::R32Float, VK_FORMAT_R32_SFLOAT},
    {Format::RG32Uint, VK_FORMAT_R32G32_UINT},
    {Format::RG32Sint, VK_FORMAT_R32G32_SINT},
    {Format::RG32Float, VK_FORMAT_R32G32_SFLOAT},
    {Format::RGB32Uint, VK_FORMAT_R32G32B32_UINT},
    {Format::RGB32Sint, VK_FORMAT_R32G32B32_SINT},
    {Format::RGB32Float, VK_FORMAT_R32G32B32_SFLOAT},
    {Format::RGBA32Uint, VK_FORMAT_R32G32B32A32_UINT},
    {Format::RGBA32Sint, VK_FORMAT_R32G32B32A32_SINT},
    {Format::RGBA32Float, VK_FORMAT_R32G32B32A32_SFLOAT},
    {Format::RGBA8Srgb, VK_FORMAT_R8G8B8A8_SRGB},
    {Format::BGRA8Unorm, VK_FORMAT_B8G8R8A8_UNORM},
    {Format::BGRA8Srgb, VK_FORMAT_B8G8R8A8_SRGB},
    {Format::RGB10A2Unorm, VK_FORMAT_A2B10G10R10_UNORM_PACK32},
    {Format::RGB10A2Uint, VK_FORMAT_A2B10G10R10_UINT_PACK32},
    {Format::RG11B10Float, VK_FORMAT_B10G11R11_UFLOAT_PACK32},
    {Format::D16Unorm, VK_FORMAT_D16_UNORM},
    {Format::D32Float, VK_FORMAT_D32_SFLOAT},
    {Format::D24UnormS8Uint, VK_FORMAT_D24_UNORM_S8_UINT},
    {Format::D32FloatS8Uint, VK_FORMAT_D32_SFLOAT_S8_UINT},
    {Format::BC1Unorm, VK_FORMAT_BC1_RGBA_UNORM_BLOCK},
    {Format::BC1Srgb, VK_FORMAT_BC1_RGBA_SRGB_BLOCK},
    {Format::BC2Unorm, VK_FORMAT_BC2_UNORM_BLOCK},
    {Format::BC2Srgb, VK_FORMAT_BC2_SRGB_BLOCK},
    {Format::BC3Unorm, VK_FORMAT_BC3_UNORM_BLOCK},
    {Format::BC3Srgb, VK_FORMAT_BC3_SRGB_BLOCK},
    {Format::BC4Unorm, VK_FORMAT_BC4_UNORM_BLOCK},
    {Format::BC4Snorm, VK_FORMAT_BC4_SNORM_BLOCK},
    {Format::BC5Unorm, VK_FORMAT_BC5_UNORM_BLOCK},
    {Format::BC5Snorm, VK_FORMAT_BC5_SNORM_BLOCK},
    {Format::BC6HUfloat, VK_FORMAT_BC6H_UFLOAT_BLOCK},
    {Format::BC6HSfloat, VK_FORMAT_BC6H_SFLOAT_BLOCK},
    {Format::BC7Unorm, VK_FORMAT_BC7_UNORM_BLOCK},
    {Format::BC7Srgb, VK_FORMAT_BC7_SRGB_BLOCK},
};
static_assert(core::listsEveryFormat(rows));

}  // namespace

VkFormat toVulkan(Format format) {
    return core::lookUp(rows, format).vulkan;
}

VkImageAspectFlags aspectsOf(Format format) {
    const FormatInfo& info = formatInfo(format);
    if (!info.depth) {
        return VK_IMAGE_ASPECT_COLOR_BIT;
    }
    return VK_IMAGE_ASPECT_DEPTH_BIT | (info.stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
}

VkImageUsageFlags attachmentUsage(Format format) {
    return formatInfo(format).depth ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
}

}  // namespace tern::vulkan
