#pragma once

#include <tern/assets/image.hpp>
#include <tern/device.hpp>

namespace tern::examples {

/// A texture that the device can filter. Throws on failure.
Texture uploadImage(const Device& device, const assets::Image& image, std::string_view name);

}  // namespace tern::examples
