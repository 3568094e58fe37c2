#include "common/upload_image.hpp"

namespace tern::examples {

// Not every device filters 32-bit floats or 16-bit integers, but all filter halves.
Texture uploadImage(const Device& device, const assets::Image& image, std::string_view name) {
    if (device.formatSupport(image.format).filter || formatInfo(image.format).scalarType != ScalarType::Float) {
        return device.createTexture(image.textureDesc(name)).value();
    }
    const Format halves = formatInfo(image.format).channelCount == 2 ? Format::RG16Float : Format::RGBA16Float;
    return device.createTexture(assets::convertImage(image, halves).value().textureDesc(name)).value();
}

}  // namespace tern::examples
