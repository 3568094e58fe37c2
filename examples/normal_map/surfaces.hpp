#pragma once

#include <tern/assets/model.hpp>

#include <cstdint>

namespace tern::examples {

enum class Surface : std::uint8_t { Flagstones, Bricks, Sandstone, HammeredCopper, GlazedScales, CarvedMarble };

/// Generates a surface's height field, adds its colour, normal and roughness maps to the model, and returns a material
/// that uses them. All of them tile.
assets::Material makeSurface(Surface surface, assets::Model& model);

/// Adds an image with a full mip chain to the model.
assets::MaterialTexture addTexture(const assets::Image& image, assets::ImageContent content, assets::Model& model);

/// An image of the linear values that `texels` holds, row by row.
assets::Image makeImage(const std::vector<glm::vec4>& texels, std::uint32_t width, Format format);

}  // namespace tern::examples
