#pragma once

#include "common/options.hpp"

#include <tern/device.hpp>

#include <functional>

namespace tern::examples {

using DrawFrame = std::function<void(const Texture& target, float time)>;

/// Has `draw` submit one frame into a texture, and writes it where `--screenshot` says. Throws on failure.
void saveScreenshot(const Device& device, const Options& options, Format format, const DrawFrame& draw);

}  // namespace tern::examples
