#include "encoder.hpp"
#include "formats.hpp"

namespace tern::vulkan {

namespace {

constexpr VkImageLayout sourceLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
constexpr VkImageLayout destinationLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;

VkImage imageOf(const core::TextureObject& texture) {
    return static_cast<const Texture&>(texture).handle;
}

template <class Position>
VkOffset3D offsetOf(const Position& position) {
    return {static_cast<std::int32_t>(position.x), static_cast<std::int32_t>(position.y),
            static_cast<std::int32_t>(position.z)};
}

VkBufferImageCopy tightCopy(VkDeviceSize offset, VkImageAspectFlags aspect, const TextureRegion& region) {
    return {offset,
            0,
            0,
            {aspect, region.mip, region.layer, 1},
            offsetOf(region),
            {region.width, region.height, region.depth}};
}

}  // namespace

void Encoder::encode(const cmd::PrepareTexture& command) {
    const auto& texture = static_cast<const Texture&>(*command.texture);
    barriers_.transition(texture.handle,
                         {aspectsOf(texture.format), 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS},
                         VK_IMAGE_LAYOUT_UNDEFINED, texture.restingLayout);
}

void Encoder::encode(const cmd::CopyBuffer& command) {
    const VkBufferCopy copy{command.source.offset, command.offset, command.source.size};
    barriers_.beforeWork();
    vk_.vkCmdCopyBuffer(commands, handleOf(command.source.buffer), handleOf(command.destination), 1, &copy);
    barriers_.afterWork();
}

void Encoder::encode(const cmd::UpdateTexture& command) {
    const TextureRegion& region = command.region;
    const VkBufferImageCopy copy = tightCopy(command.staging.offset, VK_IMAGE_ASPECT_COLOR_BIT, region);
    barriers_.borrow(*command.texture, region.mip, region.layer, destinationLayout);
    barriers_.beforeWork();
    vk_.vkCmdCopyBufferToImage(commands, handleOf(command.staging.buffer), imageOf(*command.texture), destinationLayout,
                               1, &copy);
    barriers_.afterWork();
}

void Encoder::encode(const cmd::CopyTexture& command) {
    const auto& [source, region, destination, origin] = command;
    const VkImageAspectFlags aspects = aspectsOf(source->format);
    const VkImageCopy copy{{aspects, region.mip, region.layer, 1},
                           offsetOf(region),
                           {aspects, origin.mip, origin.layer, 1},
                           offsetOf(origin),
                           {region.width, region.height, region.depth}};
    barriers_.borrow(*source, region.mip, region.layer, sourceLayout);
    barriers_.borrow(*destination, origin.mip, origin.layer, destinationLayout);
    barriers_.beforeWork();
    vk_.vkCmdCopyImage(commands, imageOf(*source), sourceLayout, imageOf(*destination), destinationLayout, 1, &copy);
    barriers_.afterWork();
}

// A command of its own, since lavapipe's resolve attachments ignore their views' layers.
void Encoder::resolve(const cmd::Surface& source, const cmd::Surface& destination) {
    const VkImageResolve whole{{VK_IMAGE_ASPECT_COLOR_BIT, 0, source.slice, 1},
                               {},
                               {VK_IMAGE_ASPECT_COLOR_BIT, destination.mip, destination.slice, 1},
                               {},
                               {source.texture->width, source.texture->height, 1}};
    barriers_.borrow(*source.texture, 0, source.slice, sourceLayout);
    barriers_.borrow(*destination.texture, destination.mip, destination.slice, destinationLayout);
    barriers_.beforeWork();
    vk_.vkCmdResolveImage(commands, imageOf(*source.texture), sourceLayout, imageOf(*destination.texture),
                          destinationLayout, 1, &whole);
    barriers_.afterWork();
}

void Encoder::encode(const cmd::ReadBuffer& command) {
    encode(cmd::CopyBuffer{command.source, &static_cast<Readback*>(command.readback)->buffer, 0});
    readsBack_ = true;
}

void Encoder::encode(const cmd::ReadTexture& command) {
    const auto& readback = static_cast<const Readback&>(*command.readback);
    const TextureRegion& region = readback.region;
    const VkImageAspectFlags aspect = readback.aspect == TextureAspect::Stencil ? VK_IMAGE_ASPECT_STENCIL_BIT
                                      : formatInfo(readback.format).depth       ? VK_IMAGE_ASPECT_DEPTH_BIT
                                                                                : VK_IMAGE_ASPECT_COLOR_BIT;
    const VkBufferImageCopy copy = tightCopy(0, aspect, region);
    barriers_.borrow(*command.texture, region.mip, region.layer, sourceLayout);
    barriers_.beforeWork();
    vk_.vkCmdCopyImageToBuffer(commands, imageOf(*command.texture), sourceLayout, readback.buffer.handle, 1, &copy);
    barriers_.afterWork();
    readsBack_ = true;
}

// A blit, since the window's channels may be in another order.
void Encoder::copyToWindow(const core::TextureObject& frame, const WindowImage& image) {
    constexpr VkImageSubresourceRange whole{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    constexpr VkImageSubresourceLayers top{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const auto corner = [](std::uint32_t x, std::uint32_t y) {
        return offsetOf(TextureOrigin{.x = x, .y = y, .z = 1});
    };
    const VkImageBlit blit{
        top, {{}, corner(frame.width, frame.height)}, top, {{}, corner(image.size.width, image.size.height)}};
    windowImage = image;
    barriers_.transition(image.image, whole, VK_IMAGE_LAYOUT_UNDEFINED, destinationLayout);
    barriers_.borrow(frame, 0, 0, sourceLayout);
    barriers_.beforeWork();
    vk_.vkCmdBlitImage(commands, imageOf(frame), sourceLayout, image.image, destinationLayout, 1, &blit,
                       VK_FILTER_NEAREST);
    barriers_.afterWork();
    barriers_.transition(image.image, whole, destinationLayout, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
}

}  // namespace tern::vulkan
