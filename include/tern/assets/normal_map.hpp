#pragma once

#include <tern/assets/image.hpp>
#include <tern/result.hpp>

#include <cstdint>

namespace tern::assets {

/// Where a normal map's green channel points in the image.
enum class NormalMapY : std::uint8_t {
    Up,    ///< To the top, as in glTF, Blender, and maps labelled OpenGL.
    Down,  ///< To the bottom, as in Unreal, 3ds Max, and maps labelled DirectX.
};

/// How texels hold vectors. `TernDecodeNormal` in tern/normal_map.hlsli takes both fields.
struct NormalEncoding {
    bool isSigned = false;    ///< Values run from -1 to 1, not from 0 to 1.
    bool twoChannel = false;  ///< z is not stored, and is rebuilt from x and y.
};

/// Follows from the format. Where that leaves it open, as floats and an empty blue channel do, the texels decide.
[[nodiscard]] NormalEncoding normalEncoding(const Image& normalMap);

struct NormalMapOptions {
    /// How far a value of 1 lies above 0, as a fraction of the image's width. Texels are taken to be square.
    float heightScale = 0.05F;
    bool wrap = true;  ///< The image tiles, so slopes at its edges look at the opposite edge.
    NormalMapY normalMapY = NormalMapY::Up;
    Format format = Format::RGBA8Unorm;  ///< Uncompressed, of two or four channels, and not sRGB or integer.
};

/// Reads heights from the red channel of a 2D image, as stored, and gives a normal map with one mip.
Result<Image> normalMapFromHeights(const Image& heights, const NormalMapOptions& options = {});

}  // namespace tern::assets
