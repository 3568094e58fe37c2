#pragma once

#include <tern/assets/image.hpp>
#include <tern/result.hpp>

namespace tern::assets {

struct MipOptions {
    /// Where alpha is opacity, this keeps the colour of transparent texels from bleeding into visible ones.
    bool weightByAlpha = false;
};

/// A full chain from the first mip of an image of any type and size. Each level is an average by area.
///
/// `Color` is averaged in linear light, and in 8 bits is taken to be sRGB even if its format is not. `Normal` vectors
/// are made unit length again. `Data` is averaged as a shader reads it. BC1 to BC5 come back uncompressed.
Result<Image> generateMips(const Image& image, ImageContent content, const MipOptions& options = {});

}  // namespace tern::assets
