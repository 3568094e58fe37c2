#pragma once

#include <tern/assets/image.hpp>
#include <tern/device.hpp>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <functional>
#include <vector>

namespace tern::examples {

/// An image of the linear values that `texels` holds, row by row.
assets::Image makeImage(const std::vector<glm::vec4>& texels, std::uint32_t width, Format format);

/// A square image of what `paint` gives at the middle of each texel, row by row.
assets::Image paintImage(std::uint32_t size, Format format, const std::function<glm::vec4(glm::vec2 uv)>& paint);

/// A cube map, with a full mip chain, of the light that comes from each direction.
assets::Image paintCube(std::uint32_t size, const std::function<glm::vec3(const glm::vec3& direction)>& radiance);

/// A texture of the image and a full mip chain.
Texture uploadWithMips(const Device& device, const assets::Image& image, assets::ImageContent content);

}  // namespace tern::examples
