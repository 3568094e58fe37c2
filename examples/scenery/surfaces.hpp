#pragma once

#include <tern/assets/model.hpp>

#include <cstdint>

namespace tern::examples {

enum class Surface : std::uint8_t {
    Flagstones,
    Bricks,
    Sandstone,
    HammeredCopper,
    GlazedScales,
    CarvedMarble,
    GlazedVase,
    Cobbles,
    Meadow,
    Shingle,
    Crag,
    Snow,
};

/// Images of one mip each, which tile.
struct SurfaceMaps {
    assets::Image colors;
    assets::Image normals;
    assets::Image terms;    ///< Height, roughness, metalness, and how much of the sky is seen.
    assets::Image heights;  ///< As 32-bit floats.
    float heightScale = 0;  ///< How far a height of 1 lies above 0, as a fraction of the width.
};

/// A `size` of 0 is the surface's own. The bytes are the same on every platform.
SurfaceMaps bakeSurface(Surface surface, std::uint32_t size = 0);

/// Adds a surface's colour, normal and roughness maps to the model, and returns a material that uses them.
assets::Material makeSurface(Surface surface, assets::Model& model);

/// Adds an image with a full mip chain to the model.
assets::MaterialTexture addTexture(const assets::Image& image, assets::ImageContent content, assets::Model& model);

}  // namespace tern::examples
