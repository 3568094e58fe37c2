#include "common/screenshot.hpp"

#include <tern/assets/image.hpp>

namespace tern::examples {

void saveScreenshot(const Device& device, const Options& options, Format format, const DrawFrame& draw) {
    const Texture target = device
                               .createTexture({.format = format,
                                               .width = options.width,
                                               .height = options.height,
                                               .usage = TextureUsage::RenderTarget,
                                               .name = "screenshot"})
                               .value();
    draw(target, options.time.value_or(0));

    assets::Image picture{.format = format, .width = options.width, .height = options.height};
    picture.data = device.readTexture(target).value();
    // A window ignores alpha, so its picture does too.
    for (std::size_t alpha = 3; alpha < picture.data.size(); alpha += 4) {
        picture.data[alpha] = std::byte{255};
    }
    assets::savePng(options.screenshot, picture).value();
}

}  // namespace tern::examples
