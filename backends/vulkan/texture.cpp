#include "formats.hpp"
#include "objects.hpp"

namespace tern::vulkan {

namespace {

Result<VkImageView> createView(const Device& device, const Texture& texture, VkImageViewType type,
                               const VkImageSubresourceRange& range) {
    auto info = structure<VkImageViewCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO);
    info.image = texture.handle;
    info.viewType = type;
    info.format = toVulkan(texture.format);
    info.subresourceRange = range;
    VkImageView view = VK_NULL_HANDLE;
    TERN_TRY(make(device.vk.vkCreateImageView, device.handle, info, view, "create an image view"));
    return view;
}

}  // namespace

Result<> Texture::create() {
    const Api& vk = device_.vk;
    auto info = structure<VkImageCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO);
    info.imageType = isVolume() ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D;
    info.format = toVulkan(format);
    info.extent = {width, height, depth};
    info.mipLevels = mipCount;
    info.arrayLayers = layerCount;
    info.samples = static_cast<VkSampleCountFlagBits>(sampleCount);
    info.flags = core::isCube(type) ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
    info.usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    if (isAttachable()) {
        info.usage |= attachmentUsage(format);
        info.flags |= isVolume() ? VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT : 0;
        restingLayout = formatInfo(format).depth ? VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL
                                                 : VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    }
    if (hasAny(usage, TextureUsage::ShaderRead)) {
        info.usage |= VK_IMAGE_USAGE_SAMPLED_BIT;
        restingLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    }
    if (hasAny(usage, TextureUsage::ShaderWrite)) {
        info.usage |= VK_IMAGE_USAGE_STORAGE_BIT;
        restingLayout = VK_IMAGE_LAYOUT_GENERAL;
    }
    // A format's features promise nothing of its 3D images.
    VkImageFormatProperties most{};
    const VkResult supported = vk.vkGetPhysicalDeviceImageFormatProperties(
        device_.physical.handle, info.format, info.imageType, info.tiling, info.usage, info.flags, &most);
    if (supported == VK_ERROR_FORMAT_NOT_SUPPORTED) {
        return Error{ErrorCode::Unsupported, "this device has no texture of this type, format and usage"};
    }
    TERN_TRY(check(supported, "ask about its format"));
    TERN_TRY(make(vk.vkCreateImage, device_.handle, info, handle, "create an image"));
    device_.setName(VK_OBJECT_TYPE_IMAGE, handle, name);

    VkMemoryRequirements requirements{};
    vk.vkGetImageMemoryRequirements(device_.handle, handle, &requirements);
    const auto allocation = device_.memory->allocate(requirements, MemoryUse::Image);
    TERN_TRY(allocation);
    memory_ = *allocation;
    return check(vk.vkBindImageMemory(device_.handle, handle, memory_.block->memory, memory_.offset), "bind memory");
}

Texture::~Texture() {
    destroyViews();
    for (const auto& [image, view] : attachmentViews_) {
        device_.vk.vkDestroyImageView(device_.handle, view, nullptr);
    }
    device_.vk.vkDestroyImage(device_.handle, handle, nullptr);
    device_.memory->free(memory_);
}

Result<VkImageView> Texture::attachmentView(std::uint32_t mip, std::uint32_t slice) {
    const std::scoped_lock lock(device_.attachmentViewMutex);
    VkImageView& view = attachmentViews_[{mip, slice}];
    if (view == VK_NULL_HANDLE) {
        const auto created = createView(device_, *this, VK_IMAGE_VIEW_TYPE_2D, {aspectsOf(format), mip, 1, slice, 1});
        TERN_TRY(created);
        view = *created;
    }
    return view;
}

Result<> TextureView::create() {
    static constexpr std::array types{VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D_ARRAY, VK_IMAGE_VIEW_TYPE_CUBE,
                                      VK_IMAGE_VIEW_TYPE_CUBE_ARRAY, VK_IMAGE_VIEW_TYPE_3D};
    const VkImageAspectFlags aspect = aspectsOf(texture->format) & ~VkImageAspectFlags{VK_IMAGE_ASPECT_STENCIL_BIT};
    const auto created = createView(device_, static_cast<const Texture&>(*texture), core::lookUp(types, type),
                                    {aspect, firstMip, mipCount, firstLayer, layerCount});
    TERN_TRY(created);
    handle = *created;
    device_.setName(VK_OBJECT_TYPE_IMAGE_VIEW, handle, name);
    return {};
}

TextureView::~TextureView() {
    device_.vk.vkDestroyImageView(device_.handle, handle, nullptr);
}

core::Created<core::TextureObject> Device::createTexture(core::TextureInfo info) {
    return core::createAs<core::TextureObject, Texture>(*this, std::move(info));
}

core::Created<core::TextureViewObject> Device::createTextureView(core::TextureViewInfo info) {
    return core::createAs<core::TextureViewObject, TextureView>(*this, std::move(info));
}

}  // namespace tern::vulkan
